// The one way in which bytes and lines of users' files are read.

#pragma once

#include "support/Diagnostic.h"

#include <cstdio>
#include <memory>

namespace polarc {

inline constexpr uint64_t MiB = 1U << 20, Unlimited = ~uint64_t(0);

/// \p Path without the `:name` that picks one of a file's variables.
StringRef fileOfPath(StringRef Path);

/// A file, standard input or a string, read from front to back.
class InputFile {
public:
  /// \p Path "-" is standard input. More than \p MaxBytes is an error.
  static Expected<InputFile> open(StringRef Path, uint64_t MaxBytes);
  static InputFile fromString(StringRef Name, std::string Content);

  StringRef name() const { return Name; }

  /// The next \p Count bytes, fewer only at the end. They stay valid until the
  /// next peek.
  Expected<StringRef> peek(size_t Count);
  void skip(size_t Count) { Consumed += Count; }
  /// Continues at byte \p Offset, which a pipe cannot.
  Error seek(uint64_t Offset);

private:
  InputFile() = default;

  std::string Name, Buffer;
  std::shared_ptr<std::FILE> Stream;
  size_t Consumed = 0;
  uint64_t BytesRead = 0, MaxBytes = Unlimited;
};

/// Lines of text as plain UTF-8, however they were saved: with a byte-order
/// mark, in UTF-16, UTF-32 or Latin-1, with any line ending, and with the
/// typographic spaces, minus signs and quotes that pasting brings.
class LineReader {
public:
  explicit LineReader(InputFile Source) : Source(std::move(Source)) {}

  /// Moves to the next line; false at the end.
  Expected<bool> next();
  StringRef line() const { return Line; }
  /// The start of the current line; valid until the next.
  Location location() const {
    return {Source.name(), std::max<size_t>(Number, 1), 1, Line};
  }

private:
  Error detectEncoding();
  Expected<bool> refill();
  Error tidyLine();

  InputFile Source;
  /// The bytes in a code unit; 0 before the first line.
  unsigned UnitBytes = 0;
  bool BigEndian = false, AfterReturn = false, WarnedOfLatin1 = false;
  std::string Decoded, Line;
  size_t Cursor = 0, Number = 0;
};

} // namespace polarc

// The one way in which bytes and lines of users' files are read.

#pragma once

#include "support/Diagnostic.h"

#include <cstdio>
#include <memory>

namespace polarc {

inline constexpr uint64_t MiB = 1U << 20, Unlimited = ~uint64_t(0);
/// The most that is kept in memory of a file that cannot be read in one pass.
inline constexpr uint64_t MaxHeldBytes = 1024 * MiB;

/// \p Path without the `:name` that picks one of a file's variables.
StringRef fileOfPath(StringRef Path);

/// Where an InputFile gets its bytes.
class ByteSource {
public:
  virtual ~ByteSource() = default;
  /// Fills \p Into, or less of it at the end; gives the count.
  virtual Expected<size_t> read(llvm::MutableArrayRef<char> Into) = 0;
  /// Continues at byte \p Offset; false if this source cannot.
  virtual bool seek(uint64_t /*Offset*/) { return false; }
};

/// A file, standard input or a string, read from front to back.
class InputFile {
public:
  /// \p Path "-" is standard input. More than \p MaxBytes is an error.
  static Expected<InputFile> open(StringRef Path, uint64_t MaxBytes);
  static InputFile fromString(StringRef Name, std::string Content,
                              StringRef Variable = "");
  static InputFile fromSource(StringRef Name, std::shared_ptr<ByteSource> From,
                              uint64_t MaxBytes);
  /// What \p Packed holds, compressed with gzip.
  static InputFile gunzip(InputFile Packed);

  StringRef name() const { return Name; }
  /// The name after the colon in `frames.mat:llr`, or empty.
  StringRef variable() const { return Variable; }
  uint64_t maxBytes() const { return MaxBytes; }
  /// Whether name() is the path of a plain file with these very bytes.
  bool isOnDisk() const { return OnDisk; }

  /// The next \p Count bytes, fewer only at the end. They stay valid until the
  /// next peek.
  Expected<StringRef> peek(size_t Count);
  void skip(size_t Count) { Consumed += Count; }
  /// Continues at byte \p Offset. What remains of a pipe is taken into memory
  /// for this, and what went before it is gone.
  Error seek(uint64_t Offset);

private:
  InputFile() = default;

  std::string Name, Variable, Buffer;
  /// Null once all is in the buffer.
  std::shared_ptr<ByteSource> Source;
  size_t Consumed = 0;
  /// The offset in the file at which the buffer begins.
  uint64_t Origin = 0;
  uint64_t MaxBytes = Unlimited;
  bool OnDisk = false;
};

/// Lines of text as plain UTF-8, however they were saved: with a byte-order
/// mark, in UTF-16, UTF-32 or Latin-1, with any line ending, and with the
/// typographic spaces, minus signs and quotes that pasting brings.
class LineReader {
public:
  explicit LineReader(InputFile Source) : Source(std::move(Source)) {}

  /// False for raw binary data. Known formats pass, to be refused by name.
  static Expected<bool> looksLikeText(InputFile &File);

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

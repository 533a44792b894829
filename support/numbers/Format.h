// The forms in which numbers are stored.

#pragma once

#include "support/Diagnostic.h"

#include <bit>

namespace polarc {

/// A number in a binary file.
struct ElementType {
  /// NumPy's letter: b(ool), i(nt), u(nsigned) or f(loat).
  char Kind = 'f';
  unsigned Bytes = 4;
  bool BigEndian = false;

  static ElementType native(char Kind, unsigned Bytes) {
    return {Kind, Bytes, std::endian::native == std::endian::big};
  }

  double decode(const char *Element) const;
  /// Integers are rounded, and saturate.
  void encode(double Value, std::string &Onto) const;
  /// As `--format` takes it: `f32`, `i16be`.
  std::string name() const;
  bool operator==(const ElementType &) const = default;
};

struct FileFormat {
  enum Container : uint8_t { Detected, Text, Npy, Npz, Mat, Raw };

  Container Kind = Detected;
  /// Of a raw file.
  ElementType Element{};

  /// `text`, `npy`, `npz`, `mat`, or a raw type such as `f32` or `int16be`.
  static Expected<FileFormat> parse(StringRef Name, const Location &Where);
  /// What the extension of \p Path says, if anything.
  static FileFormat ofPath(StringRef Path);
};

} // namespace polarc

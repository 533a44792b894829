// The reader of each format. NumberReader::open chooses among them.

#pragma once

#include "support/numbers/NumberReader.h"

namespace polarc {

class PrintedLines;

using OpenedReader = Expected<std::unique_ptr<NumberReader>>;

inline constexpr llvm::StringLiteral NpyMagic = "\x93NUMPY";

OpenedReader openText(InputFile File);
OpenedReader openMatrixMarket(PrintedLines &Lines);
OpenedReader openOctaveText(PrintedLines &Lines, StringRef Wanted);
OpenedReader openNpy(InputFile File);
OpenedReader openNpz(InputFile File);
OpenedReader openMat(InputFile File);
/// Warns if the bytes look like another type than \p Element.
OpenedReader openRaw(InputFile File, ElementType Element);

/// The header of an .npy file. Its length does not depend on \p Shape, so it
/// can be written again once the rows are counted.
std::string npyHeader(ElementType Element, ArrayRef<uint64_t> Shape);

/// An array of real numbers, in a file that may hold several.
struct StoredVariable {
  std::string Name;
  bool IsScalar;
};

inline constexpr size_t MaxStoredVariables = 4096;

/// The index of the one that is \p Wanted, or else of the only one that is no
/// scalar. The error names no place.
Expected<size_t> chooseVariable(ArrayRef<StoredVariable> Variables,
                                StringRef FileName, StringRef Wanted);

/// \p Cause as an error in the file \p Name.
Error errorIn(StringRef Name, Error Cause);

inline bool beginsWith(StringRef Text, StringRef Prefix) {
  return Text.take_front(Prefix.size()) == Prefix;
}

/// Whether \p Text starts with what spreadsheets and R write for a missing
/// value. That must pass neither for a comment nor for a header.
bool startsWithMissingValue(StringRef Text);

} // namespace polarc

// Arrays whose shape is known, dense or sparse, as rows of numbers.

#pragma once

#include "support/numbers/Readers.h"

namespace polarc {

struct ArrayLayout {
  ElementType Element;
  /// Of more than two sizes, those that vary slowest in memory count as one.
  std::vector<uint64_t> Shape{};
  bool ColumnMajor = false;
  uint64_t DataOffset = 0;

  /// Saturates.
  uint64_t elements() const;
};

/// \p File stands at the data, and must end with them.
OpenedReader openArray(InputFile File, const ArrayLayout &Layout);
/// Elements up to the end of \p File.
std::unique_ptr<NumberReader> openSequence(InputFile File, ElementType Element);
/// \p Values, which fill \p Shape.
OpenedReader openValues(StringRef Name, ArrayRef<double> Values,
                        ArrayRef<uint64_t> Shape, bool ColumnMajor);

/// Adds an entry, if it lies within the matrix; indices count from 0.
Error addEntry(SparseMatrix &Matrix, double Row, double Column, double Value,
               const Location &Where);
/// Entries in one place add up, as in SciPy and MATLAB.
OpenedReader openSparse(StringRef Name, SparseMatrix Matrix);

/// Reads the header of an .npy file, and leaves \p File at the data.
Expected<ArrayLayout> readNpyHeader(InputFile &File);

} // namespace polarc

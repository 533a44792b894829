// Parity-check matrices, in whatever form they were saved.

#pragma once

#include "polarc/Code.h"
#include "support/InputFile.h"

#include <optional>

namespace polarc {

inline constexpr uint64_t MaxMatrixBytes = 1024 * MiB;

/// What a description says about its matrix.
struct MatrixHints {
  /// The transmitted length, which settles whether the matrix is transposed.
  std::optional<uint32_t> Length{};
  /// This many leading columns are not transmitted.
  std::optional<uint32_t> Hidden{};
  /// The size of the blocks, for a table of shifts that does not state it.
  std::optional<uint32_t> Lifting{};
};

/// Reads an alist, a quasi-cyclic table, a matrix of zeros and ones, or the
/// coordinates of its ones; the content tells which.
Expected<Code::Matrix> readParityCheck(InputFile File,
                                       const MatrixHints &Hints = {});

} // namespace polarc

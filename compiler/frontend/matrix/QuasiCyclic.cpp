// A quasi-cyclic matrix is a table of shifts. Each stands for an identity of Z
// rows, the lifting, rotated to the right; -1 stands for zeros. In AFF3CT's
// .qc files the sizes come first, and a row that marks the sent columns may
// come last:
//
//     3 1 2      columns, rows, Z          1 0  0 1  0 0
//     0 1 -1     the shifts        gives   0 1  1 0  0 0
//     1 1 1      all are sent

#include "compiler/frontend/matrix/Forms.h"

#include "llvm/ADT/STLExtras.h"

namespace polarc {

/// The rows of shifts under a header, which gives the sizes in either order; 0
/// if the table does not fit it.
static size_t rowsUnderHeader(const IntegerTable &Table) {
  if (Table.size() < 2 || Table.width(0) != 3 || Table.at(0, 2) < 1 ||
      Table.endOfWidth(1, Table.width(1)) != Table.size())
    return 0;
  for (size_t Side : {0, 1}) {
    int64_t Rows = Table.at(0, 1 - Side),
            Extra = int64_t(Table.size()) - 1 - Rows;
    if (Table.at(0, Side) == int64_t(Table.width(1)) &&
        (Extra == 0 || (Extra == 1 && Table.isBinary(Table.size() - 1))))
      return Rows;
  }
  return 0;
}

bool hasQuasiCyclicHeader(const IntegerTable &Table) {
  return rowsUnderHeader(Table) != 0;
}

Expected<Code::Matrix> readQuasiCyclic(const IntegerTable &Table,
                                       std::optional<uint32_t> Lifting) {
  size_t First = hasQuasiCyclicHeader(Table), Across = Table.width(First);
  size_t Down = First ? rowsUnderHeader(Table) : Table.size();
  uint64_t Z = First ? Table.at(0, 2) : Lifting.value_or(1);
  if (Lifting.value_or(Z) != Z)
    return errorAt(Table.locate(0),
                   "the table gives a lifting of " + Twine(Z) + " itself");
  if (size_t Odd = Table.endOfWidth(First, Across); Odd != Table.size())
    return errorAt(Table.locate(Odd),
                   "'lifting' needs a table of shifts, whose "
                   "rows are all of one length");
  if (std::max(Across, Down) * Z > SparseMatrix::MaxSide)
    return errorAt(Table.locate(0), "a matrix has at most " +
                                        Twine(SparseMatrix::MaxSide) +
                                        " rows and columns");

  // Where each column of blocks begins.
  std::vector<uint32_t> Start(Across);
  Code::Matrix Matrix;
  for (bool Sent : {false, true}) {
    Matrix.Hidden = Matrix.Columns;
    for (size_t Block = 0; Block < Across; ++Block) {
      if (Sent !=
          (First + Down == Table.size() || Table.at(First + Down, Block)))
        continue;
      Start[Block] = Matrix.Columns;
      Matrix.Columns += Z;
    }
  }

  Matrix.Rows.resize(Down * Z);
  uint64_t Ones = 0;
  for (size_t Row = 0; Row < Down; ++Row) {
    for (size_t Block = 0; Block < Across; ++Block) {
      int32_t Shift = Table.at(First + Row, Block);
      if (Shift < -1)
        return errorAt(
            Table.locate(First + Row),
            "a shift is -1 for a block of zeros, or else at least 0");
      Ones += Shift < 0 ? 0 : Z;
      if (Ones > SparseMatrix::MaxEntries)
        return errorAt(Table.locate(First + Row),
                       "a matrix has at most " +
                           Twine(SparseMatrix::MaxEntries) + " ones");
      for (uint64_t I = 0; Shift >= 0 && I < Z; ++I)
        Matrix.Rows[Row * Z + I].push_back(Start[Block] + (I + Shift) % Z);
    }
  }
  for (std::vector<uint32_t> &Row : Matrix.Rows)
    llvm::sort(Row);
  return Matrix;
}

} // namespace polarc

// Which form a matrix was saved in, and which way round.

#include "compiler/frontend/ParityCheck.h"
#include "compiler/frontend/matrix/Forms.h"
#include "runtime/Elimination.h"
#include "support/Text.h"
#include "support/numbers/Array.h"

namespace polarc {
namespace {

Expected<Code::Matrix> fromSparse(const SparseMatrix &Stored, StringRef Name) {
  Code::Matrix Matrix{uint32_t(Stored.Columns)};
  Matrix.Rows.resize(Stored.Rows);
  for (auto [Row, Column, Value] : Stored.Entries) {
    if (Value != 0 && Value != 1)
      return errorAt({Name}, "a parity-check matrix holds zeros and ones, but "
                             "this has " +
                                 formatExact(Value) + " in row " +
                                 Twine(Row + 1) + " and column " +
                                 Twine(Column + 1) + ", counted from 1");
    if (Value == 1)
      Matrix.Rows[Row].push_back(Column);
  }
  return Matrix;
}

/// The first row of a matrix of zeros and ones, which may stand below its two
/// sizes or below pandas's names for its columns.
std::optional<size_t> firstDenseRow(const IntegerTable &Table) {
  size_t Width = Table.width(Table.size() - 1), Below = Table.size() - 1;
  if (Table.endOfWidth(1, Width) != Table.size())
    return std::nullopt;
  if (Table.width(0) == Width && Table.isBinary(0))
    return 0;
  if (!Table.isBinary(1))
    return std::nullopt;
  auto Holds = [&](size_t Column, size_t Value) {
    return size_t(Table.at(0, Column)) == Value;
  };
  bool Names = Table.width(0) == Width;
  for (size_t Column = 0; Names && Column < Width; ++Column)
    Names = Holds(Column, Column);
  if (Names || (Table.width(0) == 2 && ((Holds(0, Below) && Holds(1, Width)) ||
                                        (Holds(0, Width) && Holds(1, Below)))))
    return 1;
  return std::nullopt;
}

Expected<Code::Matrix> readDense(const IntegerTable &Table, size_t First) {
  if (std::max(Table.size(), Table.width(First)) > SparseMatrix::MaxSide)
    return errorAt(Table.locate(First), "the matrix is too large");
  Code::Matrix Matrix{uint32_t(Table.width(First))};
  for (size_t Row = First; Row < Table.size(); ++Row) {
    Matrix.Rows.emplace_back();
    for (IntegerTable::Cell One : Table.nonzeros(Row))
      Matrix.Rows.back().push_back(One.Column);
  }
  return Matrix;
}

/// Whether the first row is that of Matrix Market: rows, columns and entries.
bool countsEntries(const IntegerTable &Table) {
  return Table.width(0) == 3 && Table.size() > 2 &&
         size_t(Table.at(0, 2)) == Table.size() - 1;
}

/// Whether each row is a row's index, a column's, and perhaps 1 or 0.
bool listsCoordinates(const IntegerTable &Table) {
  size_t First = countsEntries(Table), Width = Table.width(First);
  bool Fits = Table.size() > 1 && (Width == 2 || Width == 3) &&
              Table.endOfWidth(First, Width) == Table.size();
  for (size_t Row = First; Fits && Row < Table.size(); ++Row)
    Fits = Table.at(Row, 0) >= 0 && Table.at(Row, 1) >= 0 &&
           uint32_t(Table.at(Row, 2)) <= 1;
  return Fits;
}

/// Indices count from 0 if any is 0, and the largest give the sizes.
Expected<Code::Matrix> readCoordinates(const IntegerTable &Table) {
  int64_t Base = 1, Last[2] = {};
  for (size_t Row = 1; Row < Table.size(); ++Row)
    for (size_t Side : {0, 1})
      Last[Side] = std::max<int64_t>(Last[Side], Table.at(Row, Side));
  bool Sized = countsEntries(Table);
  if (!Sized && Table.width(0) == 2 && Table.at(0, 0) >= Last[0] &&
      Table.at(0, 1) >= Last[1]) {
    warnAt(Table.locate(0), "this line reads as an entry, and also as the "
                            "sizes of the matrix; taking it for the sizes");
    Sized = true;
  }
  for (size_t Row = Sized; Row < Table.size(); ++Row)
    if (Table.at(Row, 0) == 0 || Table.at(Row, 1) == 0)
      Base = 0;
  auto Size = [&](size_t Side) -> uint64_t {
    int64_t Top = Table.at(0, Side);
    return Sized ? Top : std::max(Last[Side], Top) + 1 - Base;
  };
  SparseMatrix Stored{Size(0), Size(1)};
  for (size_t Row = Sized; Row < Table.size(); ++Row)
    POLARC_CHECK(addEntry(Stored, double(Table.at(Row, 0) - Base),
                          double(Table.at(Row, 1) - Base),
                          Table.width(Row) == 3 ? Table.at(Row, 2) : 1,
                          Table.locate(Row)));
  StringRef Name = Table.locate(0).File;
  POLARC_TRY(Sorted, openSparse(Name, std::move(Stored)));
  return fromSparse(*Sorted->sparse(), Name);
}

/// What is wrong with a table that was not meant as an alist; success if it
/// may have been.
Error diagnoseTable(const IntegerTable &Table) {
  size_t Width = Table.width(0), Odd = Table.endOfWidth(0, Width);
  if (Width > 2 && Odd == Table.size() && Odd > 1)
    return errorAt(Table.locate(0),
                   "a parity-check matrix holds zeros and ones; if these are "
                   "the shifts of a quasi-cyclic one, give the size of its "
                   "blocks as 'lifting'");
  if (Width > 2 && Odd != Table.size() && (Odd > 1 || Table.isBinary(0)))
    return errorAt(Table.locate(Odd),
                   "this row has " + Twine(Table.width(Odd)) +
                       " numbers, but the first has " + Twine(Width));
  if (Width == 3)
    return errorAt(Table.locate(0),
                   "the rows below do not fit these sizes of a quasi-cyclic "
                   "table; an alist over a larger field is not read");
  return Error::success();
}

Expected<Code::Matrix> readBinaryForm(const IntegerTable &Table) {
  if (std::optional<size_t> First = firstDenseRow(Table))
    return readDense(Table, *First);
  Expected<Code::Matrix> Alist = readAlist(Table);
  if (Alist)
    return Alist;
  bool Coordinates = listsCoordinates(Table);
  Error Other = Coordinates ? Error::success() : diagnoseTable(Table);
  if (!Other && !Coordinates)
    return Alist;
  llvm::consumeError(Alist.takeError());
  if (Other)
    return Other;
  return readCoordinates(Table);
}

Code::Matrix transposed(const Code::Matrix &Matrix) {
  Code::Matrix Result{uint32_t(Matrix.Rows.size())};
  Result.Rows.resize(Matrix.Columns);
  for (uint32_t Row = 0; Row < Result.Columns; ++Row)
    for (uint32_t Column : Matrix.Rows[Row])
      Result.Rows[Column].push_back(Row);
  return Result;
}

/// Whether a word other than zero satisfies \p Matrix, as far as can be found.
bool leavesPayload(const Code::Matrix &Matrix) {
  try {
    return projectChecks(Matrix).size() < Matrix.Columns;
  } catch (const std::invalid_argument &) {
    return false;
  }
}

/// More rows than columns are redundant checks, or else the columns: some
/// writers of alists put the rows first.
bool isTransposed(const Code::Matrix &Matrix, const MatrixHints &Hints,
                  StringRef Name) {
  size_t Rows = Matrix.Rows.size();
  if (Rows <= Matrix.Columns || Matrix.Columns == 0)
    return false;
  if (Hints.Length)
    return *Hints.Length + Hints.Hidden.value_or(0) == Rows;
  if (Hints.Hidden)
    return false;
  bool AsWritten = leavesPayload(Matrix);
  warnAt({Name}, "the matrix has " + Twine(Rows) + " rows and only " +
                     Twine(Matrix.Columns) + " columns; " +
                     (AsWritten ? "taking it as it is, but it may be transposed"
                                : "taking it to be transposed") +
                     "; give N to tell");
  return !AsWritten;
}

Expected<Code::Matrix> readAnyForm(InputFile File, const MatrixHints &Hints) {
  std::string Name = File.name().str();
  POLARC_TRY(Source, NumberReader::open(std::move(File)));
  std::optional<IntegerTable> Table;
  if (!Source->sparse() || Hints.Lifting) {
    POLARC_CHECK(IntegerTable::read(*Source, !Hints.Lifting).moveInto(Table));
    if (Hints.Lifting ||
        (hasQuasiCyclicHeader(*Table) && !firstDenseRow(*Table)))
      return readQuasiCyclic(*Table, Hints.Lifting);
  }
  POLARC_TRY(Matrix, Table ? readBinaryForm(*Table)
                           : fromSparse(*Source->sparse(), Name));
  return isTransposed(Matrix, Hints, Name) ? transposed(Matrix)
                                           : std::move(Matrix);
}

} // namespace

Expected<Code::Matrix> readParityCheck(InputFile File,
                                       const MatrixHints &Hints) {
  std::string Name = File.name().str();
  POLARC_TRY(Matrix, readAnyForm(std::move(File), Hints));
  if (Hints.Hidden && Matrix.Hidden != 0 && Hints.Hidden != Matrix.Hidden)
    return errorAt({Name}, "the table punctures " + Twine(Matrix.Hidden) +
                               " columns itself; leave out 'hidden'");
  Matrix.Hidden = Hints.Hidden.value_or(Matrix.Hidden);
  if (Matrix.Hidden >= Matrix.Columns)
    return errorAt({Name}, "the matrix has " + Twine(Matrix.Columns) +
                               " columns, and " + Twine(Matrix.Hidden) +
                               " are hidden; none is left to send");
  return std::move(Matrix);
}

} // namespace polarc

// MacKay's alist format, here for the rows 110 and 011:
//
//     3 2        columns and rows
//     2 2        the largest degree of a column, and of a row
//     1 2 1      each column's degree
//     2 2        each row's degree
//     1 0        each column's rows, from 1, padded with zeros
//     1 2
//     2 0
//     1 2        each row's columns
//     2 3
//
// Writers leave out the padding, the second line or the rows' lists, count from
// 0, swap the first two numbers and break lines anywhere. The format says all
// twice, so a dialect that is not the file's fails, and each can be tried.

#include "compiler/frontend/matrix/Forms.h"

#include <algorithm>

namespace polarc {
namespace {

struct AlistDialect {
  bool FreeLines = false, FromZero = false, NoMaxima = false, Swapped = false;
};

class AlistReader {
  using List = std::vector<uint32_t>;

public:
  AlistReader(const IntegerTable &Table, AlistDialect Dialect)
      : Table(Table), Dialect(Dialect) {}

  Expected<Code::Matrix> read() {
    constexpr uint32_t Most = SparseMatrix::MaxSide;
    POLARC_TRY(Columns, take("the number of columns", Most));
    POLARC_TRY(Rows, take("the number of rows", Most));
    if (Dialect.Swapped)
      std::swap(Columns, Rows);
    if (!Dialect.NoMaxima) {
      POLARC_CHECK(take("the largest column degree", Most).takeError());
      POLARC_CHECK(take("the largest row degree", Most).takeError());
    }
    POLARC_TRY(ColumnDegrees, takeDegrees(Columns, Rows));
    POLARC_TRY(RowDegrees, takeDegrees(Rows, Columns));

    Code::Matrix Matrix{Columns, 0, std::vector<List>(Rows)};
    for (uint32_t Index = 0; Index < Columns; ++Index) {
      POLARC_TRY(Members, takeList(ColumnDegrees[Index], Rows));
      for (uint32_t Member : Members)
        Matrix.Rows[Member].push_back(Index);
    }
    bool HasRowLists = AlistReader(*this).skipPadding();
    for (uint32_t Index = 0; Index < Rows; ++Index) {
      POLARC_TRY(Members, HasRowLists ? takeList(RowDegrees[Index], Columns)
                                      : Matrix.Rows[Index]);
      if (Members != Matrix.Rows[Index] || Members.size() != RowDegrees[Index])
        return errorAt(here(), "row " + Twine(Index + 1) +
                                   " disagrees with the columns' lists");
    }
    if (skipPadding())
      return errorAt(here(), "more follows the last row");
    return Matrix;
  }

private:
  Location here() const { return Table.locate(Row); }
  int32_t current() const { return Table.at(Row, Column); }
  int32_t base() const { return Dialect.FromZero ? 0 : 1; }

  /// False at the end of the file.
  bool fill() {
    for (; Row < Table.size() && Column == Table.width(Row); Column = 0)
      ++Row;
    return Row < Table.size();
  }

  bool skipPadding() {
    while (fill() && current() >= -1 && current() < base())
      ++Column;
    return fill();
  }

  Expected<uint32_t> take(StringRef What, uint32_t Most, int32_t Least = 0) {
    if (!fill())
      return errorAt(here(), "the file ends before " + What);
    int32_t Value = current();
    if (Value < Least || uint32_t(Value - Least) > Most)
      return errorAt(here(), What + " must be from " + Twine(Least) + " to " +
                                 Twine(Most + Least) + ", not " + Twine(Value));
    ++Column;
    return uint32_t(Value - Least);
  }

  Expected<List> takeDegrees(uint32_t Count, uint32_t Most) {
    List Degrees;
    while (Degrees.size() < Count) {
      POLARC_TRY(Degree, take("a degree", Most));
      Degrees.push_back(Degree);
    }
    return Degrees;
  }

  /// Sorted, and counted from 0. Unless lines are free, a list must end with
  /// one, so that a missing index is found where it is missing.
  Expected<List> takeList(uint32_t Degree, uint32_t Count) {
    List Members;
    while (Members.size() < Degree) {
      skipPadding();
      POLARC_TRY(Index, take("an index", Count - 1, base()));
      Members.push_back(Index);
    }
    for (; !Dialect.FreeLines && Degree != 0 && Column < Table.width(Row);
         ++Column)
      if (current() > 0)
        return errorAt(here(), "this list, or the one before, does not match "
                               "its degree");
    std::sort(Members.begin(), Members.end());
    if (std::adjacent_find(Members.begin(), Members.end()) != Members.end())
      return errorAt(here(), "an index is repeated in this list");
    return Members;
  }

  const IntegerTable &Table;
  AlistDialect Dialect;
  /// The next number.
  size_t Row = 0, Column = 0;
};

} // namespace

Expected<Code::Matrix> readAlist(const IntegerTable &Table) {
  Expected<Code::Matrix> Standard = AlistReader(Table, {}).read();
  for (unsigned Traits = 1; !Standard && Traits < 16; ++Traits) {
    AlistDialect Dialect{bool(Traits & 1), bool(Traits & 2), bool(Traits & 4),
                         bool(Traits & 8)};
    Expected<Code::Matrix> Other = AlistReader(Table, Dialect).read();
    if (Other) {
      llvm::consumeError(Standard.takeError());
      return Other;
    }
    llvm::consumeError(Other.takeError());
  }
  return Standard;
}

} // namespace polarc

// Matrix Market: a banner, the sizes, and then either a line for each entry or
// all numbers in column order.
//
//     %%MatrixMarket matrix coordinate pattern general
//     2 3 2      rows, columns, entries
//     1 1        row and column, from 1
//     2 3

#include "support/Text.h"
#include "support/numbers/Array.h"
#include "support/numbers/PrintedLines.h"

namespace polarc {
namespace {

class MarketReader {
public:
  explicit MarketReader(PrintedLines &Lines) : Lines(Lines) {}

  OpenedReader read() {
    POLARC_CHECK(readBanner());
    POLARC_CHECK(readLine(Coordinates ? 3 : 2, "the sizes"));
    uint64_t Sizes[3] = {};
    for (size_t I = 0; I < Row.Fields.size(); ++I)
      POLARC_CHECK(
          parseInteger(Row.Fields[I].Text, Row.locate(Row.Fields[I]), "a size",
                       0,
                       I < 2 ? SparseMatrix::MaxSide : SparseMatrix::MaxEntries)
              .moveInto(Sizes[I]));
    Matrix = {Sizes[0], Sizes[1]};
    POLARC_CHECK(Coordinates ? readEntries(Sizes[2]) : readColumns());
    POLARC_TRY(More, nextRow());
    if (More)
      return errorAt(Row.Where, "more follows the last entry");
    return openSparse(Lines.name(), std::move(Matrix));
  }

private:
  Error readBanner() {
    POLARC_CHECK(Lines.next().takeError());
    Row.Where = Lines.location();
    splitFields(Row, Row.Where.Text);
    if (Row.Fields.size() != 5)
      return errorAt(Row.Where, "the banner must give an object, a format, a "
                                "field and a symmetry");
    auto Word = [&](size_t I, StringRef What, ArrayRef<StringRef> Known) {
      return parseKeyword(Row.Fields[I].Text, Row.locate(Row.Fields[I]), What,
                          Known);
    };
    POLARC_CHECK(Word(1, "object", {"matrix"}).takeError());
    POLARC_TRY(Layout, Word(2, "format", {"array", "coordinate"}));
    POLARC_TRY(Kind, Word(3, "field",
                          {"pattern", "integer", "unsigned-integer", "real",
                           "double"}));
    POLARC_TRY(Symmetry,
               Word(4, "symmetry", {"skew-symmetric", "general", "symmetric"}));
    Coordinates = Layout == 1;
    Pattern = Kind == 0;
    Mirror = int(Symmetry) - 1;
    return Error::success();
  }

  Expected<bool> nextRow() {
    do {
      POLARC_TRY(More, Lines.next());
      Row.Where = Lines.location();
      if (!More)
        return false;
      splitFields(Row, dropComment(Row.Where.Text));
    } while (Row.Fields.empty());
    POLARC_CHECK(Row.requireNumbers());
    return true;
  }

  Error readLine(size_t Count, StringRef What) {
    POLARC_TRY(More, nextRow());
    if (!More)
      return errorAt(Row.Where, "the file ends before " + What);
    if (Row.Fields.size() != Count)
      return errorAt(Row.Where, "this line should have " + Twine(Count) +
                                    (Count == 1 ? " number" : " numbers"));
    return Error::success();
  }

  double number(size_t I) const { return Row.Fields[I].Value.value_or(0); }

  Error add(double Down, double Across, double Value) {
    POLARC_CHECK(addEntry(Matrix, Down, Across, Value, Row.Where));
    if (Mirror == 0 || Down == Across)
      return Error::success();
    return addEntry(Matrix, Across, Down, Mirror * Value, Row.Where);
  }

  Error readEntries(uint64_t Count) {
    for (uint64_t I = 0; I < Count; ++I) {
      POLARC_CHECK(readLine(Pattern ? 2 : 3, "its last entry"));
      POLARC_CHECK(add(number(0) - 1, number(1) - 1, Pattern ? 1 : number(2)));
    }
    return Error::success();
  }

  /// Of a symmetric matrix, only the lower triangle is there.
  Error readColumns() {
    for (uint64_t Across = 0; Across < Matrix.Columns; ++Across) {
      for (uint64_t Down = Mirror == 0 ? 0 : Across + (Mirror < 0);
           Down < Matrix.Rows; ++Down) {
        POLARC_CHECK(readLine(1, "its last entry"));
        if (number(0) != 0)
          POLARC_CHECK(add(double(Down), double(Across), number(0)));
      }
    }
    return Error::success();
  }

  PrintedLines &Lines;
  NumberRow Row;
  SparseMatrix Matrix;
  bool Coordinates = false, Pattern = false;
  /// The factor from an entry to its mirror image; 0 for no symmetry.
  int Mirror = 0;
};

} // namespace

OpenedReader openMatrixMarket(PrintedLines &Lines) {
  return MarketReader(Lines).read();
}

} // namespace polarc

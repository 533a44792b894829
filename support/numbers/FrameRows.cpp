#include "support/numbers/FrameRows.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cfloat>
#include <cmath>

namespace polarc {
namespace {

/// Enough of a line to show it in a message.
constexpr size_t ShownBytes = 48;

/// Whether `3,1,-2,4` could mean 3.1 and -2.4.
bool pairsLikeDecimals(const NumberRow &Row) {
  ArrayRef<Field> Fields = Row.Fields;
  if (!Row.HasCells || Row.DecimalCommas || Fields.size() % 2 != 0 ||
      Row.Where.Text.contains('.'))
    return false;
  for (size_t I = 1; I < Fields.size(); I += 2)
    if (Fields[I].Text.begin()[-1] != ',' ||
        Fields[I - 1].Text.end() + 1 != Fields[I].Text.begin() ||
        !llvm::isDigit(Fields[I].Text.front()))
      return false;
  return true;
}

/// Whether a row that should hold LLRs is written as bits: `01010101`.
bool isWrittenAsBits(ArrayRef<Field> Fields, size_t Length) {
  size_t Digits = 0;
  for (const Field &Part : Fields) {
    if (!Part.isRunOfBits())
      return false;
    Digits += Part.Text.size();
  }
  // One LLR could be 1000.
  return Fields.size() != Length && Digits >= 4 * Fields.size() &&
         (Digits % Length == 0 || Digits > 10 || Fields[0].Text[0] == '0');
}

} // namespace

Error FrameRows::appendBits(const Field &Part, FrameRow &Row) const {
  if (Part.isRunOfBits()) {
    for (char Digit : Part.Text)
      Row.Values.push_back(Digit == '1');
    Row.HasRuns |= Part.Text.size() > 1;
  } else if (Part.Value == 0.0 || Part.Value == 1.0) {
    Row.Values.push_back(Part.Value == 1.0);
  } else {
    size_t Bad = Part.Text.find_first_not_of("01");
    return errorAt(Part.Text.empty()
                       ? Piece.Where
                       : Piece.Where.at(Part.Text.drop_front(Bad)),
                   "a bit must be 0 or 1");
  }
  return Error::success();
}

/// An empty cell would shift the values after it. Where the row has a frame
/// without it, it only spaces the table.
Error FrameRows::requireFilledCells(size_t Count) const {
  if (!Piece.HasCells || Count == Length || Count == 1)
    return Error::success();
  StringRef Line = dropComment(Piece.Where.Text);
  char Mark = Line.contains(';')                           ? ';'
              : Line.contains(',') && !Piece.DecimalCommas ? ','
                                                           : '\t';
  llvm::SmallVector<StringRef, 16> Cells;
  Line.split(Cells, Mark);
  auto IsEmpty = [](StringRef Cell) { return Cell.trim(" \"").empty(); };
  ArrayRef<StringRef> Inner = ArrayRef<StringRef>(Cells).drop_while(IsEmpty);
  while (!Inner.empty() && IsEmpty(Inner.back()))
    Inner = Inner.drop_back();
  // A row may have an index before it.
  bool Indexed =
      Piece.Fields[0].Text.begin() > Cells[0].end() && !IsEmpty(Cells[0]);
  ArrayRef<StringRef> Searched =
      Cells.size() == Length + Indexed ? Cells : Inner;
  // Tabs also align.
  if (Mark == '\t' && Searched.size() != Length + Indexed)
    return Error::success();
  const auto *Empty = llvm::find_if(Searched, IsEmpty);
  if (Empty == Searched.end())
    return Error::success();
  return errorAt(Piece.Where.at(*Empty),
                 Twine("this cell is empty") +
                     (Kind == FrameValues::Llrs
                          ? "; the LLR of a bit that is missing is 0"
                          : ""));
}

Error FrameRows::appendPiece(FrameRow &Row) const {
  POLARC_CHECK(Piece.requireNumbers());
  size_t Before = Row.Values.size();
  if (Kind == FrameValues::Llrs && !Started &&
      isWrittenAsBits(Piece.Fields, Length))
    return errorAt(Piece.Where, "these are bits, where LLRs are expected; to "
                                "decode received bits, give --hard");
  for (const Field &Part : Piece.Fields) {
    double Value = Part.Value.value_or(0);
    if (Kind == FrameValues::Bits && !Row.NamesColumns)
      POLARC_CHECK(appendBits(Part, Row));
    else
      Row.Values.push_back(std::abs(Value) > FLT_MAX
                               ? float(std::copysign(INFINITY, Value))
                               : float(Value));
  }
  if (Row.Values.size() > MaxHeldValues)
    return errorAt(Piece.Where,
                   "a row has at most " + Twine(MaxHeldValues) + " values");
  return requireFilledCells(Row.Values.size() - Before);
}

Expected<bool> FrameRows::readRow() {
  if (Name.empty()) {
    POLARC_CHECK(Source->next(Piece).moveInto(HasPiece));
    Name = Piece.Where.File.str();
  }
  if (!HasPiece)
    return false;
  FrameRow Row{{},
               Piece.Where.Line,
               Piece.Where.Text.take_front(ShownBytes).str(),
               Piece.Flat};
  Row.NamesColumns = !Started && Piece.HasCells && Piece.namesColumns();
  Row.MayHaveDecimalCommas =
      Kind == FrameValues::Llrs && pairsLikeDecimals(Piece);
  size_t Lines = 0, FirstWidth = 0;
  bool Equal = true;
  do {
    Equal &= Lines == 0 || Piece.Follows == NumberRow::NewLine;
    if (Row.NamesColumns && Lines != 0 && Kind == FrameValues::Bits &&
        FirstWidth > 2)
      return errorAt(locate(Row), "a bit must be 0 or 1");
    Row.NamesColumns &= Lines == 0;
    POLARC_CHECK(appendPiece(Row));
    Started = true;
    if (Lines++ == 0)
      FirstWidth = Row.Values.size();
    Equal &= Row.Values.size() == Lines * FirstWidth;
    POLARC_CHECK(Source->next(Piece).moveInto(HasPiece));
  } while (HasPiece && !Row.Flat &&
           (Piece.Follows == NumberRow::SameRow ||
            (Piece.Follows == NumberRow::NewLine && !SplitsLines)));
  Row.EqualLines = Equal && FirstWidth > 1 ? Lines : 0;
  Ahead.push_back(std::move(Row));
  return true;
}

Expected<FrameRow *> FrameRows::peek(size_t Count) {
  while (Ahead.size() <= Count) {
    POLARC_TRY(More, readRow());
    if (!More)
      return nullptr;
  }
  return &Ahead[Count];
}

} // namespace polarc

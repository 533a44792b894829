// Where the frames lie in a table. Its first rows tell, for frames of 4 values:
//
//     a a a a      a a a a b b b b      a      0 a      a b
//     b b b b                           a      1 a      a b
//                                       a      2 a      a b
//                                       ...    ...      a b
//     rows         flat                 flat   flat     columns
//
// Only a single row and a table of columns are held whole.

#include "support/numbers/FrameFile.h"

#include "llvm/ADT/STLExtras.h"

namespace polarc {

Expected<FrameReader> FrameReader::open(InputFile File, FrameValues Kind,
                                        size_t Length, FileFormat Format,
                                        FrameLayout Layout) {
  POLARC_TRY(Source, NumberReader::open(std::move(File), Format));
  return FrameReader(
      {std::move(Source), Kind, Length, Layout == FrameLayout::Columns}, Kind,
      Length, Layout);
}

Error FrameReader::wrongWidth(const FrameRow &Row, StringRef Advice) const {
  size_t Count = Row.Values.size();
  const char *Noun = Kind == FrameValues::Bits ? " bit" : " LLR";
  return errorAt(Rows.locate(Row),
                 "this row has " + Twine(Count) + Noun +
                     (Count == 1 ? "" : "s") +
                     (Width != 0 && Width != Length
                          ? ", but those before it have " + Twine(Width)
                          : ", but a frame has " + Twine(Length)) +
                     Advice);
}

/// Notices a column that counts the rows. It is dropped if it stands before one
/// value or a frame.
Error FrameReader::findRowNumbers() {
  constexpr size_t Enough = 8, Convincing = 5;
  POLARC_TRY(First, Rows.peek());
  size_t Count = First->Values.size();
  for (size_t Column : {size_t(0), Count - 1}) {
    float Start = First->Values[Column];
    bool Counts = Kind == FrameValues::Llrs && (Start == 0 || Start == 1);
    size_t Seen = 0;
    for (; Counts && Seen < Enough; ++Seen) {
      POLARC_TRY(Row, Rows.peek(Seen));
      if (!Row)
        break;
      Counts = Row->Values.size() == Count &&
               Row->Values[Column] == Start + float(Seen);
    }
    if (Counts && Seen > 1 && Column == 0 && Count != Length &&
        (Count == 2 || Count == Length + 1)) {
      RowNumber = uint64_t(Start);
      Width = Count - 1;
      break;
    }
    if (Counts && Seen >= Convincing) {
      warnAt(Rows.locate(*First),
             "column " + Twine(Column + 1) +
                 " seems to count the rows, but is taken for LLRs");
      break;
    }
  }
  return Error::success();
}

/// pandas heads a column that has no name with 0. Only the count of the values
/// tells that from a first value of 0.
Error FrameReader::takeSingleColumn() {
  constexpr size_t Patience = 1U << 22;
  Width = 1;
  POLARC_TRY(Top, Rows.peek());
  FrameRow First = *Top;
  while (First.NamesColumns && Pending.size() < Patience) {
    POLARC_TRY(Row, Rows.peek());
    if (Row) {
      POLARC_CHECK(appendRow());
      continue;
    }
    if (Pending.size() > Length && Pending.size() % Length == 1) {
      warnAt(Rows.locate(First), "taking this line for a header");
      Pending.erase(Pending.begin());
    }
    break;
  }
  return Error::success();
}

/// A table whose rows are no frames: one long row, or a frame per column.
Error FrameReader::takeOtherShape() {
  POLARC_TRY(First, Rows.peek());
  size_t Across = First->Values.size(), Down = 0;
  bool Commas = Layout == FrameLayout::Detected;
  for (; Down <= Length + 1; ++Down) {
    if (Down * Across > MaxHeldValues)
      return wrongWidth(*First, "; the table is too large to be transposed");
    POLARC_TRY(Row, Rows.peek(Down));
    if (!Row)
      break;
    if (Row->Values.size() != Across) {
      // The odd one out is the first, unless others agree with it.
      Width = Down > 1 || Layout == FrameLayout::Columns ? Across : 0;
      return wrongWidth(Width != 0 ? *Row : *First);
    }
    Commas &= Row->MayHaveDecimalCommas;
  }
  if (Commas && (Across == 2 || Across % (2 * Length) == 0))
    return wrongWidth(*First,
                      "; decimal commas need semicolons between the numbers, "
                      "and if there are none, give --frames");

  if (Down == 1 && Across % Length == 0 && Layout == FrameLayout::Detected) {
    if (First->EqualLines == Length && Length > 1)
      warnAt(Rows.locate(*First),
             "the lines in these brackets read as one list, and also as a "
             "frame per column; taking the list, unless --frames=columns");
    Pending = std::move(First->Values);
    Rows.pop();
    return Error::success();
  }
  size_t Skipped = Down == Length + 1 && First->NamesColumns;
  if (Down != Length + Skipped && Layout == FrameLayout::Columns)
    return errorAt(Rows.locate(*First),
                   "a frame per column needs " + Twine(Length) + " rows");
  if (Down != Length + Skipped ||
      (First->HasRuns && Layout == FrameLayout::Detected))
    return wrongWidth(
        *First, Across == Length + 1 ? "; a column of row numbers must go"
                : Across % Length == 0
                    ? "; if a row holds several, give --frames=flat"
                : Length % Across == 0
                    ? "; if frames run on from line to line, give --frames=flat"
                    : "; is the file for another code?");
  if (Layout == FrameLayout::Detected)
    inform("note: taking a frame from each column of " + Rows.wholeFile().File +
           (Length % Across == 0
                ? "; if the frames run on from line to line, give --frames=flat"
                : ""));
  Pending.resize(Across * Length);
  for (size_t I = 0; I < Down; ++I, Rows.pop()) {
    POLARC_TRY(Row, Rows.peek());
    for (size_t Frame = 0; Frame < Across && I >= Skipped; ++Frame)
      Pending[Frame * Length + I - Skipped] = Row->Values[Frame];
  }
  return Error::success();
}

Error FrameReader::settleLayout() {
  POLARC_TRY(Top, Rows.peek());
  if (Top && Top->NamesColumns && Top->Values.size() > 2) {
    warnAt(Rows.locate(*Top), "taking this line for a header");
    Rows.pop();
  }
  POLARC_TRY(First, Rows.peek());
  if (!First)
    return errorAt(Rows.wholeFile(), "the file holds no frames");
  if (First->Flat || Layout == FrameLayout::Flat)
    return Error::success();
  if (Layout == FrameLayout::Columns)
    return takeOtherShape();
  POLARC_CHECK(findRowNumbers());
  if (RowNumber)
    return Error::success();
  if (First->Values.size() == Length || Layout == FrameLayout::Rows) {
    Width = Length;
    MayBeTransposed = Layout == FrameLayout::Detected && !First->HasRuns;
    return Error::success();
  }
  return First->Values.size() == 1 ? takeSingleColumn() : takeOtherShape();
}

Error FrameReader::appendRow() {
  POLARC_TRY(Row, Rows.peek());
  if (!Row)
    return finish();
  if (RowNumber) {
    if (Row->Values[0] != float((*RowNumber)++))
      return errorAt(
          Rows.locate(*Row),
          "the first column counts the rows above, but not this one");
    Row->Values.erase(Row->Values.begin());
  }
  if (Width != 0 && Row->Values.size() != Width)
    return wrongWidth(*Row);
  llvm::append_range(Pending, Row->Values);
  ++NumRows;
  Rows.pop();
  return Error::success();
}

Error FrameReader::finish() {
  Ended = true;
  if (size_t Extra = Pending.size() % Length)
    return errorAt(Rows.wholeFile(), "the file ends after " + Twine(Extra) +
                                         " of a frame's " + Twine(Length) +
                                         " values");
  if (MayBeTransposed && NumRows == Length && Length > 1)
    warnAt(Rows.wholeFile(),
           "the table is square, so its frames could be its rows or its "
           "columns; taking the rows, unless --frames=columns");
  return Error::success();
}

Error FrameReader::read(size_t Count, std::vector<float> &Values) {
  if (!Settled) {
    Settled = true;
    POLARC_CHECK(settleLayout());
  }
  if (Pending.size() - Returned < Count * Length) {
    Pending.erase(Pending.begin(), Pending.begin() + ptrdiff_t(Returned));
    Returned = 0;
    while (!Ended && Pending.size() < Count * Length)
      POLARC_CHECK(appendRow());
  }
  ArrayRef<float> Taken =
      ArrayRef<float>(Pending).drop_front(Returned).take_front(Count * Length);
  Values.assign(Taken.begin(), Taken.end());
  Returned += Taken.size();
  return Error::success();
}

} // namespace polarc

#include "compiler/frontend/matrix/IntegerTable.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace polarc {

static constexpr size_t MaxTableRows = 1U << 26, MaxTableWidth = 1U << 30;

Error IntegerTable::appendValue(int32_t Value, const Location &Where) {
  if (Cells.size() == MaxHeldValues || Rows.size() > MaxTableRows ||
      Rows.back().Width == MaxTableWidth)
    return errorAt(Where, "the matrix is too large");
  if (Value != 0)
    Cells.push_back({Rows.back().Width, Value});
  ++Rows.back().Width;
  return Error::success();
}

Error IntegerTable::append(const NumberRow &Piece, bool AsRuns) {
  Name = Piece.Where.File.str();
  if (Rows.empty() || Piece.Follows != NumberRow::SameRow)
    Rows.push_back({Piece.Where.Line, uint32_t(Cells.size()), 0});
  for (const Field &Part : Piece.Fields) {
    if (AsRuns) {
      for (char Digit : Part.Text)
        POLARC_CHECK(appendValue(Digit == '1', Piece.Where));
      continue;
    }
    // Octave prints `(1, 2) -> 1`.
    if (Part.Text == "->")
      continue;
    // Standards print a dash for a block of zeros.
    std::optional<double> Value =
        Part.Text == "-" || Part.Text == "\u2013" ? -1 : Part.Value;
    if (!Value)
      return NumberRow{Piece.Where, {Part}}.requireNumbers();
    if (*Value != std::floor(*Value) || std::abs(*Value) > INT32_MAX)
      return errorAt(Piece.locate(Part),
                     "expected a whole number of at most 31 bits");
    POLARC_CHECK(appendValue(int32_t(*Value), Piece.Where));
  }
  return Error::success();
}

Expected<IntegerTable> IntegerTable::read(NumberReader &Source,
                                          bool SplitsRuns) {
  // Only the end tells whether `100` is a number or three, so both are kept
  // while both are possible. The first row may give the sizes.
  IntegerTable Numbers, Runs;
  bool SawRun = false, HasNumbers = true;
  NumberRow Piece;
  while (true) {
    POLARC_TRY(More, Source.next(Piece));
    if (!More)
      break;
    bool AllRuns = llvm::all_of(
        Piece.Fields, [](const Field &Part) { return Part.isRunOfBits(); });
    SplitsRuns &= AllRuns || (Runs.Rows.empty() && Piece.Fields.size() == 2);
    if (SplitsRuns) {
      POLARC_CHECK(Runs.append(Piece, AllRuns));
      SawRun |= AllRuns && llvm::any_of(Piece.Fields, [](const Field &Part) {
                  return Part.Text.size() > 1;
                });
    } else if (!HasNumbers) {
      return errorAt(Piece.Where, "the rows above hold only zeros and ones");
    }
    if (Error Failure =
            HasNumbers ? Numbers.append(Piece, false) : Error::success()) {
      if (!SplitsRuns || !SawRun)
        return Failure;
      llvm::consumeError(std::move(Failure));
      HasNumbers = false;
    }
  }
  if (Numbers.Rows.empty())
    return errorAt({Piece.Where.File}, "the file holds no numbers");
  bool Rectangular =
      SplitsRuns && Runs.endOfWidth(1, Runs.Rows.back().Width) == Runs.size();
  return SplitsRuns && SawRun &&
                 (Rectangular || !HasNumbers || Numbers.width(0) == 1)
             ? std::move(Runs)
             : std::move(Numbers);
}

ArrayRef<IntegerTable::Cell> IntegerTable::nonzeros(size_t Row) const {
  return ArrayRef<Cell>(Cells)
      .take_front(Row + 1 < size() ? Rows[Row + 1].FirstCell : Cells.size())
      .drop_front(Rows[Row].FirstCell);
}

int32_t IntegerTable::at(size_t Row, size_t Column) const {
  ArrayRef<Cell> Stored = nonzeros(Row);
  const Cell *Found = llvm::partition_point(
      Stored, [&](const Cell &Item) { return Item.Column < Column; });
  return Found != Stored.end() && Found->Column == Column ? Found->Value : 0;
}

Location IntegerTable::locate(size_t Row) const {
  return {Name, Rows[std::min(Row, size() - 1)].Line};
}

size_t IntegerTable::endOfWidth(size_t First, size_t Width) const {
  while (First < size() && width(First) == Width)
    ++First;
  return First;
}

bool IntegerTable::isBinary(size_t First) const {
  return First < size() &&
         llvm::all_of(
             ArrayRef<Cell>(Cells).drop_front(Rows[First].FirstCell),
             [](const Cell &Item) { return Item.Value == 1; });
}

} // namespace polarc

#include "compiler/frontend/PositionSets.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/ADT/STLExtras.h"

#include <bit>
#include <cmath>

namespace polarc {
namespace {

using Entry = NumberList::Entry;
/// 1 at the listed positions, in the list's own bit order.
using Mask = std::vector<uint8_t>;

/// N zeros and ones: separate, or in runs of any length.
std::optional<Mask> asMask(ArrayRef<Entry> Entries, uint32_t N) {
  Mask Marks;
  for (const Entry &Item : Entries) {
    if (Field{Item.Text, {}}.isRunOfBits())
      for (char Digit : Item.Text)
        Marks.push_back(Digit == '1');
    else if (Item.Value == 0 || Item.Value == 1)
      Marks.push_back(Item.Value == 1);
    else
      return std::nullopt;
  }
  if (Marks.size() != N)
    return std::nullopt;
  return Marks;
}

/// Distinct indices below \p N, counted from 0.
Expected<std::vector<uint32_t>> asIndices(ArrayRef<Entry> Entries, uint32_t N,
                                          unsigned Base) {
  std::vector<uint32_t> Indices;
  Mask Seen(N, 0);
  for (const Entry &Item : Entries) {
    auto Refuse = [&](const Twine &Cause) {
      return errorAt(Item.Where,
                     "index " + formatted("%.10g", Item.Value) + " " + Cause);
    };
    double Index = Item.Value - Base;
    if (Index != std::floor(Index))
      return Refuse("is not a whole number");
    if (Base == 0 && Index == N)
      return Refuse("is past the last, " + Twine(N - 1) +
                    "; if the list counts from 1, set index_base: 1");
    if (Base == 1 && Item.Value == 0)
      return Refuse("cannot be, with index_base: 1");
    if (Index < 0 || Index >= N)
      return Refuse("is not from " + Twine(Base) + " to " +
                    Twine(N - 1 + Base));
    if (std::exchange(Seen[size_t(Index)], 1))
      return Refuse("is repeated");
    Indices.push_back(uint32_t(Index));
  }
  return Indices;
}

/// Says so if a list that is neither indices nor a mask was meant as a mask.
Error diagnoseMask(ArrayRef<Entry> Entries, const Location &Where, uint32_t N) {
  size_t Length = 0;
  for (const Entry &Item : Entries) {
    bool Run = Field{Item.Text, {}}.isRunOfBits();
    if (!Run && Item.Value != 0 && Item.Value != 1)
      return Error::success();
    Length += Run ? Item.Text.size() : 1;
  }
  if (Length < 4)
    return Error::success();
  return errorAt(Where, "this looks like a mask, but it has " + Twine(Length) +
                            " bits and N is " + Twine(N));
}

std::vector<uint32_t> informationOf(const Mask &Marks, bool Frozen,
                                    bool Reversed) {
  std::vector<uint32_t> Information;
  for (uint32_t I = 0; I < Marks.size(); ++I)
    if ((Marks[Reversed ? reverseBits(I, Marks.size()) : I] != 0) != Frozen)
      Information.push_back(I);
  return Information;
}

using Reading = std::vector<uint32_t>;

/// Adds what \p View says as a mask and as indices, as far as it is valid. The
/// error is why it is no list of indices.
Error addReadings(ArrayRef<Entry> View, bool Frozen,
                  const IndexConventions &Conventions,
                  std::vector<Reading> &Readings) {
  uint32_t N = Conventions.N;
  if (std::optional<Mask> Marks = asMask(View, N))
    Readings.push_back(informationOf(*Marks, Frozen, Conventions.Reversed));
  POLARC_TRY(Indices, asIndices(View, N, Conventions.Base.value_or(0)));
  Mask Marks(N, 0);
  for (uint32_t Index : Indices)
    Marks[Index] = 1;
  Readings.push_back(informationOf(Marks, Frozen, Conventions.Reversed));
  return Error::success();
}

/// Numbers at the start of a file that may be no part of its list.
struct ListHeading {
  size_t Size = 0;
  /// They have a line of their own, which is shorter than the next.
  bool Apart = false;
  /// It is the 0 with which pandas heads a column, rather than N or a count.
  bool IsName = false;
};

ListHeading findHeading(ArrayRef<Entry> Entries, uint32_t N) {
  if (Entries.size() < 2 || !Entries[0].StartsRow || Entries[0].Text.empty())
    return {};
  auto RowLength = [&](size_t First) {
    return 1 + Entries.drop_front(First + 1)
                   .take_until([](const Entry &Item) { return Item.StartsRow; })
                   .size();
  };
  size_t Rises = 0, Falls = 0;
  for (size_t I = 1; I < Entries.size(); ++I) {
    Rises += Entries[I].Value > Entries[I - 1].Value;
    Falls += Entries[I].Value < Entries[I - 1].Value;
  }
  bool Monotonic = std::max(Rises, Falls) == Entries.size() - 1;
  for (size_t Size : {2, 1}) {
    if (Size >= Entries.size())
      continue;
    ArrayRef<Entry> Rest = Entries.drop_front(Size);
    std::optional<Mask> Marks = asMask(Rest, N);
    double Listed =
        Marks ? double(llvm::count(*Marks, 1)) : double(Rest.size());
    bool Apart = Rest[0].StartsRow && (Marks || RowLength(Size) > RowLength(0));
    bool Counts =
        llvm::all_of(Entries.take_front(Size), [&](const Entry &Item) {
          return Item.Value == Listed ||
                 ((Apart || Size == 2) &&
                  (Item.Value == N || Item.Value == N - Listed));
        });
    if (Counts && (Apart || !Monotonic))
      return {Size, Apart};
  }
  if (Entries[0].Text == "0" && RowLength(0) == 1 && RowLength(1) == 1)
    return {1, false, true};
  return {};
}

/// The reading without a heading, if that is the one to take in place of
/// \p Whole, the readings with it. Warns wherever there is doubt.
std::optional<Reading> readBelowHeading(ArrayRef<Entry> Entries, bool Frozen,
                                        const IndexConventions &Conventions,
                                        std::optional<uint32_t> Count,
                                        ArrayRef<Reading> Whole) {
  auto Fits = [&](const Reading &Some) {
    return !Count || Some.size() == *Count;
  };
  ListHeading Heading = findHeading(Entries, Conventions.N);
  std::vector<Reading> Below;
  if (Heading.Size != 0)
    llvm::consumeError(addReadings(Entries.drop_front(Heading.Size), Frozen,
                                   Conventions, Below));
  if (Below.empty() || !Fits(Below[0]))
    return std::nullopt;
  const Location &Where = Entries[0].Where;
  if (llvm::any_of(Whole, Fits)) {
    if (!Count && !Heading.IsName)
      warnAt(Where,
             "this reads as an index, and also as the count of those "
             "that follow; taking it for an index; give K to tell which");
    return std::nullopt;
  }
  // Most lists of frozen or punctured bits do start with 0.
  if (Heading.IsName && !Whole.empty() &&
      (Frozen || Below[0].empty() || Below[0].back() != Conventions.N - 1))
    return std::nullopt;
  if (!Count || !Heading.Apart)
    warnAt(Where, Heading.IsName
                      ? "taking this line for a header"
                      : "taking this for a count, since it cannot be an index");
  return Below[0];
}

/// \p Entries without the few that stand above an order, such as its length
/// and the channel's parameters.
ArrayRef<Entry> dropPreamble(ArrayRef<Entry> Entries, uint32_t N) {
  constexpr size_t Longest = 4;
  size_t Length = std::bit_floor(Entries.size()),
         Extra = Entries.size() - Length;
  if (Extra == 0 || Extra > Longest || Length < N ||
      !(Entries[Extra].StartsRow || Entries[0].Value == double(Length)))
    return Entries;
  for (unsigned Base : {0, 1})
    if (!llvm::errorToBool(
            asIndices(Entries.drop_front(Extra), Length, Base).takeError()))
      return Entries.drop_front(Extra);
  return Entries;
}

/// From -1 to 1: how far the number of ones in an index grows along \p Order.
/// Setting a bit of an index makes its channel better.
double weightTrend(ArrayRef<uint32_t> Order) {
  auto Length = double(Order.size());
  double Sum = 0;
  for (size_t I = 0; I < Order.size(); ++I)
    Sum += (double(I) - (Length - 1) / 2) * std::popcount(Order[I]);
  double PlaceVariance = (Length * Length - 1) / 12,
         WeightVariance = std::log2(Length) / 4;
  return Sum / Length / std::sqrt(PlaceVariance * WeightVariance);
}

/// Position 0 is the worst and the last is the best, on every channel. But near
/// the ends error rates round to the same number, and then stand in any order.
std::optional<bool> startsWithBest(ArrayRef<uint32_t> Order, bool Declared) {
  constexpr double Clear = 0.5;
  if (double Trend = weightTrend(Order); std::abs(Trend) > Clear)
    return Trend < 0;
  if (Order.back() == 0 || Order.front() == Order.size() - 1)
    return true;
  if (Order.front() == 0 || Order.back() == Order.size() - 1)
    return false;
  return Declared ? std::optional(true) : std::nullopt;
}

} // namespace

Expected<std::vector<uint32_t>>
readInformationSet(const NumberList &List, bool Frozen,
                   const IndexConventions &Conventions,
                   std::optional<uint32_t> Count) {
  // Every reading that is valid, and the complaint of the last that is not.
  std::vector<Reading> Readings;
  Error Complaint = addReadings(List.Entries, Frozen, Conventions, Readings);
  std::optional<std::vector<Entry>> Column = List.withoutRowNumbers();
  if (Column) {
    llvm::consumeError(std::move(Complaint));
    Complaint = addReadings(*Column, Frozen, Conventions, Readings);
  }
  std::optional<Reading> Headed =
      Column ? std::nullopt
             : readBelowHeading(List.Entries, Frozen, Conventions, Count,
                                Readings);
  if (Readings.empty() && !Headed) {
    Error AsMask = diagnoseMask(Column ? *Column : List.Entries, List.Where,
                                Conventions.N);
    if (!AsMask)
      return Complaint;
    llvm::consumeError(std::move(Complaint));
    return AsMask;
  }
  llvm::consumeError(std::move(Complaint));
  if (Headed)
    return *Headed;

  Reading First = Readings.front();
  std::erase_if(Readings, [&](const Reading &Some) {
    return Count ? Some.size() != *Count : Some.empty();
  });
  Readings.erase(std::unique(Readings.begin(), Readings.end()), Readings.end());
  if (Readings.size() > 1)
    return errorAt(List.Where,
                   Twine("the list reads as indices, and also as ") +
                       (Column ? "a table with row numbers" : "a mask") +
                       "; give K to tell which");
  return Readings.empty() ? First : Readings.front();
}

Expected<Ranking> readReliability(const NumberList &List,
                                  const IndexConventions &Conventions) {
  std::optional<std::vector<Entry>> Column = List.withoutRowNumbers();
  ArrayRef<Entry> Entries = Column ? ArrayRef<Entry>(*Column)
                                   : dropPreamble(List.Entries, Conventions.N);
  // Any other table would read as an order with every index twice.
  if (auto Rows = size_t(llvm::count_if(
          Entries, [](const Entry &Item) { return Item.StartsRow; }));
      !Column && Rows >= Conventions.N && Rows < Entries.size() &&
      llvm::count_if(
          Entries,
          [&](const Entry &Item) { return Item.Value == Entries[0].Value; }) >
          1)
    return errorAt(
        List.Where,
        "a table must have two columns: the row numbers, and then the order");
  if (Entries.size() < Conventions.N || !std::has_single_bit(Entries.size()))
    return errorAt(List.Where,
                   "an order has all indices of this or a longer code, but "
                   "this has " +
                       Twine(Entries.size()) + " and N is " +
                       Twine(Conventions.N));
  uint32_t Length = Entries.size();
  bool HasZero =
      llvm::any_of(Entries, [](const Entry &Item) { return Item.Value == 0; });
  POLARC_TRY(Order, asIndices(Entries, Length,
                              Conventions.Base.value_or(HasZero ? 0 : 1)));
  std::optional<bool> BestFirst = startsWithBest(Order, List.BestFirst);
  if (!BestFirst)
    return errorAt(
        Entries.front().Where,
        "cannot tell the order's direction: neither end holds the "
        "lowest or the highest index, or the indices with most ones");
  if (*BestFirst)
    std::reverse(Order.begin(), Order.end());
  if (Conventions.Reversed)
    for (uint32_t &Index : Order)
      Index = reverseBits(Index, Length);
  std::erase_if(Order, [&](uint32_t Index) { return Index >= Conventions.N; });
  return Order;
}

} // namespace polarc

// Keeps the best half of the paths after each has split in two.
//
// A list of L paths takes L neighbouring lanes. No path is ever copied: a fork
// gives each lane's ancestor, and whoever reads older values shuffles them.
// With L = 4, the costs of keeping and of flipping a bit might be:
//
//   lane        0    1    2    3
//   keep        0    5    2    9     sorted up:     0@0  2@2  5@1  9@3
//   flip        3    6    8   12     sorted down:  12@3  8@2  6@1  3@0
//                                    the lesser:    0@0  2@2  5@1  3@0
//
// The lesser of each pair are the four best, and the ancestors are 0, 2, 1, 0.

#pragma once

#include "runtime/kernel/rescue/Packs.h"

namespace kernel {
namespace lists {

/// For each lane, a cost in the high byte and a tag in the low one. Low has the
/// first 8 lanes of each block of 16, and High the others.
struct Keys {
  Pack Low, High;
};

POLARC_INLINE Keys makeKeys(Pack Costs, Pack Tags) {
  return {zipLow(Tags, Costs), zipHigh(Tags, Costs)};
}
POLARC_INLINE Pack costsOf(Keys A) { return highBytes(A.Low, A.High); }
POLARC_INLINE Pack tagsOf(Keys A) { return lowBytes(A.Low, A.High); }

POLARC_INLINE Keys operator^(Keys A, Keys B) {
  return {A.Low ^ B.Low, A.High ^ B.High};
}
POLARC_INLINE Keys operator~(Keys A) { return {~A.Low, ~A.High}; }
POLARC_INLINE Keys operator+(Keys A, Keys B) {
  return {addKeys(A.Low, B.Low), addKeys(A.High, B.High)};
}
POLARC_INLINE Keys lesser(Keys A, Keys B) {
  return {minKey(A.Low, B.Low), minKey(A.High, B.High)};
}

/// Keys also hold sums of costs, which fill all their bits.
POLARC_INLINE Keys widen(Pack Costs) { return makeKeys(all(0), Costs); }
/// \p Sums less \p Least, as costs of up to 255.
POLARC_INLINE Pack excess(Keys Sums, Keys Least) {
  return narrowKeys(subtractKeys(Sums.Low, Least.Low),
                    subtractKeys(Sums.High, Least.High));
}

POLARC_INLINE Keys exchange(Keys A, size_t Distance) {
  if (Distance == 8)
    return {A.High, A.Low};
  size_t Apart = Distance < 8 ? 2 * Distance : Distance;
  return {exchange(A.Low, Apart), exchange(A.High, Apart)};
}

/// Keys that repeat every \p Period lanes. If the halves are then alike, this
/// spares the work on one of them.
template <unsigned Period> POLARC_INLINE Keys repeating(Keys A) {
  return {A.Low, Period <= 8 ? A.Low : A.High};
}

/// Counts as a bit of every lane's index.
constexpr unsigned EveryLane = 64;

constexpr LaneTable markOddKeys(unsigned Bits, unsigned FirstLane) {
  LaneTable Table{};
  for (unsigned Byte = 0; Byte < PackBytes; ++Byte) {
    unsigned Lane = Byte / 16 * 16 + FirstLane + Byte % 16 / 2;
    for (unsigned Set = (Lane | EveryLane) & Bits; Set != 0; Set &= Set - 1)
      Table.Lanes[Byte] ^= 0xFF;
  }
  return Table;
}

/// All ones in the lanes whose index has an odd number of \p Bits.
template <unsigned Bits> POLARC_INLINE Keys oddKeys() {
  static constexpr LaneTable Low = markOddKeys(Bits, 0),
                             High = markOddKeys(Bits, 8);
  return {loadPack(Low.Lanes), loadPack(High.Lanes)};
}

/// A bitonic network, from its step that compares lanes Distance apart in runs
/// of Run. A lane that is to get the greater key of its pair holds the
/// complement, so that every lane takes a minimum. The keys come complemented
/// in the lanes of oddKeys<Held>.
template <unsigned L, unsigned Run = 2, unsigned Distance = 1,
          bool IsDone = (Run > L)>
struct Network {
  template <unsigned Held> static POLARC_INLINE Keys sort(Keys A) {
    constexpr unsigned Greater = Distance | Run % L, Change = Held ^ Greater;
    constexpr unsigned OfPartner = Change ^ (Change & Distance ? 0 : EveryLane);
    using Rest = Network<L, Distance == 1 ? 2 * Run : Run,
                         Distance == 1 ? Run : Distance / 2>;
    return Rest::template sort<Greater>(lesser(
        A ^ oddKeys<Change>(), exchange(A, Distance) ^ oddKeys<OfPartner>()));
  }
};
template <unsigned L, unsigned Run, unsigned Distance>
struct Network<L, Run, Distance, true> {
  template <unsigned Held> static POLARC_INLINE Keys sort(Keys A) {
    return A ^ oddKeys<Held>();
  }
};

/// For each lane, the lane of its list that it descends from.
template <unsigned L> class Ancestors {
public:
  /// \p Lanes has indices within a block, or within a list if that is longer.
  POLARC_INLINE explicit Ancestors(Pack Lanes) : Indices(Lanes) {}

  /// \p Paths has indices within a list.
  static POLARC_INLINE Ancestors ofPaths(Pack Paths) {
    return Ancestors(Paths | (laneIndices() & all(15 & ~(L - 1))));
  }
  static POLARC_INLINE Ancestors themselves() {
    return Ancestors(laneIndices() & all(15 | (L - 1)));
  }

  POLARC_INLINE Pack indices() const { return Indices; }

  /// What each lane's ancestor has in \p A.
  POLARC_INLINE Pack pick(Pack A) const {
    if (L == 1)
      return A;
#ifdef POLARC_SLOW_SHUFFLE
    if (L <= 8)
      return pickByExchanges(A);
#endif
    if (L <= 16)
      return shuffle(A, Indices);
    Pack Near = equal((Indices ^ laneIndices()) & all(16), all(0));
    Pack InBlock = Indices & all(15);
    return shuffle(A, InBlock | ~Near) |
           shuffle(exchange(A, 16), InBlock | Near);
  }

  /// Goes on from these ancestors to theirs.
  POLARC_INLINE void extend(Ancestors Earlier) {
    Indices = pick(Earlier.Indices);
  }

private:
#ifdef POLARC_SLOW_SHUFFLE
  /// Visits every lane of the list, in the order of a Gray code.
  POLARC_INLINE Pack pickByExchanges(Pack A) const {
    Pack Apart = (Indices ^ laneIndices()) & all(L - 1);
    Pack Result = A & equal(Apart, all(0));
    POLARC_UNROLL
    for (unsigned Step = 1; Step < L; ++Step) {
      A = exchange(A, Step & ~(Step - 1));
      Result = Result | (A & equal(Apart, all(Step ^ Step / 2)));
    }
    return Result;
  }
#endif

  Pack Indices;
};

template <unsigned L> struct Survivors {
  Pack Costs;
  /// All ones where the path took the second choice.
  Pack Flipped;
  Ancestors<L> From;
};

/// Of equal costs, a kept path goes before a flipped one, and then the lower
/// lane. The costs repeat every \p Period lanes.
template <unsigned L, unsigned Period>
POLARC_INLINE Survivors<L> fork(Pack Keep, Pack Flip) {
  Pack Paths = laneIndices() & all(L - 1);
  Keys Up = Network<L>::template sort<0>(makeKeys(Keep, Paths));
  Keys Down =
      ~Network<L>::template sort<EveryLane>(makeKeys(Flip, Paths | all(0x80)));
  Keys Best = repeating<Period>(lesser(Up, Down));
  Pack Tags = tagsOf(Best);
  return {costsOf(Best), negative(Tags),
          Ancestors<L>::ofPaths(Tags & all(L - 1))};
}

} // namespace lists
} // namespace kernel

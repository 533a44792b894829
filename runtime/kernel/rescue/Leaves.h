// Decides the word of a leaf on every path at once.
//
// A node's values lie row after row, and a row has RowBytes lanes: the lists of
// as many frames as fill a pack, or the list of a lone frame. A pack then holds
// several rows. For L = 4 and packs of 8 lanes, with a digit for the row:
//
//   frames a and b:   a0 a0 a0 a0 b0 b0 b0 b0 | a1 a1 a1 a1 b1 b1 b1 b1 | ...
//   frame a alone:    a0 a0 a0 a0 a1 a1 a1 a1 | a2 a2 a2 a2 a3 a3 a3 a3 | ...
//
// Whatever is shorter than a pack, as a row of costs may be, repeats to fill
// it. A bit is a byte of all ones or all zeros.

#pragma once

#include "runtime/kernel/rescue/Forks.h"

namespace kernel {
namespace lists {

/// The LLRs of a node, and the place for its bits.
struct Node {
  const uint8_t *Llrs;
  uint8_t *Bits;
  size_t Size;
  /// The last pack of Llrs, which need not wait for the memory.
  Pack Last;

  /// Calls Visit(Offset, Pack) for each pack of LLRs.
  template <typename Fn> POLARC_INLINE void forEachPack(Fn Visit) const {
    size_t Offset = 0;
    for (; Offset + PackBytes < Size; Offset += PackBytes)
      Visit(Offset, loadPack(Llrs + Offset));
    Visit(Offset, Last);
  }
};

POLARC_INLINE Pack negateWhere(Pack Llrs, Pack Bits) {
  return subtractLlrs(Llrs ^ Bits, Bits);
}

/// What it costs a path to decide for 0.
POLARC_INLINE Pack costOfZero(Pack Llrs) {
  return magnitude(minLlr(Llrs, all(0)));
}

template <unsigned RowBytes>
POLARC_INLINE Pack parityOfRows(Pack Rows, size_t Size) {
  return fold<RowBytes>(
      Rows, Size, [](Pack A, Pack B) POLARC_INLINE_LAMBDA { return A ^ B; });
}

/// The sum modulo 2 of the \p Weights of the rows whose bit is set.
template <unsigned RowBytes>
POLARC_INLINE Pack weigh(const uint8_t *Bits, size_t Size,
                         const uint8_t *Weights) {
  Pack Sum = all(0);
  for (size_t I = 0; I < Size; I += PackBytes)
    Sum = Sum ^ (loadPack(Bits + I) & spread<RowBytes>(Weights + I / RowBytes));
  if (RowBytes < PackBytes && Size < PackBytes)
    Sum = Sum & negative(subtractLlrs(laneIndices(), all(unsigned(Size))));
  return parityOfRows<RowBytes>(Sum, PackBytes);
}

/// The paths' state. Each way to decide a leaf leaves in From where the paths
/// were before it, and returns the last pack of its bits.
template <unsigned L, unsigned RowBytes> struct Paths {
  /// At first there is one path, and the others are hopeless copies of it.
  Pack Costs = ~equal(laneIndices() & all(L - 1), all(0));
  Ancestors<L> From = Ancestors<L>::themselves();

  POLARC_INLINE Pack fill(const Node &Leaf, Pack Bits) {
    for (size_t I = 0; I < Leaf.Size; I += PackBytes)
      storePack(Leaf.Bits + I, Bits);
    return Bits;
  }

  POLARC_INLINE Pack decideLeading(const Node &Leaf) {
    From = Ancestors<L>::themselves();
    return fill(Leaf, all(0));
  }

  POLARC_INLINE Pack decideFrozen(const Node &Leaf) {
    Keys Zeros = costsAfter(
        Leaf, [](Pack Llrs) POLARC_INLINE_LAMBDA { return costOfZero(Llrs); });
    Costs = excess(Zeros, leastOfList(Zeros));
    return decideLeading(Leaf);
  }

  /// \p Leaf is one row, and each path knows its bit.
  POLARC_INLINE Pack decideParity(const Node &Leaf, Pack Bits) {
    Costs =
        addCosts(Costs, magnitude(Leaf.Last) & (negative(Leaf.Last) ^ Bits));
    normalize();
    From = Ancestors<L>::themselves();
    return fill(Leaf, Bits);
  }

  POLARC_INLINE Pack decideRepetition(const Node &Leaf) {
    Keys Zeros = costsAfter(
        Leaf, [](Pack Llrs) POLARC_INLINE_LAMBDA { return costOfZero(Llrs); });
    Keys Ones = costsAfter(Leaf, [](Pack Llrs) POLARC_INLINE_LAMBDA {
      return maxLlr(Llrs, all(0));
    });
    Keys Least = leastOfList(lesser(Zeros, Ones));
    Survivors<L> Kept =
        fork<L, RowBytes>(excess(Zeros, Least), excess(Ones, Least));
    Costs = Kept.Costs;
    From = Kept.From;
    return fill(Leaf, Kept.Flipped);
  }

  /// Starts from the signs, and tries the weakest bits both ways. If the weight
  /// must be even, the weakest of all keeps it so.
  template <bool IsEven> POLARC_INLINE Pack decideFree(const Node &Leaf) {
    constexpr unsigned MaxTried = forksOf(L) + IsEven;
    // Bit I of Flips is set where a path has flipped its I-th weakest bit,
    // whose row is in the I-th pack of Rows.
    Pack Flips = all(0), Mending = all(0);
    alignas(PackBytes) uint8_t Rows[(MaxTried + 1) * PackBytes];
    Keys Passed = {all(0), all(0)};
    From = Ancestors<L>::themselves();
    if (IsEven) {
      Keys Weakest = nextWeakest(Leaf, Passed);
      Pack Odd = isOdd(Leaf);
      storePack(Rows, tagsOf(Weakest));
      Mending = costsOf(Weakest);
      Costs = addCosts(Costs, Mending & Odd);
      Flips = all(1) & Odd;
    }

    POLARC_UNROLL
    for (unsigned I = IsEven; I < MaxTried; ++I)
      storePack(Rows + I * PackBytes, all(0));
    for (unsigned I = IsEven; I < MaxTried && I * RowBytes < Leaf.Size; ++I) {
      Keys Weakest = nextWeakest(Leaf, Passed);
      storePack(Rows + I * PackBytes, tagsOf(Weakest));
      Pack Price = From.pick(costsOf(Weakest));
      if (IsEven) {
        Pack Unmended = equal(Flips & all(1), all(0)),
             Both = From.pick(Mending);
        Price =
            subtractCosts(addCosts(Price, Both & Unmended), Both & ~Unmended);
      }
      Survivors<L> Kept = fork<L, RowBytes>(Costs, addCosts(Costs, Price));
      Costs = Kept.Costs;
      Flips = Kept.From.pick(Flips) ^ (Kept.Flipped & all(1U << I | IsEven));
      Kept.From.extend(From);
      From = Kept.From;
    }
    if (IsEven)
      normalize();
    return writeFlipped<MaxTried>(Leaf, Rows, Flips);
  }

private:
  /// Makes the best path's cost 0, so that a byte holds the others'.
  POLARC_INLINE void normalize() {
    Costs = subtractCosts(
        Costs, fold<1>(Costs, L, [](Pack A, Pack B) POLARC_INLINE_LAMBDA {
          return minCost(A, B);
        }));
  }

  /// Adds the \p Price of every row. Even the best path's sum may need 16 bits.
  template <typename Fn>
  POLARC_INLINE Keys costsAfter(const Node &Leaf, Fn Price) const {
    Keys Sum = {all(0), all(0)};
    Leaf.forEachPack([&](size_t, Pack Llrs) POLARC_INLINE_LAMBDA {
      Sum = Sum + widen(Price(Llrs));
    });
    Sum = fold<RowBytes>(Sum, Leaf.Size,
                         [](Keys A, Keys B)
                             POLARC_INLINE_LAMBDA { return A + B; });
    return repeating<RowBytes>(Sum + widen(Costs));
  }

  static POLARC_INLINE Keys leastOfList(Keys Sums) {
    return fold<1>(Sums, L, [](Keys A, Keys B) POLARC_INLINE_LAMBDA {
      return lesser(A, B);
    });
  }

  /// Each lane's row in the pack at \p Offset of a leaf, which has at most 128.
  static POLARC_INLINE Pack rowsAt(const Node &Leaf, size_t Offset) {
    Pack First = all(unsigned(Offset / RowBytes));
    if (RowBytes == PackBytes)
      return First;
    return First |
           (laneIndices<RowBytes>() & all(unsigned(Leaf.Size / RowBytes - 1)));
  }

  static POLARC_INLINE Pack isOdd(const Node &Leaf) {
    Pack Signs = all(0);
    Leaf.forEachPack([&](size_t, Pack Llrs)
                         POLARC_INLINE_LAMBDA { Signs = Signs ^ Llrs; });
    return negative(parityOfRows<RowBytes>(Signs, Leaf.Size));
  }

  /// The least magnitude and its row, of those not found before. Adding
  /// \p Passed makes those wrap around to the greatest keys.
  static POLARC_INLINE Keys nextWeakest(const Node &Leaf, Keys &Passed) {
    Keys Least = {all(0xFF), all(0xFF)};
    Leaf.forEachPack([&](size_t Offset, Pack Llrs) POLARC_INLINE_LAMBDA {
      Least = lesser(Least,
                     makeKeys(magnitude(Llrs), rowsAt(Leaf, Offset)) + Passed);
    });
    if (RowBytes <= 8)
      Least = repeating<RowBytes>(lesser(Least, exchange(Least, 8)));
    Least = fold<RowBytes>(Least, Leaf.Size,
                           [](Keys A, Keys B)
                               POLARC_INLINE_LAMBDA { return lesser(A, B); });
    Passed = repeating<RowBytes>(Passed + ~Least);
    return ~Passed;
  }

  template <unsigned Count>
  POLARC_INLINE Pack writeFlipped(const Node &Leaf, const uint8_t *Rows,
                                  Pack Flips) const {
    Pack Flipped[Count + 1], Bits = all(0);
    POLARC_UNROLL
    for (unsigned I = 0; I + 1 < Count + 1; ++I)
      Flipped[I] = From.pick(loadPack(Rows + I * PackBytes)) |
                   equal(Flips & all(1U << I), all(0));
    Leaf.forEachPack([&](size_t Offset, Pack Llrs) POLARC_INLINE_LAMBDA {
      Pack Here = rowsAt(Leaf, Offset);
      Bits = negative(From.pick(Llrs));
      POLARC_UNROLL
      for (unsigned I = 0; I + 1 < Count + 1; ++I)
        Bits = Bits ^ equal(Flipped[I], Here);
      storePack(Leaf.Bits + Offset, Bits);
    });
    return Bits;
  }
};

} // namespace lists
} // namespace kernel

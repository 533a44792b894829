// Bits of many frames at once: bit L of a word belongs to lane L.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/Simd.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

/// \p Sums holds lists of indices into \p Words, each after its length. Calls
/// Visit with the first index of each list and the sum of the other words.
template <typename Index, typename Fn>
POLARC_INLINE void forEachSum(Table<Index> Sums, const Mask *Words, Fn Visit) {
  for (const Index *Next = Sums.begin(); Next != Sums.end();) {
    const Index *Last = Next + *Next, First = Next[1];
    Mask Sum = 0;
    for (Next += 2; Next <= Last; ++Next)
      Sum ^= Words[*Next];
    Visit(First, Sum);
  }
}

constexpr size_t WordsPerVector = Width / sizeof(Mask);

/// Adds the \p Half words at Words + Half, a power of two, to those before.
inline void addSecondHalf(Mask *Words, size_t Half) {
  if (Half < WordsPerVector)
    for (size_t I = 0; I < Half; ++I)
      Words[I] ^= Words[I + Half];
  else
    for (size_t I = 0; I < Half; I += WordsPerVector)
      store(Words + I, bitXor(load(Words + I), load(Words + I + Half)));
}

/// Sets \p Words to the polar transform of \p Input, which may be the same. It
/// reads up to a vector past their ends.
POLARC_INLINE void polarTransform(const Mask *Input, size_t Length,
                                  Mask *Words) {
  static_assert(WordsPerVector == 8, "there are three stages within a vector");
  constexpr Mask X = Mask(-1);
  static constexpr Mask Lower[3][8] = {{X, 0, X, 0, X, 0, X, 0},
                                       {X, X, 0, 0, X, X, 0, 0},
                                       {X, X, X, X, 0, 0, 0, 0}};
  size_t Half = 1;
  if (Length < WordsPerVector) {
    memmove(Words, Input, Length * sizeof(Mask));
  } else {
    for (unsigned Stage = 0; Stage < 3; ++Stage, Half *= 2, Input = Words)
      for (size_t I = 0; I < Length; I += WordsPerVector)
        store(Words + I, bitXor(load(Input + I), bitAnd(load(Input + I + Half),
                                                        load(Lower[Stage]))));
  }
  for (; Half < Length; Half *= 2)
    for (size_t First = 0; First < Length; First += 2 * Half)
      addSecondHalf(Words + First, Half);
}

/// Turns some words into a row of bytes, 0 or 1, for any lane.
class BitRows {
public:
  BitRows(Arena &Parts, size_t Length)
      : Words(Parts.take<Mask>(roundUp(Length, Width))),
        Planes(Parts.take<uint8_t>(sizeof(Mask) * roundUp(Length, Width))) {}

  template <typename Index>
  POLARC_INLINE void gather(const Mask *Source, const Index *Order,
                            size_t Length) const {
    POLARC_UNROLL
    for (size_t I = 0; I < Length; ++I)
      Words[I] = Source[Order[I]];
    constexpr unsigned Count = sizeof(Mask);
    for (size_t First = 0; First < Length; First += Width) {
      Vector Tile[Count];
      POLARC_UNROLL
      for (unsigned I = 0; I < Count; ++I)
        Tile[I] = loadBlocks([&](size_t Block) {
          return Words + First + 16 * Block + I * (16 / Count);
        });
      transpose<int8_t, Count>(Tile);
      POLARC_UNROLL
      for (unsigned I = 0; I < Count; ++I)
        store(plane(isLittleEndian() ? I : Count - 1 - I, Length) + First,
              Tile[I]);
    }
  }

  POLARC_INLINE void write(unsigned Lane, uint8_t *Row, size_t Length) const {
    const uint8_t *From = plane(Lane / 8, Length);
    Vector Bit = Bytes::splat(int8_t(1U << Lane % 8));
    auto At = [&](size_t I) {
      return Bytes::lesser(bitAnd(load(From + I), Bit), Bytes::splat(1));
    };
    if (Length < Width) {
      Vector All = At(0);
      memcpy(Row, &All, Length);
      return;
    }
    for (size_t I = 0; I + Width < Length; I += Width)
      store(Row + I, At(I));
    store(Row + Length - Width, At(Length - Width));
  }

private:
  /// Byte \p Which of every word.
  uint8_t *plane(unsigned Which, size_t Length) const {
    return Planes + Which * roundUp(Length, Width);
  }

  Mask *Words;
  uint8_t *Planes;
};

} // namespace kernel

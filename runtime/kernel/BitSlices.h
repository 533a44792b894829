// Bits of many frames at once: bit L of a word belongs to lane L.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/LaneMoves.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

/// \p Sums holds lists of indices into \p Words, each after its length. Calls
/// Visit with the first index of each list and the sum of the other words,
/// until that returns false.
template <typename Index, typename Fn>
POLARC_INLINE void forEachSum(Table<Index> Sums, const Mask *Words, Fn Visit) {
  for (const Index *Next = Sums.begin(); Next != Sums.end();) {
    const Index *Last = Next + *Next, First = Next[1];
    Mask Sum = 0;
    for (Next += 2; Last - Next >= 3; Next += 4)
      Sum ^=
          (Words[Next[0]] ^ Words[Next[1]]) ^ (Words[Next[2]] ^ Words[Next[3]]);
    if (Last - Next >= 1)
      Sum ^= Words[Next[0]] ^ Words[Next[1]];
    if ((Last - Next) % 2 == 0)
      Sum ^= Words[*Last];
    Next = Last + 1;
    if (!Visit(First, Sum))
      return;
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

/// The three stages of the polar transform within the vector at \p Input. Words
/// in another block come by loads, which reach into the next vector.
template <unsigned Half = 4> struct StagesWithin {
  static constexpr unsigned Size = Half * sizeof(Mask);

  static constexpr Mask isLower(unsigned I) { return I & Half ? 0 : Mask(-1); }
  static POLARC_INLINE Vector apply(const Mask *Input) {
    static constexpr Mask Lower[] = {isLower(0), isLower(1), isLower(2),
                                     isLower(3), isLower(4), isLower(5),
                                     isLower(6), isLower(7)};
    Vector Own = StagesWithin<Half / 2>::apply(Input);
    Vector Upper = Size < 16 ? PairMove<Size % 16, 1, 1>::apply(Own)
                             : StagesWithin<Half / 2>::apply(Input + Half);
    return bitXor(Own, bitAnd(Upper, load(Lower)));
  }
};
template <> struct StagesWithin<0> {
  static POLARC_INLINE Vector apply(const Mask *Input) { return load(Input); }
};

/// Sets \p Words to the polar transform of \p Input, which may be the same. It
/// reads up to a vector past their ends.
POLARC_INLINE void polarTransform(const Mask *Input, size_t Length,
                                  Mask *Words) {
  constexpr size_t Each = WordsPerVector;
  size_t Half = 1;
  if (Length < 4 * Each) {
    memmove(Words, Input, Length * sizeof(Mask));
  } else {
    // Each pass takes two more stages in registers.
    auto Pass = [&](size_t I, size_t Step, auto Fetch) POLARC_INLINE_LAMBDA {
      Vector D = Fetch(I + 3 * Step), C = bitXor(Fetch(I + 2 * Step), D),
             B = Fetch(I + Step), A = bitXor(Fetch(I), B);
      store(Words + I, bitXor(A, C));
      store(Words + I + Step, bitXor(B, D));
      store(Words + I + 2 * Step, C);
      store(Words + I + 3 * Step, D);
    };
    for (size_t I = 0; I < Length; I += 4 * Each)
      Pass(I, Each, [&](size_t At) POLARC_INLINE_LAMBDA {
        return StagesWithin<>::apply(Input + At);
      });
    for (Half = 4 * Each; 4 * Half <= Length; Half *= 4)
      for (size_t First = 0; First < Length; First += 4 * Half)
        for (size_t I = First; I < First + Half; I += Each)
          Pass(I, Half, [&](size_t At) POLARC_INLINE_LAMBDA {
            return load(Words + At);
          });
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

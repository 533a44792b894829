// Bits of many frames at once: bit L of a word belongs to lane L.

#pragma once

#include "runtime/kernel/Simd.h"

namespace kernel {

template <typename Index> struct Table {
  const Index *Items;
  size_t Size;

  const Index *begin() const { return Items; }
  const Index *end() const { return Items + Size; }
};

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

/// The lanes in which any of \p Sums is 1.
template <typename Index> Mask anySum(Table<Index> Sums, const Mask *Words) {
  Mask Any = 0;
  forEachSum(Sums, Words,
             [&](Index First, Mask Rest) { Any |= Words[First] ^ Rest; });
  return Any;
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

/// Sets \p Words to the polar transform of Input(0) to Input(Length - 1).
template <size_t Length, typename Fn>
POLARC_INLINE void polarTransform(Mask *Words, Fn Input) {
  // The stages within a vector run in registers, as the words are fetched.
  constexpr size_t Group = Length < WordsPerVector ? Length : WordsPerVector;
  for (size_t First = 0; First < Length; First += Group) {
    Mask Local[Group];
    POLARC_UNROLL
    for (size_t I = 0; I < Group; ++I)
      Local[I] = Input(First + I);
    POLARC_UNROLL
    for (size_t Half = 1; Half < Group; Half *= 2) {
      POLARC_UNROLL
      for (size_t I = 0; I < Group; ++I)
        if ((I & Half) == 0)
          Local[I] ^= Local[I + Half];
    }
    POLARC_UNROLL
    for (size_t I = 0; I < Group; ++I)
      Words[First + I] = Local[I];
  }
  for (size_t Half = Group; Half < Length; Half *= 2)
    for (size_t First = 0; First < Length; First += 2 * Half)
      addSecondHalf(Words + First, Half);
}

/// Turns \p Length words into a row of bytes, 0 or 1, for any lane.
template <size_t Length> class BitRows {
public:
  template <typename Index>
  void gather(const Mask *Source, const Index *Order) {
    for (size_t I = 0; I < Length; ++I)
      Words[I] = Source[Order[I]];
    constexpr unsigned Planes = sizeof(Mask);
    for (size_t First = 0; First < Length; First += Width) {
      Vector Tile[Planes];
      POLARC_UNROLL
      for (unsigned I = 0; I < Planes; ++I)
        Tile[I] = loadBlocks([&](size_t Block) {
          return Words + First + 16 * Block + I * (16 / Planes);
        });
      transpose<int8_t, Planes>(Tile);
      POLARC_UNROLL
      for (unsigned I = 0; I < Planes; ++I)
        store(Plane[planeOfByte(I)] + First, Tile[I]);
    }
  }

  void write(unsigned Lane, uint8_t *Row) const {
    const uint8_t *From = Plane[Lane / 8];
    Vector Bit = Bytes::splat(int8_t(1U << Lane % 8));
    auto At = [&](size_t I) {
      return Bytes::lesser(bitAnd(load(From + I), Bit), Bytes::splat(1));
    };
    if (Length < Width) {
      Vector All = At(0);
      memcpy(Row, &All, Length < Width ? Length : Width);
      return;
    }
    for (size_t I = 0; I + Width < Length; I += Width)
      store(Row + I, At(I));
    store(Row + Length - Width, At(Length - Width));
  }

private:
  static unsigned planeOfByte(unsigned Byte) {
    const Mask One = 1;
    bool LittleEndian = *reinterpret_cast<const unsigned char *>(&One) == 1;
    return LittleEndian ? Byte : unsigned(sizeof(Mask)) - 1 - Byte;
  }

  alignas(Width) Mask Words[roundUp(Length, Width)];
  /// Byte P of every word.
  alignas(Width) uint8_t Plane[sizeof(Mask)][roundUp(Length, Width)];
};

} // namespace kernel

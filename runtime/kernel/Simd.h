// What is built from the vector operations, for every instruction set alike.

#pragma once

#include "runtime/kernel/SimdNeon.h"
#include "runtime/kernel/SimdPortable.h"
#include "runtime/kernel/SimdX86.h"

namespace kernel {

template <> struct Simd<float> : FloatOps {
  static Vector lesser(Vector A, Vector B) { return min(A, B); }
  static Vector greater(Vector A, Vector B) { return max(A, B); }
  static Vector reduce(Vector A, Vector B) {
    return max(subtract(A, B), splat(0));
  }
  static Vector withSign(Vector Magnitude, Vector Sign) {
    return bitOr(Magnitude, bitXor(Sign, magnitude(Sign)));
  }
  static Vector scale(Vector A, float Factor) {
    return multiply(A, splat(Factor));
  }
  static Vector half(Vector A) { return scale(A, 0.5F); }
};

using Bytes = Simd<int8_t>;
using Floats = Simd<float>;

inline Vector zero() { return Bytes::splat(0); }

/// Neither needs any alignment.
inline Vector load(const void *From) {
  Vector Result;
  memcpy(&Result, From, Width);
  return Result;
}
inline void store(void *To, Vector Value) { memcpy(To, &Value, Width); }

/// \p A where the bits of \p Choice are set, and \p B elsewhere.
inline Vector select(Vector Choice, Vector A, Vector B) {
  return bitXor(B, bitAnd(Choice, bitXor(A, B)));
}

constexpr size_t roundUp(size_t Value, size_t Unit) {
  return (Value + Unit - 1) / Unit * Unit;
}

inline bool isLittleEndian() {
  const uint16_t One = 1;
  return *reinterpret_cast<const unsigned char *>(&One) == 1;
}

/// The lowest lane of a set that is not empty.
inline unsigned firstLane(Mask Lanes) {
#ifdef __GNUC__
  return unsigned(__builtin_ctzll(Lanes));
#else
  unsigned Lane = 0;
  while ((Lanes >> Lane & 1) == 0)
    ++Lane;
  return Lane;
#endif
}

template <typename Fn> POLARC_INLINE void forEachLane(Mask Lanes, Fn Visit) {
  for (; Lanes != 0; Lanes = Mask(Lanes & (Lanes - 1)))
    Visit(firstLane(Lanes));
}

/// Within each block, reads \p Count vectors as a matrix with Count columns and
/// as many rows as a block has elements, and leaves column I in vector I.
template <typename T, unsigned Count>
POLARC_INLINE void transpose(Vector *Rows) {
  POLARC_UNROLL
  for (unsigned Size = sizeof(T); Size < 16; Size *= 2) {
    Vector Zipped[Count];
    POLARC_UNROLL
    for (size_t I = 0; I < Count / 2; ++I) {
      Zipped[2 * I] = Simd<T>::zipLow(Rows[I], Rows[I + Count / 2]);
      Zipped[2 * I + 1] = Simd<T>::zipHigh(Rows[I], Rows[I + Count / 2]);
    }
    POLARC_UNROLL
    for (unsigned I = 0; I < Count; ++I)
      Rows[I] = Zipped[I];
  }
}

/// Calls Visit(I, V), where lane L of V is Row(L)[I], for each I below
/// \p Length, which is at least a block. Near the end an I may come twice.
template <typename T, typename RowFn, typename Fn>
POLARC_INLINE void forEachColumn(RowFn Row, size_t Length, Fn Visit) {
  constexpr unsigned Tile = 16 / sizeof(T);
  for (size_t Next = 0; Next < Length; Next += Tile) {
    size_t First = Next + Tile <= Length ? Next : Length - Tile;
    Vector Columns[Tile];
    POLARC_UNROLL
    for (unsigned I = 0; I < Tile; ++I)
      Columns[I] = loadBlocks([&](unsigned Block) POLARC_INLINE_LAMBDA {
        return Row(Block * Tile + I) + First;
      });
    transpose<T, Tile>(Columns);
    POLARC_UNROLL
    for (unsigned I = 0; I < Tile; ++I)
      Visit(First + I, Columns[I]);
  }
}

} // namespace kernel

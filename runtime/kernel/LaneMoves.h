// Moves between the lanes of a block, by the cheapest instruction at hand.

#pragma once

#include "runtime/kernel/Simd.h"

namespace kernel {

/// As select, where each byte of \p Choice is all ones or all zeros.
POLARC_INLINE Vector selectBytes(Vector Choice, Vector A, Vector B) {
#if defined(POLARC_X86_WIDTH) && POLARC_X86_WIDTH == 32
  return _mm256_blendv_epi8(B, A, Choice);
#else
  return select(Choice, A, B);
#endif
}

/// The block whose byte I is Byte::of(I), in all blocks.
template <typename Byte> POLARC_INLINE Vector constantBlocks() {
  static constexpr uint8_t Block[16] = {
      Byte::of(0),  Byte::of(1),  Byte::of(2),  Byte::of(3),
      Byte::of(4),  Byte::of(5),  Byte::of(6),  Byte::of(7),
      Byte::of(8),  Byte::of(9),  Byte::of(10), Byte::of(11),
      Byte::of(12), Byte::of(13), Byte::of(14), Byte::of(15)};
  return repeatBlock(Block);
}

/// Reads a vector as pairs of units of \p Size bytes. The first of each pair
/// gets unit \p First of the pair, and the second gets unit \p Second.
template <unsigned Size, unsigned First, unsigned Second> struct PairMove {
  static constexpr uint8_t of(unsigned I, unsigned Unit = Size) {
    return uint8_t((I & ~Unit) | (I & Unit ? Second : First) * Unit);
  }
  /// As the immediate of a shuffle of four elements, \p Unit to a unit.
  static constexpr int control(unsigned Unit) {
    return of(0, Unit) | of(1, Unit) << 2 | of(2, Unit) << 4 | of(3, Unit) << 6;
  }

  static POLARC_INLINE Vector apply(Vector A) {
#if defined(POLARC_X86_WIDTH) && POLARC_X86_WIDTH < 64
    if (Size >= 4)
      return shuffleWords<control(Size == 8 ? 2 : 1)>(A);
#if POLARC_X86_WIDTH == 16 && !defined(__SSSE3__)
    constexpr int Control = control(1);
    if (Size == 2)
      return _mm_shufflehi_epi16(_mm_shufflelo_epi16(A, Control), Control);
    Vector Even = _mm_set1_epi16(0xFF);
    return bitOr(First ? _mm_srli_epi16(A, 8) : bitAnd(A, Even),
                 Second ? _mm_andnot_si128(Even, A) : _mm_slli_epi16(A, 8));
#endif
#endif
    return shuffleBlocks(A, constantBlocks<PairMove>());
  }
};

/// The first unit of each pair from one vector, and the second from another.
template <unsigned Size> struct PairJoin {
  static constexpr uint8_t of(unsigned I) { return I & Size ? 0xFF : 0; }

  static POLARC_INLINE Vector apply(Vector First, Vector Second) {
#if defined(POLARC_X86_WIDTH) && POLARC_X86_WIDTH == 32
    if (Size >= 4)
      return _mm256_blend_epi32(First, Second, Size == 8 ? 0xCC : 0xAA);
    if (Size == 2)
      return _mm256_blend_epi16(First, Second, 0xAA);
#endif
    return selectBytes(constantBlocks<PairJoin>(), Second, First);
  }
};

} // namespace kernel

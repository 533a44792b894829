// The vector operations that only the list decoder needs. The portable ones
// say what each means.

#pragma once

#include "runtime/kernel/Simd.h"

namespace kernel {
namespace lists {

#if defined(POLARC_X86_WIDTH)

#if POLARC_X86_WIDTH == 64
#define POLARC_OP(Name) _mm512_##Name
#elif POLARC_X86_WIDTH == 32
#define POLARC_OP(Name) _mm256_##Name
#else
#define POLARC_OP(Name) _mm_##Name
#endif

struct Native {
  static Vector addCosts(Vector A, Vector B) {
    return POLARC_OP(adds_epu8)(A, B);
  }
  static Vector addKeys(Vector A, Vector B) {
    return POLARC_OP(add_epi16)(A, B);
  }
  static Vector narrow(Vector A, Vector B) {
    return POLARC_OP(packus_epi16)(A, B);
  }
  static Vector lowBytes(Vector A, Vector B) {
    Vector Low = POLARC_OP(set1_epi16)(0xFF);
    return narrow(bitAnd(A, Low), bitAnd(B, Low));
  }
  static Vector highBytes(Vector A, Vector B) {
    return narrow(POLARC_OP(srli_epi16)(A, 8), POLARC_OP(srli_epi16)(B, 8));
  }

#if POLARC_X86_WIDTH == 64
  static Vector equal(Vector A, Vector B) {
    return _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(A, B));
  }
  static Vector negative(Vector A) {
    return _mm512_movm_epi8(_mm512_movepi8_mask(A));
  }
  static Vector exchangeBlocks(Vector A, size_t Distance) {
    return Distance == 16 ? _mm512_shuffle_i32x4(A, A, 0xB1)
                          : _mm512_shuffle_i32x4(A, A, 0x4E);
  }
#else
  static Vector equal(Vector A, Vector B) {
    return POLARC_OP(cmpeq_epi8)(A, B);
  }
  static Vector negative(Vector A) {
    return POLARC_OP(cmpgt_epi8)(Bytes::splat(0), A);
  }
#endif
#if POLARC_X86_WIDTH == 32
  static Vector exchangeBlocks(Vector A, size_t /*Distance*/) {
    return _mm256_permute2x128_si256(A, A, 1);
  }
#endif

#if POLARC_X86_WIDTH == 16 && !defined(__SSSE3__)
#define POLARC_SLOW_SHUFFLE
  /// Byte I of the result is byte I ^ Distance of \p A.
  static Vector exchange(Vector A, size_t Distance) {
    if (Distance == 1)
      return bitOr(_mm_slli_epi16(A, 8), _mm_srli_epi16(A, 8));
    if (Distance == 2)
      return _mm_shufflehi_epi16(_mm_shufflelo_epi16(A, 0xB1), 0xB1);
    return Distance == 4 ? _mm_shuffle_epi32(A, 0xB1)
                         : _mm_shuffle_epi32(A, 0x4E);
  }
#endif
};

#undef POLARC_OP

#elif defined(POLARC_NEON)

struct Native {
  static Vector addCosts(Vector A, Vector B) { return vqaddq_u8(A, B); }
  static Vector addKeys(Vector A, Vector B) {
    return vreinterpretq_u8_u16(
        vaddq_u16(vreinterpretq_u16_u8(A), vreinterpretq_u16_u8(B)));
  }
  static Vector narrow(Vector A, Vector B) {
    return vcombine_u8(vqmovn_u16(vreinterpretq_u16_u8(A)),
                       vqmovn_u16(vreinterpretq_u16_u8(B)));
  }
  static Vector lowBytes(Vector A, Vector B) { return vuzp1q_u8(A, B); }
  static Vector highBytes(Vector A, Vector B) { return vuzp2q_u8(A, B); }
  static Vector equal(Vector A, Vector B) { return vceqq_u8(A, B); }
  static Vector negative(Vector A) { return vcltzq_s8(vreinterpretq_s8_u8(A)); }
};

#else

struct Native {
  /// Of unsigned bytes, up to 255.
  static Vector addCosts(Vector A, Vector B) {
    return map<uint8_t>(A, B,
                        [](int X, int Y) { return X + Y > 255 ? 255 : X + Y; });
  }
  /// Of 16 bits, modulo 2^16.
  static Vector addKeys(Vector A, Vector B) {
    return map<uint16_t>(A, B, [](int X, int Y) { return X + Y; });
  }
  /// These two undo zipLow and zipHigh of bytes.
  static Vector lowBytes(Vector A, Vector B) {
    return generate<uint8_t>(
        [&](unsigned I) { return (I < 8 ? A : B).Bytes[I % 8 * 2]; });
  }
  static Vector highBytes(Vector A, Vector B) {
    return generate<uint8_t>(
        [&](unsigned I) { return (I < 8 ? A : B).Bytes[I % 8 * 2 + 1]; });
  }
  /// As lowBytes, but values from 255 to 2^15 - 1 give 255.
  static Vector narrow(Vector A, Vector B) {
    Vector Most = Simd<int16_t>::splat(255);
    return lowBytes(Simd<int16_t>::min(A, Most), Simd<int16_t>::min(B, Most));
  }
  /// These two give all ones for yes, and 0 for no.
  static Vector equal(Vector A, Vector B) {
    return map<uint8_t>(A, B, [](int X, int Y) { return X == Y ? 255 : 0; });
  }
  static Vector negative(Vector A) {
    return generate<uint8_t>(
        [&](unsigned I) { return A.Bytes[I] > 127 ? 255 : 0; });
  }
};

#endif

} // namespace lists
} // namespace kernel

// The vector operations for NEON on 64-bit ARM.

#pragma once

#include "runtime/kernel/Platform.h"

#ifdef POLARC_NEON
namespace kernel {

constexpr const char *InstructionSet = "neon";
constexpr unsigned Width = 16;
using Vector = uint8x16_t;
using Mask = uint16_t;

// POLARC_AS(s8, A) reads a vector as lanes of a type; POLARC_FROM undoes that.
#define POLARC_AS(Type, A) vreinterpretq_##Type##_u8(A)
#define POLARC_FROM(Type, A) vreinterpretq_u8_##Type(A)
#define POLARC_BINARY(Name, Intrinsic, Type)                                   \
  static Vector Name(Vector A, Vector B) {                                     \
    return POLARC_FROM(                                                        \
        Type, Intrinsic##_##Type(POLARC_AS(Type, A), POLARC_AS(Type, B)));     \
  }

inline Vector bitAnd(Vector A, Vector B) { return vandq_u8(A, B); }
inline Vector bitOr(Vector A, Vector B) { return vorrq_u8(A, B); }
inline Vector bitXor(Vector A, Vector B) { return veorq_u8(A, B); }

template <typename Fn> POLARC_INLINE Vector loadBlocks(Fn Block) {
  return vld1q_u8(reinterpret_cast<const uint8_t *>(Block(0)));
}

inline Vector repeatBlock(const void *Block) {
  return vld1q_u8(static_cast<const uint8_t *>(Block));
}

template <typename Fn> POLARC_INLINE void storeBlocks(Vector Value, Fn Block) {
  vst1q_u8(reinterpret_cast<uint8_t *>(Block(0)), Value);
}

inline Vector shuffleBlocks(Vector Values, Vector Indices) {
  return vqtbl1q_u8(Values, Indices);
}

/// Bit I is set if byte I of \p Flags is, which are all ones or all zeros.
inline unsigned packFlags(uint8x8_t Flags) {
  return vaddv_u8(vand_u8(Flags, vcreate_u8(0x8040201008040201)));
}

inline uint16x8_t multiplyHigh(uint16x8_t A, float Factor) {
  auto Steps = uint16_t(Factor * 65536);
  return vcombine_u16(vshrn_n_u32(vmull_n_u16(vget_low_u16(A), Steps), 16),
                      vshrn_n_u32(vmull_n_u16(vget_high_u16(A), Steps), 16));
}

template <typename T> struct Simd;

template <> struct Simd<int8_t> {
  static Vector splat(int8_t Value) { return vdupq_n_u8(uint8_t(Value)); }
  POLARC_BINARY(zipLow, vzip1q, s8)
  POLARC_BINARY(zipHigh, vzip2q, s8)
  POLARC_BINARY(add, vqaddq, s8)
  POLARC_BINARY(subtract, vqsubq, s8)
  POLARC_BINARY(min, vminq, s8)
  POLARC_BINARY(max, vmaxq, s8)
  static Vector lesser(Vector A, Vector B) { return vminq_u8(A, B); }
  static Vector greater(Vector A, Vector B) { return vmaxq_u8(A, B); }
  static Vector reduce(Vector A, Vector B) { return vqsubq_u8(A, B); }
  static Vector magnitude(Vector A) {
    return POLARC_FROM(s8, vabsq_s8(POLARC_AS(s8, A)));
  }
  static Vector withSign(Vector Magnitude, Vector Sign) {
    Vector Flip = vcltzq_s8(POLARC_AS(s8, Sign));
    return vsubq_u8(bitXor(Magnitude, Flip), Flip);
  }
  static Mask negativeLanes(Vector A) {
    Vector Flags = vcltzq_s8(POLARC_AS(s8, A));
    return Mask(packFlags(vget_low_u8(Flags)) | packFlags(vget_high_u8(Flags))
                                                    << 8);
  }
  static Vector scale(Vector A, float Factor) {
    return vcombine_u8(
        vmovn_u16(multiplyHigh(vmovl_u8(vget_low_u8(A)), Factor)),
        vmovn_u16(multiplyHigh(vmovl_u8(vget_high_u8(A)), Factor)));
  }
  static Vector half(Vector A) { return vrhaddq_u8(A, splat(0)); }
};

template <> struct Simd<int16_t> {
  static Vector splat(int16_t Value) {
    return POLARC_FROM(s16, vdupq_n_s16(Value));
  }
  POLARC_BINARY(zipLow, vzip1q, s16)
  POLARC_BINARY(zipHigh, vzip2q, s16)
  POLARC_BINARY(add, vqaddq, s16)
  POLARC_BINARY(subtract, vqsubq, s16)
  POLARC_BINARY(min, vminq, s16)
  POLARC_BINARY(max, vmaxq, s16)
  POLARC_BINARY(lesser, vminq, u16)
  POLARC_BINARY(greater, vmaxq, u16)
  POLARC_BINARY(reduce, vqsubq, u16)
  POLARC_BINARY(difference, vsubq, u16)
  POLARC_BINARY(average, vrhaddq, u16)
  static Vector magnitude(Vector A) {
    return POLARC_FROM(s16, vabsq_s16(POLARC_AS(s16, A)));
  }
  static Vector withSign(Vector Magnitude, Vector Sign) {
    Vector Flip = POLARC_FROM(u16, vcltzq_s16(POLARC_AS(s16, Sign)));
    return difference(bitXor(Magnitude, Flip), Flip);
  }
  static Mask negativeLanes(Vector A) {
    return Mask(packFlags(vmovn_u16(vcltzq_s16(POLARC_AS(s16, A)))));
  }
  static Vector scale(Vector A, float Factor) {
    return POLARC_FROM(u16, multiplyHigh(POLARC_AS(u16, A), Factor));
  }
  static Vector half(Vector A) { return average(A, splat(0)); }
};

struct FloatOps {
  static Vector splat(float Value) {
    return POLARC_FROM(f32, vdupq_n_f32(Value));
  }
  POLARC_BINARY(zipLow, vzip1q, f32)
  POLARC_BINARY(zipHigh, vzip2q, f32)
  POLARC_BINARY(add, vaddq, f32)
  POLARC_BINARY(subtract, vsubq, f32)
  POLARC_BINARY(multiply, vmulq, f32)
  POLARC_BINARY(divide, vdivq, f32)
  POLARC_BINARY(min, vminq, f32)
  POLARC_BINARY(max, vmaxq, f32)
  static Vector magnitude(Vector A) {
    return POLARC_FROM(f32, vabsq_f32(POLARC_AS(f32, A)));
  }
  static Vector toExponent(Vector A) {
    return POLARC_FROM(u32, vshlq_n_u32(POLARC_AS(u32, A), 23));
  }
  static Vector fromExponent(Vector A) {
    return POLARC_FROM(u32, vshrq_n_u32(POLARC_AS(u32, A), 23));
  }
  static Mask negativeLanes(Vector A) {
    uint16x4_t Flags = vmovn_u32(vcltzq_f32(POLARC_AS(f32, A)));
    return Mask(packFlags(vmovn_u16(vcombine_u16(Flags, vdup_n_u16(0)))));
  }
  static Vector zeroNaN(Vector A) {
    uint32x4_t Size = vandq_u32(POLARC_AS(u32, A), vdupq_n_u32(0x7FFFFFFF));
    return bitAnd(A,
                  POLARC_FROM(u32, vcleq_u32(Size, vdupq_n_u32(0x7F800000))));
  }
  static Vector fromIntegers(Vector A) {
    return POLARC_FROM(f32, vcvtq_f32_s32(POLARC_AS(s32, A)));
  }
  static Vector fromBytes(const int8_t *Bytes) {
    uint32_t Four;
    memcpy(&Four, Bytes, sizeof(Four));
    int32x4_t Wide = vmovl_s16(vget_low_s16(vmovl_s8(vcreate_s8(Four))));
    return POLARC_FROM(f32, vcvtq_f32_s32(Wide));
  }
  static Vector toBytes(const Vector *Four) {
    auto Round = [&](unsigned I) {
      return vqmovn_s32(vcvtnq_s32_f32(POLARC_AS(f32, Four[I])));
    };
    return POLARC_FROM(
        s8, vcombine_s8(vqmovn_s16(vcombine_s16(Round(0), Round(1))),
                        vqmovn_s16(vcombine_s16(Round(2), Round(3)))));
  }
};

#undef POLARC_BINARY
#undef POLARC_FROM
#undef POLARC_AS

} // namespace kernel
#endif

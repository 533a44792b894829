// The vector operations for AVX-512BW, AVX2 and SSE2.

#pragma once

#include "runtime/kernel/Platform.h"

#ifdef POLARC_X86_WIDTH
namespace kernel {

constexpr unsigned Width = POLARC_X86_WIDTH;

// POLARC_OP(add_ps) and POLARC_BITS(and) name an intrinsic of the native width.
#if POLARC_X86_WIDTH == 64
#define POLARC_OP(Name) _mm512_##Name
#define POLARC_BITS(Name) _mm512_##Name##_si512
constexpr const char *InstructionSet = "avx512bw";
using Vector = __m512i;
using Mask = uint64_t;
inline __m512 asFloats(Vector A) { return _mm512_castsi512_ps(A); }
#elif POLARC_X86_WIDTH == 32
#define POLARC_OP(Name) _mm256_##Name
#define POLARC_BITS(Name) _mm256_##Name##_si256
constexpr const char *InstructionSet = "avx2";
using Vector = __m256i;
using Mask = uint32_t;
inline __m256 asFloats(Vector A) { return _mm256_castsi256_ps(A); }
#else
#define POLARC_OP(Name) _mm_##Name
#define POLARC_BITS(Name) _mm_##Name##_si128
constexpr const char *InstructionSet = "sse2";
using Vector = __m128i;
using Mask = uint16_t;
inline __m128 asFloats(Vector A) { return _mm_castsi128_ps(A); }
#endif

#define POLARC_BINARY(Name, Intrinsic)                                         \
  static Vector Name(Vector A, Vector B) { return POLARC_OP(Intrinsic)(A, B); }
#define POLARC_FLOAT_BINARY(Name, Intrinsic)                                   \
  static Vector Name(Vector A, Vector B) {                                     \
    return POLARC_BITS(castps)(                                                \
        POLARC_OP(Intrinsic)(asFloats(A), asFloats(B)));                       \
  }

inline Vector bitAnd(Vector A, Vector B) { return POLARC_BITS(and)(A, B); }
inline Vector bitOr(Vector A, Vector B) { return POLARC_BITS(or)(A, B); }
inline Vector bitXor(Vector A, Vector B) { return POLARC_BITS(xor)(A, B); }

inline __m128i loadBlock(const void *From) {
  return _mm_loadu_si128(static_cast<const __m128i *>(From));
}

template <typename Fn> POLARC_INLINE Vector loadBlocks(Fn Block) {
#if POLARC_X86_WIDTH == 64
  Vector Result = _mm512_castsi128_si512(loadBlock(Block(0)));
  Result = _mm512_inserti32x4(Result, loadBlock(Block(1)), 1);
  Result = _mm512_inserti32x4(Result, loadBlock(Block(2)), 2);
  return _mm512_inserti32x4(Result, loadBlock(Block(3)), 3);
#elif POLARC_X86_WIDTH == 32
  return _mm256_inserti128_si256(_mm256_castsi128_si256(loadBlock(Block(0))),
                                 loadBlock(Block(1)), 1);
#else
  return loadBlock(Block(0));
#endif
}

inline Vector repeatBlock(const void *Block) {
#if POLARC_X86_WIDTH == 64
  return _mm512_broadcast_i32x4(loadBlock(Block));
#elif POLARC_X86_WIDTH == 32
  return _mm256_broadcastsi128_si256(loadBlock(Block));
#else
  return loadBlock(Block);
#endif
}

template <typename Fn> POLARC_INLINE void storeBlocks(Vector Value, Fn Block) {
  auto Store = [&](unsigned I, __m128i Part)
                   POLARC_INLINE_LAMBDA { memcpy(Block(I), &Part, 16); };
#if POLARC_X86_WIDTH == 64
  Store(0, _mm512_castsi512_si128(Value));
  Store(1, _mm512_extracti32x4_epi32(Value, 1));
  Store(2, _mm512_extracti32x4_epi32(Value, 2));
  Store(3, _mm512_extracti32x4_epi32(Value, 3));
#elif POLARC_X86_WIDTH == 32
  Store(0, _mm256_castsi256_si128(Value));
  Store(1, _mm256_extracti128_si256(Value, 1));
#else
  Store(0, Value);
#endif
}

#if POLARC_X86_WIDTH < 64
/// Shuffles the four words of each block, by two bits of \p Control each.
template <int Control> POLARC_INLINE Vector shuffleWords(Vector A) {
  return POLARC_OP(shuffle_epi32)(A, Control);
}
#endif

inline Vector shuffleBlocks(Vector Values, Vector Indices) {
#if POLARC_X86_WIDTH > 16 || defined(__SSSE3__)
  return POLARC_OP(shuffle_epi8)(Values, Indices);
#else
  int8_t From[16], Bytes[16];
  memcpy(From, &Values, 16);
  memcpy(Bytes, &Indices, 16);
  for (int8_t &Byte : Bytes)
    Byte = From[Byte & 15];
  return _mm_andnot_si128(_mm_cmpgt_epi8(_mm_setzero_si128(), Indices),
                          loadBlock(Bytes));
#endif
}

template <typename T> struct Simd;

template <> struct Simd<int16_t> {
  static Vector splat(int16_t Value) { return POLARC_OP(set1_epi16)(Value); }
  POLARC_BINARY(zipLow, unpacklo_epi16)
  POLARC_BINARY(zipHigh, unpackhi_epi16)
  POLARC_BINARY(add, adds_epi16)
  POLARC_BINARY(subtract, subs_epi16)
  POLARC_BINARY(min, min_epi16)
  POLARC_BINARY(max, max_epi16)
  POLARC_BINARY(reduce, subs_epu16)
#if POLARC_X86_WIDTH > 16
  POLARC_BINARY(lesser, min_epu16)
  POLARC_BINARY(greater, max_epu16)
  static Vector magnitude(Vector A) { return POLARC_OP(abs_epi16)(A); }
#else
  static Vector lesser(Vector A, Vector B) { return reduce(A, reduce(A, B)); }
  static Vector greater(Vector A, Vector B) {
    return _mm_add_epi16(B, reduce(A, B));
  }
  static Vector magnitude(Vector A) { return withSign(A, A); }
#endif
  static Vector withSign(Vector Magnitude, Vector Sign) {
    Vector Flip = POLARC_OP(srai_epi16)(Sign, 15);
    return POLARC_OP(sub_epi16)(bitXor(Magnitude, Flip), Flip);
  }
  static Mask negativeLanes(Vector A) {
#if POLARC_X86_WIDTH == 64
    return _mm512_movepi16_mask(A);
#elif POLARC_X86_WIDTH == 32
    return Mask(_mm_movemask_epi8(_mm_packs_epi16(
        _mm256_castsi256_si128(A), _mm256_extracti128_si256(A, 1))));
#else
    return Mask(_mm_movemask_epi8(_mm_packs_epi16(A, splat(0))));
#endif
  }
  static Vector scale(Vector A, float Factor) {
    return POLARC_OP(mulhi_epu16)(A, splat(int16_t(int32_t(Factor * 65536))));
  }
  static Vector half(Vector A) { return POLARC_OP(avg_epu16)(A, splat(0)); }
};

template <> struct Simd<int8_t> {
  static Vector splat(int8_t Value) { return POLARC_OP(set1_epi8)(Value); }
  POLARC_BINARY(zipLow, unpacklo_epi8)
  POLARC_BINARY(zipHigh, unpackhi_epi8)
  POLARC_BINARY(add, adds_epi8)
  POLARC_BINARY(subtract, subs_epi8)
  POLARC_BINARY(lesser, min_epu8)
  POLARC_BINARY(greater, max_epu8)
  POLARC_BINARY(reduce, subs_epu8)
#if POLARC_X86_WIDTH > 16
  POLARC_BINARY(min, min_epi8)
  POLARC_BINARY(max, max_epi8)
  static Vector magnitude(Vector A) { return POLARC_OP(abs_epi8)(A); }
#else
  static Vector bias(Vector A) { return bitXor(A, splat(-128)); }
  static Vector min(Vector A, Vector B) {
    return bias(lesser(bias(A), bias(B)));
  }
  static Vector max(Vector A, Vector B) {
    return bias(greater(bias(A), bias(B)));
  }
  static Vector magnitude(Vector A) {
    return lesser(A, _mm_sub_epi8(splat(0), A));
  }
#endif
  static Vector withSign(Vector Magnitude, Vector Sign) {
#if POLARC_X86_WIDTH == 64
    return _mm512_mask_sub_epi8(Magnitude, negativeLanes(Sign), splat(0),
                                Magnitude);
#elif POLARC_X86_WIDTH == 32
    return _mm256_sign_epi8(Magnitude, bitOr(Sign, splat(1)));
#else
    Vector Flip = _mm_cmpgt_epi8(splat(0), Sign);
    return _mm_sub_epi8(bitXor(Magnitude, Flip), Flip);
#endif
  }
  static Mask negativeLanes(Vector A) {
#if POLARC_X86_WIDTH == 64
    return _mm512_movepi8_mask(A);
#else
    return Mask(POLARC_OP(movemask_epi8)(A));
#endif
  }
  static Vector scale(Vector A, float Factor) {
    using Pairs = Simd<int16_t>;
    Vector Low = Pairs::splat(0xFF), High = Pairs::splat(~0xFF);
    return bitOr(Pairs::scale(bitAnd(A, Low), Factor),
                 bitAnd(Pairs::scale(bitAnd(A, High), Factor), High));
  }
  static Vector half(Vector A) { return POLARC_OP(avg_epu8)(A, splat(0)); }
};

struct FloatOps {
  static Vector splat(float Value) {
    return POLARC_BITS(castps)(POLARC_OP(set1_ps)(Value));
  }
  POLARC_BINARY(zipLow, unpacklo_epi32)
  POLARC_BINARY(zipHigh, unpackhi_epi32)
  POLARC_FLOAT_BINARY(add, add_ps)
  POLARC_FLOAT_BINARY(subtract, sub_ps)
  POLARC_FLOAT_BINARY(multiply, mul_ps)
  POLARC_FLOAT_BINARY(divide, div_ps)
  POLARC_FLOAT_BINARY(min, min_ps)
  POLARC_FLOAT_BINARY(max, max_ps)
  static Vector magnitude(Vector A) {
    return bitAnd(A, POLARC_OP(set1_epi32)(0x7FFFFFFF));
  }
  static Vector toExponent(Vector A) { return POLARC_OP(slli_epi32)(A, 23); }
  static Vector fromExponent(Vector A) { return POLARC_OP(srli_epi32)(A, 23); }

#if POLARC_X86_WIDTH == 64
  static Mask negativeLanes(Vector A) {
    return _mm512_cmp_ps_mask(asFloats(A), asFloats(splat(0)), _CMP_LT_OQ);
  }
  static Vector zeroNaN(Vector A) {
    return _mm512_maskz_mov_epi32(
        _mm512_cmpgt_epi32_mask(_mm512_set1_epi32(0x7F800001), magnitude(A)),
        A);
  }
  static Vector widen(const int8_t *Bytes) {
    return _mm512_cvtepi8_epi32(loadBlock(Bytes));
  }
  /// Packing works within blocks, and this puts its pieces back in order.
  static Vector joinBlocks(Vector A) {
    return _mm512_permutexvar_epi32(
        _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15),
        A);
  }
#elif POLARC_X86_WIDTH == 32
  static Mask negativeLanes(Vector A) {
    return Mask(_mm256_movemask_ps(
        _mm256_cmp_ps(asFloats(A), asFloats(splat(0)), _CMP_LT_OQ)));
  }
  static Vector widen(const int8_t *Bytes) {
    int64_t Eight;
    memcpy(&Eight, Bytes, sizeof(Eight));
    return _mm256_cvtepi8_epi32(_mm_set_epi64x(0, Eight));
  }
  static Vector joinBlocks(Vector A) {
    return _mm256_permutevar8x32_epi32(
        A, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
  }
#else
  static Mask negativeLanes(Vector A) {
    return Mask(_mm_movemask_ps(_mm_cmplt_ps(asFloats(A), asFloats(splat(0)))));
  }
  static Vector widen(const int8_t *Bytes) {
    int32_t Four;
    memcpy(&Four, Bytes, sizeof(Four));
    Vector A = _mm_cvtsi32_si128(Four);
    A = _mm_unpacklo_epi8(A, A);
    return _mm_srai_epi32(_mm_unpacklo_epi16(A, A), 24);
  }
  static Vector joinBlocks(Vector A) { return A; }
#endif

#if POLARC_X86_WIDTH < 64
  static Vector zeroNaN(Vector A) {
    Vector LeastNaN = POLARC_OP(set1_epi32)(0x7F800001);
    return bitAnd(A, POLARC_OP(cmpgt_epi32)(LeastNaN, magnitude(A)));
  }
#endif
  static Vector fromIntegers(Vector A) {
    return POLARC_BITS(castps)(POLARC_OP(cvtepi32_ps)(A));
  }
  static Vector toIntegers(Vector A) {
    return POLARC_OP(cvtps_epi32)(asFloats(A));
  }
  static Vector fromBytes(const int8_t *Bytes) {
    return fromIntegers(widen(Bytes));
  }
  static Vector toBytes(const Vector *Four) {
    auto Pack = [](Vector A, Vector B) {
      return POLARC_OP(packs_epi32)(toIntegers(A), toIntegers(B));
    };
    return joinBlocks(
        POLARC_OP(packs_epi16)(Pack(Four[0], Four[1]), Pack(Four[2], Four[3])));
  }
};

#undef POLARC_FLOAT_BINARY
#undef POLARC_BINARY
#undef POLARC_BITS
#undef POLARC_OP

} // namespace kernel
#endif

// Plain loops that the compiler vectorises, and Philox across counters. Nothing
// here may call an inline function of a header: the linker could keep this
// file's copy, with its instructions, for the whole program.

#include "simulator/channel/Kernels.h"

#ifdef __AVX2__
// g++ 12 finds uninitialised values in its own AVX-512 header.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#endif

namespace polarc {
namespace {

// Each lane holds a 32-bit word of Philox in its low half, and anything above.
#if defined(__AVX512BW__)
using Words = uint64_t __attribute__((vector_size(64)));
Words multiply(Words A, uint32_t B) {
  return Words(_mm512_mul_epu32(__m512i(A), _mm512_set1_epi64(B)));
}
#elif defined(__AVX2__)
using Words = uint64_t __attribute__((vector_size(32)));
Words multiply(Words A, uint32_t B) {
  return Words(_mm256_mul_epu32(__m256i(A), _mm256_set1_epi64x(B)));
}
#else
using Words = uint64_t __attribute__((vector_size(8)));
Words multiply(Words A, uint32_t B) { return (A & 0xFFFFFFFF) * B; }
#endif
constexpr size_t Lanes = sizeof(Words) / sizeof(uint64_t);

/// Random123's Philox4x32, as a test confirms.
void fillRandom(const RandomStream &Given, size_t Groups, uint64_t *Out) {
  const RandomStream Stream = Given;
  constexpr size_t Blocks = WordsPerGroup / 2, Together = 2;
  Words Offsets{};
  for (size_t Lane = 0; Lane < Lanes; ++Lane)
    Offsets[Lane] = Lane;
  for (size_t First = 0; First < Groups * Blocks; First += Together * Lanes) {
    Words C[Together][4];
    for (size_t I = 0; I < Together; ++I) {
      C[I][0] = Offsets + (First + I * Lanes);
      for (size_t J = 1; J < 4; ++J)
        C[I][J] = Words{} + Stream.Counter[J - 1];
    }
    for (uint32_t Round = 0; Round < PhiloxRounds; ++Round)
      for (auto &Block : C) {
        Words Low = multiply(Block[0], 0xD2511F53),
              High = multiply(Block[2], 0xCD9E8D57);
        Block[0] =
            High >> 32 ^ (Block[1] ^ (Stream.Key[0] + Round * 0x9E3779B9));
        Block[2] =
            Low >> 32 ^ (Block[3] ^ (Stream.Key[1] + Round * 0xBB67AE85));
        Block[1] = High;
        Block[3] = Low;
      }
    uint64_t *Group = Out + First / Blocks * WordsPerGroup + First % Blocks;
    for (size_t I = 0; I < Together; ++I)
      for (size_t Half = 0; Half < 2; ++Half) {
        Words Pair = (C[I][2 * Half] & 0xFFFFFFFF) | C[I][2 * Half + 1] << 32;
        __builtin_memcpy(Group + Half * Blocks + I * Lanes, &Pair,
                         sizeof(Pair));
      }
  }
}

using Sample = int16_t __attribute__((may_alias));

/// A fused multiply-add rounds the same way on every machine.
float horner(float X, float A, float B, float C, float D, float E) {
  return __builtin_fmaf(
      __builtin_fmaf(__builtin_fmaf(__builtin_fmaf(A, X, B), X, C), X, D), X,
      E);
}

size_t toNormal(const uint64_t *Random, size_t Count, float *__restrict Normal,
                uint32_t *__restrict Tails) {
  const auto *__restrict Samples = reinterpret_cast<const Sample *>(Random);
  for (size_t I = 0; I < Count; ++I) {
    // A minimax fit of sqrt(2) erfinv(X), within 1e-4 of it outside the tails.
    float X = __builtin_fmaf(Samples[I], 0x1p-15F, 0x1p-16F);
    float Y = __builtin_fmaf(-X, X, 1);
    Normal[I] =
        X *
        horner(Y, 0.62346699F, 2.20513368F, 0.484941013F, 0.0111981033F,
               2.15836915e-05F) /
        horner(Y, 1, 1.4384484F, 0.21038569F, 0.00371874823F, 5.6575174e-06F);
  }
  size_t NumTails = 0;
  for (size_t First = 0; First < Count; First += 64) {
    uint16_t Least = 0xFFFF;
    for (size_t I = First; I < First + 64; ++I) {
      auto FromTail = uint16_t(Samples[I] + 0x8000 + TailCells);
      Least = FromTail < Least ? FromTail : Least;
    }
    Tails[NumTails] = First;
    NumTails += Least < 2 * TailCells;
  }
  return NumTails;
}

float llrOf(uint32_t Word, unsigned Shift, float Normal, float Signal,
            float Noise) {
  uint32_t Sent = __builtin_bit_cast(uint32_t, Signal) ^ Word >> Shift << 31;
  return __builtin_fmaf(Noise, Normal, __builtin_bit_cast(float, Sent));
}

void modulate(FrameBits Bits, const float *__restrict Normal, size_t Count,
              float Signal, float Noise, float *__restrict Llr) {
  for (size_t I = 0; I < Count; ++I)
    Llr[I] = llrOf(Bits.Words[I], Bits.Shift, Normal[I], Signal, Noise);
}

void modulateQuantized(FrameBits Bits, const float *__restrict Normal,
                       size_t Count, float Signal, float Noise, float Scale,
                       int8_t *__restrict Llr) {
  for (size_t I = 0; I < Count; ++I) {
    // Adding 1.5 * 2^23 rounds, and leaves the result in the low bits. Read as
    // integers, the sums stay in order however large they get.
    constexpr int32_t Middle = 0x4B400000;
    auto Steps = __builtin_bit_cast(
        int32_t,
        llrOf(Bits.Words[I], Bits.Shift, Normal[I], Signal, Noise) * Scale +
            0x1.8p23F);
    Steps = Steps < Middle - 127 ? Middle - 127 : Steps;
    Llr[I] = int8_t(Steps > Middle + 127 ? Middle + 127 : Steps);
  }
}

uint32_t countErrors(FrameBits Bits, const uint8_t *Decoded, size_t Count) {
  uint32_t Errors = 0;
  for (size_t I = 0; I < Count; ++I)
    Errors += (Bits.Words[I] >> Bits.Shift & 1) ^ Decoded[I];
  return Errors;
}

} // namespace

#if defined(POLARC_AVX512_KERNELS)
const Kernels Avx512Kernels = {"avx512bw", fillRandom,        toNormal,
                               modulate,   modulateQuantized, countErrors};
#elif defined(POLARC_AVX2_KERNELS)
const Kernels Avx2Kernels = {"avx2",   fillRandom,        toNormal,
                             modulate, modulateQuantized, countErrors};
#else
const Kernels BaselineKernels = {"baseline", fillRandom,        toNormal,
                                 modulate,   modulateQuantized, countErrors};
#endif

} // namespace polarc

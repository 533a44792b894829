// The simulator's loops over every sample. Kernels.cpp is built once for each
// instruction set, and all builds give the same bits.

#pragma once

#include <cstddef>
#include <cstdint>

namespace polarc {

/// Names an endless sequence of Philox blocks: the key, and the counter's words
/// but for the first, which counts along the sequence.
struct RandomStream {
  uint32_t Key[2], Counter[3];
};

/// The fewest rounds that pass BigCrush, by Random123's own tests.
inline constexpr unsigned PhiloxRounds = 7;
/// Random bits come in groups of 16 Philox blocks: first the low halves of all
/// of them, then the high halves.
inline constexpr size_t WordsPerGroup = 32, SamplesPerGroup = 4 * WordsPerGroup;
/// Samples this near an end of int16 are left to the exact tail.
inline constexpr int TailCells = 32;

/// The bits of one frame: bit Shift of each word.
struct FrameBits {
  const uint32_t *Words;
  unsigned Shift;
};

struct Kernels {
  const char *Name;
  void (*FillRandom)(const RandomStream &, size_t Groups, uint64_t *Words);
  /// Gives each of \p Count samples, a multiple of 64, the normal quantile of
  /// the middle of its cell. Writes to \p Tails the multiples of 64 that are
  /// followed by a sample in the tail, and returns their number.
  size_t (*ToNormal)(const uint64_t *Samples, size_t Count, float *Normal,
                     uint32_t *Tails);
  /// Llr = Signal * BPSK(bit) + Noise * Normal.
  void (*Modulate)(FrameBits, const float *Normal, size_t Count, float Signal,
                   float Noise, float *Llr);
  /// The same, then scaled and rounded as quantize does.
  void (*ModulateQuantized)(FrameBits, const float *Normal, size_t Count,
                            float Signal, float Noise, float Scale,
                            int8_t *Llr);
  uint32_t (*CountErrors)(FrameBits, const uint8_t *Decoded, size_t Count);
};

extern const Kernels BaselineKernels, Avx2Kernels, Avx512Kernels;

} // namespace polarc

// The simulator's loops over every sample. Kernels.cpp is built once for each
// instruction set, and all builds give the same bits.

#pragma once

#include <cstddef>
#include <cstdint>

namespace polarc {

/// The state of four SFC64 generators, which take turns.
struct RandomState {
  static constexpr size_t Lanes = 4;
  uint64_t A[Lanes], B[Lanes], C[Lanes], Counter;
};

/// Turns 24 random bits into a whole number; Gaussian.cpp explains how.
struct NoiseShape {
  static constexpr int Knots = 16, CoarseWeight = 224, FineWeight = 7;
  /// By the distance of a coarse byte's knot from the middle: the byte stays if
  /// a random byte is below Keep, and else has these bits flipped.
  int8_t Keep[Knots], Flip[Knots];
  /// The gain counts in 2^-15.
  int16_t Gain, Offset;
};

/// What a receiver has of \p Count real dimensions: Value = Gain * Level plus
/// noise, where the level is one of 2^Bits, for 2 to 4 bits. Each array is
/// padded to a multiple of Padding, which Count is.
struct Observations {
  static constexpr size_t Padding = 8;
  const float *Value, *Gain, *Levels;
  size_t Count;
  unsigned Bits;
  float Variance;
};

/// Sent bits are kept in planes. A plane has a byte per position, and bit F of
/// that byte belongs to the plane's frame F.
inline constexpr size_t FramesPerPlane = 8;

struct Kernels {
  const char *Name;
  /// Writes \p Count words, rounded up to a multiple of RandomState::Lanes.
  void (*FillRandom)(RandomState &, size_t Count, uint64_t *Words);
  /// Writes (Number + 1/2) * Step for \p Count numbers of that shape.
  void (*DrawNoise)(const NoiseShape &, RandomState &, size_t Count, float Step,
                    float *Out);
  /// The same with a step of 2^-Shift, then rounded as by Quantize.
  void (*DrawQuantizedNoise)(const NoiseShape &, RandomState &, size_t Count,
                             unsigned Shift, int8_t *Out);
  /// As the runtime's quantize, for finite values.
  void (*Quantize)(const float *Llr, size_t Count, float Scale, int8_t *Out);
  /// Llr[B * Count + I] is for bit B of the index of observation I's level.
  void (*Demap)(const Observations &, float *Llr);

  /// Turns words that hold a bit of 64 frames into 8 planes.
  void (*SplitPlanes)(const uint64_t *Words, size_t Count, uint8_t *Planes);
  /// Each negates the LLRs of the bits that are 1, in frames of \p Length.
  void (*Modulate)(const uint8_t *Planes, size_t Length, size_t Frames,
                   float *Llr);
  void (*ModulateQuantized)(const uint8_t *Planes, size_t Length, size_t Frames,
                            int8_t *Llr);
  /// Gives each frame the number of its bits that differ from the planes'.
  void (*CountErrors)(const uint8_t *Planes, size_t Length, size_t Frames,
                      const uint8_t *Decoded, uint32_t *Errors);
};

extern const Kernels BaselineKernels, Avx2Kernels;

} // namespace polarc

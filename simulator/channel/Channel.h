// Random payloads, encoded and sent over a channel. A frame depends only on the
// code, the seed, the channel and its own number.

#pragma once

#include "engine/Batches.h"
#include "simulator/channel/Kernels.h"
#include "support/Diagnostic.h"

#include <optional>

namespace polarc {

enum class ChannelKind : uint8_t {
  Awgn,
  Erasure,
  Symmetric,
  Noise, ///< AWGN, with a receiver that expects a signal that is not there.
};
inline const StringRef ChannelNames[] = {"awgn", "bec", "bsc", "noise"};

/// What does not apply is NaN.
struct ChannelPoint {
  ChannelKind Kind;
  double EbN0Db, EsN0Db, Probability;

  /// The symmetric channel is then BPSK with hard decisions.
  static ChannelPoint atEbN0(ChannelKind Kind, double Decibels,
                             const Code &TheCode);
  static ChannelPoint atProbability(ChannelKind Kind, double Probability);

  /// The standard deviation of the noise, for symbols of +1 and -1.
  double sigma() const;
  /// Eb/N0 if there is one, and else the probability.
  double parameter() const;
};

/// The kernels that this processor can run, the fastest first.
std::vector<const Kernels *> availableKernels();

/// A range of frames starts at a multiple of FrameGroup.
class FrameSource {
public:
  FrameSource(Code TheCode, const ChannelPoint &Point, uint64_t Seed,
              const Kernels &Loops = *availableKernels().front());

  /// Writes the LLRs of \p Count frames from \p First on.
  void generate(uint64_t First, size_t Count, float *Llr);
  /// The same frames, as a decoder with this \p Scale quantises them.
  void generate(uint64_t First, size_t Count, float Scale, int8_t *Llr);

  // These speak of the last range, and count frames from its start.
  uint32_t countErrors(size_t Frame, const uint8_t *Payload) const;
  void copyPayload(size_t Frame, uint8_t *Payload) const;

private:
  template <typename Fn>
  void forEachFrame(uint64_t First, size_t Count, Fn Emit);
  RandomStream stream(uint64_t Index, uint32_t Purpose) const;
  void encodeGroup(uint64_t Group, uint32_t *Payload);
  void drawGaussian(uint64_t Frame);
  void drawDiscrete(uint64_t Frame, FrameBits Bits);
  FrameBits payloadOf(size_t Frame) const;

  Code TheCode;
  ChannelPoint Point;
  uint64_t Seed;
  const Kernels &Loops;
  size_t N, K;
  /// An LLR is Signal * symbol + Noise * Draws[I].
  float Signal = 0, Noise = 0;
  std::vector<float> Draws;
  std::vector<uint64_t> Random, Word;
  /// A word holds one bit of 32 frames.
  std::vector<uint32_t> Payloads, Codewords, Tails;
};

} // namespace polarc

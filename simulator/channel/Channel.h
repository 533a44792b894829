// Random payloads, encoded and sent over a channel. A frame depends only on the
// code, the seed, the channel and its own number.

#pragma once

#include "engine/Batches.h"
#include "simulator/channel/Modem.h"

#include <optional>

namespace polarc {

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

  /// The wrong bits in each of the first \p Count payloads. The result is valid
  /// until the next call.
  ArrayRef<uint32_t> countErrors(size_t Count, const uint8_t *Decoded);
  void copyPayload(size_t Frame, uint8_t *Payload) const;

private:
  template <typename Fn>
  void forEachGroup(uint64_t First, size_t Count, Fn Send);
  void sendGroup(size_t Count, float *Llr);
  void drawDiscrete(size_t Samples, float *Llr);

  Code TheCode;
  ChannelPoint Point;
  uint64_t Seed;
  const Kernels &Loops;
  size_t N, K;
  RandomStream Random;
  /// The LLR of a 0, where that is Gaussian and a 1 has the opposite.
  std::optional<Gaussian> LlrOfZero;
  /// For QAM, and for fading.
  std::optional<Modem> Symbols;
  /// Planes: of the range's payloads, and of one group's codewords.
  std::vector<uint8_t> Payloads, Codewords;
  std::vector<uint64_t> Slices, Scratch;
  std::vector<float> Unquantized;
  std::vector<uint32_t> Errors;
};

} // namespace polarc

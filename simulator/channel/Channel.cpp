#include "simulator/channel/Channel.h"
#include "runtime/Framing.h"

#include "llvm/Support/MathExtras.h"

#include <bit>
#include <cmath>

namespace polarc {

/// The LLR of a bit that is known.
static constexpr double CertainLlr = 100;

FrameSource::FrameSource(Code Given, const ChannelPoint &Point, uint64_t Seed,
                         const Kernels &Loops)
    : TheCode(std::move(Given)), Point(Point), Seed(Seed), Loops(Loops),
      N(TheCode.transmittedBits()), K(TheCode.payloadBits()), Random(Loops),
      Codewords(FrameGroup / FramesPerPlane * N), Slices(N) {
  if (Point.Kind == ChannelKind::Erasure ||
      Point.Kind == ChannelKind::Symmetric)
    return;
  if (Point.Kind == ChannelKind::Rayleigh || Point.Symbols > Modulation::Qpsk) {
    Symbols.emplace(Point, N);
    return;
  }
  double Deviation = 2 * levelsOf(Point.Symbols)[0] / Point.sigma();
  LlrOfZero.emplace(
      Point.Kind == ChannelKind::Noise ? 0 : Deviation * Deviation / 2,
      Deviation);
}

/// Each group has a stream of its own, which starts with the payloads.
template <typename Fn>
void FrameSource::forEachGroup(uint64_t First, size_t Count, Fn Send) {
  Payloads.resize(llvm::alignTo(Count, FrameGroup) / FramesPerPlane * K);
  for (size_t Done = 0; Done < Count; Done += FrameGroup) {
    Random.start(Seed, std::bit_cast<uint32_t>(float(Point.parameter()) + 0.0F),
                 (First + Done) / FrameGroup);
    std::span<const uint64_t> Payload = Random.take(K);
    Loops.SplitPlanes(Payload.data(), K,
                      Payloads.data() + Done / FramesPerPlane * K);
    encodeSlices(TheCode, Payload, Slices, Scratch);
    Loops.SplitPlanes(Slices.data(), N, Codewords.data());
    Send(std::min<size_t>(FrameGroup, Count - Done), Done * N);
  }
}

/// The LLRs of zeros, which are erased or flipped.
void FrameSource::drawDiscrete(size_t Samples, float *Llr) {
  double P = Point.Probability;
  bool Erases = Point.Kind == ChannelKind::Erasure;
  auto Kept =
      float(Erases ? CertainLlr : std::min(std::log((1 - P) / P), CertainLlr));
  const float Outcomes[] = {Kept, Erases ? 0 : -Kept};
  auto Threshold = uint64_t(std::llround(P * 0x1p32));
  std::span<const uint64_t> Words = Random.take((Samples + 1) / 2);
  for (size_t I = 0; I < Samples; ++I)
    Llr[I] = Outcomes[uint32_t(Words[I / 2] >> I % 2 * 32) < Threshold];
}

void FrameSource::sendGroup(size_t Count, float *Llr) {
  if (Symbols) {
    for (size_t Frame = 0; Frame < Count; ++Frame)
      Symbols->transmit(&Codewords[Frame / FramesPerPlane * N],
                        Frame % FramesPerPlane, Random, Llr + Frame * N);
    return;
  }
  if (LlrOfZero)
    LlrOfZero->draw(Random, Count * N, Llr);
  else
    drawDiscrete(Count * N, Llr);
  Loops.Modulate(Codewords.data(), N, Count, Llr);
}

void FrameSource::generate(uint64_t First, size_t Count, float *Llr) {
  forEachGroup(First, Count,
               [&](size_t Frames, size_t At) { sendGroup(Frames, Llr + At); });
}

void FrameSource::generate(uint64_t First, size_t Count, float Scale,
                           int8_t *Llr) {
  forEachGroup(First, Count, [&](size_t Frames, size_t At) {
    if (LlrOfZero) {
      LlrOfZero->draw(Random, Frames * N, Scale, Llr + At);
      Loops.ModulateQuantized(Codewords.data(), N, Frames, Llr + At);
      return;
    }
    Unquantized.resize(Frames * N);
    sendGroup(Frames, Unquantized.data());
    Loops.Quantize(Unquantized.data(), Frames * N, Scale, Llr + At);
  });
}

ArrayRef<uint32_t> FrameSource::countErrors(size_t Count,
                                            const uint8_t *Decoded) {
  Errors.resize(Count);
  Loops.CountErrors(Payloads.data(), K, Count, Decoded, Errors.data());
  return Errors;
}

void FrameSource::copyPayload(size_t Frame, uint8_t *Payload) const {
  for (size_t I = 0; I < K; ++I)
    Payload[I] =
        Payloads[Frame / FramesPerPlane * K + I] >> Frame % FramesPerPlane & 1;
}

} // namespace polarc

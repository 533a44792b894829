#include "simulator/run/Link.h"

namespace polarc {

Link::Link(const Code &TheCode, const Contender &Which,
           const ChannelPoint &Point, uint64_t Seed)
    : Source(TheCode, Point, Seed), Engine(Which.create(TheCode)),
      IsFixedPoint(Which.isFixedPoint()), N(TheCode.transmittedBits()),
      K(TheCode.payloadBits()), Batch(batchFrames(Which, TheCode)) {}

ArrayRef<uint32_t> Link::send(uint64_t First, size_t Count) {
  Payload.resize(Count * K);
  Status.resize(Count);
  if (IsFixedPoint) {
    Quantized.resize(Count * N);
    Source.generate(First, Count, Engine->llrScale(), Quantized.data());
    Engine->decodeQuantized(Quantized.data(), Count, Payload.data(),
                            Status.data());
  } else {
    Llr.resize(Count * N);
    Source.generate(First, Count, Llr.data());
    Engine->decode(Llr.data(), Count, Payload.data(), Status.data());
  }
  return Source.countErrors(Count, Payload.data());
}

void Link::copyLlrs(size_t Frame, float *Received) const {
  float Step = 1 / Engine->llrScale();
  for (size_t I = 0, At = Frame * N; I < N; ++I, ++At)
    Received[I] = IsFixedPoint ? float(Quantized[At]) * Step : Llr[At];
}

} // namespace polarc

// A sender, a channel and a decoder, end to end.

#pragma once

#include "engine/Contender.h"
#include "simulator/channel/Channel.h"

namespace polarc {

/// Holds working memory, so each thread needs its own.
class Link {
public:
  Link(const Code &TheCode, const Contender &Which, const ChannelPoint &Point,
       uint64_t Seed);

  /// How many frames to send at a time.
  size_t batch() const { return Batch; }

  /// Decodes \p Count frames from \p First on, and returns the wrong bits of
  /// each.
  ArrayRef<uint32_t> send(uint64_t First, size_t Count);

  // These speak of the last frames sent, and count from the first of them.

  const int32_t *status() const { return Status.data(); }
  void copyPayload(size_t Frame, uint8_t *Sent) const {
    Source.copyPayload(Frame, Sent);
  }
  /// As the decoder got them, after any rounding.
  void copyLlrs(size_t Frame, float *Received) const;

private:
  FrameSource Source;
  std::unique_ptr<Decoder> Engine;
  bool IsFixedPoint;
  size_t N, K, Batch;
  std::vector<float> Llr;
  std::vector<int8_t> Quantized;
  std::vector<uint8_t> Payload;
  std::vector<int32_t> Status;
};

} // namespace polarc

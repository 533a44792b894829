// The caller's buffers.

#pragma once

#include "runtime/kernel/Platform.h"

namespace kernel {

/// The arguments of one call.
template <typename Input> struct Batch {
  const Input *Llr;
  size_t Frames;
  float *Posterior;
  uint8_t *Payload;
  int32_t *Status;
};

/// Fetches a buffer a little at a time, while the lanes compute. Whole frames
/// at once would stall until memory had answered.
class Prefetcher {
public:
  /// A frame has \p Size values. \p Start may be null.
  template <typename T>
  Prefetcher(const T *Start, size_t Size, size_t FirstFrame)
      : Buffer(reinterpret_cast<const char *>(Start)),
        FrameBytes(Start ? Size * sizeof(T) : 0),
        Next(FirstFrame * FrameBytes) {}

  /// Spreads the frames before \p Frame over \p Turns calls of advance.
  void reach(size_t Frame, size_t Turns) {
    End = Frame * FrameBytes;
    Pace = End > Next ? (End - Next) / Line / Turns + 1 : 0;
  }
  POLARC_INLINE void advance() {
    for (size_t I = 0; I < Pace && Next < End; ++I, Next += Line)
      POLARC_PREFETCH(Buffer + Next);
  }

private:
  static constexpr size_t Line = 64;
  const char *Buffer;
  size_t FrameBytes, Next, End = 0, Pace = 0;
};

/// Fetches the input of the next frames, and the outputs of those under way.
template <typename Config> class Lookahead {
public:
  template <typename Input>
  Lookahead(const Batch<Input> &Call, size_t FirstFrame)
      : Frames(Call.Frames), Llr(Call.Llr, Config::N, FirstFrame),
        Posterior(Call.Posterior, Config::N, FirstFrame),
        Payload(Call.Payload, Config::K, FirstFrame) {}

  void plan(size_t NextFrame, size_t Ahead, size_t Turns) {
    Llr.reach(NextFrame + Ahead < Frames ? NextFrame + Ahead : Frames, Turns);
    Posterior.reach(NextFrame, Turns);
    Payload.reach(NextFrame, Turns);
  }
  POLARC_INLINE void advance() {
    Llr.advance();
    Posterior.advance();
    Payload.advance();
  }

private:
  size_t Frames;
  Prefetcher Llr, Posterior, Payload;
};

} // namespace kernel

// The caller's buffers.

#pragma once

#include "runtime/kernel/Platform.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

/// The arguments of one call.
template <typename Input> struct Batch {
  const Input *Llr;
  size_t Frames;
  float *Posterior;
  uint8_t *Payload;
  int32_t *Status;
  /// Bit I of these is about the CRC's sum I. The CRC holds if each sum that is
  /// not ignored equals its flip. Syndrome, unless null, gets the sums.
  uint32_t CrcFlip = 0, CrcIgnored = 0;
  uint32_t *Syndrome = nullptr;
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

  void reach(size_t Frame) { End = Frame * FrameBytes; }
  /// Spreads what is to be reached over \p Turns calls of advance.
  void pace(size_t Turns) {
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
class Lookahead {
public:
  template <typename Input>
  Lookahead(const Batch<Input> &Call, const Settings &S, size_t FirstFrame)
      : Frames(Call.Frames), Llr(Call.Llr, S.N, FirstFrame),
        Posterior(Call.Posterior, S.N, FirstFrame),
        Payload(Call.Payload, S.K, FirstFrame) {}

  void plan(size_t NextFrame, size_t Ahead) {
    Llr.reach(NextFrame + Ahead < Frames ? NextFrame + Ahead : Frames);
    Posterior.reach(NextFrame);
    Payload.reach(NextFrame);
  }
  void pace(size_t Turns) {
    Llr.pace(Turns);
    Posterior.pace(Turns);
    Payload.pace(Turns);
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

// Fetches the caller's buffers a little at a time, while the lanes compute.
// Whole frames at once would stall until memory had answered.

#pragma once

#include "runtime/kernel/Batch.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

class Prefetcher {
public:
  /// A frame has \p Size values. \p Start may be null.
  template <typename T>
  Prefetcher(const T *Start, size_t Size, size_t FirstFrame)
      : Buffer(reinterpret_cast<uintptr_t>(Start)),
        FrameBytes(Start ? Size * sizeof(T) : 0),
        Next(FirstFrame * FrameBytes) {}

  /// Spreads the frames before \p Frame over so many turns.
  void reach(size_t Frame, size_t Turns) {
    Due = Next;
    End = Frame * FrameBytes;
    Pace = End > Next ? (End - Next) / Turns + 1 : 0;
  }
  POLARC_INLINE void advance(size_t Turns) {
    Due = Due + Turns * Pace < End ? Due + Turns * Pace : End;
    for (; Next < Due; Next += 4 * Line) {
      POLARC_UNROLL
      for (size_t I = 0; I < 4;
           ++I) // NOLINTNEXTLINE(performance-no-int-to-ptr)
        POLARC_PREFETCH(
            reinterpret_cast<const void *>(Buffer + Next + I * Line));
    }
  }

private:
  static constexpr size_t Line = 64;
  /// No pointer, since the last lines may lie past its end.
  uintptr_t Buffer;
  size_t FrameBytes, Next, Due = 0, End = 0, Pace = 0;
};

/// Fetches the input and the outputs of the next frames.
class Lookahead {
public:
  template <typename Input>
  Lookahead(const Batch<Input> &Call, const Settings &S, size_t FirstFrame)
      : Frames(Call.Frames), Llr(Call.Llr, S.N, FirstFrame),
        Posterior(Call.Posterior, S.N, FirstFrame),
        Payload(Call.Payload, S.K, FirstFrame),
        Conversions((sizeof(Input) > 1) + (Call.Posterior != nullptr)) {}

  /// For a program of \p Turns, on \p Lanes frames that end at \p NextFrame.
  /// Converting them all from or to floats takes about half as long as it.
  void plan(size_t NextFrame, size_t Lanes, size_t Turns) {
    size_t Last = NextFrame + Lanes < Frames ? NextFrame + Lanes : Frames;
    TurnsPerRow = Turns / (2 * Lanes) + 1;
    Turns += Conversions * Lanes * TurnsPerRow + (Turns == 0);
    Llr.reach(Last, Turns);
    Posterior.reach(Last, Turns);
    Payload.reach(Last, Turns);
  }
  POLARC_INLINE void advance(size_t Turns) {
    Llr.advance(Turns);
    Posterior.advance(Turns);
    Payload.advance(Turns);
  }
  POLARC_INLINE void advanceByRow() {
    if (Conversions != 0)
      advance(TurnsPerRow);
  }

private:
  size_t Frames;
  Prefetcher Llr, Posterior, Payload;
  size_t Conversions, TurnsPerRow = 0;
};

} // namespace kernel

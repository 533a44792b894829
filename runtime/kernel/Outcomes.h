// What the scheduler reads of a layout's lanes, after their codeword test.

#pragma once

#include "runtime/kernel/Prefetch.h"
#include "runtime/kernel/Simd.h"

namespace kernel {

template <typename Layout, typename Input>
POLARC_INLINE Mask crcHolds(const Layout &Group, const Batch<Input> &Call) {
  Mask Wrong = 0;
  uint64_t Bit = 1;
  Group.Output.forEachCrcSum([&](Mask Sum) {
    if ((Call.CrcIgnored & Bit) == 0)
      Wrong |= Call.CrcFlip & Bit ? Mask(~Sum) : Sum;
    Bit *= 2;
  });
  return Mask(~Wrong);
}

/// How much of the frame \p Llr the decisions of \p Lane contradict.
template <typename Layout, typename Input>
double distance(Layout &Group, unsigned Lane, const Input *Llr, size_t N) {
  const auto *Row = Group.received(Lane, Llr);
  double Sum = 0;
  for (size_t I = 0; I < N; ++I) {
    double Against = Group.Output.decision(Lane, I) ? Row[I] : -Row[I];
    Sum += Against > 0 ? Against : 0;
  }
  return Sum;
}

/// For each lane of \p Chosen, writes all but the status of FrameOf(Lane).
template <typename Layout, typename Config, typename Input, typename Fn>
POLARC_INLINE void writeOutputs(Layout &Group, const Config &Own, Mask Chosen,
                                const Batch<Input> &Call, Lookahead &Ahead,
                                Fn FrameOf) {
  const size_t N = Own.settings().N, K = Own.settings().K;
  if (Chosen == 0)
    return;
  if (Call.Payload)
    Group.Output.writePayloads(Chosen, [&](unsigned Lane) {
      return Call.Payload + FrameOf(Lane) * K;
    });
  if (sizeof(Input) == sizeof(float) && Call.Posterior)
    Group.forEachPosterior(
        Chosen, [&](unsigned Lane, typename Config::Element *Row) {
          size_t First = FrameOf(Lane) * N;
          if (Layout::Count > 1)
            Ahead.advanceByRow();
          Group.input().writeSoft(Lane, Call.Llr + First, N, Own.math(), Row,
                                  Call.Posterior + First);
        });
  if (!Call.Syndrome)
    return;
  forEachLane(Chosen, [&](unsigned Lane) { Call.Syndrome[FrameOf(Lane)] = 0; });
  unsigned Bit = 0;
  Group.Output.forEachCrcSum([&](Mask Sum) {
    forEachLane(Chosen & Sum, [&](unsigned Lane) {
      Call.Syndrome[FrameOf(Lane)] |= uint32_t(uint64_t(1) << Bit);
    });
    ++Bit;
  });
}

} // namespace kernel

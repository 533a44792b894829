// From the decisions of a frame in each lane to verdicts and payloads.

#pragma once

#include "runtime/kernel/BitSlices.h"

namespace kernel {

template <typename Config> class FrameReadout {
  using Index = typename Config::Index;

public:
  FrameReadout(Arena &Parts, const Config &Given)
      : Own(Given),
        Words(Parts.take<Mask>(Own.settings().TransformLength +
                               Own.settings().NumDecided + 2 + WordsPerVector)),
        Payload(Parts, Own.settings().K) {}

  void start(const GraphTables<Index> &Next) {
    G = &Next;
    decisions()[G->NumDecided] = 0;
    decisions()[G->NumDecided + 1] = Mask(-1);
  }

  Mask *decisions() const { return Words + Own.settings().TransformLength; }

  /// Those of \p Busy whose decisions form a codeword.
  Mask codewords(Mask Busy) {
    Mask *Bits = Words;
    size_t Length = Own.settings().TransformLength;
    for (size_t I = 0; I < G->TransformInput.Size; ++I)
      Bits[I] = Bits[G->TransformInput.Items[I]];
    polarTransform(G->TransformInput.Size != 0 ? Bits : decisions(), Length,
                   Bits);
    Mask Wrong = Mask(~Busy);
    forEachSum(G->Checks, Bits, [&](Index First, Mask Rest) {
      Wrong |= Bits[First] ^ Rest;
      return Wrong != Mask(-1);
    });
    POLARC_UNROLL
    for (Index Bit : G->Frozen)
      Wrong |= Bits[Bit];
    return Mask(~Wrong);
  }

  // The rest comes after codewords.

  /// Calls \p Visit with the lanes in which each of the CRC's sums is 1.
  template <typename Fn> void forEachCrcSum(Fn Visit) const {
    forEachSum(G->Crc, Words, [&](Index First, Mask Rest) {
      Visit(Mask(Words[First] ^ Rest));
      return true;
    });
  }

  bool decision(unsigned Lane, size_t Position) const {
    return (decisions()[Position] >> Lane & 1) != 0;
  }

  /// Writes to Target(Lane) for each of \p Chosen.
  template <typename Fn> void writePayloads(Mask Chosen, Fn Target) {
    const BitRows Rows = Payload;
    size_t K = Own.settings().K;
    Rows.gather(Words, G->Payload.Items, K);
    forEachLane(Chosen,
                [&](unsigned Lane) { Rows.write(Lane, Target(Lane), K); });
  }

private:
  Config Own;
  const GraphTables<Index> *G = nullptr;
  Mask *Words;
  BitRows Payload;
};

} // namespace kernel

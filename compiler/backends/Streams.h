// What the backends of a circuit share: how a frame lies in the beats of two
// streams, and the figures of their reports.

#pragma once

#include "compiler/Compilation.h"
#include "compiler/backends/TestVectors.h"
#include "support/Template.h"

namespace polarc {

/// A frame is as many beats on each stream as its interval has clocks. A beat
/// that goes out holds its share of the payload, and then of any posteriors.
struct Streams {
  uint32_t N, K, Beats;
  /// The latter is 0 without posteriors.
  unsigned LlrBits, PosteriorBits;

  Streams(const DecoderPlan &Plan, const CircuitOptions &Options);

  uint32_t llrsPerBeat() const { return (N + Beats - 1) / Beats; }
  uint32_t bitsPerBeat() const { return (K + Beats - 1) / Beats; }
  uint32_t inputBits() const { return llrsPerBeat() * LlrBits; }
  uint32_t outputBits() const {
    return bitsPerBeat() + llrsPerBeat() * PosteriorBits;
  }

  /// Among the bits of all beats, end to end.
  uint32_t placeOfPayload(uint32_t I) const {
    return I / bitsPerBeat() * outputBits() + I % bitsPerBeat();
  }
  uint32_t placeOfPosterior(uint32_t I) const {
    return I / llrsPerBeat() * outputBits() + bitsPerBeat() +
           I % llrsPerBeat() * PosteriorBits;
  }
};

/// Name, banners, sizes, and the options that give polar-sim the same decoder.
Blanks describeCircuit(const Compilation &Input, const Streams &Ports,
                       unsigned Megahertz);

} // namespace polarc

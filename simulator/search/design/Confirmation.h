// A search picks the luckiest as well as the best. So its result meets the
// start once more, on noise that no race has seen and without a sieve.

#pragma once

#include "simulator/search/design/CodeSearch.h"
#include "simulator/search/design/Proposals.h"

namespace polarc {

struct Finalists {
  Construction Given, Start, Found;
};

/// The found code if it is clearly better than both others, and else the better
/// of those. Runs until the best has \p Errors, or \p Venue halts.
Expected<DesignResult> confirmDesign(Track &Venue, const Finalists &Codes,
                                     uint64_t Seed, uint64_t Errors);

} // namespace polarc

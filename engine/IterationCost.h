#pragma once

#include "polarc/Graph.h"
#include "runtime/DecoderPlan.h"

namespace polarc {

/// The work of one iteration, as the paper's Table III counts it.
struct IterationCost {
  double CheckActivations, Messages, SyncSteps, EdgeVisits;
};

/// \p G is the first graph of \p Plan.
IterationCost costOf(const Graph &G, const DecoderPlan &Plan);

} // namespace polarc

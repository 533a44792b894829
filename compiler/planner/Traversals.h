// The order of a sweep's visits to the checks.

#pragma once

#include "ir/Settings.h"
#include "polarc/Graph.h"

namespace polarc {

/// \p Stages is the order of the graph's lowering.
std::optional<Place> placeOf(std::optional<Origin> From,
                             const StageOrder &Stages);

/// The checks in the order in which a depth-first sweep first reaches them.
std::vector<CheckId> depthFirstOrder(const Graph &G, const StageOrder &Stages);

/// Each sends once along each link of a variable in each direction, and makes
/// each decision once. That holds whatever the order of the checks.
IndexLists visitBreadthFirst(const GraphPlan &Graph);
/// \p FacesU tells of each edge whether its variable is nearer u than its
/// check.
IndexLists visitDepthFirst(const GraphPlan &Graph,
                           const std::vector<bool> &FacesU);

} // namespace polarc

#include "engine/IterationCost.h"
#include "runtime/EdgeChains.h"

#include "llvm/ADT/SmallSet.h"

namespace polarc {

/// Each visit waits for those that have sent to its check.
static IterationCost costOfVisits(const GraphPlan &Graph, double Messages) {
  const EdgeChains Chains(Graph);
  std::vector<double> Waits(Graph.Checks.size());
  IterationCost Cost{double(Graph.Visits.size()), Messages, 0, 0};
  for (size_t Visit = 0; Visit < Graph.Visits.size(); ++Visit) {
    uint32_t Check = Chains.checkOf(Graph.Visits[Visit]);
    double Step = ++Waits[Check];
    for (uint32_t Packed : Graph.Visits[Visit]) {
      auto [Edge, Backward] = Send::unpack(Packed);
      uint32_t To = Backward ? Chains.Previous[Edge] : Chains.Next[Edge];
      if (To != NoEdge)
        Waits[Chains.CheckOf[To]] = std::max(Waits[Chains.CheckOf[To]], Step);
    }
    Cost.SyncSteps = std::max(Cost.SyncSteps, Step);
    Cost.EdgeVisits += double(Graph.Checks[Check].size());
  }
  return Cost;
}

/// A message crosses each edge once in each direction per iteration. A
/// breadth-first sweep activates each check twice, and waits for each stage.
IterationCost costOf(const Graph &G, const DecoderPlan &Plan) {
  auto Checks = double(G.numChecks()), Edges = double(G.numEdges());
  if (Plan.Order == Schedule::Flooding)
    return {Checks, 2 * Edges, 2, Edges};
  if (Plan.Walk == Traversal::DepthFirst)
    return costOfVisits(Plan.Graphs[0], 2 * Edges);
  llvm::SmallSet<uint32_t, 32> Stages;
  for (CheckId C : G.checks())
    Stages.insert(G.origin(C) ? G.origin(C)->Stage : ~0U);
  return {2 * Checks, 2 * Edges, 2.0 * double(Stages.size()), 2 * Edges};
}

} // namespace polarc

#include "runtime/DecoderPlan.h"

#include <utility>

namespace polarc {

EdgeChains::EdgeChains(const GraphPlan &Graph)
    : CheckOf(Graph.Checks.Items.size()), Previous(CheckOf.size()),
      Next(CheckOf.size(), NoEdge), Degree(Graph.NumVariables) {
  std::vector<uint32_t> Last(Graph.NumVariables, NoEdge);
  for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check)
    for (uint32_t Edge : Graph.edgesOf(Check)) {
      uint32_t Variable = Graph.Checks.Items[Edge];
      CheckOf[Edge] = Check;
      ++Degree[Variable];
      Previous[Edge] = std::exchange(Last[Variable], Edge);
      if (Previous[Edge] != NoEdge)
        Next[Previous[Edge]] = Edge;
    }
}

} // namespace polarc

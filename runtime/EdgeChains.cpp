#include "runtime/EdgeChains.h"

#include <utility>

namespace polarc {

static bool areSideBySide(const GraphPlan &Graph, uint32_t A, uint32_t B) {
  const std::vector<std::optional<Place>> &Places = Graph.CheckPlaces;
  return !Places.empty() && Places[A] && Places[B] &&
         Places[A]->firstLeaf() == Places[B]->firstLeaf();
}

EdgeChains::EdgeChains(const GraphPlan &Graph)
    : CheckOf(Graph.Checks.Items.size()), Previous(CheckOf.size()),
      Next(CheckOf.size(), NoEdge), GroupOf(CheckOf.size()),
      RankOf(CheckOf.size()), Crowding(CheckOf.size()),
      FirstEdge(Graph.NumVariables, NoEdge) {
  std::vector<uint32_t> Last(Graph.NumVariables, NoEdge);
  for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check)
    for (uint32_t Edge : Graph.edgesOf(Check)) {
      uint32_t Variable = Graph.Checks.Items[Edge];
      CheckOf[Edge] = Check;
      Previous[Edge] = std::exchange(Last[Variable], Edge);
      (Previous[Edge] == NoEdge ? FirstEdge[Variable] : Next[Previous[Edge]]) =
          Edge;
    }

  for (uint32_t First : FirstEdge) {
    uint32_t FirstGroup = Groups.size();
    for (uint32_t Edge = First; Edge != NoEdge; Edge = Next[Edge]) {
      GroupOf[Edge] = Groups.size();
      RankOf[Edge] = Groups.Items.size();
      Groups.Items.push_back(Edge);
      if (Next[Edge] == NoEdge ||
          !areSideBySide(Graph, CheckOf[Edge], CheckOf[Next[Edge]]))
        Groups.Start.push_back(Groups.Items.size());
    }
    uint32_t Length = Groups.size() - FirstGroup;
    if (Length > Graph.NumStages + 1)
      for (uint32_t Group = FirstGroup + 1; Group + 1 < Groups.size(); ++Group)
        for (uint32_t Edge : Groups[Group])
          Crowding[Edge] = Length;
  }
}

} // namespace polarc

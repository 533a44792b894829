// As few layers as the longest chain of dependent checks allows. A check that
// can wait does so, unless it fills a unit that would be idle.
//
// With 2 units, the chain c0, c1, c2 and the free checks c3 and c4, the layers
// are {c0, c3}, {c1, c4} and {c2}: three steps, where {c0, c3, c4} would make
// four.

#include "compiler/backends/hls/HlsSchedule.h"
#include "runtime/Arithmetic.h"
#include "runtime/EdgeChains.h"

#include <algorithm>
#include <queue>

namespace polarc {

static SweepLinks linkEdges(const Arithmetic &Math, const GraphPlan &Graph) {
  const EdgeChains Chains(Graph);
  std::vector<uint32_t> None(Chains.Next.size(), NoSlot);
  SweepLinks Links{Graph.NumDecided + 1, None, None, {}};
  for (uint32_t Edge = 0; Edge < None.size(); ++Edge) {
    if (uint32_t Previous = Chains.Previous[Edge]; Previous != NoEdge)
      Links.Before[Edge] = Links.After[Previous] = Links.NumSlots++;
    double Limit = innerLimit(Math, Chains.Crowding[Edge]);
    Links.Limit.push_back(Limit < Math.MessageLimit ? uint32_t(Limit) : 0);
  }
  return Links;
}

void formLayers(const GraphPlan &Graph, HlsSchedule &Result) {
  const SweepLinks &Links = Result.Links;
  uint32_t NumChecks = Graph.Checks.size();
  // The check at the later end of each link, and the longest chain from each
  // check on.
  std::vector<uint32_t> Reader(Links.NumSlots), Height(NumChecks, 1),
      Blockers(NumChecks);
  auto ForEachSuccessor = [&](uint32_t Check, auto Visit) {
    for (uint32_t Edge = Graph.Checks.Start[Check];
         Edge < Graph.Checks.Start[Check + 1]; ++Edge)
      if (Links.After[Edge] != NoSlot)
        Visit(Reader[Links.After[Edge]]);
  };
  for (uint32_t Check = NumChecks; Check-- > 0;) {
    for (uint32_t Edge = Graph.Checks.Start[Check];
         Edge < Graph.Checks.Start[Check + 1]; ++Edge)
      if (Links.Before[Edge] != NoSlot) {
        Reader[Links.Before[Edge]] = Check;
        ++Blockers[Check];
      }
    ForEachSuccessor(Check, [&](uint32_t Later) {
      Height[Check] = std::max(Height[Check], Height[Later] + 1);
    });
  }

  // The highest first, and of those the earliest.
  std::priority_queue<std::pair<uint32_t, uint32_t>> Ready;
  for (uint32_t Check = 0; Check < NumChecks; ++Check)
    if (Blockers[Check] == 0)
      Ready.emplace(Height[Check], ~Check);
  while (!Ready.empty()) {
    std::vector<uint32_t> Layer;
    for (uint32_t Urgent = Ready.top().first;
         !Ready.empty() &&
         (Ready.top().first == Urgent || Layer.size() % Result.Units != 0);
         Ready.pop())
      Layer.push_back(~Ready.top().second);
    for (size_t I = 0; I < Layer.size(); I += Result.Units)
      Result.Steps.append(std::span(Layer).subspan(
          I, std::min<size_t>(Result.Units, Layer.size() - I)));
    Result.LayerEnd.push_back(Result.Steps.size());
    for (uint32_t Check : Layer)
      ForEachSuccessor(Check, [&](uint32_t Later) {
        if (--Blockers[Later] == 0)
          Ready.emplace(Height[Later], ~Later);
      });
  }
}

HlsSchedule scheduleForHls(const DecoderPlan &Plan, unsigned Units) {
  const GraphPlan &Graph = Plan.Graphs[0];
  HlsSchedule Result;
  Result.Units = Units;
  Result.Degree = 1;
  for (size_t Check = 0; Check < Graph.Checks.size(); ++Check)
    Result.Degree =
        std::max<unsigned>(Result.Degree, Graph.Checks[Check].size());
  Result.Links = linkEdges(Plan.Math, Graph);
  formLayers(Graph, Result);
  // Arrays cannot be empty, so a graph without checks gets an idle step.
  if (Result.LayerEnd.empty()) {
    Result.Steps.append({});
    Result.LayerEnd.push_back(1);
  }
  assignBanks(Graph, Result);
  return Result;
}

} // namespace polarc

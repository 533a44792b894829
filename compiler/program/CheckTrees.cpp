#include "compiler/program/CheckTrees.h"

#include <algorithm>
#include <bit>

namespace polarc {

CheckTrees::CheckTrees(const GraphPlan &Graph, const EdgeChains &Chains)
    : Graph(Graph), Chains(Chains), Wires(Graph.Checks.Items.size()) {
  std::vector<std::span<const uint32_t>> FirstVisit(Graph.Checks.size());
  for (size_t Visit = Graph.Visits.size(); Visit-- > 0;)
    FirstVisit[Chains.checkOf(Graph.Visits[Visit])] = Graph.Visits[Visit];

  std::vector<uint32_t> Edges;
  for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check) {
    std::optional<Place> At;
    if (!Graph.CheckPlaces.empty())
      At = Graph.CheckPlaces[Check];
    uint32_t Stem = At ? findStem(Check, FirstVisit[Check]) : NoEdge;
    Edges.clear();
    for (uint32_t Edge : Graph.edgesOf(Check)) {
      if (At)
        Wires[Edge].Where = siteAt(At->Row, At->Stage, At->Row);
      if (Edge != Stem)
        Edges.push_back(Edge);
    }
    // Edges that send at the same time share most if they are neighbours.
    if (!At)
      std::stable_sort(Edges.begin(), Edges.end(), [&](uint32_t A, uint32_t B) {
        auto Kind = [&](uint32_t Edge) {
          return std::tuple(Chains.Next[Edge] != NoEdge,
                            Chains.Previous[Edge] != NoEdge,
                            Graph.Checks.Items[Edge] < Graph.NumDecided);
        };
        return Kind(A) < Kind(B);
      });

    if (Stem == NoEdge && Edges.size() > 1) {
      split(Edges, At);
    } else if (Stem != NoEdge && !Edges.empty()) {
      uint32_t Top = join(Edges, At);
      Wires[Top].Sibling = Stem;
      Wires[Stem].Sibling = Top;
      if (Wires[Top].Child != NoEdge)
        Wires[Stem].Where = Wires[Wires[Top].Child].Where;
    }
  }
}

/// The edge on which the check goes on towards u, if it does: that on which it
/// sends first. The last edge of a repetition code answers as the others do.
uint32_t CheckTrees::findStem(uint32_t Check,
                              std::span<const uint32_t> FirstVisit) const {
  if (FirstVisit.size() == 1)
    return Send::unpack(FirstVisit[0]).Edge;
  for (uint32_t Edge : Graph.edgesOf(Check)) {
    std::optional<Place> Own = Graph.VariablePlaces[Graph.Checks.Items[Edge]];
    if (Chains.Next[Edge] == NoEdge && Chains.Previous[Edge] != NoEdge && Own &&
        Own->Stage <= Graph.CheckPlaces[Check]->Stage)
      return Edge;
  }
  return NoEdge;
}

/// Parts \p Edges by the lowest bit in which their rows differ, or else in the
/// middle, and returns the two wires.
std::pair<uint32_t, uint32_t> CheckTrees::split(std::span<uint32_t> Edges,
                                                std::optional<Place> Check) {
  auto RowOf = [&](uint32_t Edge) {
    return Graph.VariablePlaces[Graph.Checks.Items[Edge]].value_or(*Check).Row;
  };
  uint32_t Differing = 0;
  if (Check)
    for (uint32_t Edge : Edges)
      Differing |= RowOf(Edge) ^ RowOf(Edges[0]);
  size_t Middle = Edges.size() / 2;
  Site Where;
  if (Differing != 0) {
    unsigned Stage = std::countr_zero(Differing);
    auto IsLow = [&](uint32_t Edge) { return (RowOf(Edge) >> Stage & 1) == 0; };
    Middle = std::partition(Edges.begin(), Edges.end(), IsLow) - Edges.begin();
    Where = siteAt(Check->firstLeaf(), Stage, RowOf(Edges[0]));
  } else if (Check) {
    Where = siteAt(Check->Row, Check->Stage, Check->Row);
  }

  uint32_t Low = join(Edges.first(Middle), Check),
           High = join(Edges.subspan(Middle), Check);
  Wires[Low].Sibling = High;
  Wires[High].Sibling = Low;
  Wires[Low].Where = Wires[High].Where = Where;
  Wires[High].Where.Role = 1;
  return {Low, High};
}

/// The wire that carries the sum of \p Edges.
uint32_t CheckTrees::join(std::span<uint32_t> Edges,
                          std::optional<Place> Check) {
  if (Edges.size() == 1)
    return Edges[0];
  auto [Low, High] = split(Edges, Check);
  Wires[Low].Parent = Wires[High].Parent = Wires.size();
  Wires.push_back({.Child = Low});
  return Wires.size() - 1;
}

} // namespace polarc

#include "compiler/planner/SlotProgram.h"
#include "runtime/Arithmetic.h"

#include <algorithm>

namespace polarc {
namespace {

/// 0 if the messages to such a variable have only the usual limit.
uint32_t specialLimit(const Arithmetic &Math, uint32_t Degree) {
  double Limit = innerLimit(Math, Degree);
  return Limit < Math.MessageLimit ? uint32_t(Limit) : 0;
}

class Builder {
public:
  Builder(const Arithmetic &Math, const GraphPlan &Graph)
      : Math(Math), Graph(Graph), VariableOf(Graph.Checks.Items), Chains(Graph),
        IsCopy(Graph.NumVariables) {
    Program.ZeroSlot = Graph.NumDecided;
    Program.NumSlots = Graph.NumDecided + 1;
    for (const CopiedPosition &Copy : Graph.Copies)
      IsCopy[Copy.Position] = true;
  }

  SlotProgram sweep(bool IsOpening) {
    timeEdges();
    placeLinks(IsOpening);
    for (uint32_t Visit = 0; Visit < Graph.Visits.size(); ++Visit)
      addCheck(Chains.checkOf(Graph.Visits[Visit]),
               [&](uint32_t Edge) { return accessAt(Visit, Edge, IsOpening); });
    for (uint32_t Variable = 0; Variable < Graph.NumDecided; ++Variable)
      if (Chains.Degree[Variable] == 0 && !IsCopy[Variable])
        addVariable(NodeKind::Decision, Variable, Program.ZeroSlot);
    return std::move(Program);
  }

  /// Each edge has a slot, and those of a variable are adjacent.
  SlotProgram flood() {
    std::vector<uint32_t> FirstSlot;
    for (uint32_t Variable = 0; Variable < Graph.NumVariables; ++Variable) {
      uint32_t Degree = Chains.Degree[Variable];
      FirstSlot.push_back(Degree != 0 ? Program.NumSlots : 0);
      Program.NumSlots += Degree;
      if (Degree != 0)
        addVariable(NodeKind::Variable, Variable, FirstSlot.back());
    }
    std::vector<uint32_t> NextSlot = FirstSlot;
    for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check)
      addCheck(Check, [&](uint32_t Edge) {
        uint32_t Slot = NextSlot[VariableOf[Edge]]++;
        return Access{.Far = Slot, .Target = Slot};
      });
    for (uint32_t Variable = 0; Variable < Graph.NumDecided; ++Variable)
      if (!IsCopy[Variable])
        addVariable(NodeKind::Decision, Variable, FirstSlot[Variable]);
    return std::move(Program);
  }

private:
  static constexpr uint32_t Never = ~0U;

  struct SweepEdge {
    /// The visits that send on it.
    uint32_t Forward = Never, Backward = Never;
    /// The last that read what comes before it, and the last iteration's sum of
    /// what comes after.
    uint32_t LastBefore = 0, LastStale = 0;
    /// The slots of those two sums.
    uint32_t Before = NoSlot, After = NoSlot;
  };

  bool decides(uint32_t Visit, uint32_t Edge) const {
    return Edges[Edge].Backward == Visit && Chains.Previous[Edge] == NoEdge;
  }

  /// No message depends on its own edge's input.
  bool needsInput(uint32_t Visit, uint32_t Edge) const {
    std::span<const uint32_t> All = Graph.Visits[Visit];
    return All.size() > 1 || Send::unpack(All[0]).Edge != Edge ||
           decides(Visit, Edge);
  }

  bool isStale(uint32_t Visit, uint32_t Edge) const {
    uint32_t Next = Chains.Next[Edge];
    return Next != NoEdge && Visit < Edges[Next].Backward;
  }

  void timeEdges() {
    Edges.resize(VariableOf.size());
    for (uint32_t Visit = 0; Visit < Graph.Visits.size(); ++Visit)
      for (uint32_t Packed : Graph.Visits[Visit]) {
        auto [Edge, Backward] = Send::unpack(Packed);
        (Backward ? Edges[Edge].Backward : Edges[Edge].Forward) = Visit;
      }
    for (uint32_t Visit = 0; Visit < Graph.Visits.size(); ++Visit)
      for (uint32_t Edge : Graph.edgesOf(Chains.checkOf(Graph.Visits[Visit]))) {
        if (needsInput(Visit, Edge) || Edges[Edge].Forward == Visit)
          Edges[Edge].LastBefore = Visit;
        if (needsInput(Visit, Edge) && isStale(Visit, Edge))
          Edges[Edge].LastStale = Visit;
      }
  }

  /// One slot serves both directions of a link, unless a sum is still read
  /// after the other is written.
  void placeLinks(bool IsOpening) {
    for (uint32_t Edge = 0; Edge < Edges.size(); ++Edge) {
      SweepEdge &Later = Edges[Edge];
      if (Chains.Previous[Edge] == NoEdge) {
        if (VariableOf[Edge] < Graph.NumDecided)
          Later.Before = VariableOf[Edge];
        continue;
      }
      SweepEdge &Earlier = Edges[Chains.Previous[Edge]];
      bool Shares = Later.LastBefore <= Later.Backward &&
                    (IsOpening || Earlier.LastStale <= Earlier.Forward);
      Later.Before = Program.NumSlots++;
      Earlier.After = Shares ? Later.Before : Program.NumSlots++;
    }
  }

  Access accessAt(uint32_t Visit, uint32_t Edge, bool IsOpening) const {
    const SweepEdge &Own = Edges[Edge];
    bool Stale = isStale(Visit, Edge);
    Access Result{.Near = Own.Before,
                  .Far = Stale && IsOpening ? NoSlot : Own.After,
                  .Stale = Stale && !IsOpening,
                  .Decision = decides(Visit, Edge)};
    if (Own.Forward == Visit) {
      Result.Target = Edges[Chains.Next[Edge]].Before;
    } else if (Own.Backward == Visit && !Result.Decision) {
      std::swap(Result.Near, Result.Far);
      Result.Target = Edges[Chains.Previous[Edge]].After;
    } else if (!Result.Decision && Result.Far == NoSlot) {
      std::swap(Result.Near, Result.Far); // One spelling makes fewer shapes.
    }
    if (!needsInput(Visit, Edge))
      Result.Far = NoSlot;
    if (Result.Target != NoSlot)
      Result.Limit = limitOfEdge(Math, Graph, Chains, Edge);
    return Result;
  }

  template <typename Fn> void addCheck(uint32_t Check, Fn Of) {
    std::vector<Access> &All = Program.Accesses;
    uint32_t First = All.size();
    for (uint32_t Edge : Graph.edgesOf(Check))
      All.push_back(Of(Edge));
    std::stable_sort(
        All.begin() + First, All.end(),
        [](const Access &A, const Access &B) { return A.flags() < B.flags(); });
    Program.Nodes.push_back(
        {NodeKind::Check, First, uint32_t(All.size() - First)});
  }

  void addVariable(NodeKind Kind, uint32_t Variable, uint32_t FirstSlot) {
    uint32_t Degree = Chains.Degree[Variable];
    Program.Nodes.push_back({Kind, uint32_t(Program.Accesses.size()), Degree});
    Program.Accesses.push_back({.Near = std::min(Variable, Program.ZeroSlot),
                                .Far = FirstSlot,
                                .Limit = specialLimit(Math, Degree)});
  }

  const Arithmetic &Math;
  const GraphPlan &Graph;
  const std::vector<uint32_t> &VariableOf;
  const EdgeChains Chains;
  std::vector<bool> IsCopy;
  std::vector<SweepEdge> Edges;
  SlotProgram Program;
};

} // namespace

uint8_t Access::flags() const {
  bool Reads = Far != NoSlot;
  return (Near != NoSlot ? HasNear : 0) | (Reads ? HasFar : 0) |
         (Reads && Stale ? FarIsStale : 0) |
         (Reads && Target == Far ? InPlace : 0) | (Limit != 0 ? IsLimited : 0) |
         (Target != NoSlot ? Sends : 0) | (Decision ? Decides : 0);
}

NodeShape SlotProgram::shapeOf(const SlotNode &Node) const {
  NodeShape Shape{Node.Kind};
  for (const Access &Edge : accessesOf(Node)) {
    if (Shape.Groups.empty() || Shape.Groups.back().first != Edge.flags())
      Shape.Groups.emplace_back(Edge.flags(), 0);
    Shape.Groups.back().second += Node.isCheck() ? 1 : Node.Degree;
  }
  return Shape;
}

uint32_t limitOfEdge(const Arithmetic &Math, const GraphPlan &Graph,
                     const EdgeChains &Chains, uint32_t Edge) {
  if (Chains.Previous[Edge] == NoEdge || Chains.Next[Edge] == NoEdge)
    return 0;
  return specialLimit(Math, Chains.Degree[Graph.Checks.Items[Edge]]);
}

SlotProgram makeSlotProgram(const DecoderPlan &Plan, const GraphPlan &Graph) {
  Builder Build(Plan.Math, Graph);
  return Plan.Order == Schedule::Sweep ? Build.sweep(/*IsOpening=*/false)
                                       : Build.flood();
}

SlotProgram makeOpening(const DecoderPlan &Plan, const GraphPlan &Graph) {
  return Builder(Plan.Math, Graph).sweep(/*IsOpening=*/true);
}

} // namespace polarc

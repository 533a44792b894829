// The order in which a sweep visits the checks.
//
// The stages of a polar code form a binary tree, whose nodes each split a code
// into two of half the length. A depth-first sweep goes to u and back in the
// first half before it enters the second, which so hears of the first within
// the same iteration. Take N = 4, where pruning has left
//
//   c0 = a x0 x2    c1 = a x1 x3      (u0 is frozen, so both share a)
//   c2 = x2 x3                        (u2 is frozen)
//
// and the chains of checks a: c1, c0;  x2: c0, c2;  x3: c1, c2. The visits are
//
//   c1  sends forward on a            the first half, down to u
//   c0  sends back on a, and forward on x2
//   c1  sends forward on x3           and back, for the second half to use
//   c2  sends back on x2 and x3
//   c0, c1  send back on the x        the decisions
//
// Passes blur the tree, so it only gives the order of the checks. The visits
// follow from one rule: a message goes out when the next check needs it, after
// all that can answer its sender has done so.

#include "compiler/planner/Traversals.h"
#include "runtime/CodeLayout.h"
#include "runtime/EdgeChains.h"

#include <algorithm>
#include <utility>

namespace polarc {
namespace {

bool sendsBack(const GraphPlan &Graph, const EdgeChains &Chains,
               uint32_t Edge) {
  return Chains.Previous[Edge] != NoEdge ||
         Graph.Checks.Items[Edge] < Graph.NumDecided;
}

class DepthFirst {
public:
  explicit DepthFirst(const GraphPlan &Graph)
      : Graph(Graph), Chains(Graph), Checks(Graph.Checks.size()),
        Edges(Chains.Next.size()) {}

  IndexLists run(const std::vector<bool> &FacesU) {
    for (uint32_t Check = 0; Check < Checks.size(); ++Check)
      open(Check, FacesU);
    for (uint32_t Check = Checks.size(); Check-- > 0;)
      catchUp(Check);
    return collect();
  }

private:
  /// A visit reads all edges, so the visits to a check are few whatever its
  /// degree: after this many it sends all that it can at once.
  static constexpr unsigned Patience = 16;
  static constexpr uint32_t Never = ~0U;

  struct CheckState {
    /// The edges with a later edge whose answer cannot come yet.
    uint32_t Awaited = 0;
    uint32_t NumVisits = 0, LastVisit = Never;
    /// The edges whose answers can come, and have not been fetched.
    llvm::SmallVector<uint32_t, 4> Due;
    /// The edges that can answer, and have not.
    llvm::SmallVector<uint32_t, 4> Owed;
  };
  struct EdgeState {
    bool CanAnswer = false;
    uint32_t ForwardVisit = Never, BackwardVisit = Never;
  };

  /// The last edge of a variable can answer once nothing is awaited at its
  /// check. If it faces u, as that of a repetition code does, it is itself what
  /// the check's other messages wait for.
  void open(uint32_t Check, const std::vector<bool> &FacesU) {
    for (uint32_t Edge : Graph.edgesOf(Check)) {
      Checks[Check].Awaited += Chains.Next[Edge] != NoEdge;
      if (Chains.Previous[Edge] != NoEdge)
        sendForward(Chains.Previous[Edge]);
    }
    bool IsLeaf = Checks[Check].Awaited == 0;
    for (uint32_t Edge : Graph.edgesOf(Check))
      if (IsLeaf || (FacesU[Edge] && Chains.Next[Edge] == NoEdge &&
                     Chains.Previous[Edge] != NoEdge))
        allowAnswer(Edge);
  }

  void sendForward(uint32_t Edge) {
    if (Edges[Edge].ForwardVisit != Never)
      return;
    uint32_t Check = Chains.CheckOf[Edge];
    catchUp(Check);
    CheckState &State = Checks[Check];
    // With no news since the last visit, that one can send this too.
    if (State.LastVisit == Never)
      visit(Check);
    Edges[Edge].ForwardVisit = State.LastVisit;
    if (State.NumVisits >= Patience)
      for (uint32_t Other : Graph.edgesOf(Check))
        if (Chains.Next[Other] != NoEdge && Edges[Other].ForwardVisit == Never)
          Edges[Other].ForwardVisit = State.LastVisit;
  }

  /// Any other edge can answer once the next edge of its variable can.
  void allowAnswer(uint32_t First) {
    llvm::SmallVector<uint32_t, 32> Work;
    auto Allow = [&](uint32_t Edge) {
      if (!std::exchange(Edges[Edge].CanAnswer, true))
        Work.push_back(Edge);
    };
    Allow(First);
    while (!Work.empty()) {
      uint32_t Edge = Work.back(), Earlier = Chains.Previous[Edge];
      Work.pop_back();
      if (sendsBack(Graph, Chains, Edge))
        Checks[Chains.CheckOf[Edge]].Owed.push_back(Edge);
      if (Earlier == NoEdge)
        continue;
      uint32_t Check = Chains.CheckOf[Earlier];
      Checks[Check].Due.push_back(Earlier);
      if (--Checks[Check].Awaited == 0)
        for (uint32_t Own : Graph.edgesOf(Check))
          Allow(Own);
      else if (Checks[Check].NumVisits < Patience &&
               Chains.Previous[Earlier] != NoEdge)
        Allow(Earlier);
    }
  }

  /// Fetches the answers that are due, and then visits \p Root if it has news.
  /// A chain of answers may be as long as a variable's degree.
  void catchUp(uint32_t Root) {
    if (Checks[Root].Due.empty() && Checks[Root].Owed.empty())
      return;
    for (llvm::SmallVector<uint32_t, 32> Path = {Root}; !Path.empty();) {
      llvm::SmallVectorImpl<uint32_t> &Due = Checks[Path.back()].Due;
      if (Due.empty()) {
        visit(Path.back());
        Path.pop_back();
        continue;
      }
      uint32_t Later = Chains.Next[Due.back()];
      Due.pop_back();
      if (Edges[Later].BackwardVisit == Never)
        Path.push_back(Chains.CheckOf[Later]);
    }
  }

  void visit(uint32_t Check) {
    CheckState &State = Checks[Check];
    State.LastVisit = NumVisits++;
    ++State.NumVisits;
    for (uint32_t Edge : State.Owed)
      Edges[Edge].BackwardVisit = State.LastVisit;
    State.Owed.clear();
  }

  IndexLists collect() const {
    IndexLists All =
        invert(2 * Edges.size(), NumVisits, [&](uint32_t Packed, auto Visit) {
          auto [Edge, Backward] = Send::unpack(Packed);
          uint32_t When =
              Backward ? Edges[Edge].BackwardVisit : Edges[Edge].ForwardVisit;
          if (When != Never)
            Visit(When);
        });
    // A visit may have had nothing to send.
    All.Start.erase(std::unique(All.Start.begin(), All.Start.end()),
                    All.Start.end());
    return All;
  }

  const GraphPlan &Graph;
  const EdgeChains Chains;
  std::vector<CheckState> Checks;
  std::vector<EdgeState> Edges;
  uint32_t NumVisits = 0;
};

} // namespace

std::optional<Place> placeOf(std::optional<Origin> From,
                             const StageOrder &Stages) {
  if (!From || From->Stage > Stages.size())
    return std::nullopt;
  Place Result{From->Stage, 0};
  for (size_t Stage = 0; Stage < Stages.size(); ++Stage)
    Result.Row |= (From->Row >> Stages[Stage] & 1) << Stage;
  return Result;
}

std::vector<CheckId> depthFirstOrder(const Graph &G, const StageOrder &Stages) {
  // A node starts where its first leaf does. Within it the rows fall in
  // bit-reversed order, which puts those that the next stage joins side by
  // side. Checks without a stage come first, so that nothing waits for their
  // answers.
  std::vector<std::tuple<uint32_t, uint32_t, uint32_t, CheckId>> Keyed;
  for (CheckId C : G.checks()) {
    if (std::optional<Place> At = placeOf(G.origin(C), Stages))
      Keyed.emplace_back(At->firstLeaf(), ~At->Stage,
                         ~reverseBits(At->Row, 1U << Stages.size()), C);
    else
      Keyed.emplace_back(0, 0, 0, C);
  }
  std::sort(Keyed.begin(), Keyed.end());
  std::vector<CheckId> Order;
  Order.reserve(Keyed.size());
  for (const auto &Key : Keyed)
    Order.push_back(std::get<CheckId>(Key));
  return Order;
}

IndexLists visitBreadthFirst(const GraphPlan &Graph) {
  const EdgeChains Chains(Graph);
  IndexLists Visits;
  auto Visit = [&](uint32_t Check, bool Backward) {
    for (uint32_t Edge : Graph.edgesOf(Check))
      if (Backward ? sendsBack(Graph, Chains, Edge)
                   : Chains.Next[Edge] != NoEdge)
        Visits.Items.push_back(Send{Edge, Backward}.pack());
    if (Visits.Items.size() > Visits.Start.back())
      Visits.Start.push_back(Visits.Items.size());
  };
  for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check)
    Visit(Check, false);
  for (uint32_t Check = Graph.Checks.size(); Check-- > 0;)
    Visit(Check, true);
  return Visits;
}

IndexLists visitDepthFirst(const GraphPlan &Graph,
                           const std::vector<bool> &FacesU) {
  return DepthFirst(Graph).run(FacesU);
}

} // namespace polarc

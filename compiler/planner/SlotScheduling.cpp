// Orders of nodes and slots that change a program's speed but not its results.

#include "compiler/planner/SlotProgram.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <queue>

namespace polarc {
namespace {

/// Calls \p Visit on the slots of \p Node that change during an iteration.
template <typename Fn>
void forEachChangingSlot(const SlotProgram &Program, const SlotNode &Node,
                         Fn Visit) {
  for (const Access &Edge : Program.accessesOf(Node)) {
    auto IfChanging = [&](uint32_t Slot) {
      if (Slot != NoSlot && Slot > Program.ZeroSlot)
        Visit(Slot);
    };
    IfChanging(Edge.Near);
    IfChanging(Edge.Target);
    for (uint32_t I = 0; I < (Node.isCheck() ? 1 : Node.Degree); ++I)
      IfChanging(Edge.Far + I);
  }
}

/// For each node, the later ones that must wait for it.
IndexLists findDependencies(const SlotProgram &Program) {
  // Between two writes only one check reads a slot, so each use can wait for
  // the last one.
  constexpr uint32_t Nobody = ~0U;
  std::vector<uint32_t> LastUser(Program.NumSlots, Nobody);
  std::vector<std::pair<uint32_t, uint32_t>> Pairs;
  for (uint32_t I = 0; I < Program.Nodes.size(); ++I)
    forEachChangingSlot(Program, Program.Nodes[I], [&](uint32_t Slot) {
      if (LastUser[Slot] != Nobody && LastUser[Slot] != I)
        Pairs.emplace_back(LastUser[Slot], I);
      LastUser[Slot] = I;
    });
  std::sort(Pairs.begin(), Pairs.end());

  IndexLists Waiting;
  Waiting.Start.resize(Program.Nodes.size() + 1);
  for (auto [Earlier, Later] : Pairs) {
    ++Waiting.Start[Earlier + 1];
    Waiting.Items.push_back(Later);
  }
  std::partial_sum(Waiting.Start.begin(), Waiting.Start.end(),
                   Waiting.Start.begin());
  return Waiting;
}

} // namespace

void groupByShape(SlotProgram &Program) {
  const std::vector<SlotNode> &Nodes = Program.Nodes;
  IndexLists Waiting = findDependencies(Program);
  std::vector<uint32_t> Blockers(Nodes.size());
  for (uint32_t Later : Waiting.Items)
    ++Blockers[Later];

  using Queue =
      std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>>;
  std::map<NodeShape, Queue> Ready;
  for (uint32_t I = 0; I < Nodes.size(); ++I)
    if (Blockers[I] == 0)
      Ready[Program.shapeOf(Nodes[I])].push(I);

  // The earliest node that has not run is ready. Its shape runs until no more
  // of that shape are.
  std::vector<SlotNode> Order;
  std::vector<bool> HasRun(Nodes.size());
  for (uint32_t Earliest = 0; Earliest < Nodes.size(); ++Earliest) {
    if (HasRun[Earliest])
      continue;
    for (Queue &Run = Ready[Program.shapeOf(Nodes[Earliest])]; !Run.empty();) {
      uint32_t I = Run.top();
      Run.pop();
      HasRun[I] = true;
      Order.push_back(Nodes[I]);
      for (uint32_t Later : Waiting[I])
        if (--Blockers[Later] == 0)
          Ready[Program.shapeOf(Nodes[Later])].push(Later);
    }
  }
  Program.Nodes = std::move(Order);
}

void reuseSlots(SlotProgram &Program) {
  constexpr uint32_t Lasting = ~0U;
  std::vector<uint32_t> LastUser(Program.NumSlots);
  for (uint32_t I = 0; I < Program.Nodes.size(); ++I)
    forEachChangingSlot(Program, Program.Nodes[I],
                        [&](uint32_t Slot) { LastUser[Slot] = I; });
  for (const Access &Edge : Program.Accesses)
    if (Edge.flags() & FarIsStale)
      LastUser[Edge.Far] = Lasting;

  std::vector<uint32_t> Number(Program.NumSlots, NoSlot), Free;
  Program.NumSlots = Program.ZeroSlot + 1;
  std::iota(Number.begin(), Number.begin() + Program.NumSlots, 0);
  for (uint32_t I = 0; I < Program.Nodes.size(); ++I) {
    forEachChangingSlot(Program, Program.Nodes[I], [&](uint32_t Slot) {
      if (Number[Slot] != NoSlot)
        return;
      if (LastUser[Slot] == Lasting || Free.empty()) {
        Number[Slot] = Program.NumSlots++;
        return;
      }
      Number[Slot] = Free.back();
      Free.pop_back();
    });
    forEachChangingSlot(Program, Program.Nodes[I], [&](uint32_t Slot) {
      if (LastUser[Slot] == I) {
        Free.push_back(Number[Slot]);
        LastUser[Slot] = Lasting; // The node may name it twice.
      }
    });
  }
  for (Access &Edge : Program.Accesses)
    for (uint32_t *Slot : {&Edge.Near, &Edge.Far, &Edge.Target})
      *Slot = *Slot == NoSlot ? NoSlot : Number[*Slot];
}

} // namespace polarc

// An iteration as operations on numbered memory slots.
//
// In a sweep, a link joins two successive edges of a variable. On the way
// forward it carries the sum of all that comes before the later edge, and on
// the way back the sum of all that comes after the earlier one. So a variable
// of any degree costs an edge two reads at most, and messages that nothing
// would read are never computed.

#pragma once

#include "runtime/DecoderPlan.h"

#include "llvm/ADT/SmallVector.h"

namespace polarc {

inline constexpr uint32_t NoSlot = ~0U;

/// What a check does with an edge; the C++ kernel has the same flags. Its input
/// is the sum of Near and Far, or 0 without them.
enum EdgeFlag : uint8_t {
  HasNear = 1,
  HasFar = 2,
  /// Far dates from the last iteration, and is 0 in a frame's first.
  FarIsStale = 4,
  /// Target is the same slot as Far.
  InPlace = 8,
  /// The message is held within Limit.
  IsLimited = 16,
  /// Target gets Near + message.
  Sends = 32,
  /// Near is a channel value, whose posterior is input + message.
  Decides = 64,
};

struct Access {
  uint32_t Near = NoSlot, Far = NoSlot, Target = NoSlot, Limit = 0;
  bool Stale = false, Decision = false;

  uint8_t flags() const;
};

enum class NodeKind : uint8_t {
  Check,
  /// Turns the messages in Degree slots, from Far on, into the checks' inputs.
  /// Near is the channel value. They too are 0 in a frame's first iteration.
  Variable,
  /// The posterior of Near is Near plus the Degree slots from Far on.
  Decision,
};

struct SlotNode {
  NodeKind Kind;
  /// A check has Degree accesses, sorted by flags; the other kinds have one,
  /// whose Limit, unless 0, holds for all their messages but the outer two.
  uint32_t FirstAccess, Degree;

  bool isCheck() const { return Kind == NodeKind::Check; }
};

/// Nodes of one shape run the same instructions.
struct NodeShape {
  NodeKind Kind;
  /// Flags, and how many edges have them.
  llvm::SmallVector<std::pair<uint8_t, uint32_t>, 4> Groups{};

  bool operator<(const NodeShape &Other) const {
    return Kind != Other.Kind ? Kind < Other.Kind : Groups < Other.Groups;
  }
};

struct SlotProgram {
  /// Slots below ZeroSlot hold the channel values of the decided variables.
  uint32_t NumSlots = 0, ZeroSlot = 0;
  /// In the order in which they run.
  std::vector<SlotNode> Nodes;
  std::vector<Access> Accesses;

  std::span<const Access> accessesOf(const SlotNode &Node) const {
    return std::span(Accesses).subspan(Node.FirstAccess,
                                       Node.isCheck() ? Node.Degree : 1);
  }
  NodeShape shapeOf(const SlotNode &Node) const;
};

/// The limit on the message of \p Edge, or 0 if it is the usual one.
uint32_t limitOfEdge(const Arithmetic &Math, const GraphPlan &Graph,
                     const EdgeChains &Chains, uint32_t Edge);

SlotProgram makeSlotProgram(const DecoderPlan &Plan, const GraphPlan &Graph);

/// A sweep that serves as a frame's first iteration only. It has no earlier
/// messages to read, and keeps none for the next.
SlotProgram makeOpening(const DecoderPlan &Plan, const GraphPlan &Graph);

/// Reorders the nodes into long runs of one shape, with the same results.
void groupByShape(SlotProgram &Program);

/// Numbers the slots of a sweep anew. One whose value does not outlast the
/// iteration is used again after its last read, while it is still in the cache.
void reuseSlots(SlotProgram &Program);

} // namespace polarc

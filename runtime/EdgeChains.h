// The order in which a variable adds up its messages. Sums saturate, so that
// order is part of what a decoder computes.
//
// A variable's edges form a chain of groups. A group holds the edges whose
// checks a depth-first sweep reaches side by side, and otherwise one edge. The
// chain is summed from either end, and a group by halves. With the channel
// value x and the groups {a, b, c, d} and {e}:
//
//   the input of e is  x + ((a + b) + (c + d))
//   the input of c is  ((x + e) + (a + b)) + d

#pragma once

#include "runtime/DecoderPlan.h"

namespace polarc {

inline constexpr uint32_t NoEdge = ~0U, NoGroup = ~0U;

/// The edges of a group, or a half of such a part, by their ranks.
struct GroupPart {
  uint32_t First, End;

  bool isEdge() const { return End - First == 1; }
  GroupPart early() const { return {First, (First + End) / 2}; }
  GroupPart late() const { return {(First + End) / 2, End}; }
  /// Differs for all parts, and is below twice the number of edges.
  uint32_t id() const { return isEdge() ? 2 * First : 2 * late().First - 1; }
  /// Whether the edge of \p Rank is the last of the part to send.
  bool endsWith(uint32_t Rank, bool Backward) const {
    return Rank == (Backward ? First : End - 1);
  }
};

struct EdgeChains {
  explicit EdgeChains(const GraphPlan &Graph);

  uint32_t checkOf(std::span<const uint32_t> Visit) const {
    return CheckOf[Send::unpack(Visit[0]).Edge];
  }
  GroupPart wholeOf(uint32_t Group) const {
    return {Groups.Start[Group], Groups.Start[Group + 1]};
  }
  /// The group next to \p Group in its chain, or NoGroup.
  uint32_t neighbour(uint32_t Group, bool Backward) const {
    if (Backward)
      return Previous[Groups[Group].front()] == NoEdge ? NoGroup : Group - 1;
    return Next[Groups[Group].back()] == NoEdge ? NoGroup : Group + 1;
  }

  /// The edges of each group. An edge's rank is its index into Groups.Items.
  IndexLists Groups;
  /// By edge.
  std::vector<uint32_t> CheckOf, Previous, Next, GroupOf, RankOf;
  /// By edge: the number of groups in its chain, as innerLimit takes it. It is
  /// 0 in the outer two groups, and in a chain with at most a group per stage.
  std::vector<uint32_t> Crowding;
  /// By variable.
  std::vector<uint32_t> FirstEdge;
};

} // namespace polarc

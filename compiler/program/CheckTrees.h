// Splits each check into junctions of three wires, so that its messages share
// their partial results.
//
// Any tree gives the same messages. But where pruning has merged the checks of
// the factor graph, the rows of the variables still tell how: the check
//
//   c = l x0 x2 x4 x6     is     l = (x0 + x4) + (x2 + x6)
//
// with two junctions at stage 2, where the rows differ by 4, and one at
// stage 1. Each junction is one butterfly's, which is how the passes find the
// rows that can share a vector.

#pragma once

#include "compiler/program/Program.h"
#include "runtime/EdgeChains.h"

namespace polarc {

/// The butterfly at \p Stage that has \p Row, in the node that has the leaf.
/// The role is the side of it that \p Row is on.
inline Site siteAt(uint32_t Leaf, unsigned Stage, uint32_t Row) {
  uint32_t Half = 1U << Stage;
  return {(Leaf & ~(2 * Half - 1)) | Half, Row & (Half - 1), uint8_t(Stage),
          (Row & Half) != 0};
}

class CheckTrees {
public:
  /// An edge of the graph, or from the number of edges on, a junction.
  struct Wire {
    /// The two topmost wires have no parent, and are each other's sibling.
    uint32_t Parent = NoEdge, Sibling = NoEdge;
    /// One of a junction's two.
    uint32_t Child = NoEdge;
    /// Of the junction at its upper end; without a stage if the check has none.
    Site Where{};
  };

  CheckTrees(const GraphPlan &Graph, const EdgeChains &Chains);

  size_t size() const { return Wires.size(); }
  const Wire &operator[](uint32_t Index) const { return Wires[Index]; }

private:
  uint32_t findStem(uint32_t Check, std::span<const uint32_t> FirstVisit) const;
  std::pair<uint32_t, uint32_t> split(std::span<uint32_t> Edges,
                                      std::optional<Place> Check);
  uint32_t join(std::span<uint32_t> Edges, std::optional<Place> Check);

  const GraphPlan &Graph;
  const EdgeChains &Chains;
  std::vector<Wire> Wires;
};

} // namespace polarc

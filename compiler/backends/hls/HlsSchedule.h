// A breadth-first sweep for hardware: checks in layers and steps, and slots in
// banks. The way back runs the same steps, with the layers in reverse.

#pragma once

#include "runtime/DecoderPlan.h"

namespace polarc {

inline constexpr uint32_t NoSlot = ~0U;

/// Slot I holds the channel value of decided variable I, the next is always 0,
/// and the links between edges follow.
struct SweepLinks {
  uint32_t NumSlots;
  /// For each edge: its links to its variable's previous and next edge.
  std::vector<uint32_t> Before, After;
  /// For each edge: the limit on its message, or 0 for the usual one.
  std::vector<uint32_t> Limit;
};

struct HlsSchedule {
  unsigned Units = 0;
  /// The edges of a unit.
  unsigned Degree = 0;
  /// The checks of each step, at most one per unit.
  IndexLists Steps;
  /// The step after the last of each layer. Checks of a layer share no
  /// variable.
  std::vector<uint32_t> LayerEnd;

  SweepLinks Links;
  /// For each slot. No step touches two slots of one bank, and the channel
  /// values have the lowest addresses.
  std::vector<uint32_t> BankOf, AddressOf;
  uint32_t NumBanks = 0, Depth = 0, DecisionDepth = 0;
};

HlsSchedule scheduleForHls(const DecoderPlan &Plan, unsigned Units);

/// Fills in the steps and layers.
void formLayers(const GraphPlan &Graph, HlsSchedule &Result);
/// Fills in the banks and addresses, given the steps and links.
void assignBanks(const GraphPlan &Graph, HlsSchedule &Result);

/// The slot that holds what comes before \p Edge: a link, a channel value, or
/// NoSlot.
inline uint32_t slotBefore(const GraphPlan &Graph, const SweepLinks &Links,
                           uint32_t Edge) {
  uint32_t Variable = Graph.Checks.Items[Edge];
  return Links.Before[Edge] == NoSlot && Variable < Graph.NumDecided
             ? Variable
             : Links.Before[Edge];
}

} // namespace polarc

// Joins graphs and settings into a DecoderPlan.

#pragma once

#include "ir/Module.h"

namespace polarc {

/// Where a non-systematic payload is read.
enum class PayloadSource : uint8_t {
  Codeword, ///< The transform of the decisions on the transmitted bits.
  Input, ///< The decisions on u. Needs an unpruned graph and StopRule::Checks.
};

/// A graph for \p Plan. \p Stages is the order of its lowering, or empty for
/// the natural one.
GraphPlan planGraph(const Graph &G, const DecoderPlan &Plan,
                    const StageOrder &Stages = {},
                    PayloadSource From = PayloadSource::Codeword);

/// Chooses what the settings leave open. The plan has no graphs yet.
Expected<DecoderPlan> startPlan(const Module &M);

} // namespace polarc

// The passes that only a circuit has, in the order in which they run. After the
// first two, none changes an output. Each returns the number of its rewrites.

#pragma once

#include "compiler/program/circuit/Circuit.h"

namespace polarc {

size_t unrollIterations(Program &P, const CircuitContext &Context);
size_t addReadout(Program &P, const CircuitContext &Context);
size_t boundValues(Program &P, const CircuitContext &Context);
size_t balanceTrees(Program &P, const CircuitContext &Context);
size_t narrowValues(Program &P, const CircuitContext &Context);
size_t chooseForms(Program &P, const CircuitContext &Context);
size_t assignClocks(Program &P, const CircuitContext &Context);
size_t shortenDelays(Program &P, const CircuitContext &Context);

/// The variable of each bit of a frame. A punctured bit may have one too, and
/// is not among them.
std::vector<uint32_t> receivedVariables(const DecoderPlan &Plan);

} // namespace polarc

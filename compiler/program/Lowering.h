#pragma once

#include "compiler/program/Program.h"

namespace polarc {

/// An iteration on \p Graph under the check rule of \p Math, as
/// runtime/ReferenceDecoder.cpp computes it.
std::vector<Instruction> lowerIteration(const GraphPlan &Graph, Schedule Order,
                                        const Arithmetic &Math);

} // namespace polarc

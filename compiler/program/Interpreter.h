// Runs a program slowly and literally, for analyses, --verify-each and tests.

#pragma once

#include "compiler/program/Program.h"

namespace polarc {

/// What the arithmetic or the gate \p I makes of its operands. Min-sum stands
/// in for sum-product.
double evaluate(const Instruction &I, const Arithmetic &Math, double A,
                double B);

/// The posterior of each decided variable that is no copy, and 0 for a copy,
/// after \p Iterations on the channel values \p Priors. It follows the lanes,
/// steps and slots that a sound \p P has. A circuit gives its outputs instead.
std::vector<double> interpretProgram(const Program &P, const Arithmetic &Math,
                                     ArrayRef<double> Priors,
                                     unsigned Iterations);

} // namespace polarc

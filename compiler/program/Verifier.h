// Checks a program's structure, and runs it to see what it computes.

#pragma once

#include "compiler/program/Program.h"
#include "support/Diagnostic.h"

namespace polarc {

Error verifyProgram(const Program &P);

/// The posterior of each decided variable that is no copy, and 0 for a copy,
/// after \p Iterations on the channel values \p Priors. It follows the lanes,
/// steps and slots that a sound \p P has. Min-sum stands in for sum-product.
/// A circuit gives its outputs instead.
std::vector<double> interpretProgram(const Program &P, const Arithmetic &Math,
                                     ArrayRef<double> Priors,
                                     unsigned Iterations);

} // namespace polarc

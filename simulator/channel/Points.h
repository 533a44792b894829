#pragma once

#include "support/Diagnostic.h"

#include <vector>

namespace polarc {

/// The values in Where.Text: a comma list of numbers and of ranges
/// `first:step:last` or `first:last`, which steps by 1.
Expected<std::vector<double>> parsePoints(const Location &Where, double Least,
                                          double Most);

} // namespace polarc

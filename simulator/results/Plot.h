#pragma once

#include "simulator/results/Results.h"

namespace polarc {

/// Adds \p More, which come from \p Origin, to \p All. A curve that would
/// repeat a point of one with the same name gets its origin added to the name.
void overlay(std::vector<PlotPoint> &All, std::vector<PlotPoint> More,
             StringRef Origin);

/// An SVG picture of FER and BER with their intervals. A point without errors
/// is a triangle at its upper bound. The axis is Es/N0 only if all points were
/// given by that.
Expected<std::string> plotResults(ArrayRef<PlotPoint> Points);

} // namespace polarc

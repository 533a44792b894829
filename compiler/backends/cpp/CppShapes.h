#pragma once

#include "compiler/image/Image.h"

namespace polarc {

/// The straight-line code of the shapes that \p Loops use, and the array
/// `Steps` of those loops, for the kernel's settings `Config`.
std::string printSteps(const ShapeTable &Shapes, ArrayRef<StepLoop> Loops,
                       ArrayRef<PortPlaces> Ports);

} // namespace polarc

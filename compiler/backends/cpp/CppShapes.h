#pragma once

#include "compiler/image/Image.h"

namespace polarc {

/// The struct `Shape<Index>`, with the straight-line code of \p Form.
std::string printShape(const Shape &Form, uint32_t Index,
                       const PortPlaces &Places);

/// The initializer of an array of the loops of \p Shapes, for the kernel's
/// settings `Config`. It has as many as \p IsUsed, and null for those unused.
std::string printLoops(const ShapeTable &Shapes,
                       const std::vector<bool> &IsUsed);

/// Both, for what \p Image uses; the array is `Steps`.
std::string printSteps(const ShapeTable &Shapes, const KernelImage &Image);

} // namespace polarc

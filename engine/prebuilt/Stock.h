// The shapes that the prebuilt kernel has code for; see MakeStock.cpp.

#pragma once

#include "compiler/program/Shapes.h"

namespace polarc {

/// The first of the whole stock's, which any kernel has for any arithmetic.
const ShapeTable &basicStock();
const ShapeTable &wholeStock();

} // namespace polarc

// A kernel image as C++ constants.

#pragma once

#include "compiler/image/Image.h"
#include "support/Template.h"

namespace polarc {

/// Fills the blanks of decoder.cpp.in that hold tables or settings.
void addTables(Blanks &Values, const KernelImage &Image);

} // namespace polarc

#pragma once

#include "compiler/backends/cpp/KernelText.h"
#include "runtime/DecoderPlan.h"
#include "support/Template.h"

namespace polarc {

/// Fills the blanks that take a generated file from one block to whole frames,
/// and those of a PDCCH's RNTI. \p Values must have the NAME.
void addWrappers(Blanks &Values, const DecoderPlan &Plan, KernelText &Kernel);

} // namespace polarc

#pragma once

#include "compiler/backends/cpp/KernelText.h"
#include "runtime/DecoderPlan.h"

namespace polarc {

/// Defines the type `State` of a generated decoder. That is the kernel's
/// `Decoder`, and if \p Plan has rescue, the lists around it.
std::string printState(const DecoderPlan &Plan, KernelText &Kernel);

} // namespace polarc

#pragma once

#include "runtime/DecoderPlan.h"
#include "support/Diagnostic.h"

namespace polarc {

/// The headers of runtime/kernel/ that printState needs, in order.
ArrayRef<StringRef> rescueHeaders();

/// Defines the type `State` of a generated decoder. That is `Propagation`, and
/// if \p Plan has rescue, the lists around it. \p Headers is their text.
std::string printState(const DecoderPlan &Plan, StringRef Headers);

} // namespace polarc

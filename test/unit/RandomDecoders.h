#pragma once

#include "ir/Module.h"

#include <random>

namespace polarc::testing {

/// A code of up to 256 bits, after some pipeline, with fixed-point settings.
Module randomModule(std::mt19937 &Random);

} // namespace polarc::testing

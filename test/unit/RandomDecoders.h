#pragma once

#include "ir/Module.h"

#include <random>

namespace polarc::testing {

/// The keys of an uplink or downlink code. Each octave of K and E is as likely.
std::string randomNrCode(std::mt19937 &Random);

/// A code of up to 256 bits, after some pipeline, with fixed-point settings.
Module randomModule(std::mt19937 &Random);

} // namespace polarc::testing

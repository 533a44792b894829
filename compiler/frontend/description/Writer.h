// From a polar code and its settings back to a description.

#pragma once

#include "compiler/frontend/Source.h"

namespace polarc {

/// YAML that names no other file, and reads back as \p Input. Its code must be
/// a Code::Polar.
std::string printDescription(const Source &Input);

/// As the value of `crc`; `none` for 0.
std::string printCrc(uint64_t Polynomial);
/// The same, always as a polynomial and its width.
std::string printCrcWithWidth(uint64_t Polynomial);

} // namespace polarc

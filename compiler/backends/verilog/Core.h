// A timed circuit as the body of a Verilog module.

#pragma once

#include "compiler/backends/Streams.h"

#include <set>

namespace polarc {

struct VerilogCore {
  /// The declarations of the formats that it uses, and its statements.
  std::string Formats, Body;
  /// The templates of the modules that it needs.
  std::set<std::string> Cells;
  uint64_t DelayBits = 0;
};

/// The modules' names start with \p Name.
VerilogCore printCore(const Circuit &Timed, const Arithmetic &Math,
                      const Streams &Ports, const std::string &Name);

} // namespace polarc

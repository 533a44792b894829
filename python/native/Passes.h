// Passes that are Python functions.

#pragma once

#include "python/native/Bindings.h"

#include "compiler/Driver.h"

namespace polarc::python {

/// What shapes the graph. Python makes one for each call: a codec that kept the
/// functions would hide their cycles from the collector.
struct PipelineSpec {
  /// The name, the parameter, the summary, and a function of the graph, the
  /// rewriter and the text after `=`.
  using Definition =
      std::tuple<std::string, std::string, std::string, nb::callable>;

  std::vector<std::string> Phases;
  std::string Start;
  std::vector<Definition> Definitions;

  /// The driver only borrows the functions, so it needs no GIL.
  Driver makeDriver() const;
};

} // namespace polarc::python

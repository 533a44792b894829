// The decoders that `--decoder` can name.

#pragma once

#include "compiler/Driver.h"
#include "engine/IterationCost.h"
#include "engine/Jit.h"

namespace polarc {

struct Contender {
  /// As it was asked for.
  std::string Label;
  /// All its settings, and a digest of its graphs.
  std::string Settings{};
  /// Null for successive cancellation, whose costs are NaN.
  std::shared_ptr<const DecoderPlan> Plan{};
  IterationCost Cost{};
  unsigned SclList = 0;
  std::optional<BuiltDecoder> Built{};

  /// Generates and builds a BP decoder. Without this, or without a compiler,
  /// the reference runtime serves.
  Error build();
  std::unique_ptr<Decoder> create(const Code &TheCode) const;
  bool isFixedPoint() const { return Plan && Plan->Math.isFixedPoint(); }
};

/// \p Spec is a name, and for a BP decoder any number of `:key=value` with the
/// keys of the decoder section or `passes`. In checkpoints of version 1, sweeps
/// are breadth-first without saying so.
Expected<Contender> makeContender(StringRef Spec, const Source &Input,
                                  const Driver &Compiler,
                                  std::optional<unsigned> Iterations = {},
                                  bool AsInVersion1 = false);

} // namespace polarc

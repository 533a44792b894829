// The options of the programs that run decoders.

#pragma once

#include "engine/Contender.h"

namespace polarc {

/// The decoders that `--decoder` names, or else `compiled`, ready to run.
Expected<std::vector<Contender>> makeContenders(const Source &Input,
                                                const Driver &Compiler,
                                                bool AsInVersion1 = false);

} // namespace polarc

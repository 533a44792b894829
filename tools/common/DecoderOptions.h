// The options of the programs that run decoders.

#pragma once

#include "engine/Contender.h"

namespace polarc {

/// The decoders that `--decoder` names, or else `compiled`, ready to run.
/// \p Earlier has the label and the settings of each in a run that is resumed.
Expected<std::vector<Contender>>
makeContenders(const Source &Input, const Driver &Compiler, Engine Usual,
               ArrayRef<std::string> Earlier = {});

} // namespace polarc

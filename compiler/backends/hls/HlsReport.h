#pragma once

#include "compiler/backends/hls/HlsTables.h"

namespace polarc {

/// The rows of a Markdown table that sets the hardware for \p Plan beside that
/// for the unpruned graph.
std::string compareWithUnpruned(const DecoderPlan &Plan,
                                const HlsSchedule &Schedule,
                                const DecoderPlan &Unpruned);

} // namespace polarc

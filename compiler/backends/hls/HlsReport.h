#pragma once

#include "compiler/backends/hls/HlsTables.h"

namespace polarc {

/// The rows of a Markdown table that sets the hardware for \p Plan beside that
/// for the unpruned graph.
std::string compareWithUnpruned(const DecoderPlan &Plan,
                                const HlsSchedule &Schedule,
                                const DecoderPlan &Unpruned);

/// The clock that vitis.tcl asks for, and that the reports assume.
inline constexpr unsigned HlsMegahertz = 250;

/// Rows of iterations, cycles per frame and Mb/s of payload.
std::string estimateThroughput(const DecoderPlan &Plan,
                               const HlsSchedule &Schedule);

} // namespace polarc

#pragma once

#include "polarc/Graph.h"
#include "simulator/bench/Benchmark.h"

namespace polarc {

/// IT++'s sum-product decoder, with 200 iterations, on the alist of \p G. None
/// in a build without IT++, or with a note if IT++ cannot take the graph.
Expected<std::optional<BenchmarkEntry>> makeItppBaseline(const Graph &G,
                                                         const Code &TheCode);

} // namespace polarc

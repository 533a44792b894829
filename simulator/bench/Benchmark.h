// Times decoders on the same frames. They take turns, so that a change in the
// machine's speed meets all of them.

#pragma once

#include "simulator/run/Experiment.h"

#include <array>
#include <cmath>
#include <functional>

namespace polarc {

/// A decoder behind one of its entry points.
struct BenchmarkEntry {
  std::string Decoder, Entry, InstructionSet;
  /// NaN if unknown.
  double MemoryBytes;
  /// The frames in a large call.
  size_t Batch;
  /// Readies some frames, outside the timing.
  std::function<void(FrameSource &, uint64_t First, size_t Count)> Load;
  /// Decodes \p Count of them from \p First on.
  std::function<void(size_t First, size_t Count, uint8_t *Payload,
                     int32_t *Status)>
      Run;
  /// From the description to a decoder, in the library; else NaN.
  double OpeningSeconds = NAN;
};

/// `decode_i8`, `decode` and `decode_soft`, as far as \p Which has them. Their
/// names get \p Prefix.
std::vector<BenchmarkEntry> entriesOf(const Contender &Which,
                                      const Code &TheCode, size_t Batch,
                                      const std::string &Prefix = "");

/// The frames in the small calls.
inline constexpr std::array<size_t, 3> SmallCalls = {1, 8, 64};

/// Calls of one size, each on other frames.
struct CallTimes {
  Counts Seen;
  std::vector<float> Seconds;
  double Total = 0;

  /// Each is NaN without calls.
  double mean() const;
  /// The least time that \p Share of the calls do not exceed.
  double quantile(double Share) const;
};

struct Timing {
  CallTimes Large;
  /// Those calls, with making their frames and counting their errors.
  double SimulationSeconds = 0;
  /// Empty where one call would take longer than all were given.
  std::array<CallTimes, SmallCalls.size()> Small;
  /// What timing nothing measures. It has been taken off each call.
  double ClockSeconds = 0;
};

/// Gives each entry about \p Seconds for large calls, and as much for the
/// small ones together.
std::vector<Timing> runBenchmark(ArrayRef<BenchmarkEntry> Entries,
                                 FrameSource &Frames, const Code &TheCode,
                                 double Seconds);

/// CSV has a row per entry; the tables for reading show the small calls apart.
/// Speeds are also given as ratios to \p Baseline's, if any.
std::string printBenchmark(ArrayRef<BenchmarkEntry> Entries,
                           ArrayRef<Timing> Timings, const Code &TheCode,
                           std::optional<size_t> Baseline, bool AsCsv);

} // namespace polarc

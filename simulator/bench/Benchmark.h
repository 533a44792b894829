// Times decoders on the same frames. They take turns, so that a change in the
// machine's speed meets all of them.

#pragma once

#include "simulator/run/Experiment.h"

#include <functional>

namespace polarc {

/// A decoder behind one of its entry points.
struct BenchmarkEntry {
  std::string Decoder, Entry, InstructionSet;
  /// NaN if unknown.
  double MemoryBytes;
  /// The frames in each call.
  size_t Batch;
  /// Readies some frames, outside the timing.
  std::function<void(FrameSource &, uint64_t First, size_t Count)> Load;
  /// Decodes \p Count of them from \p First on.
  std::function<void(size_t First, size_t Count, uint8_t *Payload,
                     int32_t *Status)>
      Run;
};

/// `decode_i8`, `decode` and `decode_soft`, as far as \p Which has them.
std::vector<BenchmarkEntry> entriesOf(const Contender &Which,
                                      const Code &TheCode, size_t Batch);

struct Timing {
  Counts Seen;
  /// In all calls; the median for a batch, and for a frame alone.
  double Seconds = 0, BatchSeconds = 0, FrameSeconds = 0;
};

/// Gives each entry fresh batches for about \p Seconds.
std::vector<Timing> runBenchmark(ArrayRef<BenchmarkEntry> Entries,
                                 FrameSource &Frames, uint32_t PayloadBits,
                                 double Seconds);

/// A row per entry. Speeds are also given as ratios to \p Baseline's, if any.
std::string printBenchmark(ArrayRef<BenchmarkEntry> Entries,
                           ArrayRef<Timing> Timings, const Code &TheCode,
                           std::optional<size_t> Baseline, bool AsCsv);

} // namespace polarc

// The JSON file beside a run's results. It records what repeats the run, and
// the counts that `--resume` goes on from.

#pragma once

#include "simulator/run/Experiment.h"

namespace polarc {

inline constexpr uint64_t MaxCheckpointBytes = 64 * MiB;

/// A digest of everything that the counts depend on.
std::string digestOf(const Experiment &Setup);

std::string printCheckpoint(const Experiment &Setup, ArrayRef<TaskState> States,
                            ArrayRef<std::string> Command);

/// Refuses a checkpoint of other settings, and names the first that differs.
Expected<std::vector<TaskState>> readCheckpoint(InputFile File,
                                                const Experiment &Setup);

/// That of the checkpoint in \p Path, or the current one if there is none.
unsigned checkpointVersionOf(StringRef Path);

/// Whether \p Path holds the checkpoint of a run that did not reach its end.
bool holdsUnfinishedRun(StringRef Path);

} // namespace polarc

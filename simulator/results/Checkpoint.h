// The JSON file beside a run's results. It records what repeats the run, and
// the counts that `--resume` goes on from.

#pragma once

#include "simulator/results/Results.h"

namespace polarc {

inline constexpr unsigned CheckpointVersion = 3;
inline constexpr uint64_t MaxCheckpointBytes = 64 * MiB;

/// A digest of everything that the counts depend on.
std::string digestOf(const Experiment &Setup);

std::string printCheckpoint(const Experiment &Setup, ArrayRef<TaskState> States,
                            ArrayRef<std::string> Command);

struct Resumed {
  std::vector<TaskState> States;
  /// The revision that wrote the checkpoint.
  unsigned Revision;
  /// The tasks that another revision left unfinished, which start again.
  size_t Restarted = 0;
};

/// Refuses a checkpoint of other settings, and names the first that differs.
/// One of another revision is also held against the \p Command of this run.
/// Before version 3, only the results recorded the \p Work of a row.
Expected<Resumed> readCheckpoint(InputFile File, const Experiment &Setup,
                                 ArrayRef<std::string> Command = {},
                                 ArrayRef<SavedWork> Work = {});

/// How the run in a checkpoint began.
struct RunOrigin {
  unsigned Revision = SimulationRevision;
  /// If in another revision: each decoder's label and settings, which hold
  /// wherever today's defaults differ.
  std::vector<std::string> Decoders{};
};
/// That of a new run if \p Path holds no checkpoint.
RunOrigin originOfRun(StringRef Path);

/// Whether \p Path holds the checkpoint of a run that did not reach its end.
bool holdsUnfinishedRun(StringRef Path);

} // namespace polarc

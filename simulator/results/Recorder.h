// Keeps a run's results on disk as it goes.

#pragma once

#include "simulator/results/Results.h"
#include "simulator/run/Workers.h"

namespace polarc {

/// Empty if the results go to a stream.
std::string checkpointPathOf(const std::string &ResultsPath);

struct Recorder {
  const Experiment &Setup;
  /// "-" is standard output, which is written once, at the end.
  std::string ResultsPath;
  /// Empty for no plot.
  std::string PlotPath;
  std::vector<PlotPoint> Overlay;
  std::vector<std::string> Command;

  std::string checkpointPath() const { return checkpointPathOf(ResultsPath); }

  /// The states to start from. A new run moves an unfinished one's checkpoint
  /// aside, and fails now if it cannot write its files.
  Expected<std::vector<TaskState>> begin(bool Resume) const;
  Error save(ArrayRef<TaskState> States, bool IsFinal) const;
  /// runTasks, with a save every second and at the end.
  Error run(std::vector<TaskState> &States, Workers &Pool,
            llvm::function_ref<bool(size_t Task)> Report) const;

private:
  Expected<std::vector<TaskState>> resume() const;
};

} // namespace polarc

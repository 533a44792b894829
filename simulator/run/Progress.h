#pragma once

#include "simulator/run/Experiment.h"

#include <functional>

namespace polarc {

/// The table on standard error: a line per finished task. On a terminal the
/// current task's line is live; elsewhere it is printed now and then.
class ProgressTable {
public:
  /// Takes the lines in place of standard error, and live ones as a terminal
  /// would.
  using Sink = std::function<void(StringRef Line, bool IsFinal)>;

  ProgressTable(const Experiment &Setup, ArrayRef<TaskState> States,
                Sink Output = nullptr);
  ~ProgressTable() { close(); }

  void update(size_t Task);
  /// Ends the live line, so that other output can follow.
  void close();

private:
  void show(const std::string &Line, bool IsFinal);
  std::string row(size_t Task) const;

  const Experiment &Setup;
  ArrayRef<TaskState> States;
  Sink Output;
  bool IsLive, LineIsOpen = false;
  int LabelWidth = 7;
  double LastShown = 0;
};

} // namespace polarc

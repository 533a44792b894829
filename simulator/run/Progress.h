#pragma once

#include "simulator/run/Experiment.h"

namespace polarc {

/// The table on standard error: a line per finished task. On a terminal the
/// current task's line is live; elsewhere it is printed now and then.
class ProgressTable {
public:
  ProgressTable(const Experiment &Setup, ArrayRef<TaskState> States);
  ~ProgressTable();

  void update(size_t Task);

private:
  std::string row(size_t Task) const;

  const Experiment &Setup;
  ArrayRef<TaskState> States;
  bool IsTerminal, LineIsOpen = false;
  int LabelWidth = 7;
  double LastShown = 0;
};

} // namespace polarc

#pragma once

#include "simulator/run/Workers.h"

namespace polarc {

/// Runs the unfinished tasks in turn. Results are added in the order of their
/// frames, and a task ends at the very frame that reaches its limit, so the
/// counts do not depend on the workers or on the sizes of the blocks.
///
/// \p Report is called with the current task whenever it moves or ends, and at
/// least ten times a second; if it returns false the run stops.
void runTasks(const Experiment &Setup, std::vector<TaskState> &States,
              Workers &Pool, llvm::function_ref<bool(size_t Task)> Report);

/// The share of its work that a task has done, by its nearest limit.
double progressOf(const Experiment &Setup, const TaskState &State);

} // namespace polarc

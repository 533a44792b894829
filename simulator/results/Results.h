// Results as CSV. Columns are only ever added, and are found by name.

#pragma once

#include "simulator/run/Experiment.h"

namespace polarc {

inline constexpr unsigned ResultsVersion = 1;

/// A header line, and a row for each task that has begun.
std::string printResults(const Experiment &Setup, ArrayRef<TaskState> States);

/// The columns of a task's row that another revision could not work out again
/// from the counts.
Columns originOf(const Experiment &Setup, size_t Task, const TaskState &State);

/// The columns that give a row's work per frame.
struct SavedWork {
  std::string Decoder;
  double Frames, BitErrors;
  Columns Work;
};
Expected<std::vector<SavedWork>> readWork(InputFile File);

/// What a plot needs of a row. What the file lacks is NaN.
struct PlotPoint {
  std::string Code, Decoder;
  Axis GivenBy;
  /// The point on each Axis.
  std::array<double, 3> Place;
  Rate Fer, Ber;

  double on(Axis Which) const { return Place[size_t(Which)]; }
};

/// Also takes what a spreadsheet or pandas made of the file.
Expected<std::vector<PlotPoint>> readResults(InputFile File);

} // namespace polarc

// Results as CSV. Columns are only ever added, and are found by name.

#pragma once

#include "simulator/run/Experiment.h"

namespace polarc {

inline constexpr unsigned ResultsVersion = 1;

/// A header line, and a row for each task that has begun.
std::string printResults(const Experiment &Setup, ArrayRef<TaskState> States);

/// \p Text as one field that needs no quotes, which pgfplots cannot read.
std::string csvField(StringRef Text);

/// What a plot needs of a row. A rate that the file lacks is NaN.
struct PlotPoint {
  std::string Code, Decoder;
  /// Whether X is a channel's probability, and not Eb/N0 in dB.
  bool ByProbability;
  double X;
  Rate Fer, Ber;
};

/// Also takes what a spreadsheet or pandas made of the file.
Expected<std::vector<PlotPoint>> readResults(InputFile File);

} // namespace polarc

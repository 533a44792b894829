// What is simulated, and how far it has come.

#pragma once

#include "engine/Contender.h"
#include "simulator/channel/Channel.h"
#include "simulator/results/Statistics.h"

#include <map>

namespace polarc {

/// Counts of different revisions are never added up. Raise this with any change
/// to the frames, or to what a decoder makes of them: passes, schedules,
/// arithmetic or defaults.
inline constexpr unsigned SimulationRevision = 3;

/// Each decoder at each point is a task; the decoders vary fastest.
struct Experiment {
  std::string Name;
  Code TheCode;
  std::vector<Contender> Decoders{};
  std::vector<ChannelPoint> Points{};
  uint64_t Seed = 1;
  /// A task ends with the frame that reaches one of these, or after the time.
  uint64_t FrameErrors = 0, MaxFrames = 0;
  double MaxSeconds = 0;
  /// The revision that the run began in.
  unsigned FirstRevision = SimulationRevision;

  size_t numTasks() const { return Points.size() * Decoders.size(); }
  const Contender &decoderOf(size_t Task) const {
    return Decoders[Task % Decoders.size()];
  }
  const ChannelPoint &pointOf(size_t Task) const {
    return Points[Task / Decoders.size()];
  }
};

enum class Ending : uint8_t { Unfinished, Errors, Frames, Time };
inline const StringRef EndingNames[] = {"unfinished", "errors", "frames",
                                        "time"};

/// Fields of a row of results, by their column.
using Columns = std::map<std::string, std::string>;

/// The counts are those of the task's first frames, without a gap.
struct TaskState {
  Counts Seen{};
  double Seconds = 0;
  Ending End = Ending::Unfinished;
  /// If the counts are of another revision: what that wrote beside them.
  Columns Origin{};
  /// What another revision had counted before the task began again.
  std::shared_ptr<const TaskState> Replaced{};

  /// The results keep the earlier row until the new one has overtaken it.
  const TaskState &shown() const {
    return Replaced && End == Ending::Unfinished &&
                   Seen.Frames < Replaced->Seen.Frames
               ? *Replaced
               : *this;
  }
};

/// Consecutive frames of one task.
struct Block {
  uint64_t Task = 0, First = 0, Frames = 0;
};

struct BlockResult {
  Block Work{};
  double Seconds = 0;
  /// The counts up to each wrong frame, and lastly those of the whole block.
  std::vector<Counts> Running{};
};

} // namespace polarc

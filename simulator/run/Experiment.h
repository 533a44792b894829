// What is simulated, and how far it has come.

#pragma once

#include "engine/Contender.h"
#include "simulator/channel/Channel.h"
#include "simulator/results/Statistics.h"

namespace polarc {

inline constexpr unsigned CheckpointVersion = 2;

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
  /// A run keeps the version of checkpoint that it began with.
  unsigned Version = CheckpointVersion;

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

/// The counts are those of the task's first frames, without a gap.
struct TaskState {
  Counts Seen{};
  double Seconds = 0;
  Ending End = Ending::Unfinished;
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

#include "simulator/run/Scheduler.h"

#include "llvm/Support/MathExtras.h"

#include <map>

namespace polarc {
namespace {

using Clock = std::chrono::steady_clock;

/// Long enough to hide the cost of handing a block out.
constexpr double BlockSeconds = 0.05;
/// No block is longer than this, even to fill a batch.
constexpr double MaxBlockSeconds = 2;

class TaskRun {
public:
  TaskRun(const Experiment &Setup, size_t Task, TaskState &State)
      : Setup(Setup), Task(Task), State(State), Issued(State.Seen.Frames),
        EarlierSeconds(State.Seconds) {}

  /// None if the frames that are under way should be enough.
  std::optional<Block> next(unsigned NumWorkers) {
    const Counts &Seen = State.Seen;
    double Expected = double(Seen.Frames + FrameGroup) *
                      double(Setup.FrameErrors) / double(Seen.FrameErrors + 1);
    double Wanted = std::min(Expected, 4.0 * double(Seen.Frames + FrameGroup)) -
                    double(Seen.Frames);
    if (Issued == Setup.MaxFrames ||
        Issued - Seen.Frames >=
            std::max(uint64_t(Wanted), NumWorkers * FrameGroup))
      return std::nullopt;
    auto Batch = double(batchFrames(Setup.decoderOf(Task), Setup.TheCode));
    double ByTime =
        std::max(BlockSeconds * FramesPerSecond,
                 std::min(Batch, MaxBlockSeconds * FramesPerSecond));
    uint64_t Size = llvm::alignTo(
        uint64_t(std::max(std::min(ByTime, Wanted / NumWorkers), 1.0)),
        FrameGroup);
    Block Work{Task, Issued, std::min(Size, Setup.MaxFrames - Issued)};
    Issued += Work.Frames;
    return Work;
  }

  void take(BlockResult Result) {
    FramesPerSecond =
        double(Result.Running.back().Frames) / std::max(Result.Seconds, 1e-6);
    Early.emplace(Result.Work.First, std::move(Result.Running));
    while (State.End == Ending::Unfinished && Early.count(State.Seen.Frames)) {
      std::vector<Counts> Running =
          std::move(Early.extract(State.Seen.Frames).mapped());
      uint64_t Missing = Setup.FrameErrors - State.Seen.FrameErrors;
      State.Seen += Running[std::min<uint64_t>(Missing, Running.size()) - 1];
      if (State.Seen.FrameErrors == Setup.FrameErrors)
        State.End = Ending::Errors;
      else if (State.Seen.Frames == Setup.MaxFrames)
        State.End = Ending::Frames;
    }
  }

  void tick() {
    State.Seconds = EarlierSeconds +
                    std::chrono::duration<double>(Clock::now() - Start).count();
    if (State.End == Ending::Unfinished && State.Seconds >= Setup.MaxSeconds &&
        State.Seen.Frames != 0)
      State.End = Ending::Time;
  }

private:
  const Experiment &Setup;
  size_t Task;
  TaskState &State;
  uint64_t Issued;
  double EarlierSeconds, FramesPerSecond = 0;
  Clock::time_point Start = Clock::now();
  /// Results that wait for those of earlier frames, by their first frame.
  std::map<uint64_t, std::vector<Counts>> Early;
};

} // namespace

void runTasks(const Experiment &Setup, std::vector<TaskState> &States,
              Workers &Pool, llvm::function_ref<bool(size_t Task)> Report) {
  size_t Running = 0;
  for (size_t Task = 0; Task < States.size(); ++Task) {
    TaskRun Run(Setup, Task, States[Task]);
    while (States[Task].End == Ending::Unfinished) {
      for (std::optional<Block> Work;
           Running < Pool.size() && (Work = Run.next(Pool.size())); ++Running)
        Pool.submit(*Work);
      if (auto Result = Pool.wait(std::chrono::milliseconds(100))) {
        --Running;
        if (Result->Work.Task == Task)
          Run.take(std::move(*Result));
      }
      Run.tick();
      if (!Report(Task))
        return;
    }
  }
}

double progressOf(const Experiment &Setup, const TaskState &State) {
  return std::max({double(State.Seen.FrameErrors) / double(Setup.FrameErrors),
                   double(State.Seen.Frames) / double(Setup.MaxFrames),
                   std::min(State.Seconds / Setup.MaxSeconds, 1.0)});
}

} // namespace polarc

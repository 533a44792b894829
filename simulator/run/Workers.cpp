#include "simulator/run/Workers.h"
#include "simulator/run/Link.h"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace polarc {
namespace {

/// One thread's work on one task.
class BlockRunner {
public:
  BlockRunner(const Experiment &Setup, size_t Task)
      : Task(Task), Setup(Setup), Own(Setup.TheCode, Setup.decoderOf(Task),
                                      Setup.pointOf(Task), Setup.Seed) {}

  BlockResult run(const Block &Work, const std::atomic<bool> &Abandoned) {
    auto Start = std::chrono::steady_clock::now();
    BlockResult Result{Work};
    Counts Seen;
    while (Seen.Frames < Work.Frames && Seen.FrameErrors < Setup.FrameErrors &&
           !Abandoned) {
      size_t Count = std::min<uint64_t>(Own.batch(), Work.Frames - Seen.Frames);
      ArrayRef<uint32_t> Wrong = Own.send(Work.First + Seen.Frames, Count);
      Seen.addFrames(Wrong, Own.status(), &Result.Running);
    }
    Result.Running.push_back(Seen);
    Result.Seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
            .count();
    return Result;
  }

  const size_t Task;

private:
  const Experiment &Setup;
  Link Own;
};

class Threads final : public Workers {
public:
  Threads(const Experiment &Setup, unsigned Count) : Setup(Setup) {
    for (unsigned I = 0; I < Count; ++I)
      Pool.emplace_back([this] { work(); });
  }

  ~Threads() override {
    {
      std::lock_guard Lock(Mutex);
      Closing = true;
    }
    WorkArrived.notify_all();
    for (std::thread &Thread : Pool)
      Thread.join();
  }

  unsigned size() const override { return Pool.size(); }

  void submit(const Block &Work) override {
    std::lock_guard Lock(Mutex);
    Waiting.push_back(Work);
    WorkArrived.notify_one();
  }

  std::optional<BlockResult> wait(std::chrono::microseconds Timeout) override {
    std::unique_lock Lock(Mutex);
    if (!ResultArrived.wait_for(Lock, Timeout,
                                [&] { return !Results.empty() || Failure; }))
      return std::nullopt;
    if (Failure)
      std::rethrow_exception(Failure);
    BlockResult Result = std::move(Results.front());
    Results.pop_front();
    return Result;
  }

private:
  void work() {
    std::optional<BlockRunner> Runner;
    for (std::unique_lock Lock(Mutex);;) {
      WorkArrived.wait(Lock, [&] { return Closing || !Waiting.empty(); });
      if (Closing)
        return;
      Block Work = Waiting.front();
      Waiting.pop_front();
      Lock.unlock();
      try {
        if (!Runner || Runner->Task != Work.Task)
          Runner.emplace(Setup, Work.Task);
        BlockResult Result = Runner->run(Work, Closing);
        Lock.lock();
        Results.push_back(std::move(Result));
      } catch (...) {
        if (!Lock)
          Lock.lock();
        Failure = std::current_exception();
      }
      ResultArrived.notify_one();
    }
  }

  const Experiment &Setup;
  std::mutex Mutex;
  std::condition_variable WorkArrived, ResultArrived;
  std::deque<Block> Waiting;
  std::deque<BlockResult> Results;
  std::exception_ptr Failure;
  std::atomic<bool> Closing = false;
  std::vector<std::thread> Pool;
};

} // namespace

std::unique_ptr<Workers> makeThreads(const Experiment &Setup, unsigned Count) {
  return std::make_unique<Threads>(Setup, Count);
}

} // namespace polarc

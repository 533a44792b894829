#include "simulator/bench/Benchmark.h"

#include "llvm/Support/MathExtras.h"

#include <chrono>
#include <cmath>
#include <ctime>

namespace polarc {
namespace {

constexpr unsigned Turns = 8;
/// A small call is timed in this many passes over a run of calls, and its
/// median counts. So the worst time is that of the worst frames, not of an
/// interrupt.
constexpr unsigned Passes = 3;
/// The LLRs in such a run: too many for a branch predictor to learn, and few
/// enough to be in the cache, as a receiver's are.
constexpr size_t RunSamples = 1U << 18;
constexpr size_t MaxSmallCalls = 1U << 22;

template <typename Fn> double wallTimeOf(Fn Call) {
  auto Start = std::chrono::steady_clock::now();
  Call();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
      .count();
}

/// Leaves out the time that other programs had the core. The thread's own clock
/// is slow to read, so it serves only as a bound.
template <typename Fn> double ownTimeOf(Fn Call) {
  timespec Start{}, End{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &Start);
  double Wall = wallTimeOf(Call);
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &End);
  return std::min(Wall, double(End.tv_sec - Start.tv_sec) +
                            double(End.tv_nsec - Start.tv_nsec) * 1e-9);
}

double medianOf(std::array<double, Passes> Times) {
  std::sort(Times.begin(), Times.end());
  return Times[Passes / 2];
}

/// What an empty call measures, taken as a small call's time is.
double measureClock() {
  constexpr unsigned Calls = 10'000;
  double Sum = 0;
  for (unsigned I = 0; I < Calls; ++I) {
    std::array<double, Passes> Times{};
    for (double &Time : Times)
      Time = wallTimeOf([] {});
    Sum += medianOf(Times);
  }
  return Sum / Calls;
}

/// Measures one entry, a turn at a time.
class Stopwatch {
public:
  Stopwatch(const BenchmarkEntry &Entry, FrameSource &Frames,
            const Code &TheCode, double ClockSeconds)
      : Entry(Entry), Frames(Frames), N(TheCode.transmittedBits()),
        K(TheCode.payloadBits()) {
    Result.ClockSeconds = ClockSeconds;
  }

  /// Goes on until the large calls have taken \p Seconds in all.
  void timeLargeCalls(double Seconds) {
    CallTimes &Calls = Result.Large;
    size_t Size = Entry.Batch;
    reserve(Size);
    while (Calls.Total < Seconds) {
      uint64_t First = Calls.Seconds.size() * llvm::alignTo(Size, FrameGroup);
      double Loading = ownTimeOf([&] { Entry.Load(Frames, First, Size); });
      double Decoding = ownTimeOf([&] { run(0, Size); });
      double Counting = ownTimeOf([&] { count(Size, Calls); });
      record(Decoding, Calls);
      Result.SimulationSeconds += Loading + Decoding + Counting;
    }
  }

  /// Goes on until all passes of these calls have taken \p Seconds. \p Limit is
  /// the time of all turns; a slow decoder gets only single frames.
  void timeSmallCalls(size_t Kind, double Seconds, double Limit) {
    CallTimes &Calls = Result.Small[Kind];
    size_t Size = SmallCalls[Kind];
    double PerCall =
        Result.Large.Total / double(Result.Large.Seen.Frames) * double(Size);
    if (Size > 1 && PerCall > Limit)
      return;
    while (Passes * Calls.Total < Seconds &&
           Calls.Seconds.size() < MaxSmallCalls) {
      double Wanted = Calls.Seconds.empty()
                          ? 1
                          : (Seconds / Passes - Calls.Total) / Calls.mean();
      size_t Most = std::max<size_t>(RunSamples / N / Size, 1);
      auto NumCalls = size_t(std::clamp(Wanted, 1.0, double(Most)));
      Entry.Load(Frames, NextFrame[Kind], NumCalls * Size);
      NextFrame[Kind] += llvm::alignTo(NumCalls * Size, FrameGroup);
      timeRun(NumCalls, Size, Calls);
    }
  }

  Timing Result;

private:
  void timeRun(size_t NumCalls, size_t Size, CallTimes &Calls) {
    reserve(NumCalls * Size);
    // A long call is likely to lose the core in every pass.
    bool IsShort = Calls.mean() < 1e-4;
    std::vector<std::array<double, Passes>> Times(NumCalls);
    for (unsigned Pass = 0; Pass < Passes; ++Pass)
      for (size_t First = 0; First < NumCalls * Size; First += Size) {
        auto Call = [&] { run(First, Size); };
        Times[First / Size][Pass] =
            IsShort ? wallTimeOf(Call) : ownTimeOf(Call);
      }
    for (const auto &OfCall : Times)
      record(medianOf(OfCall), Calls);
    count(NumCalls * Size, Calls);
  }

  void reserve(size_t Count) {
    Payload.resize(std::max(Payload.size(), Count * K));
    Status.resize(std::max(Status.size(), Count));
  }

  void run(size_t First, size_t Count) {
    Entry.Run(First, Count, &Payload[First * K], &Status[First]);
  }

  void count(size_t Count, CallTimes &Calls) {
    Calls.Seen.addFrames(Frames.countErrors(Count, Payload.data()),
                         Status.data());
  }

  void record(double Measured, CallTimes &Calls) const {
    Calls.Seconds.push_back(
        float(std::max(Measured - Result.ClockSeconds, 1e-9)));
    Calls.Total += Calls.Seconds.back();
  }

  const BenchmarkEntry &Entry;
  FrameSource &Frames;
  size_t N, K;
  std::array<uint64_t, SmallCalls.size()> NextFrame{};
  std::vector<uint8_t> Payload;
  std::vector<int32_t> Status;
};

} // namespace

double CallTimes::mean() const {
  return Seconds.empty() ? NAN : Total / double(Seconds.size());
}

double CallTimes::quantile(double Share) const {
  if (Seconds.empty())
    return NAN;
  std::vector<float> Sorted = Seconds;
  auto At = Sorted.begin() +
            (std::llround(std::ceil(Share * double(Sorted.size()))) - 1);
  std::nth_element(Sorted.begin(), At, Sorted.end());
  return *At;
}

std::vector<BenchmarkEntry> entriesOf(const Contender &Which,
                                      const Code &TheCode, size_t Batch,
                                      const std::string &Prefix) {
  struct State {
    std::unique_ptr<Decoder> Own;
    std::vector<int8_t> Quantized{};
    std::vector<float> Llr{}, Posterior{};
  };
  auto S = std::make_shared<State>(State{Which.create(TheCode)});
  size_t N = TheCode.transmittedBits();
  BenchmarkEntry Entry{
      Which.Label,
      Prefix + "decode",
      Which.Built      ? Which.Built->instructionSet().str()
      : Which.Prebuilt ? Which.Prebuilt->instructionSet().str()
                       : "reference",
      Which.Built      ? double(Which.Built->memoryBytes())
      : Which.Prebuilt ? double(Which.Prebuilt->memoryBytes())
                       : NAN,
      Batch,
      [=](FrameSource &Frames, uint64_t First, size_t Count) {
        S->Llr.resize(Count * N);
        Frames.generate(First, Count, S->Llr.data());
      },
      [=](size_t First, size_t Count, uint8_t *Payload, int32_t *Status) {
        S->Own->decode(&S->Llr[First * N], Count, Payload, Status);
      }};
  if (!Which.Plan)
    return {Entry};

  BenchmarkEntry Quantized = Entry, Soft = Entry;
  Quantized.Entry = Prefix + "decode_i8";
  Quantized.Load = [=](FrameSource &Frames, uint64_t First, size_t Count) {
    S->Quantized.resize(Count * N);
    Frames.generate(First, Count, S->Own->llrScale(), S->Quantized.data());
  };
  Quantized.Run = [=](size_t First, size_t Count, uint8_t *Payload,
                      int32_t *Status) {
    S->Own->decodeQuantized(&S->Quantized[First * N], Count, Payload, Status);
  };
  Soft.Entry = Prefix + "decode_soft";
  S->Posterior.resize(std::max(Batch, SmallCalls.back()) * N);
  Soft.Run = [=](size_t First, size_t Count, uint8_t *Payload,
                 int32_t *Status) {
    S->Own->decodeSoft(&S->Llr[First * N], Count, S->Posterior.data(), Payload,
                       Status);
  };
  return {Quantized, Entry, Soft};
}

std::vector<Timing> runBenchmark(ArrayRef<BenchmarkEntry> Entries,
                                 FrameSource &Frames, const Code &TheCode,
                                 double Seconds) {
  double ClockSeconds = measureClock();
  std::vector<Stopwatch> Watches;
  for (const BenchmarkEntry &Entry : Entries)
    Watches.emplace_back(Entry, Frames, TheCode, ClockSeconds);
  for (unsigned Turn = 1; Turn <= Turns; ++Turn)
    for (Stopwatch &Watch : Watches) {
      double SoFar = Seconds * Turn / Turns;
      Watch.timeLargeCalls(SoFar);
      for (size_t Kind = 0; Kind < SmallCalls.size(); ++Kind)
        Watch.timeSmallCalls(Kind, SoFar / SmallCalls.size(), Seconds);
    }
  std::vector<Timing> Timings;
  Timings.reserve(Watches.size());
  for (Stopwatch &Watch : Watches)
    Timings.push_back(std::move(Watch.Result));
  return Timings;
}

} // namespace polarc

// Nearly all frames are easy for every candidate, and say nothing about which
// is better. A sieve finds the others. It is the code that carries information
// wherever any candidate does, so it fails on nearly all the noise on which one
// of them fails. For 3 candidates of N = 8:
//
//   candidates   {3, 5, 6, 7}   {4, 5, 6, 7}   {3, 4, 6, 7}
//   sieve        {3, 4, 5, 6, 7}
//
// The sieve decodes all frames. Where it fails or takes unusually long, its
// codeword is taken off the LLRs, and each candidate gets what is left with a
// codeword of its own. Without the slow frames, it would miss 40% of BP's
// errors.

#include "simulator/search/design/Track.h"
#include "engine/Parallel.h"
#include "simulator/run/Interruption.h"
#include "simulator/run/Link.h"
#include "support/Text.h"

#include <atomic>
#include <random>

namespace polarc {
namespace {

constexpr size_t SampleFrames = 61;
/// Noise waits until it has this many LLRs, so that decoders get full calls.
constexpr size_t LlrsPerCall = 4 * MiB;
constexpr double QuietSeconds = 15;

void negateOnes(const uint8_t *Codeword, size_t N, float *Llr) {
  static const Kernels &Loops = *availableKernels().front();
  Loops.Modulate(Codeword, N, 1, Llr);
}

/// A frame that takes more than this has nearly failed, judging by the statuses
/// of its group.
int32_t usualIterations(const int32_t *Status) {
  int64_t Sum = 0;
  for (size_t I = 0; I < FrameGroup; ++I)
    Sum += std::abs(Status[I]);
  return int32_t(3 * Sum / int64_t(2 * FrameGroup) + 1);
}

/// What a sieve found hard, as the LLRs of the zero word.
class HardNoise {
public:
  explicit HardNoise(const Code &Sieve)
      : Sieve(Sieve), N(Sieve.transmittedBits()), Payload(Sieve.payloadBits()),
        Codeword(N) {}

  bool isFull() const { return Noise.size() >= LlrsPerCall; }

  void add(const Link &From, uint64_t First, size_t Frame) {
    Numbers.push_back(First + Frame);
    Noise.resize(Numbers.size() * N);
    float *Llr = &Noise[Noise.size() - N];
    From.copyLlrs(Frame, Llr);
    From.copyPayload(Frame, Payload.data());
    Sieve.encode(Payload.data(), 1, Codeword.data());
    negateOnes(Codeword.data(), N, Llr);
  }

  uint64_t countErrors(const Entrant &Runner) {
    size_t K = Runner.TheCode.payloadBits(), Frames = Numbers.size();
    if (Frames == 0)
      return 0;
    Received = Noise;
    for (size_t I = 0; I < Frames; ++I)
      negateOnes(&Runner.Codewords[Numbers[I] % SampleFrames * N], N,
                 &Received[I * N]);
    Decoded.resize(Frames * K);
    Runner.Which.create(Runner.TheCode)
        ->decode(Received.data(), Frames, Decoded.data(), nullptr);
    uint64_t Errors = 0;
    for (size_t I = 0; I < Frames; ++I)
      Errors += !std::equal(Decoded.data() + I * K, Decoded.data() + I * K + K,
                            &Runner.Payloads[Numbers[I] % SampleFrames * K]);
    return Errors;
  }

  void clear() {
    Numbers.clear();
    Noise.clear();
  }

private:
  const Code &Sieve;
  size_t N;
  std::vector<uint8_t> Payload, Codeword, Decoded;
  std::vector<uint64_t> Numbers;
  std::vector<float> Noise, Received;
};

/// One call of Track::count, as far as this rank has a part in it.
struct Lap {
  ArrayRef<const Entrant *> Field;
  const ChannelPoint &Point;
  uint64_t Seed;
  llvm::function_ref<bool()> MustHalt;
  std::vector<std::atomic<uint64_t>> Errors;

  /// Calls Visit(Link, first frame, wrong bits) for each batch.
  template <typename Fn>
  void forEachBatch(const Entrant &Runner, uint64_t First, uint64_t End,
                    Fn Visit) const {
    Link Own(Runner.TheCode, Runner.Which, Point, Seed);
    for (; First < End && !MustHalt(); First += Own.batch())
      Visit(Own, First,
            Own.send(First, std::min<uint64_t>(Own.batch(), End - First)));
  }

  void runPlain(uint64_t First, uint64_t End) {
    for (size_t I = 0; I < Field.size() && !MustHalt(); ++I)
      forEachBatch(*Field[I], First, End,
                   [&](const Link &, uint64_t, ArrayRef<uint32_t> Wrong) {
                     Errors[I] += Wrong.size() - llvm::count(Wrong, 0U);
                   });
  }

  void runSieved(const Entrant &Sieve, uint64_t First, uint64_t End) {
    HardNoise Hard(Sieve.TheCode);
    auto Flush = [&] {
      for (size_t I = 0; I < Field.size() && !MustHalt(); ++I)
        Errors[I] += Hard.countErrors(*Field[I]);
      Hard.clear();
    };
    auto Sift = [&](const Link &From, uint64_t Batch,
                    ArrayRef<uint32_t> Wrong) {
      for (size_t Group = 0; Group < Wrong.size(); Group += FrameGroup) {
        int32_t Usual = usualIterations(From.status() + Group);
        for (size_t Frame = Group; Frame < Group + FrameGroup; ++Frame)
          if (Wrong[Frame] != 0 || std::abs(From.status()[Frame]) > Usual)
            Hard.add(From, Batch, Frame);
        if (Hard.isFull())
          Flush();
      }
    };
    forEachBatch(Sieve, First, End, Sift);
    Flush();
  }
};

} // namespace

Expected<std::vector<Entrant>> Track::enter(ArrayRef<Code::Polar> Codes) const {
  std::vector<Entrant> Field;
  for (const Code::Polar &Polar : Codes)
    Field.push_back({Code(Polar), {}});
  POLARC_CHECK(runInParallel(Field.size(), Threads, [&](size_t I) -> Error {
    // The next count then halts too, before it needs a decoder.
    if (mustHalt())
      return Error::success();
    Entrant &Own = Field[I];
    std::mt19937_64 Random(I);
    Own.Payloads.resize(SampleFrames * Own.TheCode.payloadBits());
    for (uint8_t &Bit : Own.Payloads)
      Bit = Random() & 1;
    Own.Codewords.resize(SampleFrames * Own.TheCode.transmittedBits());
    Own.TheCode.encode(Own.Payloads.data(), SampleFrames, Own.Codewords.data());
    return Make(Own.TheCode).moveInto(Own.Which);
  }));
  return Field;
}

std::vector<uint64_t> Track::count(ArrayRef<const Entrant *> Field,
                                   const Entrant *Sieve, uint64_t Seed,
                                   uint64_t First, uint64_t Frames) {
  auto MustHalt = [this] { return mustHalt(); };
  Lap Work{Field, Point, Seed, MustHalt,
           std::vector<std::atomic<uint64_t>>(Field.size())};

  // A frame's outcome does not depend on who decodes it, or beside which.
  uint64_t Groups = Frames / FrameGroup,
           Parts = uint64_t(Ranks.size()) * Threads;
  auto StartOf = [&](uint64_t Thread) {
    uint64_t Part = uint64_t(Ranks.rank()) * Threads + Thread;
    return First + Groups * Part / Parts * FrameGroup;
  };
  llvm::cantFail(runInParallel(Threads, Threads, [&](size_t I) {
    if (uint64_t Begin = StartOf(I), End = StartOf(I + 1);
        Begin != End && !mustHalt())
      Sieve ? Work.runSieved(*Sieve, Begin, End) : Work.runPlain(Begin, End);
    return Error::success();
  }));

  std::vector<uint64_t> Sums(Work.Errors.begin(), Work.Errors.end());
  Sums.insert(Sums.end(), {mustHalt(), isStopped()});
  Ranks.sum(Sums);
  if (Sums[Field.size()] + Sums.back() != 0)
    State = Sums.back() != 0 ? Halt::Interrupted : Halt::Deadline;
  Sums.resize(State == Halt::None ? Field.size() : 0);
  return Sums;
}

void Track::setDeadline(double Seconds) {
  Deadline = Seconds;
  if (State == Halt::Deadline)
    State = Halt::None;
}

bool Track::isStopped() const { return IsInterrupted || wasInterrupted(); }

double Track::elapsed() const {
  return std::chrono::duration<double>(Clock::now() - Start).count();
}

void Track::report(const Twine &Text) {
  LastReport = elapsed();
  if (Ranks.isRoot())
    inform(formatted("%5.0f s  ", LastReport) + Text);
}

void Track::reportIfQuiet(const Twine &Text) {
  if (elapsed() > LastReport + QuietSeconds)
    report(Text);
}

} // namespace polarc

// Where candidate codes are measured: on the same noise, by all threads of all
// ranks.
//
// Every rank runs the whole search and gets the same counts, so all take the
// same decisions. They share out only the frames.

#pragma once

#include "simulator/run/Cluster.h"

#include <functional>

namespace polarc {

/// A code with its decoder.
struct Entrant {
  Code TheCode;
  Contender Which;
  /// Some random frames, on which any noise can be laid.
  std::vector<uint8_t> Payloads{}, Codewords{};
};

enum class Halt : uint8_t { None, Deadline, Interrupted };

class Track {
public:
  using Clock = std::chrono::steady_clock;
  /// Must be safe to call from several threads.
  using DecoderMaker = std::function<Expected<Contender>(const Code &)>;

  Track(DecoderMaker Make, const ChannelPoint &Point, const Cluster &Ranks,
        unsigned Threads)
      : Make(std::move(Make)), Point(Point), Ranks(Ranks), Threads(Threads) {}

  Expected<std::vector<Entrant>> enter(ArrayRef<Code::Polar> Codes) const;

  /// The wrong frames of each of \p Field, among \p Frames from \p First on.
  /// With a \p Sieve, they see only the noise that it finds hard. Empty if the
  /// track halts first.
  std::vector<uint64_t> count(ArrayRef<const Entrant *> Field,
                              const Entrant *Sieve, uint64_t Seed,
                              uint64_t First, uint64_t Frames);

  /// The same on all ranks.
  Halt halted() const { return State; }
  /// Runs until this many seconds after its making, unless it was interrupted.
  void setDeadline(double Seconds);
  /// As a signal would. All ranks halt in their next count.
  void interrupt() { IsInterrupted = true; }

  /// Shows a line of progress with the time, on the root alone.
  void report(const Twine &Text);
  /// The same, but only after a long silence.
  void reportIfQuiet(const Twine &Text);

private:
  double elapsed() const;
  // These are of this rank alone.
  bool isStopped() const;
  bool mustHalt() const { return isStopped() || elapsed() >= Deadline; }

  DecoderMaker Make;
  ChannelPoint Point;
  const Cluster &Ranks;
  unsigned Threads;
  Clock::time_point Start = Clock::now();
  double Deadline = 0, LastReport = 0;
  bool IsInterrupted = false;
  Halt State = Halt::None;
};

} // namespace polarc

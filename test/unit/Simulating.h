// Short simulations inside a test.

#pragma once

#include "simulator/run/Scheduler.h"
#include "test/unit/Testing.h"

#include <cmath>

namespace polarc::testing {

/// Under the sanitizers the prebuilt kernel is too slow for error rates.
#ifdef POLARC_SANITIZE
inline constexpr Engine FastEngine = Engine::Generated;
#else
inline constexpr Engine FastEngine = Engine::Prebuilt;
#endif

/// With the reference runtime unless \p IsFast.
inline Experiment experiment(const Source &Input, StringRef Spec, double EbN0,
                             uint64_t Errors, bool IsFast = true) {
  Contender Which = must(makeContender(Spec, Input, must(Driver::create({}))));
  if (IsFast)
    REQUIRE(llvm::toString(Which.prepare(FastEngine)) == "");
  return {Input.Name,
          Input.TheCode,
          {Which},
          {ChannelPoint::atEbN0(ChannelKind::Awgn, EbN0, Input.TheCode)},
          1,
          Errors,
          1'000'000,
          INFINITY};
}

inline Counts simulate(const Experiment &Setup, unsigned Threads = 1) {
  std::vector<TaskState> States(Setup.numTasks());
  runTasks(Setup, States, *makeThreads(Setup, Threads),
           [](size_t) { return true; });
  return States[0].Seen;
}

/// Within three standard errors of a rate that was counted from \p Errors.
inline bool agrees(const Counts &Seen, double Fer, double Errors) {
  return std::abs(std::log(frameErrorRate(Seen).Value / Fer)) <
         3 * std::sqrt((1 - Fer) * (1 / Errors + 1 / double(Seen.FrameErrors)));
}

} // namespace polarc::testing

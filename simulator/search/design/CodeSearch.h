// Searches for the frozen set, and the CRC, that suit a decoder and a channel.

#pragma once

#include "simulator/search/design/Track.h"

namespace polarc {

struct DesignOptions {
  uint64_t Seed;
  /// For all of it, the confirmation included.
  double Seconds;
  uint64_t MaxRounds;
  /// The wrong frames that confirm the result.
  uint64_t Errors;
  /// If the CRC is searched too: the fewest bits of those that are tried.
  std::optional<unsigned> LeastCrc;
};

struct DesignResult {
  Code::Polar Best;
  /// Lines that say where it came from, and what is known of its error rate.
  std::vector<std::string> Findings;
};

/// \p Given must be a Code::Polar. Calls \p Save on every rank with each new
/// best code, before that is confirmed. If \p Venue is interrupted, the result
/// is the best so far.
Expected<DesignResult>
designCode(const Code &Given, Track &Venue, const DesignOptions &Options,
           llvm::function_ref<void(const DesignResult &)> Save);

} // namespace polarc

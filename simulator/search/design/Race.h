// Finds the best of some codes, and wastes few frames on the others.

#pragma once

#include "simulator/search/design/Track.h"

namespace polarc {

struct RaceRules {
  uint64_t Seed;
  /// The race ends when even the best code has this many wrong frames.
  uint64_t Errors;
  /// How many codes of each heat run to the end.
  size_t Finalists;
  /// For how much of the race a sieve picks the frames. That is faster, but
  /// misses some errors, and needs one CRC for all.
  double SievedShare;
  /// Whether the first code runs to the end, however it does.
  bool KeepsFirst = false;
};

struct Finisher {
  /// In its heat.
  size_t Index;
  Counts Seen{};
};

/// Null if the code of this index was dropped.
const Finisher *findFinisher(ArrayRef<Finisher> Field, size_t Index);

/// Codes compete only within their heat, but all heats see the same noise.
using Heat = std::vector<Code::Polar>;

/// For each heat, the codes that ran to the end, the best first. If the track
/// halts, they are those that were still running.
Expected<std::vector<std::vector<Finisher>>>
runRace(Track &Venue, ArrayRef<Heat> Heats, const RaceRules &Rules);

} // namespace polarc

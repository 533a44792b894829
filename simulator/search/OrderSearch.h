// An offline search for the stage orders of a list.

#pragma once

#include "engine/Contender.h"
#include "simulator/channel/Channel.h"

namespace polarc {

struct SearchOptions {
  ChannelPoint Point;
  uint64_t Seed;
  /// How many orders to pick, and from how many.
  unsigned Size, Candidates;
  /// The search trains on this many frames that the natural order gets wrong,
  /// or on those among the first MaxFrames.
  uint64_t Failures, MaxFrames;
};

/// Starts with the natural order, and then always adds the candidate that
/// decodes most of the frames that are still wrong. Returns a `stage_orders`
/// key for the decoder section.
Expected<std::string> searchStageOrders(const Source &Input,
                                        const Driver &Compiler,
                                        const SearchOptions &Options);

} // namespace polarc

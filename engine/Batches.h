// How many frames to give a decoder at a time.

#pragma once

#include "polarc/Code.h"

namespace polarc {

struct Contender;

/// This many frames fill the lanes of any decoder.
inline constexpr uint64_t FrameGroup = 64;

/// The frames that go into one call of \p Which: enough to keep its lanes full,
/// and few enough to stay in the cache.
size_t batchFrames(const Contender &Which, const Code &TheCode);

} // namespace polarc

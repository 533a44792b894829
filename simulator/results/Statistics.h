// Counts, and what follows from them.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace polarc {

struct Counts {
  uint64_t Frames = 0, FrameErrors = 0, BitErrors = 0;
  /// The sum over frames of the square of their bit errors.
  uint64_t SquaredBitErrors = 0;
  /// Wrong frames that the decoder called a success.
  uint64_t Undetected = 0;
  uint64_t Iterations = 0;

  /// Takes each frame's wrong bits and status. \p Running, if any, gets the
  /// counts up to each wrong frame.
  void addFrames(std::span<const uint32_t> WrongBits, const int32_t *Status,
                 std::vector<Counts> *Running = nullptr);
  Counts &operator+=(const Counts &Other);
  bool operator==(const Counts &) const = default;
};

/// A rate and its 95% interval.
struct Rate {
  double Value = 0, Low = 0, High = 1;
};

/// With Clopper and Pearson's interval, which bounds a rate of 0 from above.
Rate frameErrorRate(const Counts &Seen);

/// The FER of \p Seen over that of \p Other, on as many frames. The interval
/// takes the two for independent, so on the same noise it is too wide.
Rate errorRatio(const Counts &Seen, const Counts &Other);

/// Bit errors come in bursts, a frame at a time. The interval is that of the
/// number of equal bursts that would have the same mean and variance.
Rate bitErrorRate(const Counts &Seen, uint32_t PayloadBits);

} // namespace polarc

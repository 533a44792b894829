// Counts, and what follows from them.

#pragma once

#include <cstdint>

namespace polarc {

struct Counts {
  uint64_t Frames = 0, FrameErrors = 0, BitErrors = 0;
  /// The sum over frames of the square of their bit errors.
  uint64_t SquaredBitErrors = 0;
  /// Wrong frames that the decoder called a success.
  uint64_t Undetected = 0;
  uint64_t Iterations = 0;

  void addFrame(uint32_t WrongBits, int32_t Status) {
    ++Frames;
    FrameErrors += WrongBits != 0;
    BitErrors += WrongBits;
    SquaredBitErrors += uint64_t(WrongBits) * WrongBits;
    Undetected += WrongBits != 0 && Status > 0;
    Iterations += Status < 0 ? -Status : Status;
  }
  Counts &operator+=(const Counts &Other);
  bool operator==(const Counts &) const = default;
};

/// A rate and its 95% interval.
struct Rate {
  double Value = 0, Low = 0, High = 1;
};

/// With Clopper and Pearson's interval, which bounds a rate of 0 from above.
Rate frameErrorRate(const Counts &Seen);

/// Bit errors come in bursts, a frame at a time. The interval is that of the
/// number of equal bursts that would have the same mean and variance.
Rate bitErrorRate(const Counts &Seen, uint32_t PayloadBits);

/// The value that a standard normal variable exceeds with \p Probability.
double upperNormalQuantile(double Probability);

} // namespace polarc

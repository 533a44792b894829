// The caller's buffers.

#pragma once

#include "runtime/kernel/Platform.h"

namespace kernel {

/// The arguments of one call.
template <typename Input> struct Batch {
  const Input *Llr;
  size_t Frames;
  float *Posterior;
  uint8_t *Payload;
  int32_t *Status;
  /// Bit I of these is about the CRC's sum I. The CRC holds if each sum that is
  /// not ignored equals its flip. Syndrome, unless null, gets the sums.
  uint32_t CrcFlip = 0, CrcIgnored = 0;
  uint32_t *Syndrome = nullptr;
};

} // namespace kernel

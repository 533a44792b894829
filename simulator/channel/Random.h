// Random bits that any thread can reach without drawing those before them.

#pragma once

#include "simulator/channel/Kernels.h"

#include <span>
#include <vector>

namespace polarc {

/// The kernels that this processor can run, the fastest first.
std::vector<const Kernels *> availableKernels();

/// One of 2^192 streams. Philox turns its name into the state of SFC64, which
/// then gives the bits much faster than Philox would.
class RandomStream {
public:
  explicit RandomStream(const Kernels &Loops) : Loops(Loops) {}

  /// Goes to the start of a stream.
  void start(uint64_t Seed, uint64_t Point, uint64_t Index);

  /// The next words, which stay valid until the next call.
  std::span<const uint64_t> take(size_t Count);

  /// For the kernels that draw for themselves.
  RandomState &state() { return State; }
  const Kernels &loops() const { return Loops; }

private:
  const Kernels &Loops;
  RandomState State{};
  std::vector<uint64_t> Words;
};

} // namespace polarc

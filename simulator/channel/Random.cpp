#include "simulator/channel/Random.h"

#include <Random123/philox.h>

namespace polarc {

std::vector<const Kernels *> availableKernels() {
  std::vector<const Kernels *> Available;
#ifdef POLARC_X86_KERNELS
  if (__builtin_cpu_supports("avx2"))
    Available.push_back(&Avx2Kernels);
#endif
  Available.push_back(&BaselineKernels);
  return Available;
}

void RandomStream::start(uint64_t Seed, uint64_t Point, uint64_t Index) {
  // Each word of the state is random, so SFC64 needs no rounds to warm up.
  uint64_t Part = 0;
  for (uint64_t *Lanes : {State.A, State.B, State.C}) {
    auto Block = r123::Philox4x64()({{Index, Point, Part++, 0}}, {{Seed, 0}});
    for (size_t Lane = 0; Lane < RandomState::Lanes; ++Lane)
      Lanes[Lane] = Block[Lane];
  }
  State.Counter = 1;
}

std::span<const uint64_t> RandomStream::take(size_t Count) {
  if (Words.size() < Count + RandomState::Lanes)
    Words.resize(Count + RandomState::Lanes);
  Loops.FillRandom(State, Count, Words.data());
  return {Words.data(), Count};
}

} // namespace polarc

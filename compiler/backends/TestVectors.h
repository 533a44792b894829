#pragma once

#include "runtime/DecoderPlan.h"

namespace polarc {

struct TestVector {
  std::vector<uint8_t> Codeword;
  std::vector<int8_t> Llr;
  /// What the reference runtime makes of the LLRs.
  std::vector<uint8_t> Payload{};
  int32_t Status = 0;
  /// In the steps of the LLRs; for a circuit only.
  std::vector<int16_t> Posterior{};
};

/// Always the same frames: extreme ones, easy ones, ones that need many
/// iterations and ones that fail. There are 3 + 4 \p Each of them.
std::vector<TestVector> makeTestVectors(const DecoderPlan &Plan,
                                        ptrdiff_t Each = 4);

/// More of them, with posteriors, and with LLRs that fit a circuit's input.
std::vector<TestVector> makeCircuitVectors(const DecoderPlan &Plan);

} // namespace polarc

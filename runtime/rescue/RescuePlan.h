// The list decoder's tables for a code.

#pragma once

#include "runtime/DecoderPlan.h"
#include "runtime/kernel/rescue/Tables.h"

namespace polarc {

/// Owns what a rescue::Tables points to. Takes time in proportion to the code's
/// length, its logarithm, and the CRC's rules.
class RescuePlan {
public:
  /// \p Plan must have a polar code, and a Rescue other than 0.
  explicit RescuePlan(const DecoderPlan &Plan);

  /// Valid while this object lives.
  rescue::Tables tables() const;

  /// Those that the code does not need are empty.
  std::vector<uint8_t> Leaves, Feeds, Syndromes;
  std::vector<uint32_t> Sent, Payload;
  std::vector<int8_t> Known;

private:
  /// All but the pointers.
  rescue::Tables Numbers{};
};

} // namespace polarc

// The plain statement of what a list computes.

#pragma once

#include "runtime/CodeLayout.h"

namespace polarc {

struct ListEntry {
  /// Beyond that of the best path, in steps of LLR, up to 255.
  int Cost;
  /// Of the mother code.
  std::vector<uint8_t> Codeword;
};

/// Successive cancellation with \p Paths paths, which the result has in the
/// order of their lanes. \p Channel has an LLR within int8 for each position.
std::vector<ListEntry> decodeList(const CodeLayout &Layout,
                                  std::span<const uint8_t> Leaves,
                                  unsigned Paths,
                                  const std::vector<int> &Channel);

} // namespace polarc

// Which bits of a polar code go unsent, and what that does to its positions.
//
// Code bit j is the sum of the u[i] whose index has all the bits of j. So with
// N = 8 and E = 6:
//
//   shorten x6 and x7    Both are 0 if u6 and u7 are frozen, and need no LLR.
//   puncture x0 and x1   Their LLRs are 0, and so are those of u0 and u1, which
//                        must be frozen. No other u[i] needs x0 or x1.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace polarc {

/// Bits of the mother codeword, in natural order.
struct UnsentBits {
  std::vector<uint32_t> Shortened{}, Punctured{};

  bool operator==(const UnsentBits &) const = default;
};

/// 1 at the positions that are summed into any of the bits \p Shortened.
std::vector<uint8_t> positionsFeeding(uint32_t N,
                                      std::span<const uint32_t> Shortened);
/// 1 at the positions whose LLR is 0 under successive cancellation. They are
/// as many as the bits \p Punctured.
std::vector<uint8_t> positionsErasedBy(uint32_t N,
                                       std::span<const uint32_t> Punctured);

/// Puncturing is the better choice up to a rate of 7/16 (TS 38.212, 5.4.1.1).
/// \p Bits counts payload and CRC.
inline bool prefersPuncturing(uint32_t Bits, uint32_t E) {
  return 16 * Bits <= 7 * E;
}

/// The first N - E bits if \p Puncture, and else the last.
UnsentBits unsentAtOneEnd(uint32_t N, uint32_t E, bool Puncture);

/// The same after NR's sub-block interleaver, in rising order. \p N is at
/// least 32.
UnsentBits unsentAsInNr(uint32_t N, uint32_t E, bool Puncture);
/// Where that interleaver takes its bit \p Index from.
uint32_t interleaveSubblocks(uint32_t Index, uint32_t N);
/// How many of the first positions NR freezes when it punctures.
uint32_t frozenByNrPuncturing(uint32_t N, uint32_t E);

/// N - E bits that a code with this information set can do without: the last
/// of those that are always 0, or the first of those that no information bit
/// needs, or some of each. Throws std::invalid_argument if they are too few.
UnsentBits unsentForSet(uint32_t N, uint32_t E,
                        std::span<const uint32_t> Information);

/// 1 at the bits among \p Punctured that a graph can hide: each code bit whose
/// index is made of some of their index's bits is punctured too.
std::vector<uint8_t> hideableBits(uint32_t N,
                                  std::span<const uint32_t> Punctured);

} // namespace polarc

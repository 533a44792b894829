// Ways to rank the positions of a polar code. Each gives all N of them, least
// reliable first; of two that tie, the higher index is the more reliable.

#pragma once

#include <cstdint>
#include <vector>

namespace polarc {

using Ranking = std::vector<uint32_t>;

/// How often each bit of the mother codeword is sent: 0 if it is punctured, and
/// KnownBit if it is shortened.
using Copies = std::vector<uint32_t>;
inline constexpr uint32_t KnownBit = ~0U;

/// \p LogZ is the logarithm of the channel's Bhattacharyya parameter: -Es/N0
/// for AWGN, or that of the erasure probability.
Ranking rankByBhattacharyya(const Copies &Sent, double LogZ);
/// Density evolution under the Gaussian approximation. \p EsN0 is a ratio.
Ranking rankByGaussianApproximation(const Copies &Sent, double EsN0);
/// \p N is at most 1024.
Ranking rankByNrSequence(uint32_t N);
Ranking rankByRowWeight(uint32_t N);
Ranking rankByPolarizationWeight(uint32_t N);

/// \p Order, which is meant for the whole codeword, with each position moved by
/// as much as \p Sent changes its mean LLR under the Gaussian approximation.
Ranking adaptRanking(const Ranking &Order, const Copies &Sent, double EsN0);

} // namespace polarc

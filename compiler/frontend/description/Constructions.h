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

/// About where SC loses one frame in 1000 of a good code that sends \p Bits as
/// \p E: the Es/N0 whose cutoff rate is the code's, plus 12 / E^(1/4) - 1.5 dB.
/// That is a fit to the Gaussian approximation, for E from 80 to 2400.
double workingEsN0(uint32_t Bits, uint32_t E);

} // namespace polarc

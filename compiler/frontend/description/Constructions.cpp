// The recursions run on logarithms: in plain doubles the best and the worst
// channels reach 0 and 1, and tie, from N = 1024 on.
//
// Each stage turns two like channels into a worse and a better one. For
// erasures with probability 0.5, and N = 4:
//
//   the channel           0.5
//   two halves            0.75               0.25
//   positions 0 to 3      0.9375   0.5625    0.4375   0.0625

#include "compiler/frontend/description/Constructions.h"
#include "runtime/NrTables.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <tuple>

namespace polarc {
namespace {

/// Scores keep 32 bits of their mantissa, so that the last digits of a
/// machine's logarithm do not decide between near ties.
template <typename Fn> Ranking rankBy(uint32_t N, Fn Score) {
  std::vector<std::pair<double, uint32_t>> Scored;
  for (uint32_t I = 0; I < N; ++I) {
    auto Bits = std::bit_cast<uint64_t>(double(Score(I)));
    Scored.emplace_back(std::bit_cast<double>((Bits + (1U << 19)) >> 20 << 20),
                        I);
  }
  std::sort(Scored.begin(), Scored.end());
  Ranking Order(N);
  for (uint32_t I = 0; I < N; ++I)
    Order[I] = Scored[I].second;
  return Order;
}

constexpr double Infinity = std::numeric_limits<double>::infinity();

/// The quality of each position, from what \p OfCopies gives for a bit that is
/// sent so many times. Qualities run from -infinity for a bit without an LLR to
/// infinity for a known one; \p Minus and \p Plus get finite ones, the lower
/// first. The first split decides the highest bit of the index.
template <typename Channel, typename Worse, typename Better>
std::vector<double> polarize(const Copies &Sent, Channel OfCopies, Worse Minus,
                             Better Plus) {
  std::vector<double> Quality;
  double Once = OfCopies(1);
  for (uint32_t Count : Sent)
    Quality.push_back(Count == 1          ? Once
                      : Count == 0        ? -Infinity
                      : Count == KnownBit ? Infinity
                                          : OfCopies(Count));
  // Neighbours are mostly alike, which leaves about N pairs to compute.
  std::pair<double, double> In{Infinity, Infinity}, Out = In;
  for (size_t Half = Sent.size() / 2; Half > 0; Half /= 2)
    for (size_t Block = 0; Block < Sent.size(); Block += 2 * Half)
      for (size_t I = Block; I < Block + Half; ++I) {
        auto [Low, High] = std::minmax({Quality[I], Quality[I + Half]});
        if (In != std::pair(Low, High)) {
          Out = In = {Low, High};
          if (Low != -Infinity && High != Infinity)
            Out = {Minus(Low, High), Plus(Low, High)};
        }
        std::tie(Quality[I], Quality[I + Half]) = Out;
      }
  return Quality;
}

/// ln(e^Low + e^High).
double addExponentials(double Low, double High) {
  return High +
         (Low == High ? std::numbers::ln2 : std::log1p(std::exp(Low - High)));
}

/// With L = ln((1 - Z) / Z), the product of two Z has ln(e^A + e^B + e^(A+B)).
/// The product of two 1 - Z is the same with the signs turned.
double multiplyOdds(double Low, double High) {
  if (Low == High)
    return Low > 0 ? 2 * Low + std::log1p(2 * std::exp(-Low))
                   : Low + std::log(2 + std::exp(Low));
  return Low > 0 ? Low + High + std::log1p(std::exp(-Low) + std::exp(-High))
                 : High + std::log1p(std::exp(Low) + std::exp(Low - High));
}

// Chung's function phi, in three pieces that meet: one that is exact at 0,
// Chung's fit, and the asymptote.
constexpr double LowEnd = 0.867861, HighStart = 14.394353;

double logPhi(double X) {
  if (X < LowEnd)
    return 0.0564 * X * X - 0.485 * X;
  if (X < HighStart)
    return -0.4527 * std::pow(X, 0.86) + 0.0218;
  return 0.5 * std::log(std::numbers::pi / X) - X / 4 +
         std::log1p(-10 / (7 * X));
}

double inverseLogPhi(double Y) {
  if (Y > logPhi(LowEnd))
    return -2 * Y / (0.485 + std::sqrt(0.485 * 0.485 + 4 * 0.0564 * Y));
  if (Y > logPhi(HighStart))
    return std::pow((0.0218 - Y) / 0.4527, 1 / 0.86);
  // The slope is near -1/4, so each step gains a digit or more.
  double X = -4 * Y;
  for (int Step = 0; Step < 16; ++Step)
    X += 4 * (logPhi(X) - Y);
  return X;
}

/// From and to the logarithms of the LLRs' means: the 1 - phi multiply.
double degradeMeans(double Low, double High) {
  if (High < -30)
    return Low + High + std::log(0.485);
  double HighY = logPhi(std::exp(High)), HighRest = -std::expm1(HighY);
  if (Low < -30)
    return Low + std::log(HighRest);
  double Y = Low == High ? HighY : logPhi(std::exp(Low)), Rest = -std::expm1(Y);
  return std::log(
      inverseLogPhi(Y > -1 ? std::log1p(-Rest * HighRest)
                           : Y + std::log1p(std::exp(HighY - Y) * Rest)));
}

/// The logarithm of the mean of each position's LLR.
std::vector<double> logMeans(const Copies &Sent, double EsN0) {
  return polarize(
      Sent, [&](uint32_t Count) { return std::log(4 * EsN0 * Count); },
      degradeMeans, addExponentials);
}

} // namespace

Ranking rankByBhattacharyya(const Copies &Sent, double LogZ) {
  std::vector<double> Odds = polarize(
      Sent,
      [&](uint32_t Count) {
        return std::log(-std::expm1(Count * LogZ)) - Count * LogZ;
      },
      [](double Low, double High) { return -multiplyOdds(-High, -Low); },
      multiplyOdds);
  return rankBy(Sent.size(), [&](uint32_t I) { return Odds[I]; });
}

Ranking rankByGaussianApproximation(const Copies &Sent, double EsN0) {
  std::vector<double> LogMean = logMeans(Sent, EsN0);
  return rankBy(Sent.size(), [&](uint32_t I) { return LogMean[I]; });
}

Ranking adaptRanking(const Ranking &Order, const Copies &Sent, double EsN0) {
  std::vector<double> Whole = logMeans(Copies(Sent.size(), 1), EsN0),
                      Score = logMeans(Sent, EsN0), Rising = Whole;
  std::sort(Rising.begin(), Rising.end());
  for (size_t Rank = 0; Rank < Order.size(); ++Rank)
    Score[Order[Rank]] += Rising[Rank] - Whole[Order[Rank]];
  return rankBy(Sent.size(), [&](uint32_t I) { return Score[I]; });
}

Ranking rankByNrSequence(uint32_t N) {
  Ranking Order;
  for (uint32_t Position : NrReliability)
    if (Position < N)
      Order.push_back(Position);
  return Order;
}

Ranking rankByRowWeight(uint32_t N) {
  return rankBy(N, [](uint32_t I) { return std::popcount(I); });
}

Ranking rankByPolarizationWeight(uint32_t N) {
  return rankBy(N, [](uint32_t I) {
    double Weight = 0;
    for (; I != 0; I &= I - 1)
      Weight += std::exp2(std::countr_zero(I) / 4.0);
    return Weight;
  });
}

} // namespace polarc

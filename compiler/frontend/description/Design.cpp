// Unsent bits change which positions are good. With the first 56 of 256 bits
// punctured, positions 0 to 55 get no LLR, and the rest of the first half gets
// weaker ones than the whole code's order assumes.
//
// A construction that models the channel sees all that. For it the best bits to
// leave out are one run, at the start or the end, which also packs best into
// vectors. An order that is fixed beforehand loses up to several dB that way,
// so it gets NR's pattern and NR's frozen first positions, which were made for
// such an order.

#include "compiler/frontend/description/Design.h"
#include "runtime/CodeLayout.h"
#include "runtime/RateMatching.h"

#include <algorithm>
#include <cmath>

namespace polarc {
namespace {

UnsentBits chooseUnsent(Design::Method Kind, uint32_t N, uint32_t E,
                        uint32_t Bits) {
  // Shortening keeps the weight of every row that is left.
  if (Kind == Design::ReedMuller)
    return unsentAtOneEnd(N, E, false);
  bool Puncture = prefersPuncturing(Bits, E);
  return Kind <= Design::Gaussian || N < 32 ? unsentAtOneEnd(N, E, Puncture)
                                            : unsentAsInNr(N, E, Puncture);
}

Copies countCopies(const Code::Polar &Polar, const UnsentBits &Unsent) {
  uint32_t N = Polar.N;
  Copies Sent(N, 1);
  for (uint32_t I = N; I < Polar.E; ++I)
    ++Sent[Polar.ReversedCodeword ? reverseBits(I % N, N) : I % N];
  for (uint32_t Bit : Unsent.Punctured)
    Sent[Bit] = 0;
  for (uint32_t Bit : Unsent.Shortened)
    Sent[Bit] = KnownBit;
  return Sent;
}

/// A code of N bits is designed at 0 dB. Any other is designed for about where
/// it will work, which is measured from the Es/N0 whose cutoff rate is its own.
double defaultEsN0(Design::Method Kind, uint32_t Bits,
                   const Code::Polar &Polar) {
  if (Polar.E == Polar.N)
    return 1;
  // Where SC loses one frame in 1000, as fitted for E from 80 to 2400.
  double Decibels = 12 / std::pow(Polar.E, 0.25) - 1.5;
  // With a CRC a list works lower, the more so the shorter the code. Lower yet
  // would let in light rows, which cost BP more than they gain a list.
  if (Polar.Crc != 0 && Kind != Design::Bhattacharyya)
    Decibels -= std::min(220.0 / Polar.E, 3.0);
  return cutoffEsN0(Bits, Polar.E) * std::pow(10, Decibels / 10);
}

Ranking rankPositions(const Design &Wanted, const Copies &Sent, double EsN0) {
  switch (Wanted.Kind) {
  case Design::Bhattacharyya:
    return rankByBhattacharyya(Sent, -EsN0);
  case Design::Gaussian:
    return rankByGaussianApproximation(Sent, EsN0);
  case Design::NrSequence:
    return rankByNrSequence(Sent.size());
  case Design::ReedMuller:
    return rankByRowWeight(Sent.size());
  case Design::PolarizationWeight:
    return rankByPolarizationWeight(Sent.size());
  case Design::GivenOrder:
    break;
  }
  return Wanted.Order;
}

} // namespace

/// `construction: 5g` is short for `construction: {method: 5g}`.
Expected<Design> readConstruction(const YamlNode &Node,
                                  const Code::Polar &Polar, uint32_t K) {
  YamlNode Expanded{YamlNode::Mapping, Node.Where};
  if (Node.Kind == YamlNode::Scalar)
    Expanded.Items = {{YamlNode::Scalar, Node.Where, "method"}, Node};
  const StringRef Keys[] = {"method", "design_esn0_db", "design_ebn0_db",
                            "erasure_probability"};
  ArrayRef<StringRef> PointKeys = ArrayRef<StringRef>(Keys).drop_front();
  POLARC_TRY(Fields, YamlFields::read(Expanded.Items.empty() ? Node : Expanded,
                                      "construction", Keys));
  POLARC_TRY(Index, Fields.keyword("method", Design::MethodNames));
  Design Result{Design::Method(Index)};
  if (Result.Kind != Design::Bhattacharyya)
    POLARC_CHECK(Fields.refuse(
        Result.Kind == Design::Gaussian ? PointKeys.take_back() : PointKeys,
        "does not go with method " + Design::MethodNames[Index]));
  if (Result.Kind == Design::NrSequence && Polar.N > Design::LongestNrSequence)
    return errorAt(Fields.locate("method"), "the 5G sequence ends at N = 1024");

  POLARC_TRY(Point, Fields.oneOf(PointKeys));
  if (Point == "erasure_probability") {
    POLARC_TRY(Erasure, Fields.real(Point, 1e-9, 1 - 1e-9));
    Result.EsN0 = -std::log(Erasure);
  } else if (!Point.empty()) {
    POLARC_TRY(Decibels, Fields.real(Point, -60, 60));
    Result.EsN0 = std::pow(10, Decibels / 10) *
                  (Point == "design_ebn0_db" ? double(K) / Polar.E : 1);
  }
  return Result;
}

double cutoffEsN0(uint32_t Bits, uint32_t E) {
  double Rate = std::min(double(Bits) / E, 0.99);
  return -std::log(std::exp2(1 - Rate) - 1);
}

Ranking rankUsablePositions(const Design &Wanted, uint32_t Bits,
                            const Code::Polar &Polar) {
  uint32_t N = Polar.N, E = Polar.E;
  UnsentBits Unsent{reorderCodeBits(Polar, Polar.Shortened),
                    reorderCodeBits(Polar, Polar.Punctured)};
  Copies Sent = countCopies(Polar, Unsent);
  double EsN0 = Wanted.EsN0.value_or(defaultEsN0(Wanted.Kind, Bits, Polar));
  Ranking Order = rankPositions(Wanted, Sent, EsN0);

  uint32_t FirstUsable = 0;
  if (Wanted.Kind > Design::Gaussian && !Unsent.Punctured.empty()) {
    if (N >= 32 && prefersPuncturing(Bits, E) &&
        Unsent == unsentAsInNr(N, E, true))
      FirstUsable = frozenByNrPuncturing(N, E);
    else if (Wanted.Kind == Design::NrSequence ||
             Wanted.Kind == Design::PolarizationWeight)
      Order = adaptRanking(Order, Sent, EsN0);
  }
  std::vector<uint8_t> Feeds = positionsFeeding(N, Unsent.Shortened),
                       Erased = positionsErasedBy(N, Unsent.Punctured);
  std::erase_if(Order, [&](uint32_t Position) {
    return Feeds[Position] || Erased[Position] || Position < FirstUsable;
  });
  return Order;
}

void applyDesign(const Design &Wanted, uint32_t Bits, Code::Polar &Polar) {
  if (Polar.E < Polar.N && Polar.Shortened.empty() && Polar.Punctured.empty()) {
    UnsentBits Unsent = chooseUnsent(Wanted.Kind, Polar.N, Polar.E, Bits);
    Polar.Shortened = reorderCodeBits(Polar, Unsent.Shortened);
    Polar.Punctured = reorderCodeBits(Polar, Unsent.Punctured);
  }
  Ranking Order = rankUsablePositions(Wanted, Bits, Polar);
  if (Order.size() < Bits)
    throw std::invalid_argument(
        "the unsent bits leave " + std::to_string(Order.size()) +
        " positions for " + std::to_string(Bits) +
        " information bits; to shorten a bit freezes every position whose "
        "index has all the ones of its index, so shorten the last bits and "
        "puncture the first");
  Polar.Information.assign(Order.end() - Bits, Order.end());
}

} // namespace polarc

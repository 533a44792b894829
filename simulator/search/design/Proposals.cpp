#include "simulator/search/design/Proposals.h"
#include "runtime/Crc.h"
#include "support/Text.h"

#include <bit>
#include <cmath>

namespace polarc {
namespace {

/// The design points, in half decibels from the Es/N0 whose cutoff rate is the
/// code's. That suits any channel. The high ones bar light rows.
constexpr int LowestDesignPoint = -4, HighestDesignPoint = 12;

/// The frozen positions of \p Order, best first, if \p ToThaw; else the others,
/// worst first.
Positions frontierOf(const Code::Polar &Polar, Ranking Order, bool ToThaw) {
  std::erase_if(Order, [&](uint32_t Position) {
    // A description whose first position is not frozen gets a warning.
    return (ToThaw && Position == 0) ||
           std::ranges::binary_search(Polar.Information, Position) == ToThaw;
  });
  if (ToThaw)
    std::ranges::reverse(Order);
  return Order;
}

} // namespace

Code::Polar withChanges(Code::Polar Polar, ArrayRef<uint32_t> Thawed,
                        ArrayRef<uint32_t> Frozen) {
  std::erase_if(Polar.Information, [&](uint32_t Position) {
    return llvm::is_contained(Frozen, Position);
  });
  llvm::append_range(Polar.Information, Thawed);
  llvm::sort(Polar.Information);
  return Polar;
}

Proposer::Proposer(const Code::Polar &Given, uint64_t Seed) : Random(Seed) {
  uint32_t Bits = Given.Information.size();
  auto Add = [&](Design::Method Kind, std::optional<double> Decibels) {
    Design Wanted{Kind};
    std::string Name = Design::MethodNames[Kind].str();
    if (Decibels) {
      Wanted.EsN0 = std::pow(10, *Decibels / 10);
      Name += formatted(" at Es/N0 %g dB", *Decibels);
    }
    Methods.push_back({Name, rankUsablePositions(Wanted, Bits, Given)});
  };
  double Middle = std::round(20 * std::log10(cutoffEsN0(Bits, Given.E)));
  for (Design::Method Kind : {Design::Gaussian, Design::Bhattacharyya})
    for (int Step = LowestDesignPoint; Step <= HighestDesignPoint; ++Step)
      Add(Kind, (Middle + Step) / 2);
  NumGaussian = Methods.size() / 2;
  if (Given.N <= Design::LongestNrSequence)
    Add(Design::NrSequence, std::nullopt);
  Add(Design::PolarizationWeight, std::nullopt);
  Add(Design::ReedMuller, std::nullopt);
}

std::vector<Construction>
Proposer::constructions(const Construction &Like) const {
  std::vector<Construction> Result = {Like};
  size_t Bits = Like.Polar.Information.size();
  for (const auto &[Name, Order] : Methods) {
    if (Order.size() < Bits)
      continue;
    Code::Polar Polar = Like.Polar;
    Polar.Information.assign(Order.end() - Bits, Order.end());
    llvm::sort(Polar.Information);
    if (llvm::none_of(Result, [&](const Construction &Known) {
          return Known.Polar.Information == Polar.Information;
        }))
      Result.push_back({Name, std::move(Polar)});
  }
  return Result;
}

void Proposer::drawPositions(const Code::Polar &Polar, bool ToThaw,
                             size_t Count, Positions &Chosen) {
  // Each octave of ranks is as likely as the next, up to about 4 sqrt(N).
  unsigned Octaves = std::bit_width(Polar.N) / 2 + 2;
  for (size_t Try = 0; Chosen.size() < Count && Try < 8 * Count; ++Try) {
    Positions Frontier =
        frontierOf(Polar, Methods[Random() % NumGaussian].Order, ToThaw);
    uint64_t Reach = uint64_t(2) << Random() % Octaves;
    if (uint64_t Rank = Random() % Reach;
        Rank < Frontier.size() && !llvm::is_contained(Chosen, Frontier[Rank]))
      Chosen.push_back(Frontier[Rank]);
  }
}

std::optional<Code::Polar> Proposer::drawCrc(const Code::Polar &Polar,
                                             unsigned Width) {
  unsigned Before = crcLength(Polar.Crc);
  bool Grows = Width > Before;
  size_t Change = Grows ? Width - Before : Before - Width;
  Positions Frontier = frontierOf(Polar, Methods[NumGaussian / 2].Order, Grows);
  if (Width > MaxCrcBits || Frontier.size() < Change)
    return std::nullopt;
  Frontier.resize(Change);
  Code::Polar Result = Grows ? withChanges(Polar, Frontier, {})
                             : withChanges(Polar, {}, Frontier);
  uint64_t Leading = uint64_t(1) << Width;
  Result.Crc = Leading | Random() % Leading | 1;
  return Result;
}

} // namespace polarc

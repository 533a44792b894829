// From a construction or a reliability order to an information set, and to the
// bits that go unsent where the description leaves that open.

#pragma once

#include "compiler/frontend/Yaml.h"
#include "compiler/frontend/description/Constructions.h"
#include "polarc/Code.h"

namespace polarc {

struct Design {
  enum Method : uint8_t {
    Bhattacharyya,
    Gaussian,
    NrSequence,
    ReedMuller,
    PolarizationWeight,
    GivenOrder,
  };

  static inline const StringRef MethodNames[] = {
      "bhattacharyya", "gaussian", "5g", "reed-muller", "polarization-weight"};
  static constexpr uint32_t LongestNrSequence = 1024;

  Method Kind = GivenOrder;
  /// The design point, as a ratio; for an erasure channel, -ln of its
  /// probability.
  std::optional<double> EsN0{};
  Ranking Order{};
};

/// Reads the value of `construction` for \p K payload bits in \p Polar.
Expected<Design> readConstruction(const YamlNode &Node,
                                  const Code::Polar &Polar, uint32_t K);

/// The Es/N0, as a ratio, whose cutoff rate is that of \p Bits in \p E.
double cutoffEsN0(uint32_t Bits, uint32_t E);

/// The positions that the unsent bits of \p Polar leave for information, least
/// reliable first, as \p Wanted ranks them for a code of \p Bits.
Ranking rankUsablePositions(const Design &Wanted, uint32_t Bits,
                            const Code::Polar &Polar);

/// Gives \p Polar, which has its N and E, the \p Bits best positions that it
/// can use. If E is below N and no bit is listed as unsent, chooses those too.
/// Throws std::invalid_argument if too few positions are left.
void applyDesign(const Design &Wanted, uint32_t Bits, Code::Polar &Polar);

} // namespace polarc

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

  Method Kind = GivenOrder;
  /// The design point, as a ratio; for an erasure channel, -ln of its
  /// probability.
  std::optional<double> EsN0{};
  Ranking Order{};
};

/// Reads the value of `construction` for \p K payload bits in \p Polar.
Expected<Design> readConstruction(const YamlNode &Node,
                                  const Code::Polar &Polar, uint32_t K);

/// Gives \p Polar, which has its N and E, the \p Bits best positions that it
/// can use. If E is below N and no bit is listed as unsent, chooses those too.
/// Throws std::invalid_argument if too few positions are left.
void applyDesign(const Design &Wanted, uint32_t Bits, Code::Polar &Polar);

} // namespace polarc

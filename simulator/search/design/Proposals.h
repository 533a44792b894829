// The codes that a search tries.

#pragma once

#include "compiler/frontend/description/Design.h"

#include <random>

namespace polarc {

using Positions = std::vector<uint32_t>;

/// \p Polar with information on \p Thawed, and none on \p Frozen.
Code::Polar withChanges(Code::Polar Polar, ArrayRef<uint32_t> Thawed,
                        ArrayRef<uint32_t> Frozen);

struct Construction {
  std::string Name;
  Code::Polar Polar;
};

/// All that it proposes have the length and the unsent bits of the code that it
/// was made for.
class Proposer {
public:
  Proposer(const Code::Polar &Given, uint64_t Seed);

  /// \p Like itself, and then the distinct codes of its size and CRC that the
  /// built-in methods give, over a range of design points.
  std::vector<Construction> constructions(const Construction &Like) const;

  /// Adds positions to \p Chosen until it has \p Count, or there are few left:
  /// good frozen ones of \p Polar if \p ToThaw, and else poor information ones.
  void drawPositions(const Code::Polar &Polar, bool ToThaw, size_t Count,
                     Positions &Chosen);

  /// \p Polar with a random CRC of \p Width bits and the same payload; none if
  /// that does not fit.
  std::optional<Code::Polar> drawCrc(const Code::Polar &Polar, unsigned Width);

  uint64_t drawSeed() { return Random(); }

private:
  /// A method at a design point. Its order has only the usable positions.
  struct Method {
    std::string Name;
    Ranking Order;
  };

  std::vector<Method> Methods;
  /// The Gaussian ones come first, by rising design point.
  size_t NumGaussian = 0;
  std::mt19937_64 Random;
};

} // namespace polarc

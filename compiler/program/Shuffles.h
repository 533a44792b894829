// Brings values from the lanes of other vectors into one.

#pragma once

#include "compiler/program/Program.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace polarc {

/// Where a value lies: in Lane of Vector, and in every Period-th lane after it.
/// The period is a power of two.
struct LaneLocation {
  Value Vector = NoValue;
  uint8_t Lane = 0, Period = 1;

  bool isIn(unsigned Other) const { return (Other & (Period - 1)) == Lane; }
};

/// What each lane should get. One without a vector may get anything.
using WantedLanes = std::array<LaneLocation, BlockBytes>;

class ShuffleBuilder {
public:
  explicit ShuffleBuilder(Program &Target) : P(Target) {}

  /// Appends the cheapest shuffles that do it, if any are needed.
  Value gather(const WantedLanes &Wanted, Site Where);

private:
  Value arrange(Value Vector, const WantedLanes &Wanted, Site Where);
  Value appendFitting(Instruction New, std::initializer_list<Opcode> Regular,
                      const Pattern &Lanes,
                      llvm::function_ref<bool(unsigned, unsigned)> Fits);

  Program &P;
  std::map<Pattern, uint32_t> PatternIndices;
};

} // namespace polarc

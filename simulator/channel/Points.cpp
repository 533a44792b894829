#include "simulator/channel/Points.h"
#include "support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {

static constexpr double MaxPoints = 1000;

Expected<std::vector<double>> parsePoints(const Location &Where, double Least,
                                          double Most) {
  std::vector<double> Points;
  for (StringRef Item : llvm::split(Where.Text.trim("[]"), ',')) {
    auto Parts = llvm::to_vector(llvm::split(Item, ':'));
    if (Parts.size() > 3)
      return errorAt(Where.at(Item), "a range is first:step:last");
    auto Number = [&](StringRef Text, double From, double To) {
      return parseReal(Text.trim(), Where.at(Text), "the value", From, To);
    };
    POLARC_TRY(First, Number(Parts.front(), Least, Most));
    POLARC_TRY(Last, Number(Parts.back(), Least, Most));
    POLARC_TRY(Step, Parts.size() == 3 ? Number(Parts[1], -1000, 1000) : 1.0);
    double Steps = First == Last ? 0 : (Last - First) / Step + 1e-9;
    if (Steps < 0 || Step == 0 || (First != Last && Steps < 1))
      return errorAt(Where.at(Item), "the step does not lead from the first "
                                     "value to the last, in first:step:last");
    if (double(Points.size()) + Steps >= MaxPoints)
      return errorAt(Where.at(Item), "there are more than " +
                                         formatExact(MaxPoints) + " points");
    for (int I = 0; I <= Steps; ++I) {
      // 0.1 + 0.2 must be the point that 0.3 is, to see the same noise.
      double Value = First + I * Step;
      if (I != 0)
        Value = std::round(Value * 1e12) / 1e12 + 0.0;
      if (!llvm::is_contained(Points, Value))
        Points.push_back(Value);
    }
  }
  return Points;
}

} // namespace polarc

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

/// \p Given counts the options that name points.
static Error checkChannelOptions(ChannelKind Kind, Modulation Symbols,
                                 int Given, bool ByProbability) {
  StringRef Name = ChannelNames[size_t(Kind)];
  bool TakesDecibels = Kind != ChannelKind::Erasure,
       TakesProbability = !TakesDecibels || Kind == ChannelKind::Symmetric;
  if (TakesProbability && Symbols != Modulation::Bpsk)
    return makeError("channel " + Name +
                     " carries bits, and takes no --modulation");
  if (Given == 1 && (ByProbability ? TakesProbability : TakesDecibels))
    return Error::success();
  return makeError("channel " + Name + " needs " +
                   (!TakesProbability
                        ? "--ebn0 or else --esn0, as in --ebn0=3, and takes no "
                          "--probability"
                    : TakesDecibels
                        ? "one of --ebn0, --esn0 and --probability"
                        : "--probability, and takes no --ebn0 or --esn0"));
}

Expected<std::vector<ChannelPoint>> makePoints(const ChannelRequest &Request,
                                               const Code &TheCode) {
  const auto &[Channel, Mapping, EbN0, EsN0, Probability] = Request;
  auto Place = [](StringRef Option, StringRef Value) {
    return Location{Option, 1, 1, Value};
  };
  POLARC_TRY(KindIndex, parseKeyword(Channel, Place("--channel", Channel),
                                     "channel", ChannelNames));
  POLARC_TRY(SymbolsIndex, parseKeyword(Mapping, Place("--modulation", Mapping),
                                        "modulation", ModulationNames));
  auto Kind = ChannelKind(KindIndex);
  auto Symbols = Modulation(SymbolsIndex);
  POLARC_CHECK(checkChannelOptions(
      Kind, Symbols, !EbN0.empty() + !EsN0.empty() + !Probability.empty(),
      !Probability.empty()));
  POLARC_TRY(Values, !Probability.empty()
                         ? parsePoints(Place("--probability", Probability), 0,
                                       Kind == ChannelKind::Symmetric ? 0.5 : 1)
                         : parsePoints(EsN0.empty() ? Place("--ebn0", EbN0)
                                                    : Place("--esn0", EsN0),
                                       -100, 100));
  std::vector<ChannelPoint> Points;
  for (double Value : Values)
    Points.push_back(
        !Probability.empty() ? ChannelPoint::atProbability(Kind, Value)
        : EsN0.empty() ? ChannelPoint::atEbN0(Kind, Value, TheCode, Symbols)
                       : ChannelPoint::atEsN0(Kind, Value, TheCode, Symbols));
  return Points;
}

} // namespace polarc

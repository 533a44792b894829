#include "tools/common/ChannelOptions.h"
#include "simulator/channel/Points.h"
#include "support/Text.h"
#include "tools/common/Tool.h"

namespace polarc {
namespace {

using ChannelOption = cl::opt<std::string>;

ChannelOption Channel(
    "channel", cl::cat(toolOptions()), cl::init("awgn"), cl::value_desc("kind"),
    cl::desc("awgn (default), rayleigh, bec, bsc, or noise without a signal"));
ChannelOption Mapping("modulation", cl::cat(toolOptions()), cl::init("bpsk"),
                      cl::value_desc("kind"),
                      cl::desc("bpsk (default), qpsk, qam16, qam64 or qam256"));
ChannelOption EbN0("ebn0", cl::cat(toolOptions()), cl::value_desc("dB"),
                   cl::desc("Eb/N0; polar-sim also takes a comma list, or "
                            "first:step:last"));
ChannelOption EsN0("esn0", cl::cat(toolOptions()), cl::value_desc("dB"),
                   cl::desc("Es/N0, in place of --ebn0"));
ChannelOption
    Probability("probability", cl::cat(toolOptions()), cl::value_desc("p"),
                cl::desc("Of an erasure or a flip, in place of --ebn0"));

/// \p Given counts the options that name points.
Error checkChannelOptions(ChannelKind Kind, Modulation Symbols, int Given) {
  StringRef Name = ChannelNames[size_t(Kind)];
  bool TakesDecibels = Kind != ChannelKind::Erasure,
       TakesProbability = !TakesDecibels || Kind == ChannelKind::Symmetric;
  if (TakesProbability && Symbols != Modulation::Bpsk)
    return makeError("channel " + Name +
                     " carries bits, and takes no --modulation");
  if (Given == 1 && (Probability.empty() ? TakesDecibels : TakesProbability))
    return Error::success();
  return makeError("channel " + Name + " needs " +
                   (!TakesProbability
                        ? "--ebn0 or else --esn0, as in --ebn0=3, and takes no "
                          "--probability"
                    : TakesDecibels
                        ? "one of --ebn0, --esn0 and --probability"
                        : "--probability, and takes no --ebn0 or --esn0"));
}

} // namespace

Expected<std::vector<ChannelPoint>> readPoints(const Code &TheCode,
                                               StringRef DefaultEbN0) {
  POLARC_TRY(KindIndex, parseKeyword(Channel, placeOf("--channel", Channel),
                                     "channel", ChannelNames));
  POLARC_TRY(SymbolsIndex,
             parseKeyword(Mapping, placeOf("--modulation", Mapping),
                          "modulation", ModulationNames));
  auto Kind = ChannelKind(KindIndex);
  auto Symbols = Modulation(SymbolsIndex);
  int Others = !EsN0.empty() + !Probability.empty();
  StringRef ByEbN0 = EbN0.empty() && Others == 0 ? DefaultEbN0 : EbN0;
  POLARC_CHECK(checkChannelOptions(Kind, Symbols, Others + !ByEbN0.empty()));
  POLARC_TRY(Values, !Probability.empty()
                         ? parsePoints(placeOf("--probability", Probability), 0,
                                       Kind == ChannelKind::Symmetric ? 0.5 : 1)
                         : parsePoints(EsN0.empty() ? placeOf("--ebn0", ByEbN0)
                                                    : placeOf("--esn0", EsN0),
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

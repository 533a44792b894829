#include "simulator/channel/ChannelPoint.h"

#include <cmath>

namespace polarc {

/// Es/N0 minus Eb/N0.
static double payloadPerSymbolDb(const Code &TheCode, Modulation Symbols) {
  return 10 * std::log10(double(TheCode.payloadBits()) *
                         bitsPerSymbol(Symbols) / TheCode.transmittedBits());
}

static ChannelPoint withFlipProbability(ChannelPoint Point) {
  if (Point.Kind == ChannelKind::Symmetric)
    Point.Probability = std::erfc(1 / (Point.sigma() * std::sqrt(2))) / 2;
  return Point;
}

ChannelPoint ChannelPoint::atEbN0(ChannelKind Kind, double Decibels,
                                  const Code &TheCode, Modulation Symbols) {
  double EsN0Db = Decibels + payloadPerSymbolDb(TheCode, Symbols);
  return withFlipProbability(
      {Kind, Symbols, Axis::EbN0, Decibels, EsN0Db, NAN});
}

ChannelPoint ChannelPoint::atEsN0(ChannelKind Kind, double Decibels,
                                  const Code &TheCode, Modulation Symbols) {
  double EbN0Db = Decibels - payloadPerSymbolDb(TheCode, Symbols);
  return withFlipProbability(
      {Kind, Symbols, Axis::EsN0, EbN0Db, Decibels, NAN});
}

ChannelPoint ChannelPoint::atProbability(ChannelKind Kind, double Probability) {
  return {Kind, Modulation::Bpsk, Axis::Probability, NAN, NAN, Probability};
}

double ChannelPoint::sigma() const {
  return std::sqrt(0.5 / std::pow(10, EsN0Db / 10));
}

double ChannelPoint::parameter() const {
  return GivenBy == Axis::EbN0   ? EbN0Db
         : GivenBy == Axis::EsN0 ? EsN0Db
                                 : Probability;
}

} // namespace polarc

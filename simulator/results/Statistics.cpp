#include "simulator/results/Statistics.h"

#include <boost/math/special_functions/beta.hpp>

namespace polarc {

namespace policies = boost::math::policies;
using InDouble = policies::policy<policies::promote_double<false>>;

void Counts::addFrames(std::span<const uint32_t> WrongBits,
                       const int32_t *Status, std::vector<Counts> *Running) {
  uint64_t First = Frames, Spent = Iterations;
  for (size_t I = 0; I < WrongBits.size(); ++I) {
    Spent += std::abs(Status[I]);
    if (WrongBits[I] == 0)
      continue;
    Frames = First + I + 1;
    Iterations = Spent;
    ++FrameErrors;
    BitErrors += WrongBits[I];
    SquaredBitErrors += uint64_t(WrongBits[I]) * WrongBits[I];
    Undetected += Status[I] > 0;
    if (Running)
      Running->push_back(*this);
  }
  Frames = First + WrongBits.size();
  Iterations = Spent;
}

Counts &Counts::operator+=(const Counts &Other) {
  Frames += Other.Frames;
  FrameErrors += Other.FrameErrors;
  BitErrors += Other.BitErrors;
  SquaredBitErrors += Other.SquaredBitErrors;
  Undetected += Other.Undetected;
  Iterations += Other.Iterations;
  return *this;
}

static Rate clopperPearson(double Hits, double Trials) {
  if (Trials == 0)
    return {};
  double Misses = Trials - Hits;
  return {Hits / Trials,
          Hits > 0 ? boost::math::ibeta_inv(Hits, Misses + 1, 0.025, InDouble())
                   : 0,
          Misses > 1e-6
              ? boost::math::ibeta_inv(Hits + 1, Misses, 0.975, InDouble())
              : 1};
}

Rate frameErrorRate(const Counts &Seen) {
  return clopperPearson(double(Seen.FrameErrors), double(Seen.Frames));
}

Rate errorRatio(const Counts &Seen, const Counts &Other) {
  Rate Share = clopperPearson(double(Seen.FrameErrors),
                              double(Seen.FrameErrors + Other.FrameErrors));
  auto OddsOf = [](double Chance) { return Chance / (1 - Chance); };
  return {OddsOf(Share.Value), OddsOf(Share.Low), OddsOf(Share.High)};
}

Rate bitErrorRate(const Counts &Seen, uint32_t PayloadBits) {
  if (Seen.BitErrors == 0)
    return frameErrorRate(Seen);
  double Burst = double(Seen.SquaredBitErrors) / double(Seen.BitErrors);
  Rate Bursts =
      clopperPearson(double(Seen.BitErrors) / Burst, double(Seen.Frames));
  double Share = Burst / PayloadBits;
  return {double(Seen.BitErrors) / double(Seen.Frames) / PayloadBits,
          Bursts.Low * Share, Bursts.High * Share};
}

} // namespace polarc

// Frames of every quality, and all that a decoder makes of them.

#pragma once

#include "test/unit/Testing.h"

#include <cmath>

namespace polarc::testing {

struct Outputs {
  Bits Payload;
  std::vector<int32_t> Status;
  std::vector<float> Posterior;
  size_t Successes = 0;

  Outputs(const Code &TheCode, size_t Frames)
      : Payload(Frames * TheCode.payloadBits()), Status(Frames),
        Posterior(Frames * TheCode.transmittedBits()) {}
  bool operator==(const Outputs &) const = default;
};

/// The noise goes round from easy to hopeless, whatever the rate.
inline std::vector<float> transmitAtAllLevels(const Code &TheCode,
                                              const Bits &Sent,
                                              std::mt19937 &Random) {
  size_t N = TheCode.transmittedBits();
  float Usual = std::sqrt(float(N) / float(TheCode.payloadBits())) / 2;
  std::vector<float> Llr;
  for (size_t First = 0; First < Sent.size(); First += N)
    llvm::append_range(Llr, transmit(Bits(&Sent[First], &Sent[First] + N),
                                     Usual * (0.6F + float(First / N % 8) / 10),
                                     Random));
  return Llr;
}

inline Outputs decodeInCalls(Decoder &Own, const Code &TheCode,
                             const std::vector<float> &Llr, size_t Size) {
  size_t N = TheCode.transmittedBits(), Frames = Llr.size() / N;
  Outputs Out(TheCode, Frames);
  for (size_t I = 0; I < Frames; I += Size)
    Out.Successes += Own.decodeSoft(
        &Llr[I * N], std::min(Size, Frames - I), &Out.Posterior[I * N],
        &Out.Payload[I * TheCode.payloadBits()], &Out.Status[I]);
  return Out;
}

} // namespace polarc::testing

#include "compiler/backends/TestVectors.h"
#include "runtime/Arithmetic.h"
#include "runtime/ReferenceDecoder.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace polarc {

std::vector<TestVector> makeTestVectors(const DecoderPlan &Plan,
                                        ptrdiff_t Each) {
  Code TheCode = Plan.TheCode.frame();
  std::unique_ptr<Decoder> Reference =
      makeReferenceDecoder(std::make_shared<DecoderPlan>(Plan));
  std::mt19937 Random(1);
  auto Make = [&](auto Receive) {
    std::vector<uint8_t> Sent(TheCode.payloadBits());
    for (uint8_t &Bit : Sent)
      Bit = Random() & 1;
    TestVector Frame{std::vector<uint8_t>(TheCode.transmittedBits()), {}, Sent};
    TheCode.encode(Sent.data(), 1, Frame.Codeword.data());
    for (uint8_t Bit : Frame.Codeword)
      Frame.Llr.push_back(int8_t(Receive(Bit)));
    Reference->decodeQuantized(Frame.Llr.data(), 1, Frame.Payload.data(),
                               &Frame.Status);
    return Frame;
  };
  std::vector<TestVector> Chosen = {
      Make([](uint8_t) { return 0; }),
      Make([](uint8_t Bit) { return Bit ? -128 : 127; }),
      Make([&](uint8_t) { return Random(); })};

  // The noise rises after a success and falls after a failure, so it settles
  // where frames are hard. Twelve uniform values are nearly Gaussian.
  size_t Trials = std::clamp<size_t>(
      1'000'000 / (Plan.Graphs[0].Checks.Items.size() + 1), 4 * Each, 200);
  std::vector<TestVector> Noisy;
  for (float Sigma = 0.4F; Noisy.size() < Trials;) {
    Noisy.push_back(Make([&](uint8_t Bit) {
      float Noise = -6;
      for (int I = 0; I < 12; ++I)
        Noise += float(Random() >> 8) * 0x1p-24F;
      return quantize(2 * ((Bit ? -1.0F : 1.0F) + Sigma * Noise) /
                          (Sigma * Sigma),
                      Plan.Math.LlrScale);
    }));
    Sigma = std::min(Sigma * (Noisy.back().Status > 0 ? 1.08F : 0.92F), 4.0F);
  }
  Chosen.insert(Chosen.end(), Noisy.begin(), Noisy.begin() + Each);
  std::stable_sort(Noisy.begin() + Each, Noisy.end(),
                   [](const TestVector &A, const TestVector &B) {
                     return A.Status < B.Status;
                   });
  Chosen.insert(Chosen.end(), Noisy.begin() + Each, Noisy.begin() + 2 * Each);
  Chosen.insert(Chosen.end(), Noisy.end() - 2 * Each, Noisy.end());
  return Chosen;
}

std::vector<TestVector> makeCircuitVectors(const DecoderPlan &Plan) {
  // The soft output limits what the decoder adds to an LLR to the range of the
  // type. The wider type leaves the arithmetic alone, and shows the posteriors.
  auto Wide = std::make_shared<DecoderPlan>(Plan);
  Wide->Math.Type = Precision::Int16;
  std::unique_ptr<Decoder> Reference = makeReferenceDecoder(Wide);
  const Arithmetic &Math = Plan.Math;
  std::vector<TestVector> Frames;
  for (TestVector &Frame : makeTestVectors(Plan, 16)) {
    std::vector<float> Llrs, Soft(Frame.Llr.size());
    for (int8_t &Llr : Frame.Llr) {
      // No float is quantized to -128.
      Llr = int8_t(std::max(saturate(Math, Llr, Math.ChannelLimit), -127.0));
      Llrs.push_back(float(Llr) / Math.LlrScale);
    }
    Reference->decodeSoft(Llrs.data(), 1, Soft.data(), Frame.Payload.data(),
                          &Frame.Status);
    bool IsExact = true;
    for (size_t I = 0; I < Soft.size(); ++I) {
      Frame.Posterior.push_back(int16_t(std::round(Soft[I] * Math.LlrScale)));
      IsExact &= std::abs(Frame.Posterior[I] - Frame.Llr[I]) < INT16_MAX;
    }
    if (IsExact)
      Frames.push_back(std::move(Frame));
  }
  return Frames;
}

} // namespace polarc

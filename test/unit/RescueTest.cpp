#include "runtime/Arithmetic.h"
#include "runtime/CodeLayout.h"
#include "runtime/ReferenceDecoder.h"
#include "runtime/SuccessiveCancellation.h"
#include "runtime/kernel/rescue/Rescuer.h"
#include "runtime/rescue/ReferenceRescuer.h"
#include "test/unit/Testing.h"

#include <cmath>

using namespace polarc;
using namespace polarc::testing;

namespace {

struct Rescued {
  std::vector<int32_t> Status;
  Bits Payload;
  std::vector<float> Posterior;
  Indices Syndrome;

  Rescued(const Code &TheCode, size_t Frames)
      : Status(Frames), Payload(Frames * TheCode.payloadBits()),
        Posterior(Frames * TheCode.transmittedBits()), Syndrome(Frames) {}
};

DecoderPlan listsAlone(const Code &TheCode, unsigned Paths,
                       float Threshold = 1) {
  DecoderPlan Plan{TheCode};
  Plan.Math.LlrScale = 4;
  Plan.Rescue = Paths;
  Plan.RescueThreshold = Threshold;
  return Plan;
}

Rescued byReference(const DecoderPlan &Plan, const std::vector<float> &Llr,
                    rescue::CrcTest Test = {}) {
  size_t Frames = Llr.size() / Plan.TheCode.transmittedBits();
  Rescued Out(Plan.TheCode, Frames);
  ReferenceRescuer(Plan).rescue(Llr.data(), Frames,
                                {Out.Status.data(), Out.Payload.data(),
                                 Out.Posterior.data(), Out.Syndrome.data()},
                                Test);
  return Out;
}

/// From tables that are made at run time.
Rescued byKernel(const DecoderPlan &Plan, const std::vector<float> &Llr,
                 rescue::CrcTest Test = {}) {
  using Lists = kernel::lists::RescuingDecoder<kernel::lists::NoBp>;
  const RescuePlan Planned(Plan);
  std::unique_ptr<Lists, void (*)(void *)> Engine(
      kernel::allocate<Lists>(Planned.tables()), kernel::release);
  size_t Frames = Llr.size() / Plan.TheCode.transmittedBits();
  Rescued Out(Plan.TheCode, Frames);
  size_t Successes = Engine->decode<float>(
      {Llr.data(), Frames, Out.Posterior.data(), Out.Payload.data(),
       Out.Status.data(), Test.Flip, Test.Ignored, Out.Syndrome.data()});
  CHECK(Successes ==
        size_t(llvm::count_if(Out.Status, [](int32_t S) { return S > 0; })));
  return Out;
}

void requireMatch(const DecoderPlan &Plan, const std::vector<float> &Llr,
                  rescue::CrcTest Test = {}) {
  Rescued Plain = byReference(Plan, Llr, Test),
          Fast = byKernel(Plan, Llr, Test);
  REQUIRE(Fast.Status == Plain.Status);
  REQUIRE(Fast.Payload == Plain.Payload);
  REQUIRE(Fast.Posterior == Plain.Posterior);
  REQUIRE(Fast.Syndrome == Plain.Syndrome);
}

struct Traffic {
  Bits Payload;
  std::vector<float> Llr;

  Traffic(const Code &TheCode, size_t Frames, float Sigma, std::mt19937 &Random)
      : Payload(randomBits(Frames * TheCode.payloadBits(), Random)),
        Llr(transmit(encode(TheCode, Payload), Sigma, Random)) {}

  size_t frameErrors(const Bits &Decoded, size_t K) const {
    size_t Errors = 0;
    for (size_t First = 0; First < Payload.size(); First += K)
      Errors +=
          !std::equal(&Payload[First], &Payload[First] + K, &Decoded[First]);
    return Errors;
  }
};

Code nrCode(bool Downlink, uint32_t K, uint32_t E,
            std::optional<uint16_t> Rnti = {}) {
  return Code(Code::Nr{Downlink, K, E, Rnti});
}

} // namespace

TEST_CASE("rescue: the kernel matches the reference on any frozen set") {
  std::mt19937 Random(21);
  for (unsigned Trial = 0; Trial < 144; ++Trial) {
    CAPTURE(Trial);
    uint32_t N = 2U << Trial / 6 % 8;
    Indices Information = randomInformation(N, Random);
    // Random sets have hardly any long leaves.
    if (Trial % 5 < 2 && N > 16)
      Information = paperCode(N, 1 + Random() % N).TheCode.information();
    const uint64_t Crcs[] = {0, 0x61, 0xE21, 0x104C11DB7};
    uint64_t Crc = Crcs[Random() % 4];
    Code TheCode(Code::Polar{N, Information, Random() % 2 == 0,
                             Information.size() > 32 ? Crc : 0,
                             Random() % 4 == 0});
    std::vector<float> Llr =
        Traffic(TheCode, Trial < 96 ? 1 + Random() % 19 : 1, 0.75F, Random).Llr;
    // Strong LLRs saturate, and weak ones tie.
    float Gain = Trial % 7 == 0 ? 30 : Trial % 7 == 1 ? 0.1F : 1;
    for (float &Value : Llr)
      Value *= Gain;
    Llr[Random() % Llr.size()] = Trial % 2 ? NAN : -INFINITY;
    requireMatch(listsAlone(TheCode, 1U << Trial % 6, Trial % 4 ? 1 : 0.04F),
                 Llr);
  }
}

TEST_CASE("rescue: the kernel matches the reference on NR's codes") {
  std::mt19937 Random(22);
  // Parity-check bits; puncturing, shortening and repetition; a distributed
  // CRC.
  for (const Code &TheCode :
       {nrCode(false, 12, 36), nrCode(false, 19, 230), nrCode(false, 30, 100),
        nrCode(false, 64, 100), nrCode(false, 20, 600),
        nrCode(true, 39, 108, 77)})
    for (unsigned Paths : {2, 32}) {
      float Rate = float(TheCode.information().size()) /
                   float(TheCode.transmittedBits());
      std::vector<float> Llr =
          Traffic(TheCode, 10, 0.6F / std::sqrt(Rate), Random).Llr;
      requireMatch(listsAlone(TheCode, Paths, Paths == 2 ? 0.1F : 1), Llr);
    }
}

TEST_CASE("rescue: the kernel matches the reference on long and odd lengths") {
  std::mt19937 Random(28);
  // Frames of 8192 bits are too long to share a pack.
  for (StringRef Lengths : {"N: 8192\nK: 4000", "N: 80\nK: 40", "N: 100\nK: 20",
                            "N: 64\nE: 90\nK: 30"}) {
    Code TheCode =
        must(describe(
                 (Lengths + "\nconstruction: bhattacharyya\ncrc: crc16").str()))
            .TheCode;
    size_t Frames = TheCode.motherLength() > 1000 ? 3 : 20;
    requireMatch(listsAlone(TheCode, 8, 0.1F),
                 Traffic(TheCode, Frames, 0.85F, Random).Llr);
  }
}

TEST_CASE("rescue: LLRs that are four times too large cost few frames") {
  std::mt19937 Random(29);
  Code TheCode = nrCode(false, 256, 1024);
  Traffic Sent(TheCode, 200, 1.3F, Random);
  auto Errors = [&] {
    return Sent.frameErrors(byKernel(listsAlone(TheCode, 4), Sent.Llr).Payload,
                            256);
  };
  size_t AtTrueScale = Errors();
  for (float &Value : Sent.Llr)
    Value *= 4;
  CHECK(AtTrueScale > 10);
  CHECK(Errors() < AtTrueScale * 3 / 2);
}

TEST_CASE("rescue: a full list is maximum likelihood") {
  std::mt19937 Random(23);
  for (int Trial = 0; Trial < 100; ++Trial) {
    uint32_t N = 8U << Trial % 3;
    Indices Information = randomInformation(N, Random);
    std::shuffle(Information.begin(), Information.end(), Random);
    Information.resize(std::min<size_t>(Information.size(), 5));
    Code TheCode(
        Code::Polar{N, Information, Trial % 2 == 0,
                    Information.size() > 3 && Trial % 4 < 2 ? 0x7U : 0});
    // Small whole steps neither round nor saturate.
    std::vector<float> Llr(N);
    for (float &Value : Llr)
      Value = float(int(Random() % 7) - 3) / 4;
    auto CostOf = [&](const Bits &Payload) {
      Bits Word = encode(TheCode, Payload);
      float Cost = 0;
      for (uint32_t I = 0; I < N; ++I)
        Cost += Word[I] ? Llr[I] : 0;
      return Cost;
    };
    float Least = 1e9;
    Bits Payload(TheCode.payloadBits());
    for (uint32_t Value = 0; Value < 1U << Payload.size(); ++Value) {
      for (size_t I = 0; I < Payload.size(); ++I)
        Payload[I] = Value >> I & 1;
      Least = std::min(Least, CostOf(Payload));
    }
    CHECK(CostOf(byReference(listsAlone(TheCode, 32), Llr).Payload) == Least);
  }
}

TEST_CASE("rescue: about as few errors as SCL in float") {
  std::mt19937 Random(24);
  for (const Code &TheCode :
       {nrCode(false, 16, 54), nrCode(true, 20, 108, 5)}) {
    size_t Frames = 1500, K = TheCode.payloadBits();
    Traffic Sent(TheCode, Frames, K == 16 ? 1.05F : 0.98F, Random);
    Bits Exact(Frames * K);
    makeSclDecoder(TheCode, 8)
        ->decode(Sent.Llr.data(), Frames, Exact.data(), nullptr);
    size_t Expected = Sent.frameErrors(Exact, K);
    REQUIRE(Expected > 60);
    CHECK(Sent.frameErrors(byKernel(listsAlone(TheCode, 8), Sent.Llr).Payload,
                           K) < Expected * 6 / 5);
  }
}

TEST_CASE("rescue: the CRC's mask is set or recovered at run time") {
  std::mt19937 Random(25);
  Code Compiled = nrCode(true, 30, 108, 0),
       Other = nrCode(true, 30, 108, 0x8001);
  Traffic Sent(Other, 20, 0.6F, Random);
  DecoderPlan Plan = listsAlone(Compiled, 8);
  // The RNTI lies on the last 16 of the 24 bits.
  constexpr uint32_t Flip = 1U << 8 | 1U << 23, Rnti = 0xFFFF00;
  CHECK(byKernel(Plan, Sent.Llr).Status == std::vector<int32_t>(20, -2));
  for (rescue::CrcTest Test : {rescue::CrcTest{Flip, 0}, {0, Rnti}}) {
    requireMatch(Plan, Sent.Llr, Test);
    Rescued Out = byKernel(Plan, Sent.Llr, Test);
    CHECK(Out.Payload == Sent.Payload);
    CHECK(Out.Syndrome == Indices(20, Flip));
  }
}

TEST_CASE("rescue: a threshold turns noise away, and few frames") {
  std::mt19937 Random(26);
  Code TheCode = nrCode(false, 20, 108);
  std::vector<float> Noise(2000 * 108);
  for (float &Value : Noise)
    Value = std::normal_distribution<float>(0, 2)(Random);
  std::vector<float> Signal = Traffic(TheCode, 500, 1.05F, Random).Llr;
  auto Passing = [&](const std::vector<float> &Llr, float Threshold) {
    return llvm::count_if(
        byKernel(listsAlone(TheCode, 32, Threshold), Llr).Status,
        [](int32_t Status) { return Status > 0; });
  };
  CHECK(Passing(Noise, 1) > 20);
  CHECK(Passing(Noise, 0.14F) < 5);
  CHECK(Passing(Signal, 0.14F) > 480);
}

TEST_CASE("rescue: the lists follow the CRC, unless the first is named") {
  std::mt19937 Random(28);
  for (auto [Crc, First, Sizes] : {std::tuple("crc11", 0, 2 + 8 + 32),
                                   {"crc11", 1, 1 + 8 + 32},
                                   {"crc11", 4, 4 + 32},
                                   {"crc11", 32, 32},
                                   {"crc6", 0, 32},
                                   {"crc6", 2, 2 + 8 + 32}}) {
    DecoderPlan Plan =
        listsAlone(paperCode(32, 12, std::string("crc: ") + Crc).TheCode, 32);
    Plan.RescueFirst = First;
    CHECK(RescuePlan(Plan).tables().ListSizes == Sizes);
    requireMatch(Plan, Traffic(Plan.TheCode, 20, 1.1F, Random).Llr);
  }
}

TEST_CASE("rescue: takes only what BP leaves, and says so in its outputs") {
  std::mt19937 Random(27);
  auto Decode = [](StringRef Settings, const std::vector<float> &Llr) {
    Source Input =
        paperCode(64, 24, ("crc: crc11\ndecoder: " + Settings).str());
    size_t Frames = Llr.size() / 64;
    Rescued Out(Input.TheCode, Frames);
    referenceFor(Input)->decodeSoft(Llr.data(), Frames, Out.Posterior.data(),
                                    Out.Payload.data(), Out.Status.data());
    return Out;
  };
  Code TheCode = paperCode(64, 24, "crc: crc11").TheCode;
  std::vector<float> Llr = Traffic(TheCode, 120, 0.95F, Random).Llr;
  std::fill_n(Llr.begin(), 64, 0);
  Rescued Bp = Decode("{rule: min-sum, max_iterations: 1}", Llr),
          Both = Decode("{rescue: 8}", Llr);
  CHECK(Both.Status[0] == -3);
  for (int32_t Status : {1, 2, 3, -3})
    CHECK(llvm::count(Both.Status, Status) > 5);
  Bits Codewords = encode(TheCode, Both.Payload);
  for (size_t I = 0; I < Llr.size(); ++I) {
    int32_t Status = Both.Status[I / 64];
    REQUIRE((Status == 1) == (Bp.Status[I / 64] == 1));
    if (Status <= 1)
      REQUIRE(Both.Posterior[I] == Bp.Posterior[I]);
    else
      REQUIRE(Both.Posterior[I] == Llr[I] + (Codewords[I] ? -31.75F : 31.75F));
  }
}

#include "runtime/CodeLayout.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

static Source pdcchFor(uint16_t Rnti, const std::string &Decoder = "{}") {
  return must(describe("standard: nr-downlink\nK: 39\nE: 108\nrnti: " +
                       std::to_string(Rnti) + "\ndecoder: " + Decoder));
}

TEST_CASE("an RNTI that is set decodes as one that is compiled in") {
  std::mt19937 Random(9);
  constexpr size_t Frames = 40;
  for (const char *Settings :
       {"{max_iterations: 8}", "{rescue: 8}", "{rescue: 4, max_iterations: 0}",
        "{list: 2, max_iterations: 8}"}) {
    CAPTURE(Settings);
    Source Other = pdcchFor(0x8A31, Settings);
    std::vector<float> Llr = transmit(
        encode(Other.TheCode, randomBits(Frames * 39, Random)), 0.75F, Random);
    auto Run = [&](Decoder &Used) {
      Bits Payload(Frames * 39);
      std::vector<int32_t> Status(Frames);
      size_t Good =
          Used.decode(Llr.data(), Frames, Payload.data(), Status.data());
      return std::tuple(Good, Payload, Status);
    };
    auto Wanted = Run(*referenceFor(Other));
    CHECK(std::get<0>(Wanted) > Frames / 2);

    auto Changed = referenceFor(pdcchFor(100, Settings));
    CHECK(std::get<0>(Run(*Changed)) == 0);
    Changed->setRnti(0x8A31);
    CHECK(Run(*Changed) == Wanted);
  }
}

TEST_CASE("each frame's RNTI is recovered") {
  std::mt19937 Random(10);
  for (const char *Settings : {"{}", "{rescue: 8, max_iterations: 0}"}) {
    std::vector<uint16_t> Sent = {0, 100, 0xFFFF};
    for (unsigned Bit = 0; Bit < 16; ++Bit)
      Sent.push_back(1U << Bit);
    Bits Payload, Codewords;
    for (uint16_t Rnti : Sent) {
      Bits Own = randomBits(39, Random);
      llvm::append_range(Payload, Own);
      llvm::append_range(Codewords, encode(pdcchFor(Rnti).TheCode, Own));
    }
    auto Blind = referenceFor(pdcchFor(100, Settings));
    Blind->setRnti(7);
    Bits Decoded(Payload.size());
    std::vector<uint16_t> Found(Sent.size());
    CHECK(Blind->recoverRnti(transmit(Codewords, 0.4F, Random).data(),
                             Sent.size(), Decoded.data(), Found.data(),
                             nullptr) == Sent.size());
    CHECK(Decoded == Payload);
    CHECK(Found == Sent);
  }
}

TEST_CASE("recovery still tests the first 8 bits of the CRC") {
  Source Input = pdcchFor(100);
  const CodeLayout &Layout = Input.TheCode.layout();
  auto Blind = referenceFor(Input);
  for (size_t Wrong = 0; Wrong < 24; ++Wrong) {
    std::vector<uint64_t> Word(Layout.Length);
    applyRules(Layout.Crc, Word);
    Word[Layout.Crc[Wrong].Position] ^= 1;
    Layout.completeCodeword(Word);
    std::vector<float> Llr;
    Llr.reserve(Layout.Sent.size());
    for (uint32_t Bit : Layout.Sent)
      Llr.push_back(Word[Bit] & 1 ? -8 : 8);
    Bits Payload(39);
    uint16_t Rnti = 0;
    CHECK(Blind->recoverRnti(Llr.data(), 1, Payload.data(), &Rnti, nullptr) ==
          (Wrong >= 8));
  }
}

TEST_CASE("a decoder without a free RNTI says so") {
  CHECK_THROWS_AS(referenceFor(paperCode(8, 4))->setRnti(1), std::logic_error);
  CHECK_THROWS_AS(
      referenceFor(pdcchFor(100), {"add-crc-checks", "default"})->setRnti(1),
      std::logic_error);
}

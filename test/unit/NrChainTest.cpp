// Segmentation and short DCI payloads.

#include "runtime/Framing.h"
#include "runtime/SuccessiveCancellation.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

TEST_CASE("the uplink takes two blocks where the standard says so") {
  auto Blocks = [](uint32_t K, uint32_t E) {
    Code TheCode(Code::Nr{false, K, E});
    CHECK(TheCode.payloadBits() == K);
    CHECK(TheCode.transmittedBits() == E);
    return E / TheCode.block().transmittedBits();
  };
  CHECK(Blocks(359, 8192) == 1);
  CHECK(Blocks(360, 1087) == 1);
  CHECK(Blocks(360, 1088) == 2);
  CHECK(Blocks(1012, 1087) == 1);
  CHECK(Blocks(1013, 1087) == 2);
  CHECK(Blocks(1706, 16385) == 2);
  CHECK_THROWS_WITH(Blocks(359, 8193), Has("E is at most 8192"));
  CHECK_THROWS_WITH(Blocks(1706, 16386), Has("16385"));
  CHECK_THROWS_WITH(Blocks(1706, 1727), Has("E / 2 = 863 is too short"));
}

TEST_CASE("a segmented frame is its halves, with a zero before and after") {
  std::mt19937 Random(6);
  Code Whole(Code::Nr{false, 361, 1089}), Half(Code::Nr{false, 181, 544});
  Bits Payload = randomBits(size_t(70) * 361, Random), Wanted;
  for (auto Frame = Payload.begin(); Frame != Payload.end(); Frame += 361) {
    Bits Padded(362, 0);
    std::copy_n(Frame, 361, Padded.begin() + 1);
    llvm::append_range(Wanted, encode(Half, Padded));
    Wanted.push_back(0);
  }
  CHECK(encode(Whole, Payload) == Wanted);
}

TEST_CASE("a segmented frame succeeds only if both blocks do") {
  std::mt19937 Random(7);
  for (uint32_t Odd : {0, 1}) {
    Source Input{"nr", Code(Code::Nr{false, 360 + Odd, 1088 + Odd}), {}};
    size_t K = 360 + Odd, E = 1088 + Odd;
    Bits Payload = randomBits(3 * K, Random), Decoded(3 * K);
    Bits Sent = encode(Input.TheCode, Payload);
    std::vector<float> Llr = transmit(Sent, 0.5F, Random), Posterior(3 * E);
    // The first frame loses its first block, and the second its second.
    std::vector<float> Noise = transmit(randomBits(544, Random), 3, Random);
    llvm::copy(Noise, &Llr[0]);
    llvm::copy(Noise, &Llr[E + 544]);
    if (Odd)
      Llr.back() = -100;

    int32_t Status[3];
    CHECK(makeSclDecoder(Input.TheCode, 1)
              ->decode(Llr.data(), 3, Decoded.data(), Status) == 1);
    CHECK(referenceFor(Input)->decodeSoft(Llr.data(), 3, Posterior.data(),
                                          Decoded.data(), Status) == 1);
    CHECK(std::vector(Status, Status + 3) == std::vector{-50, -50, 1});
    CHECK(std::equal(&Payload[180], &Payload[K + 180], &Decoded[180]));
    CHECK(std::equal(Payload.end() - int(K), Payload.end(), &Decoded[2 * K]));
    for (size_t I = 2 * E; I < 3 * E; ++I)
      CHECK((Posterior[I] < 0) == (Sent[I] != 0));
  }
}

TEST_CASE("a segmented frame fails if its padding is not zero") {
  Code Whole(Code::Nr{false, 361, 1088});
  std::vector<float> Llr;
  for (uint8_t Bit : encode(Whole.block(), Bits(362, 1)))
    Llr.push_back(Bit ? -8 : 8);
  Bits Decoded(361);
  CHECK(makeSclDecoder(Whole, 1)->decode(Llr.data(), 1, Decoded.data(),
                                         nullptr) == 0);
}

TEST_CASE("a short DCI is sent as 12 bits, of which the padding is frozen") {
  std::mt19937 Random(8);
  Code Twelve(Code::Nr{true, 12, 108, 0x4601});
  for (uint32_t K = 1; K < 12; ++K) {
    Code Short(Code::Nr{true, K, 108, 0x4601});
    Bits Payload = randomBits(K, Random), Padded = Payload;
    Padded.resize(12, 0);
    CHECK(encode(Short, Payload) == encode(Twelve, Padded));
    CHECK(Short.information().size() == K + 24);
  }
}

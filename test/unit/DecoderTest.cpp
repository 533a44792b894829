#include "runtime/Arithmetic.h"
#include "runtime/CodeLayout.h"
#include "test/unit/Testing.h"
#include <cmath>

using namespace polarc;
using namespace polarc::testing;

namespace {

struct Decoded {
  Bits Payload;
  std::vector<int32_t> Status;
  std::vector<float> Posterior;
  size_t Successes = 0;
};

Decoded decodeWith(const Source &Input, const std::vector<float> &Llr,
                   std::vector<std::string> Passes = {}) {
  size_t Frames = Llr.size() / Input.TheCode.transmittedBits();
  Decoded Out{Bits(Frames * Input.TheCode.payloadBits()),
              std::vector<int32_t>(Frames), std::vector<float>(Llr.size())};
  Out.Successes = referenceFor(Input, std::move(Passes))
                      ->decodeSoft(Llr.data(), Frames, Out.Posterior.data(),
                                   Out.Payload.data(), Out.Status.data());
  return Out;
}

std::vector<float> noisyFrames(const Source &Input, size_t Frames, float Sigma,
                               unsigned Seed) {
  std::mt19937 Random(Seed);
  Bits Payload = randomBits(Frames * Input.TheCode.payloadBits(), Random);
  return transmit(encode(Input.TheCode, Payload), Sigma, Random);
}

std::vector<std::string> allArithmetics(StringRef More = "") {
  std::vector<std::string> Sections;
  for (std::string Schedule : {"sweep", "flooding"})
    for (std::string Rule : {"min-sum", "offset-min-sum", "normalized-min-sum",
                             "corrected-min-sum", "sum-product"})
      for (std::string Type : {"int8", "int16", "float"})
        if (Rule != "sum-product" || Type == "float")
          Sections.push_back(("decoder: {schedule: " + Twine(Schedule) +
                              ", rule: " + Rule + ", precision: " + Type +
                              More + "}")
                                 .str());
  return Sections;
}

} // namespace

TEST_CASE("sum-product on a tree gives the exact posteriors") {
  std::vector<float> Llr = {0.3F, -1.2F, 2.5F, 0.7F};
  for (std::string Schedule : {"sweep", "flooding"}) {
    Decoded Out = decodeWith(
        must(describe("N: 4\nfrozen: [0]\ndecoder: {rule: sum-product, "
                      "early_stop: never, schedule: " +
                      Schedule + "}")),
        Llr, {"default,cap-cn-degree=3"});
    for (size_t I = 0; I < 4; ++I) {
      double Product = 1;
      for (size_t J = 0; J < 4; ++J)
        Product *= I == J ? 1 : std::tanh(Llr[J] / 2);
      CHECK(Out.Posterior[I] ==
            doctest::Approx(Llr[I] + 2 * std::atanh(Product)));
    }
  }
}

TEST_CASE("each min-sum rule shrinks the least other input in its own way") {
  auto Message = [](CheckRule Rule, float Offset, float Normalization) {
    Arithmetic Math{Rule,   Precision::Int8, 4, 63, 127, 127,
                    Offset, Normalization};
    std::array<double, 3> Messages{};
    updateCheck(Math, std::array<double, 3>{1, -9, 11}, Messages);
    return Messages[0];
  };
  CHECK(Message(CheckRule::MinSum, 0, 1) == -9);
  CHECK(Message(CheckRule::OffsetMinSum, 1, 1) == -8);
  CHECK(Message(CheckRule::NormalizedMinSum, 0, 0.75F) == -6);
  CHECK(Message(CheckRule::CorrectedMinSum, 10, 1) == -7);
}

TEST_CASE("every setting corrects noise") {
  std::mt19937 Random(5);
  for (const std::string &Section : allArithmetics()) {
    CAPTURE(Section);
    Source Input = paperCode(64, 24, Section + "\nsystematic: false");
    Bits Payload = randomBits(10 * 24, Random);
    Decoded Out = decodeWith(
        Input, transmit(encode(Input.TheCode, Payload), 0.55F, Random));
    CHECK(Out.Payload == Payload);
    CHECK(Out.Successes == 10);
  }
}

TEST_CASE("pitfall: K = 1 and K = N and a useless frozen set all decode") {
  std::mt19937 Random(6);
  for (const Source &Input : {paperCode(16, 1), paperCode(16, 16),
                              must(describe("N: 2\nfrozen: [1]"))})
    for (const char *Passes : {"none", "paper", "default"}) {
      Bits Payload = randomBits(8 * Input.TheCode.payloadBits(), Random);
      Decoded Out = decodeWith(
          Input, transmit(encode(Input.TheCode, Payload), 0.2F, Random),
          {Passes});
      CHECK(Out.Payload == Payload);
      CHECK(Out.Successes == 8);
    }
}

TEST_CASE("pitfall: huge opposed LLRs give no NaN and only bits") {
  std::vector<float> Llr;
  for (float Size : {40.0F, 1e30F, INFINITY})
    for (int I = 0; I < 16; ++I)
      Llr.push_back(I % 3 == 0 ? Size : -Size);
  Llr[5] = NAN;
  for (const std::string &Section :
       allArithmetics(", max_iterations: 100, early_stop: never")) {
    CAPTURE(Section);
    Decoded Out = decodeWith(paperCode(16, 8, Section), Llr);
    CHECK(
        llvm::all_of(Out.Posterior, [](float X) { return std::isfinite(X); }));
    CHECK(llvm::all_of(Out.Payload, [](uint8_t Bit) { return Bit <= 1; }));
  }
}

TEST_CASE("pitfall: frames of zeros fail with half their bits wrong") {
  std::mt19937 Random(7);
  for (const std::string &Section : allArithmetics(", max_iterations: 2")) {
    Decoded Out =
        decodeWith(paperCode(32, 16, Section), std::vector<float>(32 * 25));
    CHECK(Out.Successes == 0);
    CHECK(Out.Status == std::vector<int32_t>(25, -2));
    int Wrong = 0;
    for (uint8_t Bit : Out.Payload)
      Wrong += Bit != (Random() & 1);
    CHECK(std::abs(Wrong - 200) < 40);
  }
}

TEST_CASE("pitfall: -128 is the most negative input") {
  for (const char *Type : {"int8", "int16", "float"}) {
    std::vector<int8_t> Llr(8, -128);
    Bits Payload(4);
    CHECK(
        referenceFor(
            paperCode(8, 4, std::string("decoder: {precision: ") + Type + "}"))
            ->decodeQuantized(Llr.data(), 1, Payload.data(), nullptr) == 1);
    CHECK(Payload == Bits(4, 1));
  }
}

TEST_CASE("pitfall: a variable of degree 300 or 1024 follows its majority") {
  for (uint32_t Degree : {300, 1024}) {
    Code::Matrix Star{Degree + 1, 1};
    std::vector<float> Llr;
    for (uint32_t I = 1; I <= Degree; ++I) {
      Star.Rows.push_back({0, I});
      // Even a long run of strong dissent at the end must not turn the sum.
      Llr.push_back(I + 10 > Degree ? 15 : -15);
    }
    for (auto Type : {Precision::Int8, Precision::Int16, Precision::Float}) {
      Source Input{"star", Code(Star), {}};
      Input.Settings.Type = Type;
      Decoded Out = decodeWith(Input, Llr, {"none"});
      CHECK(Out.Payload == Bits{1});
      CHECK(Out.Posterior[Degree / 2] < -15);
    }
  }
}

TEST_CASE("a frame stops in its first sweep or from min_iterations on") {
  Source Default = paperCode(64, 32, "decoder: {traversal: breadth-first}"),
         Eager = Default;
  Eager.Settings.MinIterations = 1;
  std::vector<float> Llr = noisyFrames(Default, 100, 0.65F, 14);
  Decoded Later = decodeWith(Default, Llr), Sooner = decodeWith(Eager, Llr);
  CHECK(llvm::count(Sooner.Status, 2) > 5);
  CHECK(llvm::count(Later.Status, 2) == 0);
  CHECK(llvm::count(Later.Status, 1) == llvm::count(Sooner.Status, 1));
}

TEST_CASE("a frame that the opening does not decode starts afresh") {
  Source Both = paperCode(64, 32, "decoder: {max_iterations: 6}");
  std::vector<float> Llr = noisyFrames(Both, 200, 0.95F, 15);
  Decoded All = decodeWith(Both, Llr),
          First = decodeWith(
              paperCode(64, 32, "decoder: {rule: min-sum, max_iterations: 1}"),
              Llr),
          Rest = decodeWith(
              paperCode(64, 32, "decoder: {opening: none, max_iterations: 5}"),
              Llr);
  CHECK(First.Successes > 20);
  CHECK(All.Successes > First.Successes + 5);
  for (size_t I = 0; I < 200; ++I) {
    bool Opened = First.Status[I] == 1;
    int32_t Later = Rest.Status[I];
    CHECK(All.Status[I] == (Opened ? 1 : Later > 0 ? Later + 1 : -6));
    CHECK(std::equal(&All.Posterior[64 * I], &All.Posterior[64 * I] + 64,
                     &(Opened ? First : Rest).Posterior[64 * I]));
  }
}

TEST_CASE("a codeword with a wrong CRC fails") {
  Source Input = paperCode(32, 10, "crc: crc6");
  Code Plain(Code::Polar{32, Input.TheCode.information()});
  std::mt19937 Random(8);
  Bits Word(16);
  Word[3] = 1;
  Decoded Out = decodeWith(Input, transmit(encode(Plain, Word), 0.3F, Random));
  CHECK(Out.Status[0] == -50);
  CHECK(Out.Payload == Bits(Word.begin(), Word.begin() + 10));
}

TEST_CASE("a list keeps what its first graph decodes and adds to it") {
  Source One = paperCode(64, 26, "crc: crc11\ndecoder: {max_iterations: 10}"),
         Many = One;
  Many.Settings.List = 8;
  std::vector<float> Llr = noisyFrames(One, 200, 0.75F, 9);
  Decoded First = decodeWith(One, Llr), All = decodeWith(Many, Llr);
  CHECK(All.Successes > First.Successes + 5);
  for (size_t I = 0; I < 200; ++I)
    if (First.Status[I] > 0 && First.Status[I] < 3)
      CHECK(All.Status[I] == First.Status[I]);
    else if (All.Status[I] < 0)
      CHECK(All.Status[I] <= -8);
}

TEST_CASE("without a CRC a list never picks a farther codeword") {
  Source One = paperCode(32, 16, "decoder: {precision: float, opening: none}"),
         Many = One;
  Many.Settings.List = 12;
  std::vector<float> Llr = noisyFrames(One, 200, 0.95F, 10);
  Decoded First = decodeWith(One, Llr), All = decodeWith(Many, Llr);
  Bits A = encode(One.TheCode, First.Payload),
       B = encode(One.TheCode, All.Payload);
  int Nearer = 0;
  for (size_t Frame = 0; Frame < 200; ++Frame) {
    double Gain = 0;
    for (size_t I = 32 * Frame; I < 32 * Frame + 32; ++I)
      Gain += double(A[I] - B[I]) * Llr[I];
    if (First.Status[Frame] > 0)
      CHECK(Gain >= 0);
    Nearer += Gain > 0;
  }
  CHECK(Nearer > 0);
}

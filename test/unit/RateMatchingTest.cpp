#include "runtime/RateMatching.h"
#include "compiler/frontend/description/Constructions.h"
#include "ir/Verifier.h"
#include "runtime/Framing.h"
#include "runtime/SuccessiveCancellation.h"
#include "support/Text.h"
#include "test/unit/Testing.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>
#include <numeric>

using namespace polarc;
using namespace polarc::testing;

namespace {

Code::Polar polarOf(const std::string &Yaml) {
  return std::get<Code::Polar>(must(describe(Yaml)).TheCode.description());
}

Indices indexRun(uint32_t First, uint32_t End) {
  Indices Run(End - First);
  std::iota(Run.begin(), Run.end(), First);
  return Run;
}

std::string yamlList(const Indices &List) {
  std::string Text;
  for (uint32_t Index : List)
    Text += std::to_string(Index) + ", ";
  return "[" + Text + "]";
}

/// Any of the ways to ask for a length, with any convention.
std::string randomLengthDescription(std::mt19937 &Random) {
  const char *const Methods[] = {"gaussian", "bhattacharyya", "5g",
                                 "reed-muller", "polarization-weight"};
  uint32_t N = 16U << Random() % 3, E = N / 2 + 1 + Random() % (N / 2 - 1);
  Indices Scattered = indexRun(0, N);
  std::shuffle(Scattered.begin(), Scattered.end(), Random);
  Scattered.resize(N - E);
  uint32_t Split = Random() % (N - E);
  const std::string Lengths[] = {
      formatted("N: %u", E),
      formatted("N: %u\nE: %u", N, E),
      formatted("N: %u\nE: %u", N / 2, E),
      formatted("N: %u\nE: %u", 2 * N, E),
      formatted("N: %u\npunctured: ", N) + yamlList(Scattered),
      formatted("N: %u\nshortened: ", E) + yamlList(indexRun(E + Split, N)) +
          "\npunctured: " + yamlList(indexRun(0, Split))};
  const std::string &Length = Lengths[Random() % std::size(Lengths)];
  return Length + formatted("\nK: %u\n", unsigned(1 + Random() % (N / 2 - 4))) +
         "construction: " + Methods[Random() % std::size(Methods)] +
         (Random() % 2 ? "\nsystematic: no" : "") +
         (Random() % 2 ? "\ncrc: 0xB" : "") +
         (Random() % 2 ? "\ncodeword_order: reversed" : "");
}

/// What the code without rate matching sends, less the unsent bits.
Bits encodeByDeleting(Code::Polar Polar, const Bits &Payload) {
  Code::Polar Mother{Polar.N, Polar.Information, Polar.Systematic, Polar.Crc,
                     Polar.ReversedCodeword};
  Bits Whole = encode(Code(Mother), Payload), Sent;
  for (uint32_t Bit : Polar.Shortened)
    CHECK(Whole[Bit] == 0);
  for (uint32_t I = 0; I < std::max(Polar.N, Polar.E); ++I)
    if (!llvm::is_contained(Polar.Shortened, I) &&
        !llvm::is_contained(Polar.Punctured, I))
      Sent.push_back(Whole[I % Polar.N]);
  return Sent;
}

} // namespace

TEST_CASE("any length is the mother code less its unsent bits, and decodes") {
  std::mt19937 Random(3);
  int Kept = 0;
  for (int Trial = 0; Trial < 200; ++Trial) {
    std::string Yaml = randomLengthDescription(Random);
    CAPTURE(Yaml);
    Source Input = must(describe(Yaml));
    const Code &TheCode = Input.TheCode;
    Kept += TheCode.framing() != nullptr;
    Bits Payload = randomBits(TheCode.payloadBits(), Random);
    Bits Sent = encode(TheCode, Payload);
    CHECK(Sent == encodeByDeleting(std::get<Code::Polar>(TheCode.description()),
                                   Payload));

    Module M = compile(Input);
    CHECK(llvm::toString(verifyCode(M.TheGraph, M.TheCode)) == "");
    Module Again =
        must(parsePir(InputFile::fromString("g.pir", printPir(M)), "g"));
    CHECK(printPir(Again) == printPir(M));
    CHECK(encode(Again.TheCode, Payload) == Sent);

    std::vector<float> Llr;
    for (uint8_t Bit : Sent)
      Llr.push_back(Bit ? -8 : 8);
    for (const auto &Decoder :
         {referenceFor(Input), makeSclDecoder(TheCode, 1)}) {
      Bits Decoded(Payload.size());
      CHECK(Decoder->decode(Llr.data(), 1, Decoded.data(), nullptr) == 1);
      CHECK(Decoded == Payload);
    }
  }
  CHECK(Kept > 10);
}

TEST_CASE("a long call passes through the frame layer in parts") {
  std::mt19937 Random(11);
  Source Input = must(describe("N: 8\ninformation: [5, 6, 7]\npunctured: [3]"));
  REQUIRE(Input.TheCode.framing());
  size_t Frames = 2 * frameShape(Input.TheCode).framesPerCall() + 1;
  Bits Payload = randomBits(3 * Frames, Random), Decoded(Payload.size());
  Bits Sent = encode(Input.TheCode, Payload), Signs;
  std::vector<float> Posterior(Sent.size());
  CHECK(referenceFor(Input)->decodeSoft(transmit(Sent, 0.2F, Random).data(),
                                        Frames, Posterior.data(),
                                        Decoded.data(), nullptr) == Frames);
  for (float Value : Posterior)
    Signs.push_back(Value < 0);
  CHECK(Decoded == Payload);
  CHECK(Signs == Sent);
}

TEST_CASE("every way to state a length gives the same code") {
  Code::Polar First = polarOf("N: 200\nK: 100\nconstruction: gaussian");
  CHECK(First.N == 256);
  CHECK(First.Shortened == indexRun(200, 256));
  for (const std::string &Length : std::vector<std::string>{
           "E: 200", "N: 256\nE: 200", "N: 200\nE: 200",
           "N: 256\nshortened: " + yamlList(indexRun(200, 256)),
           "N: 200\nindex_base: 1\nshortened: " + yamlList(indexRun(201, 257)),
           "N: 200\nshortened: '" + std::string(200, '0') +
               std::string(56, '1') + "'"})
    CHECK(
        printCode(Code(polarOf(Length + "\nK: 100\nconstruction: gaussian"))) ==
        printCode(Code(First)));
  CHECK(polarOf("N: 200\nK: 50\nconstruction: gaussian").Punctured ==
        indexRun(0, 56));
}

TEST_CASE("a given frozen set loses the bits that it can spare") {
  Code::Polar Short = polarOf("N: 6\ninformation: [3, 5]"),
              Punctured = polarOf("N: 6\ninformation: [5, 6, 7]"),
              Both = polarOf("N: 8\nE: 2\ninformation: [2, 4]");
  CHECK(Short.Shortened == Indices{6, 7});
  CHECK(Punctured.Punctured == Indices{0, 1});
  CHECK(Both.Shortened == Indices{1, 3, 5, 6, 7});
  CHECK(Both.Punctured == Indices{0});
}

TEST_CASE("the 5G sequence at any length has NR's frozen set") {
  for (uint32_t E : {80, 200, 640})
    for (uint32_t K : {E / 4, E / 2, 3 * E / 4})
      CHECK(
          polarOf(formatted("N: %u\nK: %u\nconstruction: 5g\ncrc: crc11", E, K))
              .Information == Code(Code::Nr{false, K, E}).information());
}

TEST_CASE("constructions follow unequal channels") {
  // On an erasure channel the probabilities are exact, and plain to compute.
  std::mt19937 Random(4);
  for (int Trial = 0; Trial < 20; ++Trial) {
    Copies Sent(32);
    std::vector<double> Erasure;
    for (uint32_t &Count : Sent) {
      Count = Random() % 8 == 0 ? KnownBit : Random() % 4;
      Erasure.push_back(Count == KnownBit ? 0 : std::pow(0.7, Count));
    }
    for (uint32_t Half = 16; Half > 0; Half /= 2)
      for (uint32_t I = 0; I < 32; ++I)
        if (double A = Erasure[I], B = Erasure[I | Half]; (I & Half) == 0) {
          Erasure[I] = A + B - A * B;
          Erasure[I | Half] = A * B;
        }
    Ranking Order = rankByBhattacharyya(Sent, std::log(0.7));
    for (size_t I = 1; I < Order.size(); ++I)
      CHECK(Erasure[Order[I]] <= Erasure[Order[I - 1]] * (1 + 1e-6));
  }
}

TEST_CASE("designed lengths lose fewer frames than NR's rate matching") {
  auto Errors = [](const Code &TheCode, float Sigma) {
    std::mt19937 Random(5);
    size_t Frames = 1500, K = TheCode.payloadBits(), Count = 0;
    Bits Payload = randomBits(Frames * K, Random), Decoded(Payload.size());
    makeSclDecoder(TheCode, 1)
        ->decode(transmit(encode(TheCode, Payload), Sigma, Random).data(),
                 Frames, Decoded.data(), nullptr);
    for (size_t I = 0; I < Frames; ++I)
      Count +=
          !std::equal(&Payload[I * K], &Payload[I * K] + K, &Decoded[I * K]);
    return Count;
  };
  size_t OfNr = Errors(Code(Code::Nr{false, 105, 300}), 0.88F);
  CHECK(Errors(must(describe("N: 300\nK: 105\ncrc: crc11\nconstruction: "
                             "gaussian"))
                   .TheCode,
               0.88F) < OfNr);
  // The 5G sequence as it stands would lose most frames with these punctured.
  CHECK(Errors(must(describe("N: 300\nK: 105\ncrc: crc11\nconstruction: 5g\n"
                             "punctured: " +
                             yamlList(indexRun(0, 212))))
                   .TheCode,
               0.88F) < OfNr);
}

TEST_CASE("wrong lengths get a located error with the cause") {
  const std::pair<const char *, const char *> Cases[] = {
      {"N: 12\nE: 10\nfrozen: [0]", "1:4: error: beside E, N is the length"},
      {"N: 12\nK: 13\nconstruction: 5g", "2:4: error: K must be from 1 to 12"},
      {"N: 6\nfrozen: [0]", "needs at least 7 of its 8 bits sent, not 6"},
      {"N: 6\nshortened: [7]\nfrozen: [0]",
       "2:12: error: this leaves 7 of 8 bits to send, not 6"},
      {"N: 8\nshortened: [7]\npunctured: [7]\nfrozen: [0]",
       "3:12: error: bit 7 is both"},
      {"N: 8\npunctured: [8]\nfrozen: [0]", "2:13: error: index 8"},
      {"N: 8\nshortened: [7]\ninformation: [6, 7]",
       "3:14: error: position 7 must be frozen: a shortened bit"},
      {"N: 8\npunctured: [3, 7]\ninformation: [4, 7]",
       "position 4 must be frozen: puncturing"},
      {"N: 8\nK: 2\nshortened: [0]\nconstruction: 5g",
       "3:12: error: the unsent bits leave 0 positions"},
      {"standard: nr-uplink\nK: 20\nE: 50\npunctured: [0]",
       "is settled by the standard"}};
  for (auto [Yaml, Message] : Cases)
    CHECK(failureOf(describe(Yaml)).c_str() == Has(Message));
}

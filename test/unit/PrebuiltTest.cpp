#include "engine/prebuilt/PrebuiltCodec.h"
#include "runtime/ReferenceDecoder.h"
#include "test/unit/Outputs.h"
#include "test/unit/RandomDecoders.h"

using namespace polarc;
using namespace polarc::testing;

/// On each of this processor's instruction sets, in large calls and small ones.
static void requireSameAsReference(const DecoderPlan &Plan, size_t Frames,
                                   std::mt19937 &Random) {
  Code Frame = Plan.TheCode.frame();
  Bits Payload = randomBits(Frames * Frame.payloadBits(), Random),
       Sent = encode(Frame, Payload);
  std::vector<float> Llr = transmitAtAllLevels(Frame, Sent, Random);
  Outputs Wanted =
      decodeInCalls(*makeReferenceDecoder(std::make_shared<DecoderPlan>(Plan)),
                    Frame, Llr, Frames);
  for (StringRef Name : prebuiltInstructionSets()) {
    CAPTURE(Name.str());
    PrebuiltCodec Codec = must(PrebuiltCodec::create(Plan, Name));
    REQUIRE(Codec.instructionSet() == Name);
    Bits Encoded(Sent.size());
    Codec.encode(Payload.data(), Frames, Encoded.data());
    REQUIRE(Encoded == Sent);
    std::unique_ptr<Decoder> Own = Codec.makeDecoder();
    for (size_t Size : {Frames, size_t(1 + Random() % 3)})
      REQUIRE(decodeInCalls(*Own, Frame, Llr, Size) == Wanted);
  }
}

TEST_CASE("the prebuilt kernel matches the reference over NR's lengths") {
  std::mt19937 Random(41);
  for (unsigned Round = 0; Round < 24; ++Round) {
    std::string Text = randomNrCode(Random) + "\ndecoder: {max_iterations: 4" +
                       (Round % 3 == 0 ? ", rescue: 4}" : "}");
    CAPTURE(Text);
    requireSameAsReference(planOf(must(describe(Text))), 35, Random);
  }
}

TEST_CASE("the prebuilt kernel matches the reference for any pipeline") {
  std::mt19937 Random(42);
  Driver Compiler = must(Driver::create({}));
  for (unsigned Round = 0; Round < 40; ++Round) {
    CAPTURE(Round);
    requireSameAsReference(must(Compiler.plan(randomModule(Random))), 35,
                           Random);
  }
  requireSameAsReference(
      planOf(paperCode(32, 12, "decoder: {list: 4, max_iterations: 5}")), 70,
      Random);
}

TEST_CASE("the prebuilt kernel decodes in float, in both layouts") {
  std::mt19937 Random(43);
  for (const char *Settings : {"precision: float", "rule: sum-product",
                               "rule: sum-product, opening: min-sum",
                               "rule: sum-product, schedule: flooding"}) {
    CAPTURE(std::string(Settings));
    DecoderPlan Plan = planOf(paperCode(
        64, 32, std::string("decoder: {max_iterations: 3, ") + Settings + "}"));
    const Code &TheCode = Plan.TheCode;
    std::vector<float> Llr =
        transmit(encode(TheCode, randomBits(20 * 32, Random)), 0.8F, Random);
    Outputs Wanted = decodeInCalls(
        *makeReferenceDecoder(std::make_shared<DecoderPlan>(Plan)), TheCode,
        Llr, 20);
    std::unique_ptr<Decoder> Own =
        must(PrebuiltCodec::create(Plan)).makeDecoder();
    Outputs Given = decodeInCalls(*Own, TheCode, Llr, 20);
    CHECK(Given == decodeInCalls(*Own, TheCode, Llr, 1));
    CHECK(Given.Payload == Wanted.Payload);
    CHECK(Given.Status == Wanted.Status);
    CHECK(std::equal(Given.Posterior.begin(), Given.Posterior.end(),
                     Wanted.Posterior.begin(),
                     [](float A, float B) { return std::abs(A - B) < 1e-2; }));
  }
}

TEST_CASE("an instruction set that is not there is refused by name") {
  CHECK(failureOf(PrebuiltCodec::create(planOf(paperCode(8, 4)), "mmx"))
            .c_str() == Has("'mmx'"));
}

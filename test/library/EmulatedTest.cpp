// The prebuilt kernel of an instruction set that this machine lacks.

#include "compiler/image/Image.h"
#include "engine/prebuilt/Stock.h"
#include "test/library/StoredTables.h"
#include "test/unit/Outputs.h"
#include "test/unit/RandomDecoders.h"
#include "test/unit/Runners.h"

using namespace polarc;
using namespace polarc::testing;

TEST_CASE("an emulated kernel matches the reference over NR's lengths") {
  constexpr size_t Frames = 70;
  std::mt19937 Random(61);
  for (unsigned Round = 0; Round < 12; ++Round) {
    std::string Text = randomNrCode(Random) + "\ndecoder: {max_iterations: 3}";
    CAPTURE(Text);
    Source Input = must(describe(Text));
    DecoderPlan Plan = planOf(Input);
    const Code &TheCode = Plan.TheCode;
    if (TheCode.frame().framing())
      continue;
    KernelImage Image = makeImage(
        Plan, must(compilePrograms(Plan, {}, &wholeStock())), &wholeStock());
    KernelTables T{Image.Math,         Image.Settings, nullptr,
                   Image.Rows.value(), Image.Encoder,  {}};
    std::string Given =
        bytesOf(ArrayRef<KernelTables>(T)) + bytesOf(Image.Graphs);
    forEachTable(T, Image.Graphs[0],
                 [&]<typename Item>(kernel::Table<Item> Table) {
                   Given += bytesOf(ArrayRef<Item>(Table.Items, Table.Size));
                 });

    Bits Payload = randomBits(Frames * TheCode.payloadBits(), Random),
         Sent = encode(TheCode, Payload);
    std::vector<float> Llr = transmitAtAllLevels(TheCode, Sent, Random);
    Outputs Wanted = decodeInCalls(*referenceFor(Input), TheCode, Llr, Frames);
    std::string Results = bytesOf(Wanted.Payload) + bytesOf(Wanted.Status) +
                          bytesOf(Wanted.Posterior);
    bool IsSame = runRunner({std::to_string(Frames)},
                            Given + bytesOf(Payload) + bytesOf(Llr)) ==
                  bytesOf(Sent) + Results + Results;
    CHECK(IsSame);
  }
}

#include "compiler/Observers.h"
#include "compiler/program/Interpreter.h"
#include "compiler/program/Pipeline.h"
#include "compiler/program/Verifier.h"
#include "runtime/Arithmetic.h"
#include "runtime/ReferenceDecoder.h"
#include "test/unit/RandomDecoders.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

namespace {

/// Runs \p P for as long as the reference decoder of \p Plan does.
void requireSameAsReference(const DecoderPlan &Plan, const Program &P,
                            std::mt19937 &Random) {
  const GraphPlan &Graph = Plan.Graphs[0];
  const Arithmetic &Math = Plan.Math;
  std::vector<float> Llr = transmit(Bits(Graph.NumSent), 0.6F, Random),
                     Wanted(Llr.size()), Given;
  std::vector<double> Priors;
  for (float &Value : Llr) {
    Value *= Random() % 2 ? 1 : -1;
    Priors.push_back(
        saturate(Math, receivedValue(Math, Value), Math.ChannelLimit));
  }
  for (auto [Position, Original] : Graph.Copies)
    Priors[Original] = add(Math, Priors[Original], Priors[Position]);
  std::vector<double> Posterior =
      interpretProgram(P, Math, Priors, Plan.MaxIterations);
  Posterior.resize(std::max(Posterior.size(), Llr.size()));
  for (auto [Position, Original] : Graph.Copies)
    Posterior[Position] = Posterior[Original];
  Given.reserve(Llr.size());
  for (size_t I = 0; I < Llr.size(); ++I)
    Given.push_back(softOutput(Math, Llr[I], Posterior[I]));
  makeReferenceDecoder(std::make_shared<DecoderPlan>(Plan))
      ->decodeSoft(Llr.data(), 1, Wanted.data(), nullptr, nullptr);
  REQUIRE(Given == Wanted);
}

Packing packingOf(StringRef Yaml, std::vector<std::string> Passes = {}) {
  return must(compilePrograms(planOf(must(describe(Yaml)), std::move(Passes))))
      .Rows;
}

} // namespace

TEST_CASE("programs in both layouts compute what the reference decoder does") {
  std::mt19937 Random(31);
  Driver Compiler = must(Driver::create({}));
  unsigned Packed = 0;
  for (unsigned Round = 0; Round < 80; ++Round) {
    Module M = randomModule(Random);
    M.Settings.First = Opening::None;
    M.Settings.Stop = StopRule::Never;
    CAPTURE(Round);
    DecoderPlan Plan = must(Compiler.plan(M));
    DecoderPrograms All = must(compilePrograms(Plan));
    Packed += All.Rows.pays();
    for (const GraphPrograms &Both : {All.InFrames[0], All.InRows})
      for (const std::optional<Program> &P : {Both.Opening, Both.Iteration})
        if (P) {
          REQUIRE(llvm::toString(verifyProgram(*P)).empty());
          requireSameAsReference(Plan, *P, Random);
        }
  }
  CHECK(Packed > 30);
}

TEST_CASE("the usual graphs fill most lanes") {
  auto LanesOf = [](const Packing &Rows) {
    return double(Rows.Operations) / double(Rows.Packed.Operations);
  };
  constexpr llvm::StringLiteral Plain =
      "N: 512\nK: 256\nconstruction: bhattacharyya";
  CHECK(LanesOf(packingOf(Plain)) > 12);
  CHECK(LanesOf(packingOf(Plain, {"paper"})) > 12);
  CHECK(LanesOf(packingOf(Plain, {"default,cap-cn-degree=4"})) > 8);
  // Punctured, shortened and repeated.
  for (const char *Length :
       {"K: 100\nE: 400", "K: 300\nE: 440", "K: 40\nE: 600"})
    CHECK(LanesOf(packingOf(std::string("standard: nr-uplink\n") + Length)) >
          8);
}

TEST_CASE("the verifier names a pass that breaks a program") {
  DecoderPlan Plan = planOf(paperCode(32, 16));
  DecoderPrograms All = must(compilePrograms(Plan));
  const Program &Sound = *All.InFrames[0].Iteration;
  const ProgramContext Context{Plan.Graphs[0], Plan.Math, All.Shapes, 0};
  auto Blame = [&](auto Break) {
    Program P = Sound;
    Break(P);
    std::unique_ptr<PassObserver> Verifier = makeVerifier();
    llvm::cantFail(Verifier->afterProgramPass({.Result = Sound,
                                               .Context = Context,
                                               .Pass = "lower",
                                               .Redefines = true}));
    return llvm::toString(
        Verifier->afterProgramPass({P, Context, "mine", 1, 0, P.Code.size()}));
  };
  CHECK(Blame([](Program &) {}).empty());
  CHECK(Blame([](Program &P) {
          std::swap(P.Steps.front(), P.Steps.back());
        }).c_str() == Has("which has no value by then"));
  CHECK(Blame([](Program &P) { P.Steps.pop_back(); }).c_str() ==
        Has("is in no step"));
  CHECK(Blame([](Program &P) {
          for (uint32_t &Slot : P.Slots)
            Slot -= Slot == P.NumSlots - 1;
        }).c_str() ==
        Has("pass 'mine' broke the program 'iteration in frames': a "
            "random frame gets other posteriors"));
}

TEST_CASE("soft output is the given LLR plus the decoder's extrinsic value") {
  // One parity check: each bit hears the least of the others.
  Source Input{"spc", Code(Code::Polar{4, {1, 2, 3}}), {}};
  const std::vector<float> Llr = {40, 2.03125F, -3, -1e6F};
  std::vector<float> Posterior(4);
  referenceFor(Input)->decodeSoft(Llr.data(), 1, Posterior.data(), nullptr,
                                  nullptr);
  CHECK(Posterior == std::vector<float>{42, 5.03125F, -5, -1e6F - 2});
}

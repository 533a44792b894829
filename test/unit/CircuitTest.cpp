#include "compiler/backends/TestVectors.h"
#include "compiler/program/Interpreter.h"
#include "compiler/program/Verifier.h"
#include "compiler/program/circuit/Timing.h"
#include "test/unit/RandomDecoders.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

namespace {

void requireSameOutputs(const DecoderPlan &Plan, const Circuit &Unrolled) {
  std::vector<TestVector> Frames = makeCircuitVectors(Plan);
  for (size_t I = 0; I < Frames.size(); I += I < 3 ? 1 : 7) {
    const TestVector &Frame = Frames[I];
    std::vector<double> Llrs(Frame.Llr.begin(), Frame.Llr.end()), Wanted;
    Wanted.reserve(Unrolled.Logic.NumOutputs);
    for (uint8_t Bit : Frame.Payload)
      Wanted.push_back(-Bit);
    Wanted.push_back(Frame.Status > 0 ? -1 : 0);
    if (Unrolled.Options.Posteriors)
      llvm::append_range(Wanted, Frame.Posterior);
    REQUIRE(interpretProgram(Unrolled.Logic, Plan.Math, Llrs, 1) == Wanted);
  }
}

/// The longest path between two registers, in ticks.
uint32_t longestPath(const Circuit &Timed) {
  const Program &P = Timed.Logic;
  std::vector<uint32_t> Ends;
  for (const Instruction &I : P.Code) {
    uint32_t Start = 0;
    for (Value V : I.inputs())
      if (P.Wires[V].Clock == P.Wires[Ends.size()].Clock)
        Start = std::max(Start, Ends[V]);
    Ends.push_back(Start + ClockGrid(Timed.Options).length(I.Op));
  }
  return *std::max_element(Ends.begin(), Ends.end());
}

} // namespace

TEST_CASE(
    "circuits compute what the reference decoder does, within their clocks") {
  std::mt19937 Random(16);
  Driver Compiler = must(Driver::create({}));
  for (unsigned Round = 0; Round < 60;) {
    Module M = randomModule(Random);
    if (llvm::errorToBool(requireCircuit(M)) || M.TheCode.motherLength() > 64)
      continue;
    ++Round;
    CAPTURE(Round);
    M.Settings.MaxIterations = 1 + Random() % 3;
    M.Settings.MinIterations = 1 + Random() % *M.Settings.MaxIterations;
    DecoderPlan Plan = must(Compiler.plan(M));
    CircuitOptions Options{unsigned(1 + Random() % 2),
                           unsigned(1 + Random() % 9), Random() % 2 == 0};
    Circuit Timed = must(compileCircuit(Plan, Options));
    REQUIRE(llvm::toString(verifyProgram(Timed.Logic)).empty());
    REQUIRE(longestPath(Timed) <= ClockGrid(Options).Ticks);
    requireSameOutputs(Plan, Timed);
  }
}

// unroll: writes down every iteration of a frame, one after the other.
//
//   an iteration             the first of two      the second
//   %1 = previous
//   %2 = add %c, %1          %1 = add %c, %zero    %3 = add %c, %2
//   %3 = minsum %2, %d       %2 = minsum %1, %d    %4 = minsum %3, %d
//   keep %3, %1
//
// Only an iteration with which a frame may end has its `decide`s. With D
// decided variables, those of the s-th such iteration are numbered from s D.

#include "compiler/program/Lowering.h"
#include "compiler/program/circuit/Passes.h"
#include "runtime/CodeLayout.h"

#include <numeric>

namespace polarc {

std::vector<uint32_t> receivedVariables(const DecoderPlan &Plan) {
  Code Frame = Plan.TheCode.frame();
  std::vector<uint32_t> Variables(Frame.transmittedBits());
  std::iota(Variables.begin(), Variables.end(), 0);
  if (Frame.framing())
    for (auto [InFrame, InBlocks, Count] : Frame.framing()->Runs)
      std::iota(&Variables[InFrame], &Variables[InFrame] + Count, InBlocks);
  return Variables;
}

namespace {

class Unroller {
public:
  Unroller(Program &P, const DecoderPlan &Plan)
      : P(P), Graph(Plan.Graphs[0]), Prior(Graph.NumSent, Program::FirstZero) {
    P.append({Opcode::Zero});
    Certain = P.append({Opcode::Certain});
    uint32_t Bit = 0;
    for (uint32_t Variable : receivedVariables(Plan))
      Prior[Variable] = P.append({.Op = Opcode::Channel, .Immediate = Bit++});
    for (auto [Position, Original] : Graph.Copies)
      Prior[Original] =
          P.append({Opcode::Add, Prior[Original], Prior[Position]});
  }

  /// Forgets what was kept.
  void start(std::vector<Instruction> Iteration) {
    Body = std::move(Iteration);
    Kept.assign(Body.size(), Program::FirstZero);
  }

  void iterate(bool MayEnd) {
    std::vector<Value> Now;
    for (Instruction I : Body) {
      Value Previous = I.B;
      for (Value *Operand : {&I.A, &I.B})
        if (*Operand != NoValue)
          *Operand = Now[*Operand];
      if (I.Op == Opcode::Keep)
        Kept[Previous] = I.A;
      if (I.Op == Opcode::Decide)
        I.Immediate += Ends * Graph.NumDecided;
      bool IsWanted = hasResult(I.Op) || (I.Op == Opcode::Decide && MayEnd);
      Now.push_back(I.Op == Opcode::Zero       ? Program::FirstZero
                    : I.Op == Opcode::Certain  ? Certain
                    : I.Op == Opcode::Channel  ? Prior[I.Immediate]
                    : I.Op == Opcode::Previous ? Kept[Now.size()]
                    : IsWanted                 ? P.append(I)
                                               : NoValue);
    }
    Ends += MayEnd;
  }

private:
  Program &P;
  const GraphPlan &Graph;
  std::vector<Instruction> Body;
  /// By variable, and by the place of a `previous` in Body.
  std::vector<Value> Prior, Kept;
  Value Certain;
  uint32_t Ends = 0;
};

} // namespace

size_t unrollIterations(Program &P, const CircuitContext &Context) {
  const DecoderPlan &Plan = Context.Plan;
  Unroller Unrolled(P, Plan);
  uint32_t Openings = Plan.First != Opening::None;
  for (uint32_t I = 1; I <= Plan.MaxIterations; ++I) {
    Arithmetic Math = Plan.Math;
    if (I <= Openings)
      Math.Rule = CheckRule::MinSum;
    if (I <= Openings + 1)
      Unrolled.start(lowerIteration(Context.Graph, Plan.Order, Math));
    Unrolled.iterate(
        I == Plan.MaxIterations ||
        (Plan.Stop != StopRule::Never && (I == 1 || I >= Plan.MinIterations)));
  }
  return P.Code.size();
}

} // namespace polarc

// fold: drops the operations whose results are known without them.
//
// In a frame's first iteration nothing was kept, so `previous` is 0. A 0 adds
// nothing to a sum, and a check with a 0 among its other inputs sends 0. In
// fixed point a min-sum is no larger than a message may be.

#include "compiler/program/passes/Passes.h"

size_t polarc::foldConstants(Program &P, const ProgramContext &Context) {
  if (P.Code[0].Op != Opcode::Zero) {
    for (Instruction &I : P.Code)
      for (Value *Operand : {&I.A, &I.B})
        *Operand += *Operand != NoValue;
    P.Code.insert(P.Code.begin(), {Opcode::Zero});
  }
  constexpr Value Zero = Program::FirstZero;
  return P.rewrite([&](const Instruction &I, Value) {
    switch (I.Op) {
    case Opcode::Previous:
      return P.RunsOnce ? Zero : Program::Stays;
    case Opcode::Keep:
      return P.RunsOnce ? NoValue : Program::Stays;
    case Opcode::Add:
      return I.A == Zero ? I.B : I.B == Zero ? I.A : Program::Stays;
    case Opcode::MinSum:
    case Opcode::JoinDoubts:
      return I.A == Zero || I.B == Zero ? Zero : Program::Stays;
    case Opcode::Join:
    case Opcode::Blend:
      return I.A == I.B ? I.A : Program::Stays;
    case Opcode::Clamp:
      if (Context.Math.isFixedPoint() && P.Code[I.A].Op == Opcode::MinSum)
        return I.A;
      [[fallthrough]];
    case Opcode::Limit:
    case Opcode::Shrink:
    case Opcode::Correct:
    case Opcode::ToDoubt:
    case Opcode::FromDoubt:
    case Opcode::Low:
    case Opcode::High:
    case Opcode::Swap:
    case Opcode::Pick:
      return I.A == Zero ? Zero : Program::Stays;
    default:
      return Program::Stays;
    }
  });
}

// fold-shuffles: lets one operation serve both sides of a butterfly, where they
// mirror each other, as in repetition codes and single parity checks.
//
//   join (op %x, (high %v)), (op %x, (low %v))    becomes    op %x, (swap %v)
//   join (high %v), (low %v)                      becomes    swap %v
//   op (low %v), (high %v)                        becomes    op %v, (swap %v)
//
// Each fires only where that leaves fewer instructions.

#include "compiler/program/passes/Passes.h"

namespace polarc {

/// The value of which \p Low and \p High are the two halves, or NoValue.
static Value wholeOf(const Instruction &Low, const Instruction &High) {
  bool AreHalves = Low.Op == Opcode::Low && High.Op == Opcode::High &&
                   Low.A == High.A && Low.Immediate == High.Immediate;
  return AreHalves ? Low.A : NoValue;
}

size_t foldShuffles(Program &P, const ProgramContext &) {
  std::vector<Instruction> &Code = P.Code;
  std::vector<uint32_t> Uses(Code.size());
  for (const Instruction &I : Code)
    for (Value Input : I.inputs())
      ++Uses[Input];
  size_t Fired = 0;

  for (Instruction &Join : Code) {
    if (Join.Op != Opcode::Join || Uses[Join.A] != 1 || Uses[Join.B] != 1)
      continue;
    Instruction &Left = Code[Join.A], &Right = Code[Join.B];
    if (Value Whole = wholeOf(Right, Left);
        Whole != NoValue && Left.Immediate == Join.Immediate) {
      Join = {Opcode::Swap, Whole, NoValue, Join.Immediate, Join.Where};
      ++Fired;
      continue;
    }
    if (Left.Op != Right.Op || !infoOf(Left.Op).Commutes || Left.A != Right.A ||
        Code[Left.B].Immediate != Join.Immediate)
      continue;
    Value Whole = wholeOf(Code[Right.B], Code[Left.B]);
    if (Whole == NoValue)
      continue;
    --Uses[Left.B];
    --Uses[Right.B];
    Instruction Both = {Left.Op, Left.A, Join.A, 0, Join.Where};
    Left = {Opcode::Swap, Whole, NoValue, Join.Immediate, Left.Where};
    Join = Both;
    ++Fired;
  }

  for (Instruction &I : Code) {
    if (!infoOf(I.Op).Commutes || Uses[I.A] != 1 || Uses[I.B] != 1)
      continue;
    if (Code[I.A].Op == Opcode::High && Code[I.B].Op == Opcode::Low)
      std::swap(I.A, I.B);
    if (Value Whole = wholeOf(Code[I.A], Code[I.B]); Whole != NoValue) {
      Code[I.B].Op = Opcode::Swap;
      I.A = Whole;
      ++Fired;
    }
  }
  return Fired;
}

} // namespace polarc

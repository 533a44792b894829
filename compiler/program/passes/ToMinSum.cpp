// to-min-sum: turns an iteration under any rule into one under plain min-sum,
// which is what an opening runs.
//
// All rules combine a check's inputs in the same tree, so only the operations
// change. This is the one pass that changes the results.

#include "compiler/program/passes/Passes.h"

size_t polarc::toMinSum(Program &P, const ProgramContext &) {
  size_t Changed = 0;
  for (Instruction &I : P.Code) {
    Opcode Was = I.Op;
    if (Was == Opcode::JoinDoubts)
      I.Op = Opcode::MinSum;
    if (Was == Opcode::Shrink || Was == Opcode::Correct ||
        Was == Opcode::ToDoubt || Was == Opcode::FromDoubt) {
      I.Op = Opcode::Clamp;
      I.B = NoValue;
    }
    Changed += I.Op != Was;
  }
  return Changed;
}

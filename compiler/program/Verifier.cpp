#include "compiler/program/Verifier.h"

namespace polarc {

static Error verifyInstruction(const Program &P, Value V,
                               const std::vector<bool> &HasRun) {
  const Instruction &I = P.Code[V];
  auto Fail = [&](const Twine &Cause) {
    return makeError("%" + Twine(V) + " (" + infoOf(I.Op).Name + ") " + Cause);
  };
  if (HasRun[V])
    return Fail("runs twice");
  if ((I.A != NoValue) + (I.B != NoValue) != infoOf(I.Op).NumOperands)
    return Fail("has the wrong number of operands");
  for (Value Operand : {I.A, I.B})
    if (Operand != NoValue &&
        (Operand >= V || !HasRun[Operand] || !hasResult(P.Code[Operand].Op)))
      return Fail("uses %" + Twine(Operand) + ", which has no value by then");
  if (I.Op == Opcode::Keep && P.Code[I.B].Op != Opcode::Previous)
    return Fail("names no previous");
  if (isShuffle(I.Op) &&
      I.Immediate >= (I.Op >= Opcode::Pick ? P.Patterns.size() : P.Lanes))
    return Fail("names lanes that there are not");
  if (!P.Slots.empty() && P.Slots[V] != NoValue && P.Slots[V] >= P.NumSlots)
    return Fail("has a slot that there is not");
  for (Value Operand : I.inputs())
    if (!P.Wires.empty() && P.Wires[Operand].Clock > P.Wires[V].Clock)
      return Fail("uses %" + Twine(Operand) + " before its clock");
  return Error::success();
}

Error verifyProgram(const Program &P) {
  std::vector<bool> HasRun(P.Code.size());
  std::vector<int> Keeps(P.Code.size());
  for (Value V : P.schedule()) {
    POLARC_CHECK(verifyInstruction(P, V, HasRun));
    HasRun[V] = true;
    if (P.Code[V].Op == Opcode::Keep)
      ++Keeps[P.Code[V].B];
  }
  for (Value V = 0; V < P.Code.size(); ++V) {
    if (!HasRun[V])
      return makeError("%" + Twine(V) + " is in no step");
    if (P.Code[V].Op == Opcode::Previous && Keeps[V] != 1)
      return makeError("%" + Twine(V) + " (previous) is kept " +
                       Twine(Keeps[V]) + " times");
  }
  return Error::success();
}

} // namespace polarc

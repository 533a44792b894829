// narrow: saturates each value to the range in which its users can tell one
// outcome from another.
//
//   %3 = add %1, %2     -16..15     becomes    %3 = add %1, %2     -1..0
//   %4 = negative %3    -1..0
//
// It goes from the outputs backward. A min-sum whose result is within m looks
// at its operands only up to m. A sum that saturates to l..h looks at one
// operand only from l - (the other's most) to h - (the other's least). An odd
// bound costs gates, so a range is rounded out to all that its bits hold,
// unless a sum takes over the limit that follows it.

#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Wires.h"

namespace polarc {

/// The range that \p User, whose own is final, needs of its operand \p V.
static Wire demandOf(const Program &P, Value User, Value V) {
  const Instruction &I = P.Code[User];
  Wire Result = P.Wires[User];
  if (I.Op == Opcode::Add) {
    Wire Other = P.Wires[I.A == V ? I.B : I.A];
    return {Result.Least - Other.Most, Result.Most - Other.Least};
  }
  if (I.Op == Opcode::MinSum || I.Op == Opcode::Lesser)
    return {-magnitudeOf(Result), magnitudeOf(Result)};
  return onlySaturates(I.Op) ? Result : P.Wires[V];
}

size_t narrowValues(Program &P, const CircuitContext &) {
  IndexLists Users = usersOf(P);
  size_t Rewrites = 0;
  for (Value V = P.Code.size(); V-- > 0;) {
    Opcode Op = P.Code[V].Op;
    if (Op != Opcode::Add && Op != Opcode::MinSum && Op != Opcode::Clamp)
      continue;
    Wire Demand{-1, 0};
    for (Value User : Users[V]) {
      Wire Own = demandOf(P, User, V);
      Demand = {std::min(Demand.Least, Own.Least),
                std::max(Demand.Most, Own.Most)};
    }
    if (Op != Opcode::Add)
      Demand = signAndMagnitude(magnitudeOf(Demand));
    else if (Users[V].size() != 1 || !onlySaturates(P.Code[Users[V][0]].Op))
      Demand = twosComplement(bitsOf(Demand));
    // It must stay inside the range that the other operand's demand assumed.
    Wire Narrowed = saturated(Demand, P.Wires[V]);
    if (isConstant(Narrowed) || liesWithin(P.Wires[V], Narrowed))
      continue;
    P.Wires[V] = Narrowed;
    ++Rewrites;
  }
  P.rewrite([&](const Instruction &I, Value Old) {
    bool IsIdle = onlySaturates(I.Op) && liesWithin(P.Wires[I.A], P.Wires[Old]);
    return IsIdle ? I.A : Program::Stays;
  });
  return Rewrites;
}

} // namespace polarc

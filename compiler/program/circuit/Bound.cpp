// bound: finds the range of each value from those of its operands, which gives
// its width.
//
// That also shows what does nothing: a limit that is never reached, a min-sum
// with an operand that is always positive and the greater, an offset of 0, and
// a value with only one outcome. That becomes a `certain` held to its range.

#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Wires.h"

namespace polarc {

/// The operand that \p I merely passes on as a message, or NoValue.
static Value passedOn(const Instruction &I, const Program &P,
                      const Arithmetic &Math) {
  if (I.Op == Opcode::Shrink && Math.Offset == 0 && Math.Normalization == 1)
    return I.A;
  if (I.Op == Opcode::MinSum)
    for (auto [Own, Other] : {std::pair(I.A, I.B), std::pair(I.B, I.A)})
      if (P.Wires[Other].Least >=
          std::min(magnitudeOf(P.Wires[Own]), int32_t(Math.MessageLimit)))
        return Own;
  return NoValue;
}

size_t boundValues(Program &P, const CircuitContext &Context) {
  P.Wires.assign(P.Code.size(), {});
  return P.rewrite([&](Instruction &I, Value Old) {
    if (Value Operand = passedOn(I, P, Context.Math); Operand != NoValue)
      I = {Opcode::Clamp, Operand, NoValue, 0, I.Where};
    Wire Range = P.Wires[Old] = rangeOf(I, P, Context.Math);
    if (onlySaturates(I.Op) && liesWithin(P.Wires[I.A], Range))
      return I.A;
    if (I.Op == Opcode::Add)
      for (auto [Own, Other] : {std::pair(I.A, I.B), std::pair(I.B, I.A)})
        if (magnitudeOf(P.Wires[Other]) == 0)
          return Own;
    if (isConstant(Range) && hasResult(I.Op))
      I = {Range.Most == 0 ? Opcode::Zero : Opcode::Certain};
    return Program::Stays;
  });
}

} // namespace polarc

#include "compiler/program/Interpreter.h"
#include "runtime/Arithmetic.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace polarc {
namespace {

/// What a check under \p Rule sends whose other inputs are \p A and \p B.
double messageOf(Arithmetic Math, CheckRule Rule, double A, double B) {
  Math.Rule = Rule;
  const double Inputs[] = {A, B, 0};
  double Messages[3];
  updateCheck(Math, Inputs, Messages);
  return Messages[2];
}

} // namespace

double evaluate(const Instruction &I, const Arithmetic &Math, double A,
                double B) {
  auto Within = [&](double Limit) { return std::clamp(A, -Limit, Limit); };
  switch (I.Op) {
  case Opcode::Certain:
    return Math.MessageLimit;
  case Opcode::Add:
    return add(Math, A, B);
  case Opcode::Clamp:
  case Opcode::ToDoubt:
  case Opcode::FromDoubt:
    return Within(Math.MessageLimit);
  case Opcode::Limit:
    return Within(I.Immediate);
  case Opcode::MinSum:
  case Opcode::JoinDoubts:
  case Opcode::Lesser:
    return messageOf(Math, CheckRule::MinSum, A, B);
  case Opcode::Shrink:
    return messageOf(Math, Math.Rule, A, Math.SumLimit);
  case Opcode::Greater:
    return std::max(std::abs(A), std::abs(B));
  case Opcode::Correct:
    return messageOf(Math, Math.Rule, A, B);
  case Opcode::Negative:
    return A < 0 ? -1 : 0;
  case Opcode::NonZero:
    return A != 0 ? -1 : 0;
  case Opcode::Not:
    return ~int(A);
  case Opcode::And:
    return int(A) & int(B);
  case Opcode::Or:
    return int(A) | int(B);
  case Opcode::Xor:
    return int(A) ^ int(B);
  default:
    return 0;
  }
}

namespace {

class Interpreter {
public:
  Interpreter(const Program &P, const Arithmetic &Math, ArrayRef<double> Priors)
      : P(P), Math(Math), Priors(Priors), Registers(P.Code.size() * P.Lanes),
        Memory((P.Slots.empty() ? P.Code.size() : P.NumSlots) * P.Lanes),
        KeepOf(P.Code.size()), StepOf(P.Code.size(), NoValue),
        IsStored(P.Code.size()) {
    for (Port Used : P.Ports)
      if (Used.Kind == Port::Writes)
        IsStored[Used.Of] = true;
    for (Value V = 0; V < P.Code.size(); ++V)
      if (P.Code[V].Op == Opcode::Keep)
        KeepOf[P.Code[V].B] = V;
    for (Step S : P.Steps)
      std::fill_n(&StepOf[S.First], S.End - S.First, S.First);
  }

  void iterate() {
    HeldBy = StepOf;
    for (Value V : P.schedule()) {
      const Instruction &I = P.Code[V];
      double *Result = &Registers[size_t(V) * P.Lanes];
      for (Value Input : I.inputs())
        read(V, Input, 0);
      for (unsigned Lane = 0; Lane < P.Lanes; ++Lane)
        Result[Lane] = laneOf(V, Lane);
      if (!P.Wires.empty())
        *Result =
            std::clamp<double>(*Result, P.Wires[V].Least, P.Wires[V].Most);
      if (I.Op == Opcode::Keep ||
          (!P.Slots.empty() && (I.Op == Opcode::Channel || IsStored[V])))
        std::copy_n(Result, P.Lanes, slotOf(V));
    }
  }

  std::vector<double> Posteriors;

private:
  double *slotOf(Value V) {
    return &Memory[size_t(P.Slots.empty() ? V : P.Slots[V]) * P.Lanes];
  }

  double read(Value User, Value V, unsigned Lane) {
    if (V == NoValue)
      return 0;
    double *Own = &Registers[size_t(V) * P.Lanes];
    // A step loads a value where it first uses it.
    if (!P.Slots.empty() &&
        std::exchange(HeldBy[V], StepOf[User]) != StepOf[User])
      for (unsigned I = 0; I < P.Lanes; ++I)
        Own[I] = P.Slots[V] == NoValue ? NAN : slotOf(V)[I];
    return Own[Lane];
  }

  double laneOf(Value V, unsigned Lane) {
    const Instruction &I = P.Code[V];
    if (I.Op == Opcode::Previous)
      return slotOf(KeepOf[V])[Lane];
    if (I.Op == Opcode::Keep)
      return read(V, I.A, Lane);
    if (I.Op == Opcode::Join || I.Op == Opcode::Blend)
      return read(V, P.sourceOf(I, Lane) ? I.B : I.A, Lane);
    if (isShuffle(I.Op))
      return read(V, I.A, P.sourceOf(I, Lane));
    if (I.Op != Opcode::Channel && hasResult(I.Op))
      return evaluate(I, Math, read(V, I.A, Lane), read(V, I.B, Lane));

    uint32_t Variable =
        P.Places.empty() ? I.Immediate : P.Places[I.Immediate * P.Lanes + Lane];
    if (I.Op == Opcode::Channel)
      return Variable < Priors.size() ? Priors[Variable] : 0;
    if (Variable != NoVariable) {
      Posteriors.resize(std::max<size_t>(Posteriors.size(), Variable + 1));
      Posteriors[Variable] = read(V, I.A, Lane);
    }
    return 0;
  }

  const Program &P;
  const Arithmetic &Math;
  ArrayRef<double> Priors;
  std::vector<double> Registers, Memory;
  std::vector<Value> KeepOf, StepOf;
  std::vector<bool> IsStored;
  /// The step in whose registers each value is.
  std::vector<Value> HeldBy;
};

} // namespace

std::vector<double> interpretProgram(const Program &P, const Arithmetic &Math,
                                     ArrayRef<double> Priors,
                                     unsigned Iterations) {
  Interpreter Machine(P, Math, Priors);
  for (unsigned I = 0; I < Iterations; ++I)
    Machine.iterate();
  return std::move(Machine.Posteriors);
}

} // namespace polarc

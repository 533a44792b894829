// choose-forms: carries each value as its users want it, and converts it for
// those that want the other form.
//
// A check rule is cheap on a sign and a magnitude, and gives those. An adder
// wants two's complement, but takes a sign and a magnitude as its second
// operand for nothing: the sign makes it subtract. It gives either form, as
// part of saturating. A conversion is a `limit` that changes no value which its
// user can see. Each user gets its own, since converting twice is often cheaper
// than delaying both forms; `shorten-delays` merges them where it is not.

#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Wires.h"

namespace polarc {

/// The magnitudes that the check rule \p User can tell apart, rounded out.
static Wire magnitudesFor(const Program &P, Value User,
                          const Arithmetic &Math) {
  Opcode Op = P.Code[User].Op;
  return signAndMagnitude(Op == Opcode::MinSum || Op == Opcode::Lesser
                              ? magnitudeOf(P.Wires[User])
                              : int32_t(Math.MessageLimit));
}

static void chooseResultForms(Program &P, const Arithmetic &Math) {
  IndexLists Users = usersOf(P);
  for (Value V = 0; V < P.Code.size(); ++V) {
    Opcode Op = P.Code[V].Op;
    Wire &Own = P.Wires[V];
    Own.HasMagnitude = isCheckRule(Op);
    if ((Op != Opcode::Add && Op != Opcode::Clamp && Op != Opcode::Limit) ||
        !llvm::all_of(Users[V],
                      [&](Value User) { return isCheckRule(P.Code[User].Op); }))
      continue;
    int32_t Most = 0;
    for (Value User : Users[V])
      Most = std::max(Most, magnitudesFor(P, User, Math).Most);
    // A magnitude saturates alike on both sides.
    Wire Magnitudes = saturated(Own, {-Most, Most});
    Most = magnitudeOf(Magnitudes);
    if (!isConstant(Magnitudes) &&
        liesWithin(saturated(exactRange(P.Code[V], P, Math), {-Most, Most}),
                   Magnitudes))
      Own = {Magnitudes.Least, Magnitudes.Most, true};
  }
}

size_t chooseForms(Program &P, const CircuitContext &Context) {
  chooseResultForms(P, Context.Math);
  const Program Old = P;
  P.Code.clear();
  P.Wires.clear();
  std::vector<Value> Now;
  for (Value V = 0; V < Old.Code.size(); ++V) {
    Instruction I = Old.Code[V];
    auto Provide = [&](Value &Operand, bool HasMagnitude) {
      Wire Form = P.Wires[Operand];
      if (Form.HasMagnitude == HasMagnitude)
        return;
      Wire Limits = HasMagnitude ? magnitudesFor(Old, V, Context.Math) : Form;
      Form.HasMagnitude = HasMagnitude;
      P.Wires.push_back(saturated(Form, Limits));
      Operand = P.append(
          isConstant(P.Wires.back())
              ? Instruction{Opcode::Certain}
              : Instruction{Opcode::Limit, Operand, NoValue,
                            uint32_t(magnitudeOf(P.Wires.back())), I.Where});
    };
    for (Value *Operand : {&I.A, &I.B})
      if (*Operand != NoValue)
        *Operand = Now[*Operand];
    if (I.Op == Opcode::Add) {
      // Of two magnitudes, the earlier one has time to be converted.
      if (P.Wires[I.A].HasMagnitude &&
          (!P.Wires[I.B].HasMagnitude || I.B < I.A))
        std::swap(I.A, I.B);
      Provide(I.A, false);
    } else if (!onlySaturates(I.Op)) {
      for (Value *Operand : {&I.A, &I.B})
        if (*Operand != NoValue)
          Provide(*Operand, isCheckRule(I.Op));
    }
    P.Wires.push_back(Old.Wires[V]);
    Now.push_back(P.append(I));
  }
  return P.Code.size() - Old.Code.size();
}

} // namespace polarc

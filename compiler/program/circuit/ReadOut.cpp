// read-out: replaces the posteriors by the outputs of a circuit.
//
// The signs go through the polar transform and the sums of the plan's Readout,
// as gates. A circuit cannot stop early, so a frame that has succeeded carries
// its outputs past the later iterations. The gates are written down as they
// come: `remove-dead` drops those that reach no output, and `balance` turns the
// chains into trees.
//
// With N = 2 and u0 frozen, and the signs s0 and s1 of the posteriors, the word
// is a codeword if not (xor s0, s1), and the payload is s1.

#include "compiler/program/circuit/Passes.h"

namespace polarc {
namespace {

class ReadoutBuilder {
public:
  ReadoutBuilder(Program &P, const CircuitContext &Context)
      : P(P), Context(Context), Output(Context.Graph.Output),
        False(P.append({Opcode::Zero})), True(P.append({Opcode::Not, False})),
        Informed(False) {
    for (Value V = 0; V < False; ++V)
      if (P.Code[V].Op == Opcode::Channel)
        Informed = gate(Opcode::Or, Informed, P.append({Opcode::NonZero, V}));
  }

  /// Takes the posteriors of the next iteration with which a frame may end.
  void consider(std::vector<Value> Posteriors) {
    for (auto [Position, Original] : Context.Graph.Copies)
      Posteriors[Position] = Posteriors[Original];
    std::vector<Value> Bits = bitsOf(Posteriors), Own;
    for (uint32_t Bit : Output.Payload)
      Own.push_back(Bits[Bit]);
    if (Context.Options.Posteriors)
      for (uint32_t Variable : receivedVariables(Context.Plan))
        Own.push_back(Posteriors[Variable]);

    Value Success =
        gate(Opcode::And, Informed, P.append({Opcode::Not, faultIn(Bits)}));
    if (!Results.empty()) {
      Value GoesOn = P.append({Opcode::Not, Done});
      for (size_t I = 0; I < Own.size(); ++I) {
        Value Earlier = gate(Opcode::And, Results[I], Done);
        Own[I] = gate(Opcode::Or, Earlier, gate(Opcode::And, Own[I], GoesOn));
      }
      Success = gate(Opcode::Or, Done, Success);
    }
    Results = std::move(Own);
    Done = Success;
  }

  void finish() {
    Results.insert(Results.begin() + ptrdiff_t(Output.Payload.size()), Done);
    for (Value Result : Results)
      P.append({Opcode::Output, Result, NoValue, P.NumOutputs++});
  }

private:
  Value gate(Opcode Op, Value A, Value B) {
    if (A == False || B == False)
      return Op == Opcode::And ? False : A == False ? B : A;
    return P.append({Op, A, B});
  }

  std::vector<Value> bitsOf(ArrayRef<Value> Posteriors) {
    std::vector<Value> Bits(Output.numBits(), False);
    Bits[Output.One] = True;
    for (size_t I = 0; I < Posteriors.size(); ++I)
      Bits[Output.FirstDecision + I] =
          P.append({Opcode::Negative, Posteriors[I]});
    size_t Length = Output.TransformInput.size();
    for (size_t I = 0; I < Length; ++I)
      Bits[I] = Bits[Output.TransformInput[I]];
    for (size_t Half = 1; Half < Length; Half *= 2)
      for (size_t I = 0; I < Length; ++I)
        if ((I & Half) == 0)
          Bits[I] = gate(Opcode::Xor, Bits[I], Bits[I + Half]);
    return Bits;
  }

  /// Whether they form no codeword, or fail the CRC.
  Value faultIn(ArrayRef<Value> Bits) {
    Value Fault = False;
    for (uint32_t Bit : Output.Frozen)
      Fault = gate(Opcode::Or, Fault, Bits[Bit]);
    for (const IndexLists *Sums : {&Output.Checks, &Output.Crc})
      for (size_t I = 0; I < Sums->size(); ++I) {
        Value Sum = False;
        for (uint32_t Bit : (*Sums)[I])
          Sum = gate(Opcode::Xor, Sum, Bits[Bit]);
        Fault = gate(Opcode::Or, Fault, Sum);
      }
    return Fault;
  }

  Program &P;
  const CircuitContext &Context;
  const Readout &Output;
  const Value False, True;
  /// Whether some LLR is not 0, and whether an iteration has succeeded.
  Value Informed, Done = NoValue;
  std::vector<Value> Results;
};

} // namespace

size_t addReadout(Program &P, const CircuitContext &Context) {
  uint32_t Decided = Context.Graph.NumDecided;
  std::vector<std::vector<Value>> Ends;
  P.rewrite([&](const Instruction &I, Value) {
    if (I.Op != Opcode::Decide)
      return Program::Stays;
    if (I.Immediate / Decided == Ends.size())
      Ends.emplace_back(Decided, NoValue);
    Ends.back()[I.Immediate % Decided] = I.A;
    return NoValue;
  });
  size_t Before = P.Code.size();
  ReadoutBuilder Builder(P, Context);
  for (std::vector<Value> &Posteriors : Ends)
    Builder.consider(std::move(Posteriors));
  Builder.finish();
  return P.Code.size() - Before;
}

} // namespace polarc

// balance: turns chains into trees, which shortens the circuit and with it
// every delay line beside them.
//
//   ((a ^ b) ^ c) ^ d   becomes   (a ^ b) ^ (c ^ d)
//
// A chain is made of one associative operation, and nothing else reads its
// inner values. The two terms that are ready first are joined first, as in a
// Huffman code. Min-sum and the gates are associative; a sum is so only if the
// ranges show that no part of it saturates.

#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Timing.h"
#include "compiler/program/circuit/Wires.h"

#include <queue>

namespace polarc {
namespace {

class Balancer {
public:
  Balancer(Program &P, const Arithmetic &Math)
      : Old(P), P(P), Math(Math), IsInner(Old.Code.size()),
        Now(Old.Code.size(), NoValue) {
    IndexLists Users = usersOf(Old);
    // For a sum: how far any of its terms together can reach.
    std::vector<Wire> Reach;
    for (const Instruction &I : Old.Code) {
      Wire Total;
      auto Joins = [&](Value V) {
        return Old.Code[V].Op == I.Op && Users[V].size() == 1;
      };
      for (Value V : I.inputs()) {
        Wire Term = Joins(V) ? Reach[V] : Old.Wires[V];
        Total.Least += I.Op == Opcode::Add ? std::min(Term.Least, 0) : 0;
        Total.Most += I.Op == Opcode::Add ? std::max(Term.Most, 0) : 0;
      }
      auto Sum = int32_t(Math.SumLimit);
      Reach.push_back(saturated(Total, {-Sum - 2, Sum + 1}));
      if (isAssociative(I.Op) && liesWithin(Total, {-Sum - 1, Sum}))
        for (Value V : I.inputs())
          IsInner[V] = Joins(V);
    }
  }

  size_t run() {
    P.Code.clear();
    P.Wires.clear();
    size_t Rewrites = 0;
    for (Value V = 0; V < Old.Code.size(); ++V)
      if (!IsInner[V])
        Rewrites += rebuild(V);
    return Rewrites;
  }

private:
  static bool isAssociative(Opcode Op) {
    return Op == Opcode::Add || Op == Opcode::MinSum ||
           (Op >= Opcode::And && Op <= Opcode::Xor);
  }

  Value append(const Instruction &I, Wire Range) {
    uint32_t Start = 0;
    for (Value Operand : I.inputs())
      Start = std::max(Start, Ready[Operand]);
    Ready.push_back(Start + delayOf(I.Op));
    P.Wires.push_back(Range);
    return P.append(I);
  }

  /// Copies the chain that ends in \p Root. Returns whether it is now shorter.
  bool rebuild(Value Root) {
    using Term = std::pair<uint32_t, Value>;
    std::priority_queue<Term, std::vector<Term>, std::greater<>> Terms;
    Instruction Join = Old.Code[Root];
    std::vector<Term> Chain = {{delayOf(Join.Op), Root}};
    uint32_t ReadyBefore = 0;
    for (size_t I = 0; I < Chain.size(); ++I)
      for (Value V : Old.Code[Chain[I].second].inputs()) {
        if (IsInner[V]) {
          Chain.emplace_back(Chain[I].first + delayOf(Join.Op), V);
          continue;
        }
        Terms.emplace(Ready[Now[V]], Now[V]);
        ReadyBefore = std::max(ReadyBefore, Ready[Now[V]] + Chain[I].first);
      }

    if (Chain.size() == 1) {
      for (Value *Operand : {&Join.A, &Join.B})
        if (*Operand != NoValue)
          *Operand = Now[*Operand];
      Now[Root] = append(Join, Old.Wires[Root]);
      return false;
    }
    while (Terms.size() > 1) {
      for (Value *Operand : {&Join.A, &Join.B}) {
        *Operand = Terms.top().second;
        Terms.pop();
      }
      Now[Root] = append(Join, rangeOf(Join, P, Math));
      Terms.emplace(Ready.back(), Now[Root]);
    }
    return Ready.back() < ReadyBefore;
  }

  const Program Old;
  Program &P;
  const Arithmetic &Math;
  /// By old value.
  std::vector<bool> IsInner;
  std::vector<Value> Now;
  /// By new value: when it is ready, if no register intervenes.
  std::vector<uint32_t> Ready;
};

} // namespace

size_t balanceTrees(Program &P, const CircuitContext &Context) {
  return Balancer(P, Context.Math).run();
}

} // namespace polarc

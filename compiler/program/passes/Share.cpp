// share: computes once what is computed twice.
//
// A sweep comes back to a check several times, and most of its inputs are then
// as they were. Equal instructions have the same latest operand, so the search
// for one stays among the few users of that.

#include "compiler/program/passes/Passes.h"

#include <utility>

size_t polarc::shareValues(Program &P, const ProgramContext &) {
  // A list per value, newest first. Only so many are looked at, in case a value
  // has very many users.
  constexpr unsigned Patience = 64;
  std::vector<Value> NewestUser(P.Code.size(), NoValue), OlderUser;
  OlderUser.reserve(P.Code.size());
  return P.rewrite([&](const Instruction &I, Value) {
    Value Older = NoValue;
    if (I.A != NoValue && hasResult(I.Op)) {
      Value &Newest = NewestUser[I.B == NoValue ? I.A : std::max(I.A, I.B)];
      unsigned Tries = 0;
      for (Value V = Newest; V != NoValue && Tries++ < Patience;
           V = OlderUser[V]) {
        const Instruction &Other = P.Code[V];
        if (Other.Op == I.Op && Other.Immediate == I.Immediate &&
            ((Other.A == I.A && Other.B == I.B) ||
             (Other.A == I.B && Other.B == I.A && infoOf(I.Op).Commutes)))
          return V;
      }
      Older = std::exchange(Newest, OlderUser.size());
    }
    OlderUser.push_back(Older);
    return Program::Stays;
  });
}

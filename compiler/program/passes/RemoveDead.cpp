// remove-dead: drops the messages that reach no decision, in this iteration or
// in a later one.
//
// A `keep` lives only if its `previous` does.

#include "compiler/program/passes/Passes.h"

size_t polarc::removeDead(Program &P, const ProgramContext &) {
  std::vector<bool> IsLive(P.Code.size());
  std::vector<Value> KeepOf(P.Code.size(), NoValue), Work;
  auto Reach = [&](Value V) {
    if (V != NoValue && !IsLive[V]) {
      IsLive[V] = true;
      Work.push_back(V);
    }
  };
  for (Value V = 0; V < P.Code.size(); ++V) {
    if (P.Code[V].Op == Opcode::Keep)
      KeepOf[P.Code[V].B] = V;
    if (P.Code[V].Op == Opcode::Decide)
      Reach(V);
  }
  while (!Work.empty()) {
    Value V = Work.back();
    Work.pop_back();
    for (Value Needed : {P.Code[V].A, P.Code[V].B, KeepOf[V]})
      Reach(Needed);
  }
  return P.rewrite([&](const Instruction &, Value Old) {
    return IsLive[Old] ? Program::Stays : NoValue;
  });
}

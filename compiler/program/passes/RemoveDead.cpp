// remove-dead: drops the messages that reach no decision, in this iteration or
// in a later one.
//
// A `keep` lives only if its `previous` does.

#include "compiler/program/passes/Passes.h"

#include "llvm/ADT/STLExtras.h"

#include <utility>

size_t polarc::removeDead(Program &P, const ProgramContext &) {
  std::vector<uint8_t> IsLive(P.Code.size());
  std::vector<Value> KeepOf(P.Code.size(), NoValue), Work;
  auto Reach = [&](Value V) {
    if (V != NoValue && !std::exchange(IsLive[V], true))
      Work.push_back(V);
  };
  // One sweep finds what this iteration needs, which is nearly all.
  for (Value V = P.Code.size(); V-- > 0;) {
    const Instruction &I = P.Code[V];
    if (I.Op == Opcode::Keep)
      KeepOf[I.B] = V;
    IsLive[V] |= !hasResult(I.Op) && I.Op != Opcode::Keep;
    if (!IsLive[V])
      continue;
    for (Value Input : I.inputs())
      IsLive[Input] = true;
    Reach(KeepOf[V]);
  }
  while (!Work.empty()) {
    Value V = Work.back();
    Work.pop_back();
    for (Value Needed : {P.Code[V].A, P.Code[V].B, KeepOf[V]})
      Reach(Needed);
  }
  if (!llvm::is_contained(IsLive, false))
    return 0;
  return P.rewrite([&](const Instruction &, Value Old) {
    return IsLive[Old] ? Program::Stays : NoValue;
  });
}

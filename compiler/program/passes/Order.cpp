// order: puts side by side the operations that a node of the tree of stages can
// do at once, sorted by butterfly.
//
// A sweep finishes one check before the next, and a merged check spans several
// stages. With the checks l0 = x0 + x4 + m0 and l1 = x1 + x5 + m1,
//
//   x0 + x4,  that + m0,  x1 + x5,  that + m1      becomes
//   x0 + x4,  x1 + x5;    that + m0,  that + m1
//
// Each such phase becomes a group of its own, whose butterflies do not depend
// on one another. The next phase is that of the earliest operation left.

#include "compiler/program/passes/Passes.h"

#include <algorithm>
#include <utility>

namespace polarc {

/// And within a phase by row, and within a row as they were.
static size_t sortByPhase(Program &P, const std::vector<uint32_t> &PhaseOf,
                          uint32_t NumPhases) {
  const std::vector<Instruction> Old = std::move(P.Code);
  uint32_t NumRows = 0;
  for (const Instruction &I : Old)
    NumRows = std::max(NumRows, I.Where.Row + 1);
  IndexLists ByRow = invert(Old.size(), NumRows, [&](Value V, auto Visit) {
    Visit(Old[V].Where.Row);
  });
  IndexLists ByPhase =
      invert(Old.size(), NumPhases,
             [&](uint32_t I, auto Visit) { Visit(PhaseOf[ByRow.Items[I]]); });

  std::vector<Value> Now(Old.size());
  size_t Moved = 0;
  P.Code.clear();
  P.Code.reserve(Old.size());
  for (uint32_t Index : ByPhase.Items) {
    Value V = ByRow.Items[Index];
    Now[V] = P.Code.size();
    Moved += Now[V] != V;
    Instruction &I = P.Code.emplace_back(Old[V]);
    I.Where.Group = PhaseOf[V];
    for (Value *Operand : {&I.A, &I.B})
      if (*Operand != NoValue)
        *Operand = Now[*Operand];
  }
  return Moved;
}

size_t orderByNode(Program &P, const ProgramContext &) {
  const std::vector<Instruction> &Old = P.Code;
  std::vector<uint8_t> Awaited(Old.size());
  uint32_t NumGroups = 0;
  IndexLists Users = invert(Old.size(), Old.size(), [&](Value V, auto Visit) {
    for (Value Operand : {Old[V].A, Old[V].B})
      if (Operand != NoValue)
        Visit(Operand);
  });
  for (Value V = 0; V < Old.size(); ++V) {
    Awaited[V] = (Old[V].A != NoValue) + (Old[V].B != NoValue);
    NumGroups = std::max(NumGroups, Old[V].Where.Group + 1);
  }

  // For each group, a linked list of what is ready.
  std::vector<Value> FirstReady(NumGroups, NoValue), NextReady(Old.size());
  auto Postpone = [&](Value V) {
    NextReady[V] = std::exchange(FirstReady[Old[V].Where.Group], V);
  };
  for (Value V = Old.size(); V-- > 0;)
    if (Awaited[V] == 0)
      Postpone(V);

  constexpr uint32_t NotYet = ~0U;
  std::vector<uint32_t> PhaseOf(Old.size(), NotYet);
  std::vector<Value> Members;
  uint32_t Phase = 0;
  auto CanJoin = [&](const Instruction &I, uint32_t Group) {
    auto IsAtHand = [&](Value V) {
      return V == NoValue || PhaseOf[V] != Phase ||
             Old[V].Where.Row == I.Where.Row;
    };
    return I.Where.Group == Group && IsAtHand(I.A) && IsAtHand(I.B);
  };
  for (Value Earliest = 0; Earliest < Old.size(); ++Earliest) {
    if (PhaseOf[Earliest] != NotYet)
      continue;
    uint32_t Group = Old[Earliest].Where.Group;
    Members.clear();
    for (Value V = std::exchange(FirstReady[Group], NoValue); V != NoValue;
         V = NextReady[V])
      Members.push_back(V);
    for (size_t Next = 0; Next < Members.size(); ++Next) {
      PhaseOf[Members[Next]] = Phase;
      for (Value User : Users[Members[Next]]) {
        if (--Awaited[User] != 0)
          continue;
        if (CanJoin(Old[User], Group))
          Members.push_back(User);
        else
          Postpone(User);
      }
    }
    ++Phase;
  }
  return sortByPhase(P, PhaseOf, Phase);
}

} // namespace polarc

// cap-cn-degree=D: a check above degree D splits into a tree of checks, which
// new hidden variables join.
//
// With D = 3:   x0 x1 x2 x3 u    ->    x0 x1 h0;   x2 x3 h1;   h0 h1 u
//
// Each new variable is defined as the sum of those that it replaces. Reduces
// the degrees' excess over D. Every new check has degree D and no piece has
// less than 3, so under the same cap no merge can undo a split.

#include "passes/Passes.h"

#include <deque>

void polarc::capCnDegree(Rewriter &R, unsigned Cap) {
  const Graph &G = R.graph();
  R.forEachCheck([&](CheckId C) {
    if (G.degree(C) <= Cap)
      return;
    // The variable nearest u stays in the root, which the sweep reaches after
    // the leaves: one pass then carries all the others' messages to it.
    auto Members = llvm::to_vector(G.variablesOf(C));
    auto Key = [&](VarId V) {
      Origin From = G.origin(V).value_or(Origin());
      return std::tuple(G.isChannel(V), From.Stage, From.Row, V);
    };
    std::sort(Members.begin(), Members.end(),
              [&](VarId A, VarId B) { return Key(A) > Key(B); });
    VarId Deepest = Members.pop_back_val();
    std::deque<VarId> Open(Members.begin(), Members.end());

    std::optional<Origin> From = G.origin(C);
    R.erase(C);
    while (Open.size() >= Cap) {
      llvm::SmallVector<VarId> Group(Open.begin(), Open.begin() + Cap - 1);
      Open.erase(Open.begin(), Open.begin() + Cap - 1);
      Open.push_back(R.addHidden(From));
      Group.push_back(Open.back());
      R.addCheck(Group, From);
    }
    Open.push_back(Deepest);
    R.addCheck(llvm::to_vector(Open), From);
  });
}

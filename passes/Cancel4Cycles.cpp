// cancel-4-cycles=S: two checks that share S or more variables share a new
// hidden variable instead, which a new check defines as their sum. Where adding
// one check into the other saves as many edges, that is done.
//
//   c0 = a b c d x y            c0 = h x y
//   c1 = a b c d z w     ->     c1 = h z w
//                               c2 = a b c d h
//
// Both are additions of rows. From S = 4 every rewrite reduces the edges. Takes
// time quadratic in the degrees of the variables.

#include "passes/Passes.h"

#include "llvm/ADT/MapVector.h"

void polarc::cancel4Cycles(Rewriter &R, unsigned LeastShared) {
  const Graph &G = R.graph();
  R.forEachCheck([&](CheckId C) {
    llvm::MapVector<uint32_t, unsigned> Shared;
    for (VarId V : G.variablesOf(C))
      for (CheckId Other : G.checksOf(V))
        if (Other != C)
          ++Shared[indexOf(Other)];
    auto Most =
        std::max_element(Shared.begin(), Shared.end(),
                         [](auto A, auto B) { return A.second < B.second; });
    if (Most == Shared.end() || Most->second < LeastShared)
      return;

    CheckId Small = CheckId(Most->first), Large = C;
    if (G.degree(Small) > G.degree(Large))
      std::swap(Small, Large);
    if (G.degree(Small) <= Most->second + 1)
      return R.addInto(Small, Large);
    llvm::SmallVector<VarId> Members;
    for (VarId V : G.variablesOf(Small))
      if (G.hasEdge(Large, V))
        Members.push_back(V);
    Members.push_back(R.addHidden(G.origin(Small)));
    CheckId Sum = R.addCheck(Members, G.origin(Small));
    R.addInto(Sum, Small);
    R.addInto(Sum, Large);
  });
}

// Orders far from the natural one prune to larger graphs that decode worse, and
// orders close to it fail on the same frames. So each stage moves at random,
// but only by a few places.

#include "compiler/planner/StageOrders.h"

#include <random>
#include <set>

namespace polarc {

std::vector<StageOrder> chooseStageOrders(const Code &TheCode, unsigned Count) {
  StageOrder Natural = naturalOrder(TheCode);
  uint64_t Available = 1;
  for (unsigned Stage : Natural)
    Available *= Stage + 1;

  // The standard fixes this generator's output, but not that of distributions.
  std::mt19937 Random(1);
  constexpr uint32_t Place = 256;
  uint32_t Reach = 9 * Place;
  std::vector<StageOrder> Chosen = {Natural};
  std::set<StageOrder> Seen = {Natural};
  while (Chosen.size() < std::min<uint64_t>(Count, Available)) {
    std::vector<uint32_t> Key;
    for (unsigned Stage : Natural)
      Key.push_back(Stage * Place + Random() % Reach);
    StageOrder Order = Natural;
    llvm::stable_sort(Order,
                      [&](unsigned A, unsigned B) { return Key[A] < Key[B]; });
    if (Seen.insert(Order).second)
      Chosen.push_back(Order);
    else
      Reach += Place / 16;
  }
  return Chosen;
}

} // namespace polarc

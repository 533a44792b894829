#include "compiler/program/Fuser.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace polarc {

std::vector<uint32_t> ShapeCensus::byWeight() const {
  std::vector<uint32_t> Order(Weights.size());
  std::iota(Order.begin(), Order.end(), 0);
  llvm::stable_sort(
      Order, [&](uint32_t A, uint32_t B) { return Weights[A] > Weights[B]; });
  return Order;
}

Fuser::Fuser(Program &Target)
    : P(Target), Describer(Target), Open{{0, Value(Target.Code.size())}} {
  P.Steps.clear();
  P.Ports.clear();
  P.Ports.reserve(2 * P.Code.size());
}

void Fuser::cut(Grain Size) {
  auto GoTogether = [&](const Site &A, const Site &B) {
    return (A.Group == B.Group && A.Row == B.Row) ||
           std::max(A.Stage, B.Stage) < Size.SubtreeStages;
  };
  std::vector<Step> Pieces;
  for (Step Whole : Open)
    for (Value First = Whole.First, End = First; First < Whole.End;
         First = End) {
      ++End;
      if (P.Code[First].Op == Opcode::Channel)
        continue;
      while (End < Whole.End && End - First < Size.MostInstructions &&
             P.Code[End].Op != Opcode::Channel &&
             GoTogether(P.Code[End - 1].Where, P.Code[End].Where))
        ++End;
      Pieces.push_back({First, End});
    }
  Open = std::move(Pieces);
}

void Fuser::count(const ShapeTable &Known, ShapeCensus &Census, double Weight) {
  for (Step S : Open) {
    Describer.describe(S);
    if (Known.find(Describer.Form))
      continue;
    uint32_t Index = Census.Seen.add(Describer.Form);
    Census.Weights.resize(Census.Seen.size());
    Census.Weights[Index] += Weight;
  }
}

void Fuser::settle(const ShapeTable &Known) {
  std::optional<uint32_t> Found;
  P.Steps.reserve(P.Steps.size() + Open.size());
  llvm::erase_if(Open, [&](Step S) {
    Describer.describe(S);
    // Most steps are like the one before.
    if (!Found || !(Known[*Found] == Describer.Form))
      Found = Known.find(Describer.Form);
    if (!Found)
      return false;
    P.Steps.push_back({S.First, S.End, *Found, uint32_t(P.Ports.size()),
                       uint32_t(Describer.Ports.size())});
    llvm::append_range(P.Ports, Describer.Ports);
    return true;
  });
}

void Fuser::finish() {
  if (!Open.empty())
    throw std::logic_error("an instruction has no shape");
  // Each grain has added its steps in order.
  auto ByPlace = [](Step A, Step B) { return A.First < B.First; };
  auto Sorted = [&](auto From) {
    return std::is_sorted_until(From, P.Steps.end(), ByPlace);
  };
  for (auto Middle = Sorted(P.Steps.begin()); Middle != P.Steps.end();) {
    auto End = Sorted(Middle);
    std::inplace_merge(P.Steps.begin(), Middle, End, ByPlace);
    Middle = End;
  }
}

} // namespace polarc

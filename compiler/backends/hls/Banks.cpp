// A slot is touched in two steps at most. Giving the slots of each step
// different banks is therefore colouring the edges of a graph of steps.
//
// Say that a joins steps 0 and 1 and has bank 0, and that b joins steps 2 and 3
// and has bank 1. Then c, between steps 1 and 2, finds no bank that is free at
// both. Exchanging the banks along the path from step 2 moves b to bank 0, and
// c takes bank 1.

#include "compiler/backends/hls/HlsSchedule.h"

#include <algorithm>

namespace polarc {
namespace {

constexpr uint32_t NoStep = ~0U;
using StepPair = std::array<uint32_t, 2>;

class Coloring {
public:
  Coloring(std::vector<StepPair> StepsOf, size_t NumSteps, uint32_t NumBanks)
      : BankOf(StepsOf.size()), StepsOf(std::move(StepsOf)),
        Holder(NumBanks, std::vector<uint32_t>(NumSteps, NoSlot)),
        Load(NumBanks) {}

  /// Takes the emptiest bank that fits, or can be made to; else a new one.
  void place(uint32_t Slot) {
    auto [First, Second] = StepsOf[Slot];
    std::vector<uint32_t> AtFirst = freeBanks(First),
                          AtSecond = freeBanks(Second);
    for (uint32_t Bank : AtFirst)
      if (isFree(Bank, Second))
        return put(Slot, Bank);
    for (uint32_t Bank : AtFirst)
      for (uint32_t Other : AtSecond)
        if (swapAlongPath(Second, Bank, Other, First))
          return put(Slot, Bank);
    Holder.emplace_back(Holder[0].size(), NoSlot);
    Load.push_back(0);
    put(Slot, Load.size() - 1);
  }

  uint32_t numBanks() const { return Load.size(); }
  std::vector<uint32_t> BankOf;

private:
  bool isFree(uint32_t Bank, uint32_t Step) const {
    return Step == NoStep || Holder[Bank][Step] == NoSlot;
  }

  std::vector<uint32_t> freeBanks(uint32_t Step) const {
    std::vector<uint32_t> Banks;
    for (uint32_t Bank = 0; Bank < numBanks(); ++Bank)
      if (isFree(Bank, Step))
        Banks.push_back(Bank);
    std::stable_sort(Banks.begin(), Banks.end(),
                     [&](uint32_t A, uint32_t B) { return Load[A] < Load[B]; });
    return Banks;
  }

  void hold(uint32_t Slot, uint32_t Value) {
    for (uint32_t Step : StepsOf[Slot])
      if (Step != NoStep)
        Holder[BankOf[Slot]][Step] = Value;
  }

  void put(uint32_t Slot, uint32_t Bank) {
    BankOf[Slot] = Bank;
    ++Load[Bank];
    hold(Slot, Slot);
  }

  /// Frees \p Taken at \p Step by exchanging it with \p Free along the path on
  /// which the two alternate, unless that leads to \p Avoid.
  bool swapAlongPath(uint32_t Step, uint32_t Taken, uint32_t Free,
                     uint32_t Avoid) {
    std::vector<uint32_t> Path;
    for (uint32_t Bank = Taken; !isFree(Bank, Step); Bank ^= Taken ^ Free) {
      Path.push_back(Holder[Bank][Step]);
      Step ^= StepsOf[Path.back()][0] ^ StepsOf[Path.back()][1];
      if (Step == Avoid)
        return false;
    }
    for (uint32_t Slot : Path) {
      hold(Slot, NoSlot);
      --Load[BankOf[Slot]];
    }
    for (uint32_t Slot : Path)
      put(Slot, BankOf[Slot] ^ Taken ^ Free);
    return true;
  }

  std::vector<StepPair> StepsOf;
  /// By bank and step.
  std::vector<std::vector<uint32_t>> Holder;
  std::vector<uint32_t> Load;
};

} // namespace

void assignBanks(const GraphPlan &Graph, HlsSchedule &Result) {
  const SweepLinks &Links = Result.Links;
  std::vector<StepPair> StepsOf(Links.NumSlots, {NoStep, NoStep});
  uint32_t Busiest = 1;
  for (uint32_t Step = 0; Step < Result.Steps.size(); ++Step) {
    uint32_t Count = 0;
    for (uint32_t Check : Result.Steps[Step])
      for (uint32_t Edge = Graph.Checks.Start[Check];
           Edge < Graph.Checks.Start[Check + 1]; ++Edge)
        for (uint32_t Slot :
             {slotBefore(Graph, Links, Edge), Links.After[Edge]})
          if (Slot != NoSlot) {
            StepsOf[Slot][StepsOf[Slot][0] != NoStep] = Step;
            ++Count;
          }
    Busiest = std::max(Busiest, Count);
  }

  // Copies have no slot of their own, and 0 needs none.
  std::vector<bool> IsStored(Links.NumSlots, true);
  IsStored[Graph.NumDecided] = false;
  for (const CopiedPosition &Copy : Graph.Copies)
    IsStored[Copy.Position] = false;
  Coloring Banks(std::move(StepsOf), Result.Steps.size(), Busiest);
  for (uint32_t Slot = 0; Slot < Links.NumSlots; ++Slot)
    if (IsStored[Slot])
      Banks.place(Slot);

  Result.NumBanks = Banks.numBanks();
  Result.BankOf = std::move(Banks.BankOf);
  Result.AddressOf.resize(Links.NumSlots);
  std::vector<uint32_t> Used(Result.NumBanks);
  for (uint32_t Slot = 0; Slot < Links.NumSlots; ++Slot) {
    if (IsStored[Slot])
      Result.AddressOf[Slot] = Used[Result.BankOf[Slot]]++;
    Result.Depth = std::max(Result.Depth, Result.AddressOf[Slot] + 1);
    if (Slot < Graph.NumDecided)
      Result.DecisionDepth = Result.Depth;
  }
  for (auto [Position, Original] : Graph.Copies) {
    Result.BankOf[Position] = Result.BankOf[Original];
    Result.AddressOf[Position] = Result.AddressOf[Original];
  }
}

} // namespace polarc

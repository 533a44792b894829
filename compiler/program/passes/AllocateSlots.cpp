// allocate-slots: gives a slot of memory to each value that crosses from one
// step to another, or from one iteration to the next.
//
// The like results of a phase form an array, so that the loops that write and
// read them need no table of slots. An array overwrites one that its phase
// reads for the last time, or else takes the lowest free slots; both keep the
// work in the cache. So does lending the slot of a kept value, between its
// `previous` and its `keep`.

#include "compiler/program/passes/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

namespace polarc {
namespace {

class SlotPool {
public:
  explicit SlotPool(uint32_t Reserved) : Free(Reserved) {}

  uint32_t size() const { return Free.size(); }

  /// The first of \p Count successive slots.
  uint32_t take(uint32_t Count) {
    constexpr unsigned Patience = 64;
    uint32_t First = Lowest = nextFree(Lowest);
    for (unsigned Tries = 1;; ++Tries) {
      int Taken =
          Free.find_first_unset_in(First, std::min(First + Count, size()));
      if (Taken < 0)
        break;
      First = Tries < Patience ? nextFree(Taken) : size();
    }
    Free.resize(std::max(size(), First + Count));
    Free.reset(First, First + Count);
    return First;
  }

  void release(uint32_t Slot) {
    Free.set(Slot);
    Lowest = std::min(Lowest, Slot);
  }

private:
  uint32_t nextFree(uint32_t From) const {
    int Slot = Free.find_first_in(From, size());
    return Slot < 0 ? size() : Slot;
  }

  llvm::BitVector Free;
  /// None below it is free.
  uint32_t Lowest = 0;
};

class SlotAllocator {
public:
  SlotAllocator(Program &P, uint32_t ChannelSlots)
      : P(P), Describer(P), Pool(ChannelSlots), LastReader(P.Code.size()),
        Time(P.Code.size()), ArraySize(P.Code.size()) {}

  void run() {
    P.Slots.assign(P.Code.size(), NoValue);
    placeLastingValues();
    uint32_t Now = 0;
    for (Step S : P.Steps)
      for (Value V = S.First; V < S.End; ++V) {
        Time[V] = Now++;
        for (Value Input : P.Code[V].inputs())
          LastReader[Input] = V;
        if (Describer.isStored(V, S))
          ++arrayOf(V).Size;
      }
    for (Step S : P.Steps)
      placeResults(S);
    P.NumSlots = Pool.size();
  }

private:
  struct Array {
    uint32_t Size = 0;
    /// The slot of its next value, if it took free ones.
    uint32_t Next = NoValue;
    bool IsInPlace = false;
  };

  Array &arrayOf(Value V) {
    const Instruction &I = P.Code[V];
    if (!I.Where.hasStage())
      return Lone = {.Size = 1};
    return Arrays[uint64_t(I.Where.Group) << 16 | I.Where.Role << 8 |
                  uint8_t(I.Op)];
  }

  uint32_t takeSlot(Array &Own) {
    if (Own.IsInPlace)
      return Pool.take(1);
    if (Own.Next == NoValue)
      Own.Next = Pool.take(Own.Size);
    return Own.Next++;
  }

  /// What is kept lies in the order in which it is read.
  void placeLastingValues() {
    std::vector<std::pair<Value, Value>> Kept;
    for (Value V = 0; V < P.Code.size(); ++V) {
      if (P.Code[V].Op == Opcode::Channel)
        P.Slots[V] = P.Code[V].Immediate;
      if (P.Code[V].Op == Opcode::Keep)
        Kept.emplace_back(P.Code[V].B, V);
    }
    llvm::sort(Kept);
    for (auto [Previous, Keep] : Kept)
      ++arrayOf(Previous).Size;
    for (auto [Previous, Keep] : Kept)
      P.Slots[Keep] = takeSlot(arrayOf(Previous));
    Arrays.clear();
  }

  /// Of the `Keep`s in \p Idle, takes the first to come after the end of \p V.
  bool borrowSlot(Value V, llvm::SmallVectorImpl<Value> &Idle) {
    llvm::sort(Idle, [&](Value A, Value B) { return Time[A] < Time[B]; });
    auto *Lender = llvm::find_if(
        Idle, [&](Value Keep) { return Time[Keep] >= Time[LastReader[V]]; });
    if (Lender == Idle.end())
      return false;
    P.Slots[V] = P.Slots[*Lender];
    Idle.erase(Lender);
    return true;
  }

  void placeResults(Step S) {
    const Site &First = P.Code[S.First].Where, &Last = P.Code[S.End - 1].Where;
    bool IsOneButterfly = First.Group == Last.Group && First.Row == Last.Row;
    llvm::SmallVector<Value> Dead, Idle;
    for (Value V = S.First; V < S.End; ++V) {
      for (Value Input : P.Code[V].inputs())
        if (Input < S.First && LastReader[Input] == V &&
            ArraySize[Input] != 0 && (Dead.empty() || Dead.back() != Input))
          Dead.push_back(Input);
      if (Value Keep = Describer.keeperOf(V, S); Keep != NoValue)
        P.Slots[V] = P.Slots[Keep];
      if (P.Code[V].Op == Opcode::Previous && !P.Code[V].Where.hasStage())
        Idle.push_back(Describer.keepOf(V));
      if (!Describer.isStored(V, S) || borrowSlot(V, Idle))
        continue;
      Array &Own = arrayOf(V);
      ArraySize[V] = Own.Size;
      auto *Heir = llvm::find_if(
          Dead, [&](Value Other) { return ArraySize[Other] >= Own.Size; });
      if (IsOneButterfly && Own.Next == NoValue && Heir != Dead.end()) {
        Own.IsInPlace = true;
        P.Slots[V] = P.Slots[*Heir];
        Dead.erase(Heir);
      } else {
        P.Slots[V] = takeSlot(Own);
      }
    }
    for (Value V : Dead)
      Pool.release(P.Slots[V]);
  }

  Program &P;
  const StepDescriber Describer;
  SlotPool Pool;
  llvm::DenseMap<uint64_t, Array> Arrays;
  Array Lone;
  /// By value. Only those whose slots are used again have an array.
  std::vector<Value> LastReader;
  std::vector<uint32_t> Time, ArraySize;
};

} // namespace

size_t allocateSlots(Program &P, const ProgramContext &Context) {
  SlotAllocator(P,
                P.Lanes > 1 ? P.Places.size() / P.Lanes : Context.Graph.NumSent)
      .run();
  return P.NumSlots;
}

} // namespace polarc

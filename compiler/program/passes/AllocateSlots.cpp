// allocate-slots: gives a slot of memory to each value that crosses from one
// step to another, or from one iteration to the next.
//
// With the channel values x0 to x3 in slots 0 to 3, and a step on each line:
//
//   a0 = minsum x0, x2     slot 4     the array a takes two free slots
//   a1 = minsum x1, x3     slot 5
//   b0 = add a0, x0        slot 4     a is dead, so b overwrites it
//   b1 = add a1, x1        slot 5
//
// The like results of a phase form an array, so that the loops that write and
// read them need no table of slots. An array overwrites one that its phase
// reads for the last time, or else takes the lowest free slots; both keep the
// work in the cache. So does lending the slot of a kept value, between its
// `previous` and its `keep`.

#include "compiler/program/passes/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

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

/// A step's ports tell when it loads each value, and when it stores.
class SlotAllocator {
public:
  SlotAllocator(Program &P, uint32_t ChannelSlots)
      : P(P), Pool(ChannelSlots), Lives(P.Code.size()) {}

  void run() {
    P.Slots.assign(P.Code.size(), NoValue);
    for (Value V = 0; V < P.Code.size(); ++V)
      if (P.Code[V].Op == Opcode::Channel)
        P.Slots[V] = P.Code[V].Immediate;
    uint32_t Time = 0;
    for (Step S : P.Steps)
      for (Port Used : P.portsOf(S))
        observe(Used, Time++);
    for (Value Keep : Kept)
      P.Slots[Keep] = takeSlot(Arrays[Lives[Keep].Array]);
    Time = 0;
    for (Step S : P.Steps)
      placeResults(S, Time);
    P.NumSlots = Pool.size();
  }

private:
  static constexpr uint32_t NoArray = ~0U;

  struct Array {
    uint64_t Likeness;
    uint32_t Size = 0;
    /// The slot of its next value, if it took free ones.
    uint32_t Next = NoValue;
    bool IsInPlace = false;
  };
  /// Of a value with a slot of its own, or of a `Keep`.
  struct Life {
    uint32_t Array = NoArray;
    /// When it is last loaded; for a `Keep`, when that stores.
    uint32_t End = 0;
  };

  bool isKeep(Value V) const { return P.Code[V].Op == Opcode::Keep; }

  /// What is kept lies in the order in which it is read.
  void observe(Port Used, uint32_t Time) {
    Life &Own = Lives[Used.Of];
    if (Used.Kind > Port::Writes)
      return;
    Own.End = Time;
    if (isKeep(Used.Of) && Used.Kind == Port::Reads) {
      Own.Array = joinArray(P.Code[P.Code[Used.Of].B], /*IsKept=*/true);
      Kept.push_back(Used.Of);
    } else if (!isKeep(Used.Of) && Used.Kind == Port::Writes) {
      Own.Array = joinArray(P.Code[Used.Of], /*IsKept=*/false);
    }
  }

  /// The array of its likes, if that is among the latest few.
  uint32_t joinArray(const Instruction &I, bool IsKept) {
    constexpr size_t Patience = 12;
    uint64_t Likeness = uint64_t(I.Where.Group) << 32 | IsKept << 16 |
                        I.Where.Role << 8 | uint8_t(I.Op);
    size_t Index = Arrays.size(),
           Least =
               I.Where.hasStage() ? Index - std::min(Index, Patience) : Index;
    while (Index > Least && Arrays[Index - 1].Likeness != Likeness)
      --Index;
    if (Index == Least) {
      Arrays.push_back({Likeness});
      Index = Arrays.size();
    }
    ++Arrays[Index - 1].Size;
    return Index - 1;
  }

  uint32_t takeSlot(Array &Own) {
    if (Own.IsInPlace)
      return Pool.take(1);
    if (Own.Next == NoValue)
      Own.Next = Pool.take(Own.Size);
    return Own.Next++;
  }

  /// Takes the slot of the idle `Keep` that is the first after the end of \p V.
  bool borrowSlot(Value V) {
    Value *Lender = nullptr;
    for (Value &Keep : Idle)
      if (Lives[Keep].End > Lives[V].End &&
          (!Lender || Lives[Keep].End < Lives[*Lender].End))
        Lender = &Keep;
    if (Lender) {
      P.Slots[V] = P.Slots[*Lender];
      Lives[V].Array = NoArray; // The slot is not its own to give up.
      Idle.erase(Lender);
    }
    return Lender != nullptr;
  }

  void placeResult(Value V, bool MayOverwrite) {
    Array &Own = Arrays[Lives[V].Array];
    auto *Heir = !MayOverwrite || Own.Next != NoValue
                     ? Dead.end()
                     : llvm::find_if(Dead, [&](Value Other) {
                         return Arrays[Lives[Other].Array].Size >= Own.Size;
                       });
    if (Heir == Dead.end()) {
      P.Slots[V] = takeSlot(Own);
      return;
    }
    Own.IsInPlace = true;
    P.Slots[V] = P.Slots[*Heir];
    Dead.erase(Heir);
  }

  void placeResults(Step S, uint32_t &Time) {
    const Site &First = P.Code[S.First].Where, &Last = P.Code[S.End - 1].Where;
    bool IsOneButterfly = First.Group == Last.Group && First.Row == Last.Row;
    for (auto [Kind, V] : P.portsOf(S)) {
      const Life &Own = Lives[V];
      bool IsLast = Own.End == Time++;
      if (Own.Array == NoArray || Kind > Port::Writes)
        continue;
      if (!isKeep(V)) {
        if (Kind == Port::Reads && IsLast)
          Dead.push_back(V);
        else if (Kind == Port::Writes && !borrowSlot(V))
          placeResult(V, IsOneButterfly);
      } else if (Kind == Port::Reads) {
        if (!First.hasStage())
          Idle.push_back(V);
      } else if (Value New = P.Code[V].A;
                 New >= S.First && P.Slots[New] == NoValue) {
        P.Slots[New] = P.Slots[V]; // Later steps find it there.
      }
    }
    for (Value V : Dead)
      Pool.release(P.Slots[V]);
    Dead.clear();
    Idle.clear();
  }

  Program &P;
  SlotPool Pool;
  std::vector<Life> Lives;
  std::vector<Array> Arrays;
  std::vector<Value> Kept;
  /// In the present step: values that are loaded for the last time, and the
  /// `Keep`s whose slots are read.
  llvm::SmallVector<Value> Dead, Idle;
};

} // namespace

size_t allocateSlots(Program &P, const ProgramContext &Context) {
  SlotAllocator(P,
                P.Lanes > 1 ? P.Places.size() / P.Lanes : Context.Graph.NumSent)
      .run();
  return P.NumSlots;
}

} // namespace polarc

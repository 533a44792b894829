// pack-rows: turns the like operations of neighbouring butterflies into one,
// with a butterfly in each lane, so that a single frame fills the vectors.
//
// With 4 lanes, and a node of 4 rows whose inputs are the lanes of %v:
//
//   minsum x0, x2  @1:0                 %a = low %v, 2       x0 x1 x0 x1
//   minsum x1, x3  @1:1      becomes    %b = high %v, 2      x2 x3 x2 x3
//                                       minsum %a, %b
//
// A node with fewer butterflies than lanes repeats them, so that its results
// are already in place when they go back up. Operations are alike if they have
// the same phase, role and depth in the phase; so they are independent too.
// Whatever has no like stays alone in its vector, which is slow but right.

#include "compiler/program/Shuffles.h"
#include "compiler/program/passes/Passes.h"

#include <algorithm>

namespace polarc {
namespace {

/// The rows of the mother codeword, and then the other decided variables.
std::vector<uint32_t> placeVariables(const GraphPlan &Graph, unsigned Lanes) {
  std::vector<uint32_t> Original(Graph.NumDecided), Places;
  std::vector<bool> IsPlaced(Graph.NumDecided);
  for (uint32_t V = 0; V < Graph.NumDecided; ++V)
    Original[V] = V;
  for (const CopiedPosition &Copy : Graph.Copies)
    Original[Copy.Position] = Copy.Original;
  const Readout &Output = Graph.Output;
  for (uint32_t Bit : Output.TransformInput) {
    bool IsSent = Bit != Output.Zero;
    Places.push_back(IsSent ? Original[Bit - Output.FirstDecision]
                            : NoVariable);
    if (IsSent)
      IsPlaced[Places.back()] = true;
  }
  for (uint32_t V = 0; V < Graph.NumDecided; ++V)
    if (Original[V] == V && !IsPlaced[V])
      Places.push_back(V);
  Places.resize((Places.size() + Lanes - 1) / Lanes * Lanes, NoVariable);
  return Places;
}

class Packer {
public:
  Packer(const Program &Scalar, const GraphPlan &Graph, unsigned Lanes)
      : Old(Scalar.Code), Lanes(Lanes),
        P{.Name = Scalar.Name,
          .RunsOnce = Scalar.RunsOnce,
          .Lanes = Lanes,
          .Places = placeVariables(Graph, Lanes)},
        Shuffles(P), Location(Old.size()), Depth(Old.size()),
        Decisions(P.Places.size() / Lanes),
        PlacesOf(invert(P.Places.size(), Graph.NumDecided,
                        [&](uint32_t Place, auto Visit) {
                          if (P.Places[Place] != NoVariable)
                            Visit(P.Places[Place]);
                        })) {
    for (uint32_t Place : PlacesOf.Items)
      ++Decisions[Place / Lanes].Missing;
  }

  Program run() {
    packChannel();
    for (Value First = 0, End = 0; First < Old.size(); First = End) {
      Site Where = Old[First].Where;
      Where.Row /= Lanes;
      while (End < Old.size() && Old[End].Where.Group == Where.Group &&
             Old[End].Where.Row < (Where.Row + 1) * Lanes)
        ++End;
      packBlock(First, End, Where);
      for (Value V = First; V < End; ++V)
        if (!hasResult(Old[V].Op))
          fillSink(Old[V], Where);
    }
    return std::move(P);
  }

private:
  /// A `Decide` or a `Keep` that waits for its lanes.
  struct Sink {
    WantedLanes Wanted{};
    unsigned Missing = 0;
  };

  /// Merged copies act as the last of their rows.
  void packChannel() {
    std::vector<Value> Blocks(Decisions.size(), NoValue);
    for (Value V = 0; V < Old.size(); ++V) {
      if (Old[V].Op != Opcode::Channel)
        continue;
      uint32_t Place = PlacesOf[Old[V].Immediate].back();
      Value &Block = Blocks[Place / Lanes];
      if (Block == NoValue)
        Block = P.append({.Op = Opcode::Channel, .Immediate = Place / Lanes});
      Location[V] = {Block, uint8_t(Place % Lanes), uint8_t(Lanes)};
    }
  }

  /// Like operations, at most one in each lane.
  struct Pack {
    uint32_t Depth, Likeness;
    uint32_t Taken = 0, Size = 0;
    std::array<Value, BlockBytes> Members{};
  };

  /// Packs the butterflies of one phase that share the lanes of a block.
  void packBlock(Value First, Value End, Site Where) {
    // A butterfly has few operations, unless its check has no proper place.
    constexpr size_t Patience = 64;
    Packs.clear();
    for (Value V = First; V < End; ++V) {
      const Instruction &I = Old[V];
      for (Value Input : I.inputs())
        if (Input >= First)
          Depth[V] = std::max(Depth[V], Depth[Input] + 1);
      if (!hasResult(I.Op) || I.Op == Opcode::Channel)
        continue;
      uint32_t Lane = 1U << laneOf(V),
               Likeness = (I.Op == Opcode::Limit ? I.Immediate : 0) << 16 |
                          uint32_t(I.Op) << 8 | I.Where.Role;
      auto Found = std::find_if(Packs.end() - std::min(Packs.size(), Patience),
                                Packs.end(), [&](const Pack &Other) {
                                  return Other.Likeness == Likeness &&
                                         Other.Depth == Depth[V] &&
                                         (Other.Taken & Lane) == 0;
                                });
      Pack &Own = Found != Packs.end()
                      ? *Found
                      : Packs.emplace_back(Pack{Depth[V], Likeness});
      Own.Taken |= Lane;
      Own.Members[Own.Size++] = V;
    }
    llvm::SmallVector<const Pack *, 16> Sorted;
    for (const Pack &Each : Packs)
      Sorted.push_back(&Each);
    llvm::sort(Sorted, [](const Pack *A, const Pack *B) {
      return std::tie(A->Depth, A->Likeness, A) <
             std::tie(B->Depth, B->Likeness, B);
    });
    for (const Pack *Each : Sorted)
      pack({Each->Members.data(), Each->Size}, Where);
  }

  unsigned laneOf(Value V) const { return Old[V].Where.Row & (Lanes - 1); }

  void pack(llvm::ArrayRef<Value> Members, Site Where) {
    Instruction New = Old[Members[0]];
    Where.Role = New.Where.Role;
    New.Where = Where;
    unsigned Period = Where.hasStage() ? std::min(1U << Where.Stage, Lanes) : 1;
    for (Value Instruction::*Operand : {&Instruction::A, &Instruction::B}) {
      if (New.*Operand == NoValue)
        continue;
      WantedLanes Wanted{};
      for (Value V : Members)
        for (unsigned L = laneOf(V); L < Lanes; L += Period)
          Wanted[L] = Location[Old[V].*Operand];
      New.*Operand = Shuffles.gather(Wanted, Where);
    }
    Value Vector = P.append(New);
    for (Value V : Members)
      Location[V] = {Vector, uint8_t(laneOf(V)), uint8_t(Period)};
    if (New.Op == Opcode::Previous)
      Keeps[Vector].Missing = Members.size();
  }

  void fillSink(const Instruction &I, Site Where) {
    auto Finish = [&](Sink &Into, Value Previous, uint32_t Block) {
      if (--Into.Missing == 0)
        P.append({I.Op, Shuffles.gather(Into.Wanted, Where), Previous, Block,
                  Where});
    };
    if (I.Op == Opcode::Keep) {
      LaneLocation To = Location[I.B];
      Sink &Into = Keeps[To.Vector];
      for (unsigned Lane = To.Lane; Lane < Lanes; Lane += To.Period)
        Into.Wanted[Lane] = Location[I.A];
      Finish(Into, To.Vector, 0);
      return;
    }
    for (uint32_t Place : PlacesOf[I.Immediate]) {
      Decisions[Place / Lanes].Wanted[Place % Lanes] = Location[I.A];
      Finish(Decisions[Place / Lanes], NoValue, Place / Lanes);
    }
  }

  const std::vector<Instruction> &Old;
  const unsigned Lanes;
  Program P;
  ShuffleBuilder Shuffles;
  /// By old value.
  std::vector<LaneLocation> Location;
  std::vector<uint32_t> Depth;
  std::vector<Pack> Packs;
  /// By block of places, and by packed `Previous`.
  std::vector<Sink> Decisions;
  std::map<Value, Sink> Keeps;
  /// By variable.
  IndexLists PlacesOf;
};

} // namespace

size_t packRows(Program &P, const ProgramContext &Context) {
  size_t Scalars = P.Code.size();
  P = Packer(P, Context.Graph, BlockBytes / Context.Math.bytes()).run();
  return Scalars;
}

} // namespace polarc

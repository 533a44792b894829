// fuse: cuts the program into steps, within which values stay in registers.
//
// A step is one butterfly's share of a phase, one visit to a check, or all of a
// small subtree. Larger steps are faster, but each new shape is more code to
// build. So the commonest shapes get what room there is, and the other steps
// are cut finer, down to single instructions.

#include "compiler/program/passes/Passes.h"

#include "llvm/ADT/STLExtras.h"

namespace polarc {
namespace {

struct Grain {
  /// The nodes of fewer stages than this run as one step.
  unsigned SubtreeStages;
  uint32_t MostInstructions;
  /// A few large shapes must not take the room of many small ones.
  bool IsAllOrNothing = false;
};

constexpr Grain GrainsInFrames[] = {
    {4, 512, true}, {3, 256}, {0, 64}, {0, 8}, {0, 1}};
constexpr Grain GrainsInRows[] = {
    {8, 1024, true}, {7, 512, true}, {6, 512, true}, {4, 256},
    {0, 64},         {0, 8},         {0, 1}};

void cut(const Program &P, Step Whole, Grain Size, std::vector<Step> &Pieces) {
  auto GoTogether = [&](const Site &A, const Site &B) {
    return (A.Group == B.Group && A.Row == B.Row) ||
           std::max(A.Stage, B.Stage) < Size.SubtreeStages;
  };
  for (Value V = Whole.First; V < Whole.End; ++V) {
    if (P.Code[V].Op == Opcode::Channel)
      continue;
    if (V == Whole.First || P.Code[V - 1].Op == Opcode::Channel ||
        V - Pieces.back().First == Size.MostInstructions ||
        !GoTogether(P.Code[V - 1].Where, P.Code[V].Where))
      Pieces.push_back({V, V});
    ++Pieces.back().End;
  }
}

} // namespace

size_t fuseSteps(Program &P, const ProgramContext &Context) {
  StepDescriber Describer(P);
  size_t Room = Context.Room;
  std::vector<Step> Open = {{0, Value(P.Code.size())}}, Pieces;
  for (Grain Size : P.Lanes > 1 ? llvm::ArrayRef<Grain>(GrainsInRows)
                                : llvm::ArrayRef<Grain>(GrainsInFrames)) {
    Pieces.clear();
    for (Step Whole : Open)
      cut(P, Whole, Size, Pieces);

    ShapeTable Seen;
    std::vector<std::pair<size_t, uint32_t>> ByUses;
    for (Step &S : Pieces) {
      Describer.describe(S);
      S.Shape = Seen.add(Describer.Items);
      if (S.Shape == ByUses.size())
        ByUses.emplace_back(0, S.Shape);
      ++ByUses[S.Shape].first;
    }
    llvm::stable_sort(ByUses, [](auto A, auto B) { return A.first > B.first; });

    // Some room is left for the finer grains.
    size_t Reserve = Room / 4, Wanted = 0;
    for (uint32_t Index = 0; Index < Seen.size(); ++Index)
      Wanted += Context.Shapes.find(Seen[Index]) ? 0 : Seen[Index].size();
    if (Size.IsAllOrNothing)
      Reserve = Wanted <= Room ? 0 : Room;
    std::vector<std::optional<uint32_t>> Chosen(Seen.size());
    for (auto [Uses, Index] : ByUses) {
      const Shape &Items = Seen[Index];
      Chosen[Index] = Context.Shapes.find(Items);
      if (!Chosen[Index] &&
          (Items.size() + Reserve <= Room || Size.MostInstructions == 1)) {
        Chosen[Index] = Context.Shapes.add(Items);
        Room -= std::min(Room, Items.size());
      }
    }
    Open.clear();
    for (Step S : Pieces)
      if (Chosen[S.Shape])
        P.Steps.push_back({S.First, S.End, *Chosen[S.Shape]});
      else
        Open.push_back(S);
  }
  llvm::sort(P.Steps, [](Step A, Step B) { return A.First < B.First; });
  return P.Steps.size();
}

} // namespace polarc

// fuse: cuts the program into steps, within which values stay in registers.
//
// Larger steps are faster, but each new shape is more code to build. So the
// commonest shapes get what room there is, and the other steps are cut finer,
// down to single instructions. A kernel that is already built has no room, and
// only the shapes of its stock.
//
// Say that 60 subtrees have the shape A, 3 have B and 1 has C, and that there
// is room for two shapes. Then A and B each become straight-line code, and C
// runs as its butterflies, whose shapes it shares with others.

#include "compiler/program/Fuser.h"
#include "compiler/program/passes/Passes.h"

namespace polarc {
namespace {

struct Attempt {
  Grain Size;
  /// A few large shapes must not take the room of many small ones.
  bool IsAllOrNothing = false;
};

constexpr Attempt AttemptsInFrames[] = {
    {{4, 512}, true}, {{3, 256}}, {{0, 64}}, {{0, 8}}, {{0, 1}}};
constexpr Attempt AttemptsInRows[] = {
    {{8, 1024}, true}, {{7, 512}, true}, {{6, 512}, true}, {{4, 256}},
    {{0, 64}},         {{0, 8}},         {{0, 1}}};

void addCommonest(const ShapeCensus &Census, Attempt Try, size_t &Room,
                  ShapeTable &Shapes) {
  size_t Wanted = 0;
  for (uint32_t Index = 0; Index < Census.Seen.size(); ++Index)
    Wanted += Census.Seen[Index].Items.size();
  if (Try.IsAllOrNothing && Wanted > Room)
    return;
  // Some room is left for the finer grains.
  size_t Reserve = Try.IsAllOrNothing ? 0 : Room / 4;
  for (uint32_t Index : Census.byWeight()) {
    size_t Size = Census.Seen[Index].Items.size();
    if (Size + Reserve <= Room || Try.Size.MostInstructions == 1) {
      Shapes.add(Census.Seen[Index]);
      Room -= std::min(Room, Size);
    }
  }
}

} // namespace

ArrayRef<Grain> stockGrains(bool InRows) {
  static constexpr Grain Frames[] = {{3, 256}, {0, 64}, {0, 4}, {0, 1}};
  static constexpr Grain Rows[] = {{6, 256}, {5, 256}, {4, 256},
                                   {0, 64},  {0, 4},   {0, 1}};
  return InRows ? ArrayRef<Grain>(Rows) : ArrayRef<Grain>(Frames);
}

size_t fuseSteps(Program &P, const ProgramContext &Context) {
  Fuser Steps(P);
  bool InRows = P.Lanes > 1;
  if (Context.Stock) {
    for (Grain Size : stockGrains(InRows)) {
      Steps.cut(Size);
      Steps.settle(*Context.Stock);
    }
  } else {
    size_t Room = Context.Room;
    for (Attempt Try : InRows ? ArrayRef<Attempt>(AttemptsInRows)
                              : ArrayRef<Attempt>(AttemptsInFrames)) {
      ShapeCensus Census;
      Steps.cut(Try.Size);
      Steps.count(Context.Shapes, Census);
      addCommonest(Census, Try, Room, Context.Shapes);
      Steps.settle(Context.Shapes);
    }
  }
  Steps.finish();
  return P.Steps.size();
}

} // namespace polarc

// The passes on a program, in the order in which they first run. None but
// `to-min-sum` changes what it computes. Each returns the number of its
// rewrites.

#pragma once

#include "compiler/program/Shapes.h"

namespace polarc {

/// What a pass knows beside the program.
struct ProgramContext {
  const GraphPlan &Graph;
  const Arithmetic &Math;
  ShapeTable &Shapes;
  /// How many instructions `fuse` may add to the shapes.
  size_t Room;
  /// In place of those, the shapes of a kernel that is already built.
  const ShapeTable *Stock = nullptr;
};

size_t foldConstants(Program &P, const ProgramContext &Context);
size_t removeDead(Program &P, const ProgramContext &Context);
size_t shareValues(Program &P, const ProgramContext &Context);
size_t orderByNode(Program &P, const ProgramContext &Context);
size_t packRows(Program &P, const ProgramContext &Context);
size_t foldShuffles(Program &P, const ProgramContext &Context);
size_t toMinSum(Program &P, const ProgramContext &Context);
size_t fuseSteps(Program &P, const ProgramContext &Context);
size_t groupSteps(Program &P, const ProgramContext &Context);
size_t allocateSlots(Program &P, const ProgramContext &Context);

} // namespace polarc

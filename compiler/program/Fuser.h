// Cuts a program into steps, ever finer, until each has a shape that there is
// code for.

#pragma once

#include "compiler/program/Shapes.h"

#include "support/Diagnostic.h"

namespace polarc {

/// A step is one butterfly's share of a phase, one visit to a check, or all of
/// a subtree.
struct Grain {
  /// The nodes of fewer stages than this run as one step.
  unsigned SubtreeStages;
  uint32_t MostInstructions;
};

/// The grains that a prebuilt kernel has shapes of, the coarsest first.
ArrayRef<Grain> stockGrains(bool InRows);

/// How much the steps of each shape matter.
struct ShapeCensus {
  ShapeTable Seen;
  std::vector<double> Weights;

  /// Indices into Seen.
  std::vector<uint32_t> byWeight() const;
};

class Fuser {
public:
  explicit Fuser(Program &Target);

  /// Cuts what is still open.
  void cut(Grain Size);
  /// Adds \p Weight for each open step whose shape is not among \p Known.
  void count(const ShapeTable &Known, ShapeCensus &Census, double Weight = 1);
  /// Makes steps of the open ones whose shapes are among \p Known.
  void settle(const ShapeTable &Known);
  /// Puts the program's steps in order. None may be open.
  void finish();

private:
  Program &P;
  StepDescriber Describer;
  std::vector<Step> Open;
};

} // namespace polarc

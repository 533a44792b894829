// From a plan to the programs of a decoder, in both layouts.

#pragma once

#include "compiler/program/passes/Passes.h"
#include "passes/PassManager.h"

namespace polarc {

struct ProgramPass {
  StringRef Name, Summary;
  size_t (*Run)(Program &, const ProgramContext &);
};

/// The first is `lower`, which makes a program and has no function.
ArrayRef<ProgramPass> programPasses();

/// One run of one pass on a program.
struct ProgramEvent {
  const Program &Result;
  const ProgramContext &Context;
  StringRef Pass;
  size_t Rewrites = 0;
  double Seconds = 0;
  /// Of its instructions, before the pass.
  size_t SizeBefore = 0;
  /// Whether the pass is one that gives the program other results.
  bool Redefines = false;
};

/// Times \p Run, which returns its rewrites, and tells \p Observers of it.
Error runObserved(ProgramEvent Event, llvm::function_ref<size_t()> Run,
                  ArrayRef<PassObserver *> Observers);
/// Tells \p Observers that no pass follows.
Error finishPrograms(ArrayRef<PassObserver *> Observers);

/// A decoder may lack either.
struct GraphPrograms {
  std::optional<Program> Opening, Iteration;

  const Program &first() const { return Opening ? *Opening : *Iteration; }
};

/// How the first program of the first graph packed into rows.
struct Packing {
  unsigned Lanes = 0;
  size_t Operations = 0;
  /// All 0 if the graph has no stages to pack by.
  ProgramSize Packed{};
  /// Rough cycles of that program, for a vector of frames and for one in rows.
  uint64_t FrameCost = 0, RowCost = 0;

  bool pays() const { return RowCost != 0 && RowCost < FrameCost; }
  /// One line of plain words.
  std::string str() const;
};

struct DecoderPrograms {
  /// What the steps index, unless they are of a stock.
  ShapeTable Shapes;
  /// For each graph, with a frame in each lane.
  std::vector<GraphPrograms> InFrames;
  /// For the first, with a row in each lane, if that pays.
  GraphPrograms InRows;
  Packing Rows;

  std::string str() const;
};

/// With a \p Stock, the steps have only its shapes.
Expected<DecoderPrograms>
compilePrograms(const DecoderPlan &Plan,
                ArrayRef<PassObserver *> Observers = {},
                const ShapeTable *Stock = nullptr);

} // namespace polarc

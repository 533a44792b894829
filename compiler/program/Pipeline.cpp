#include "compiler/program/Pipeline.h"
#include "compiler/program/Lowering.h"
#include "support/Text.h"

#include <chrono>

namespace polarc {
namespace {

const ProgramPass Lower{"lower", "Writes down an iteration's operations",
                        nullptr},
    Fold{"fold", "Drops operations on values known to be 0", foldConstants},
    RemoveDead{"remove-dead", "Drops messages that reach no decision",
               removeDead},
    Share{"share", "Computes once what is computed twice", shareValues},
    Order{"order", "Puts the butterflies of a node side by side", orderByNode},
    PackRows{"pack-rows",
             "Gives neighbouring butterflies the lanes of a vector", packRows},
    FoldShuffles{"fold-shuffles",
                 "Lets one operation serve both sides of a butterfly",
                 foldShuffles},
    Fuse{"fuse", "Cuts the program into steps of few shapes", fuseSteps},
    GroupSteps{"group-steps", "Orders the steps into runs of one shape",
               groupSteps},
    AllocateSlots{"allocate-slots", "Finds memory for values between steps",
                  allocateSlots};

/// The instructions of new shapes that a program may have; a thousand take g++
/// nearly a second. A list's further graphs share theirs.
constexpr size_t RoomForFirst = 3500, RoomForLater = 2500, RoomForList = 4000;

class ProgramCompiler {
public:
  ProgramCompiler(const DecoderPlan &Plan, ArrayRef<PassObserver *> Observers,
                  const ShapeTable *Stock)
      : Plan(Plan), Observers(Observers), Stock(Stock) {}

  Expected<DecoderPrograms> run() {
    bool HasOpening = Plan.First != Opening::None;
    for (Graph = 0; Graph < Plan.Graphs.size(); ++Graph) {
      Result.InFrames.emplace_back();
      unsigned Spent = HasOpening && Graph == 0;
      if (Spent != 0) {
        Math = Plan.Math;
        Math.Rule = CheckRule::MinSum;
        POLARC_CHECK(compile("opening", true, &GraphPrograms::Opening));
      }
      Math = Plan.Math;
      // The kernel runs a frame's only iteration as it would an opening.
      if (Plan.MaxIterations == 1 && Plan.Graphs.size() == 1 && !HasOpening)
        POLARC_CHECK(compile("iteration", true, &GraphPrograms::Opening));
      else if (Plan.MaxIterations > Spent)
        POLARC_CHECK(compile(
            Graph == 0 ? "iteration"
                       : formatted("iteration on graph %zu", Graph),
            Plan.MaxIterations == Spent + 1, &GraphPrograms::Iteration));
    }
    return std::move(Result);
  }

private:
  Error compile(const std::string &Name, bool RunsOnce,
                std::optional<Program> GraphPrograms::*Place) {
    Program P{Name, RunsOnce};
    POLARC_CHECK(apply(P, {Lower, Fold, RemoveDead, Share, Order}));

    bool IsFirst = Result.Rows.Lanes == 0;
    if (IsFirst)
      Result.Rows = {BlockBytes / Math.bytes(), ProgramSize::of(P).Operations};
    if (Graph == 0 &&
        (IsFirst ? Plan.Graphs[0].NumStages != 0 : Result.Rows.pays())) {
      Program Rows = P;
      Rows.Name += " in rows";
      POLARC_CHECK(
          apply(Rows, {PackRows, Share, FoldShuffles, Share, RemoveDead}));
      if (IsFirst)
        estimateCosts(Rows);
      if (Result.Rows.pays()) {
        POLARC_CHECK(apply(Rows, {Fuse, GroupSteps, AllocateSlots}));
        Result.InRows.*Place = std::move(Rows);
      }
    }

    P.Name += " in frames";
    POLARC_CHECK(apply(P, {Fuse, GroupSteps, AllocateSlots}));
    Result.InFrames.back().*Place = std::move(P);
    return Error::success();
  }

  /// In rows, most instructions wait for the one before.
  void estimateCosts(const Program &Rows) {
    Packing &Own = Result.Rows;
    uint64_t Sent = Plan.Graphs[0].NumSent;
    Own.Packed = ProgramSize::of(Rows);
    Own.FrameCost = 3 * Own.Operations / 2 + 6 * Sent + 200;
    Own.RowCost =
        2 * (Own.Packed.Operations + Own.Packed.Shuffles) + Sent / 2 + 60;
  }

  Error apply(Program &P, ArrayRef<ProgramPass> Passes) {
    size_t Room = Graph != 0 ? RoomForList / (Plan.Graphs.size() - 1)
                  : Result.InFrames[0].Opening ? RoomForLater
                                               : RoomForFirst;
    const ProgramContext Context{Plan.Graphs[Graph], Math, Result.Shapes, Room,
                                 Stock};
    for (const ProgramPass &Pass : Passes) {
      ProgramEvent Event{P, Context, Pass.Name, 0, 0, P.Code.size()};
      auto Start = std::chrono::steady_clock::now();
      if (!Pass.Run)
        P.Code = lowerIteration(Context.Graph, Plan.Order, Math);
      Event.Rewrites = Pass.Run ? Pass.Run(P, Context) : P.Code.size();
      Event.Seconds = std::chrono::duration<double>(
                          std::chrono::steady_clock::now() - Start)
                          .count();
      for (PassObserver *Observer : Observers)
        POLARC_CHECK(Observer->afterProgramPass(Event));
    }
    return Error::success();
  }

  const DecoderPlan &Plan;
  ArrayRef<PassObserver *> Observers;
  const ShapeTable *Stock;
  DecoderPrograms Result;
  size_t Graph = 0;
  Arithmetic Math;
};

} // namespace

ArrayRef<ProgramPass> programPasses() {
  static const ProgramPass Table[] = {
      Lower,    Fold,         RemoveDead, Share,      Order,
      PackRows, FoldShuffles, Fuse,       GroupSteps, AllocateSlots};
  return Table;
}

std::string Packing::str() const {
  if (Lanes == 0)
    return "packing: none, since BP does not run";
  if (RowCost == 0)
    return "packing: none, since only a depth-first sweep of a polar code has "
           "rows; a frame alone takes as long as a vector of them";
  return formatted("packing: %zu operations in %zu vectors (%.1f of %u lanes), "
                   "with %zu "
                   "shuffles; ",
                   Operations, Packed.Operations,
                   double(Operations) /
                       double(std::max<size_t>(Packed.Operations, 1)),
                   Lanes, Packed.Shuffles) +
         (pays() ? formatted("calls of up to %u frames run in rows",
                             unsigned((FrameCost - 1) / RowCost))
                 : "that does not pay, so all calls run in frames");
}

std::string DecoderPrograms::str() const {
  std::string Text = "# " + Rows.str() + '\n';
  auto Add = [&](const GraphPrograms &Both) {
    for (const std::optional<Program> *P : {&Both.Opening, &Both.Iteration})
      if (*P)
        Text += '\n' + printProgram(**P);
  };
  Add(InRows);
  llvm::for_each(InFrames, Add);
  return Text;
}

Expected<DecoderPrograms> compilePrograms(const DecoderPlan &Plan,
                                          ArrayRef<PassObserver *> Observers,
                                          const ShapeTable *Stock) {
  Expected<DecoderPrograms> Result =
      ProgramCompiler(Plan, Observers, Stock).run();
  Error Late = Error::success();
  for (PassObserver *Observer : Observers)
    Late = llvm::joinErrors(std::move(Late), Observer->finishPrograms());
  if (Late)
    return llvm::joinErrors(Result.takeError(), std::move(Late));
  return Result;
}

} // namespace polarc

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
    ToMinSum{"to-min-sum", "Makes the opening from an iteration", toMinSum},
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
    for (Graph = 0; Graph < Plan.Graphs.size(); ++Graph) {
      Result.InFrames.emplace_back();
      if (Plan.MaxIterations != 0)
        POLARC_CHECK(compileGraph());
    }
    return std::move(Result);
  }

private:
  bool hasOpening() const { return Plan.First != Opening::None && Graph == 0; }
  uint32_t iterationsLeft() const { return Plan.MaxIterations - hasOpening(); }

  Error compileGraph() {
    Program P{Graph == 0 ? "iteration"
                         : formatted("iteration on graph %zu", Graph),
              /*RunsOnce=*/iterationsLeft() <= 1};
    POLARC_CHECK(apply(P, {Lower, Fold, Share, RemoveDead, Order}));

    GraphPrograms &Frames = Result.InFrames.back(), &Rows = Result.InRows;
    bool Packs = Graph == 0 && Plan.Graphs[0].NumStages != 0;
    if (Packs) {
      Program Packed = P;
      Packed.Name += " in rows";
      POLARC_CHECK(apply(Packed, {PackRows, Share}));
      POLARC_CHECK(addOpening(std::move(Packed), "opening in rows", Rows));
      POLARC_CHECK(apply(Rows, {FoldShuffles, Share, RemoveDead}));
    }
    P.Name += " in frames";
    POLARC_CHECK(addOpening(std::move(P), "opening in frames", Frames));

    if (Graph == 0) {
      Result.Rows = {BlockBytes / Plan.Math.bytes(),
                     ProgramSize::of(Frames.first()).Operations};
      if (Packs)
        estimateCosts(Rows.first());
      if (!Result.Rows.pays())
        Rows = {};
      POLARC_CHECK(apply(Rows, {Fuse, GroupSteps, AllocateSlots}));
    }
    return apply(Frames, {Fuse, GroupSteps, AllocateSlots});
  }

  /// Puts \p Iteration into \p Both, beside any opening that is made from it.
  Error addOpening(Program Iteration, const char *Name, GraphPrograms &Both) {
    if (hasOpening()) {
      Program &First = Both.Opening.emplace(Iteration);
      First.Name = Name;
      First.RunsOnce = true;
      POLARC_CHECK(apply(First, {ToMinSum, Fold, Share, RemoveDead}));
    }
    // The kernel runs a frame's only iteration as it would an opening.
    bool IsAlone = Plan.MaxIterations == 1 && Plan.Graphs.size() == 1;
    if (iterationsLeft() != 0)
      (IsAlone ? Both.Opening : Both.Iteration) = std::move(Iteration);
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

  Error apply(GraphPrograms &Both, ArrayRef<ProgramPass> Passes) {
    for (std::optional<Program> *P : {&Both.Opening, &Both.Iteration})
      if (*P)
        POLARC_CHECK(apply(**P, Passes));
    return Error::success();
  }

  Error apply(Program &P, ArrayRef<ProgramPass> Passes) {
    size_t Room = Graph != 0 ? RoomForList / (Plan.Graphs.size() - 1)
                  : hasOpening() && !P.RunsOnce ? RoomForLater
                                                : RoomForFirst;
    const ProgramContext Context{Plan.Graphs[Graph], Plan.Math, Result.Shapes,
                                 Room, Stock};
    for (const ProgramPass &Pass : Passes) {
      auto Run = [&] {
        if (!Pass.Run)
          P.Code = lowerIteration(Context.Graph, Plan.Order, Plan.Math);
        return Pass.Run ? Pass.Run(P, Context) : P.Code.size();
      };
      POLARC_CHECK(runObserved({.Result = P,
                                .Context = Context,
                                .Pass = Pass.Name,
                                .Redefines = !Pass.Run || Pass.Run == toMinSum},
                               Run, Observers));
    }
    return Error::success();
  }

  const DecoderPlan &Plan;
  ArrayRef<PassObserver *> Observers;
  const ShapeTable *Stock;
  DecoderPrograms Result;
  size_t Graph = 0;
};

} // namespace

Error runObserved(ProgramEvent Event, llvm::function_ref<size_t()> Run,
                  ArrayRef<PassObserver *> Observers) {
  Event.SizeBefore = Event.Result.Code.size();
  auto Start = std::chrono::steady_clock::now();
  Event.Rewrites = Run();
  Event.Seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
          .count();
  for (PassObserver *Observer : Observers)
    POLARC_CHECK(Observer->afterProgramPass(Event));
  return Error::success();
}

Error finishPrograms(ArrayRef<PassObserver *> Observers) {
  Error Failures = Error::success();
  for (PassObserver *Observer : Observers)
    Failures =
        llvm::joinErrors(std::move(Failures), Observer->finishPrograms());
  return Failures;
}

ArrayRef<ProgramPass> programPasses() {
  static const ProgramPass Table[] = {
      Lower,    Fold,         RemoveDead, Share,      Order,        PackRows,
      ToMinSum, FoldShuffles, Fuse,       GroupSteps, AllocateSlots};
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
  if (Error Late = finishPrograms(Observers))
    return llvm::joinErrors(Result.takeError(), std::move(Late));
  return Result;
}

} // namespace polarc

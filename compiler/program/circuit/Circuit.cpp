#include "compiler/program/circuit/Circuit.h"
#include "compiler/program/circuit/Passes.h"
#include "runtime/CodeLayout.h"

namespace polarc {
namespace {

/// The largest FPGAs hold about a tenth of this.
constexpr uint32_t MaxCircuitLength = 4096;
constexpr uint64_t MaxUnrolledEdges = 1U << 21;

const CircuitPass Unroll{"unroll", "Writes down every iteration of a frame",
                         unrollIterations, /*Redefines=*/true},
    ReadOut{"read-out", "Turns posteriors into the payload and a verdict",
            addReadout, /*Redefines=*/true},
    Bound{"bound", "Finds the range of each value, and drops idle limits",
          boundValues},
    Balance{"balance", "Turns chains into trees", balanceTrees},
    Narrow{"narrow", "Drops the bits that no user looks at", narrowValues},
    ChooseForms{"choose-forms", "Picks two's complement or sign and magnitude",
                chooseForms},
    AssignClocks{"assign-clocks", "Gives each operation its earliest clock",
                 assignClocks},
    ShortenDelays{"shorten-delays", "Moves operations so that few bits wait",
                  shortenDelays};

template <size_t (*Run)(Program &, const ProgramContext &)>
CircuitPass borrowed() {
  const ProgramPass &Own = *llvm::find_if(
      programPasses(), [](const ProgramPass &Pass) { return Pass.Run == Run; });
  return {Own.Name, Own.Summary, [](Program &P, const CircuitContext &Context) {
            return Run(P, Context);
          }};
}

Error runCircuitPasses(Circuit &Result, const DecoderPlan &Plan,
                       ArrayRef<PassObserver *> Observers) {
  const CircuitPass Fold = borrowed<foldConstants>(),
                    RemoveDead = borrowed<removeDead>(),
                    Share = borrowed<shareValues>();
  std::vector<CircuitPass> Passes = {Unroll,  Fold,   RemoveDead, Share,
                                     ReadOut, Bound,  Share,      RemoveDead,
                                     Balance, Narrow, RemoveDead};
  if (Result.Options.IsTimed)
    Passes.insert(Passes.end(), {ChooseForms, AssignClocks, ShortenDelays});

  ShapeTable NoShapes;
  const CircuitContext Context{
      {Plan.Graphs[0], Plan.Math, NoShapes, 0}, Plan, Result.Options};
  for (const CircuitPass &Pass : Passes)
    POLARC_CHECK(runObserved(
        {.Result = Result.Logic,
         .Context = Context,
         .Pass = Pass.Name,
         .Redefines = Pass.Redefines},
        [&] { return Pass.Run(Result.Logic, Context); }, Observers));
  return Error::success();
}

} // namespace

ArrayRef<CircuitPass> circuitPasses() {
  static const CircuitPass Table[] = {Unroll,       ReadOut,      Bound,
                                      Balance,      Narrow,       ChooseForms,
                                      AssignClocks, ShortenDelays};
  return Table;
}

Error requireCircuit(const Module &M) {
  const DecoderSettings &Settings = M.Settings;
  if (Settings.listSize() > 1)
    return makeError(
        "a circuit cannot do a list; --set=list=1 gives one graph");
  if (Settings.rescues())
    return makeError(
        "a circuit cannot do rescue; --set=rescue=0 gives BP alone");
  if (Settings.Rule == CheckRule::SumProduct)
    return makeError("a circuit cannot do rule sum-product; corrected-min-sum "
                     "comes closest");
  if (Settings.precision() == Precision::Float)
    return makeError("a circuit needs precision int8 or int16");
  if (const Framing *Frame = M.TheCode.frame().framing();
      Frame && Frame->Blocks > 1)
    return makeError(
        "a circuit cannot do a segmented frame, and this one has " +
        Twine(Frame->Blocks) + " code blocks");
  if (std::max(M.TheCode.motherLength(), M.TheCode.transmittedBits()) >
      MaxCircuitLength)
    return makeError("a circuit takes codes up to N = " +
                     Twine(MaxCircuitLength));
  return Error::success();
}

Expected<Circuit> compileCircuit(const DecoderPlan &Plan,
                                 const CircuitOptions &Options,
                                 ArrayRef<PassObserver *> Observers) {
  uint64_t Edges = Plan.Graphs[0].Checks.Items.size();
  if (Edges * Plan.MaxIterations > MaxUnrolledEdges)
    return makeError("max_iterations " + Twine(Plan.MaxIterations) + " times " +
                     Twine(Edges) +
                     " edges is more than a circuit's limit of " +
                     Twine(MaxUnrolledEdges));
  if (uint32_t Bits = Plan.TheCode.frame().transmittedBits();
      Options.Interval > Bits)
    return makeError("--initiation-interval may not exceed the " + Twine(Bits) +
                     " LLRs of a frame");

  Circuit Result{{"circuit", /*RunsOnce=*/true}, Options};
  Error Failure = runCircuitPasses(Result, Plan, Observers);
  POLARC_CHECK(llvm::joinErrors(std::move(Failure), finishPrograms(Observers)));
  return Result;
}

} // namespace polarc

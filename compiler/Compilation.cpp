#include "compiler/Compilation.h"
#include "compiler/frontend/Lowering.h"
#include "compiler/planner/Planner.h"
#include "runtime/CodeLayout.h"

namespace polarc {

static void imposeTraversal(Module &M, Traversal Walk, StringRef Kind) {
  StringRef Name =
      Walk == Traversal::BreadthFirst ? "breadth-first" : "depth-first";
  if (!M.Settings.Walk && M.TheCode.layout().isPolar())
    inform("note: " + Kind + " sweeps " + Name +
           "; for the same decoder elsewhere, give --set=traversal=" + Name);
  M.Settings.Walk = Walk;
}

/// Every iteration of a circuit costs area, whether a frame needs it or not.
static Error imposeOneIteration(Module &M, StringRef Kind) {
  if (M.Settings.MaxIterations)
    return Error::success();
  inform("note: " + Kind +
         " unrolls one iteration; for the same decoder elsewhere, give "
         "--set=max_iterations=1");
  if (M.Settings.MinIterations > 1U)
    return makeError("min_iterations needs max_iterations in a circuit");
  M.Settings.MaxIterations = 1;
  return Error::success();
}

static Error capDegree(const Driver &Compiler, const Needs &Wanted,
                       Compilation &Result) {
  Module &M = Result.M;
  unsigned Degree = maxDegree(checkProfile(M.TheGraph));
  if (Degree <= Wanted.MostDegree || Compiler.capsCheckDegree())
    return Error::success();
  std::string Cap = "cap-cn-degree=" + std::to_string(Wanted.Cap);
  inform("note: checks reach degree " + Twine(Degree) + ", so " + Cap +
         " runs as a last phase");
  Result.Options += (Result.Options.empty() ? "(then " : " (then ") + Cap + ")";
  POLARC_TRY(Capping, Compiler.with({Cap}, Lowering::FactorGraph));
  POLARC_TRY(Capped, Capping.run({M.Name, M.TheCode, M.Settings, M.TheGraph}));
  M = std::move(Capped);
  return Error::success();
}

Expected<Compilation> compileFor(const Driver &Compiler, Source Input,
                                 const Needs &Wanted, StringRef Kind,
                                 ArrayRef<PassObserver *> Observers) {
  POLARC_TRY(M, Compiler.run(std::move(Input), Observers));
  Compilation Result{std::move(M), Compiler.describe()};
  if (Wanted.Accepts)
    POLARC_CHECK(Wanted.Accepts(Result.M));
  if (Wanted.Reach == Level::Graph)
    return Result;

  if (Wanted.Reach == Level::Circuit)
    POLARC_CHECK(imposeOneIteration(Result.M, Kind));
  if (Wanted.Walk)
    imposeTraversal(Result.M, *Wanted.Walk, Kind);
  if (Wanted.Cap != 0)
    POLARC_CHECK(capDegree(Compiler, Wanted, Result));
  POLARC_TRY(Plan, Compiler.plan(Result.M));
  if (Wanted.WantsUnpruned)
    Result.Unpruned.emplace(Plan).Graphs = {
        planGraph(lowerToFactorGraph(Plan.TheCode), Plan)};

  if (Wanted.Reach == Level::Programs) {
    POLARC_TRY(Programs, compilePrograms(Plan, Observers));
    Result.Programs = std::move(Programs);
  }
  if (Wanted.Reach == Level::Circuit) {
    POLARC_TRY(Unrolled, compileCircuit(Plan, Wanted.Hardware, Observers));
    Result.Unrolled = std::move(Unrolled);
  }
  Result.Plan = std::move(Plan);
  return Result;
}

} // namespace polarc

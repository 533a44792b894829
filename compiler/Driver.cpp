#include "compiler/Driver.h"
#include "compiler/frontend/Lowering.h"
#include "compiler/planner/Planner.h"
#include "compiler/planner/StageOrders.h"
#include "polarc/Compiler.h"
#include "runtime/ReferenceDecoder.h"

#include "llvm/Support/Path.h"

namespace polarc {

/// More edges than this in all the graphs of a list would not fit in memory.
static constexpr uint64_t MaxListEdges = 1U << 26;

Expected<Driver> Driver::create(DriverOptions Options) {
  Driver Result;
  for (const std::string &Path : Options.Plugins)
    POLARC_CHECK(Result.Known.loadPlugin(Path));
  for (const PassInfo &Info : Options.OwnPasses)
    Result.Known.add(Info);
  Result.Options = std::move(Options);
  POLARC_CHECK(Result.parsePhases());
  return Result;
}

Expected<Driver> Driver::with(std::vector<std::string> Passes,
                              Lowering Start) const {
  Driver Result = *this;
  Result.Options.Passes = std::move(Passes);
  Result.Options.Start = Start;
  POLARC_CHECK(Result.parsePhases());
  return Result;
}

Error Driver::parsePhases() {
  Phases.clear();
  const std::vector<std::string> Default = {"default"};
  for (const std::string &List :
       Options.Passes.empty() ? Default : Options.Passes) {
    POLARC_TRY(Parsed, Known.parse(List));
    Phases.push_back(std::move(Parsed));
  }
  return Error::success();
}

Expected<Module> Driver::run(Source Input,
                             ArrayRef<PassObserver *> Observers) const {
  Module M{Input.Name, Input.TheCode.block(), Input.Settings, {}};
  ArrayRef<Phase> Chosen = Phases;
  if (Options.Start == Lowering::Dense) {
    POLARC_TRY(Dense, lowerToDenseMatrix(M.TheCode));
    M.TheGraph = std::move(Dense);
  } else if (Input.Given) {
    M.TheGraph = std::move(*Input.Given);
  } else {
    M.TheGraph = lowerToFactorGraph(M.TheCode, M.Settings.firstOrder());
  }
  if (Input.Given && Options.Passes.empty())
    Chosen = {};
  POLARC_CHECK(runPhases(M, Chosen, Observers));
  return M;
}

Expected<DecoderPlan> Driver::plan(const Module &M) const {
  POLARC_TRY(Plan, startPlan(M));
  Plan.HasCrcChecks = M.TheGraph.hasCrcChecks();
  Plan.Graphs.push_back(planGraph(M.TheGraph, Plan, M.Settings.firstOrder()));
  unsigned Size = M.Settings.listSize();
  if (Size == 1)
    return std::move(Plan);
  if (Options.Start == Lowering::Dense)
    return makeError("a list needs the factor graph; the dense matrix has no "
                     "stages to reorder");
  if (Size * M.TheGraph.numEdges() > MaxListEdges)
    return makeError("a list of " + Twine(Size) +
                     " such graphs has more than " + Twine(MaxListEdges) +
                     " edges, which is the limit");

  std::vector<StageOrder> Orders = M.Settings.StageOrders;
  if (Orders.empty())
    Orders = chooseStageOrders(M.TheCode, Size);
  for (unsigned I = 1; I < Size; ++I) {
    Source Other{M.Name, M.TheCode, M.Settings};
    Other.Settings.StageOrders = {Orders[I]};
    POLARC_TRY(Rewritten, run(std::move(Other)));
    Plan.Graphs.push_back(planGraph(Rewritten.TheGraph, Plan, Orders[I]));
  }
  return std::move(Plan);
}

std::string Driver::describe() const {
  std::string Text =
      Options.Start == Lowering::Dense ? " --lowering=dense" : "";
  for (const std::string &Path : Options.Plugins)
    Text += " --load-pass-plugin=" + llvm::sys::path::filename(Path).str();
  for (const std::string &List : Options.Passes)
    Text += " --passes=" + List;
  return StringRef(Text).ltrim().str();
}

Error overrideSettings(DecoderSettings &Settings, const Code &TheCode,
                       ArrayRef<StringRef> Assignments,
                       const Location &Option) {
  SettingsParser Parser(Settings);
  for (StringRef Assignment : Assignments)
    POLARC_CHECK(Parser.assign(Assignment, Option));
  POLARC_TRY(Result, Parser.finish(TheCode));
  Settings = Result;
  return Error::success();
}

Codec loadCodec(const std::string &Path,
                const std::vector<std::string> &Passes) {
  Expected<DecoderPlan> Plan = [&]() -> Expected<DecoderPlan> {
    POLARC_TRY(Compiler, Driver::create({Passes}));
    POLARC_TRY(Input, readSource(Path));
    POLARC_TRY(M, Compiler.run(std::move(Input)));
    return Compiler.plan(M);
  }();
  if (!Plan)
    throw std::runtime_error(llvm::toString(Plan.takeError()));
  auto Shared = std::make_shared<DecoderPlan>(std::move(*Plan));
  return {Shared->TheCode.frame(), makeReferenceDecoder(Shared)};
}

} // namespace polarc

#include "engine/Contender.h"
#include "compiler/planner/Planner.h"
#include "runtime/CodeLayout.h"
#include "runtime/ReferenceDecoder.h"
#include "runtime/SuccessiveCancellation.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>
#include <mutex>

namespace polarc {
namespace {

enum Kind : uint8_t { Compiled, SparseBp, ArikanBp, DenseBp, Sc, Scl };
const StringRef KindNames[] = {"compiled", "sparse-bp", "arikan-bp",
                               "dense-bp", "sc",        "scl"};

DecoderSettings paperSettings(Kind Which) {
  DecoderSettings Settings;
  Settings.Order = Which == ArikanBp ? Schedule::Sweep : Schedule::Flooding;
  Settings.Rule = CheckRule::SumProduct;
  Settings.Stop = StopRule::Checks;
  Settings.MaxIterations = 200;
  return Settings;
}

std::string digestOfGraphs(const DecoderPlan &Plan) {
  std::string Text;
  auto Add = [&](ArrayRef<uint32_t> List) {
    for (uint32_t Value : List)
      Text += std::to_string(Value) + ' ';
  };
  for (const GraphPlan &Graph : Plan.Graphs) {
    Add(Graph.Checks.Start);
    Add(Graph.Checks.Items);
    Add(Graph.Output.Payload);
    // Breadth first, the visits follow from the checks alone.
    if (Plan.Walk == Traversal::DepthFirst) {
      Add(Graph.Visits.Start);
      Add(Graph.Visits.Items);
    }
  }
  return digest(Text).substr(0, 16);
}

Expected<Contender> makeSuccessive(StringRef Spec, Kind Which,
                                   const Code &TheCode, const Location &Where) {
  if (!TheCode.layout().isPolar())
    return errorAt(Where, quote(Spec) + " needs a polar code");
  StringRef Rest = Spec.drop_front(KindNames[Which].size());
  if (Which == Sc ? !Rest.empty() : !Rest.consume_front("="))
    return errorAt(Where.at(Rest), Which == Sc
                                       ? "sc takes no settings"
                                       : "scl needs a list size, as in scl=8");
  POLARC_TRY(Size, parseInteger(Which == Sc ? "1" : Rest, Where.at(Rest),
                                "the list size", 1, MaxSclList));
  return Contender{Spec.str(),
                   "list=" + std::to_string(Size),
                   nullptr,
                   {NAN, NAN, NAN, NAN},
                   unsigned(Size)};
}

/// Sets in \p Input what the planner chose \p Earlier and would not now.
Error keepChoices(Source &Input, const Driver &Compiler, StringRef Spec,
                  StringRef Earlier) {
  POLARC_TRY(M, Compiler.run(Input));
  POLARC_TRY(Plan, Compiler.plan(M));
  SettingValues Given = splitSettings(printSettings(Input.Settings)),
                Now = splitSettings(printSettings(settingsOf(Plan)));
  std::string Kept;
  for (const auto &[Key, Value] : splitSettings(Earlier))
    if (Key != "graphs" && !Given.count(Key) && Now[Key] != Value)
      Kept += (Kept.empty() ? "" : " ") + Key + "=" + Value;
  if (Kept.empty())
    return Error::success();
  // If they do not suit what was given, the checkpoint will name the
  // difference.
  DecoderSettings Settings = Input.Settings;
  if (llvm::errorToBool(overrideSettings(
          Settings, Input.TheCode, llvm::to_vector(llvm::split(Kept, ' ')),
          {"checkpoint", 1, 1, Kept})))
    return Error::success();
  Input.Settings = Settings;
  inform("note: " + quote(Spec) + " goes on as it began, with " + Kept);
  return Error::success();
}

} // namespace

SettingValues splitSettings(StringRef Settings) {
  SettingValues Values;
  for (StringRef Word : llvm::split(Settings, ' '))
    if (auto [Key, Value] = Word.split('='); !Value.empty())
      Values[Key.str()] = Value.str();
  return Values;
}

Expected<Contender> makeContender(StringRef Spec, const Source &Input,
                                  const Driver &Compiler,
                                  std::optional<unsigned> Iterations,
                                  StringRef Earlier) {
  Location Where{"--decoder", 1, 1, Spec};
  StringRef Name = Spec.take_front(Spec.find_first_of(":="));
  POLARC_TRY(Index, parseKeyword(Name, Where, "decoder", KindNames));
  auto Which = Kind(Index);
  if (Which >= Sc)
    return makeSuccessive(Spec, Which, Input.TheCode, Where);
  if (Which == ArikanBp && !Input.TheCode.layout().isPolar())
    return errorAt(Where, "arikan-bp needs a polar code");
  if (Name != Spec.split(':').first)
    return errorAt(Where, "settings follow a colon, as in " + Name + ":list=8");

  Source Own = Input;
  DriverOptions Options = Compiler.options();
  if (Which != Compiled)
    Own.Settings = paperSettings(Which);
  if (Which == SparseBp && Options.Passes.empty() && !Own.Given)
    Options.Passes = {"paper"};
  if (Which >= ArikanBp) {
    Own.Given.reset();
    Options.Passes = {"none"};
    Options.Start = Which == DenseBp ? Lowering::Dense : Lowering::FactorGraph;
  }
  if (Iterations)
    Own.Settings.MaxIterations = Iterations;

  std::vector<StringRef> Assignments;
  std::vector<std::string> Passes;
  for (StringRef Item : llvm::drop_begin(llvm::split(Spec, ':')))
    Item.consume_front("passes=") ? Passes.push_back(Item.str())
                                  : Assignments.push_back(Item);
  POLARC_CHECK(overrideSettings(Own.Settings, Own.TheCode, Assignments, Where));
  if (Which != Compiled && !Own.Settings.Walk)
    Own.Settings.Walk = Traversal::BreadthFirst;
  POLARC_TRY(Tuned, Compiler.with(Passes.empty() ? Options.Passes : Passes,
                                  Options.Start));
  SettingValues Asked = splitSettings(printSettings(Own.Settings));
  for (const auto &[Key, Value] : splitSettings(printSettings({})))
    if (Asked.count(Key) && Asked[Key] == Value)
      Asked.erase(Key);
  if (!Earlier.empty())
    POLARC_CHECK(keepChoices(Own, Tuned, Spec, Earlier));
  POLARC_TRY(M, Tuned.run(std::move(Own)));
  POLARC_TRY(Plan, Tuned.plan(M));
  if (Which == ArikanBp && Passes.empty() && Plan.Stop == StopRule::Checks)
    Plan.Graphs[0] = planGraph(M.TheGraph, Plan, M.Settings.firstOrder(),
                               PayloadSource::Input);
  std::string Settings =
      printSettings(settingsOf(Plan)) + " graphs=" + digestOfGraphs(Plan);
  // A status counts the lists of a rescue as iterations.
  IterationCost Cost = Plan.Rescue != 0 ? IterationCost{NAN, NAN, NAN, NAN}
                                        : costOf(M.TheGraph, Plan);
  return Contender{
      Spec.str(), Settings, std::make_shared<DecoderPlan>(std::move(Plan)),
      Cost,       0,        Asked};
}

Expected<std::vector<Contender>>
makeContenders(ArrayRef<std::string> Specs, const Source &Input,
               const Driver &Compiler, std::optional<unsigned> Iterations,
               ArrayRef<std::string> Earlier) {
  std::vector<Contender> Result;
  for (const std::string &Spec : Specs) {
    if (llvm::count(Specs, Spec) > 1)
      return errorAt({"--decoder", 1, 1, Spec}, "this decoder is repeated");
    StringRef Began;
    for (StringRef Saved : Earlier)
      if (Saved.consume_front(Spec + " "))
        Began = Saved;
    POLARC_TRY(Made, makeContender(Spec, Input, Compiler, Iterations, Began));
    Result.push_back(std::move(Made));
  }
  return Result;
}

Error Contender::prepare(Engine Choice) {
  if (!Plan || Choice == Engine::Reference)
    return Error::success();
  if (Choice == Engine::Generated) {
    POLARC_CHECK(BuiltDecoder::build(*Plan).moveInto(Built));
    if (Built)
      return Error::success();
    static std::once_flag Noted;
    std::call_once(Noted, [] {
      inform("note: no C++ compiler was found (set CXX), so the prebuilt "
             "kernel decodes");
    });
  }
  POLARC_TRY(Codec, PrebuiltCodec::create(*Plan));
  Prebuilt = Codec;
  if (Choice == Engine::Automatic && Codec.isOutrunByGenerated())
    Late = std::make_shared<LateBuild>(Plan);
  return Error::success();
}

std::unique_ptr<Decoder> Contender::create(const Code &TheCode) const {
  if (!Plan)
    return makeSclDecoder(TheCode, SclList);
  if (Built)
    return Built->create();
  if (!Prebuilt)
    return makeReferenceDecoder(Plan);
  std::unique_ptr<Decoder> Own = Prebuilt->makeDecoder();
  return Late ? Late->wrap(std::move(Own)) : std::move(Own);
}

} // namespace polarc

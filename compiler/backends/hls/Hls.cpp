// The HLS folder: tables, kernel, test bench, scripts and a report.

#include "compiler/backends/Backends.h"
#include "compiler/backends/Banner.h"
#include "compiler/backends/hls/HlsReport.h"
#include "runtime/CodeLayout.h"
#include "support/Template.h"
#include "support/Text.h"

namespace polarc {
namespace {

constexpr uint32_t MaxHlsLength = 1U << 15;
constexpr unsigned MaxUnitDegree = 64;

Error requireSupported(const Module &M) {
  const DecoderSettings &Settings = M.Settings;
  if (Settings.listSize() > 1)
    return makeError("hls cannot do a list; --set=list=1 gives one graph");
  if (Settings.rescues())
    return makeError("hls cannot do rescue; --set=rescue=0 gives BP alone");
  if (const Framing *Frame = M.TheCode.frame().framing())
    return makeError(Frame->Blocks > 1
                         ? "hls cannot do a segmented frame"
                         : "hls cannot do these punctured bits, which the "
                           "graph keeps; with --initiation-interval it can");
  if (Settings.Order != Schedule::Sweep)
    return makeError("hls needs schedule sweep");
  if (Settings.Walk == Traversal::DepthFirst ||
      Settings.First == Opening::MinSum)
    return makeError("hls needs traversal breadth-first, and no opening");
  if (Settings.precision() != Precision::Int8)
    return makeError("hls needs precision int8, with message_bits from 4 to 8");
  if (M.TheCode.motherLength() > MaxHlsLength)
    return makeError("hls takes codes up to N = " + Twine(MaxHlsLength));
  return Error::success();
}

Blanks sizesOf(const DecoderPlan &Plan, const HlsSchedule &S) {
  const Arithmetic &Math = Plan.Math;
  const GraphPlan &Graph = Plan.Graphs[0];
  uint32_t LongestLayer = S.LayerEnd[0];
  for (size_t I = 1; I < S.LayerEnd.size(); ++I)
    LongestLayer = std::max(LongestLayer, S.LayerEnd[I] - S.LayerEnd[I - 1]);
  const std::pair<const char *, size_t> Sizes[] = {
      {"N", Plan.TheCode.transmittedBits()},
      {"K", Plan.TheCode.payloadBits()},
      {"BITS", settingsOf(Plan).MessageBits.value_or(0)},
      {"CHANNEL_LIMIT", Math.ChannelLimit},
      {"OFFSET", Math.Offset},
      {"CORRECTED", Math.Rule == CheckRule::CorrectedMinSum},
      {"NORMALIZATION", Math.Normalization * 65536},
      {"MIN_ITERATIONS", Plan.MinIterations},
      {"MAX_ITERATIONS", Plan.MaxIterations},
      {"EARLY_STOP", Plan.Stop != StopRule::Never},
      {"MEGAHERTZ", HlsMegahertz},
      {"UNITS", S.Units},
      {"DEGREE", S.Degree},
      {"STEPS", S.Steps.size()},
      {"LAYERS", S.LayerEnd.size()},
      {"LONGEST_LAYER", LongestLayer},
      {"BANKS", S.NumBanks},
      {"DEPTH", S.Depth},
      {"DECISION_DEPTH", S.DecisionDepth},
      {"VARIABLES", Graph.NumVariables},
      {"DECIDED", Graph.NumDecided},
      {"HAS_COPIES", !Graph.Copies.empty()},
      {"TRANSFORM_LENGTH", Graph.Output.TransformInput.size()}};
  Blanks Values = {{"LLR_SCALE", formatExact(Math.LlrScale)}};
  for (auto [Key, Size] : Sizes)
    Values[Key] = std::to_string(Size);
  return Values;
}

} // namespace

Needs hlsNeeds() {
  return {.Reach = Level::Plan,
          .Accepts = requireSupported,
          .Walk = Traversal::BreadthFirst,
          .MostDegree = 8,
          .Cap = 4,
          .WantsUnpruned = true};
}

Expected<Files> emitHls(const EmitRequest &Request) {
  const auto &[M, Options, Own, Unpruned, Programs, Unrolled] = Request.Input;
  if (maxDegree(checkProfile(M.TheGraph)) > MaxUnitDegree)
    return makeError("hls takes checks up to degree " + Twine(MaxUnitDegree));
  const DecoderPlan &Plan = *Own;
  std::string Folder = Request.Output + "/";
  HlsSchedule Schedule = scheduleForHls(Plan, Request.HlsParallelism);
  Blanks Values = sizesOf(Plan, Schedule);
  Values["NAME"] = makeIdentifier(M.Name);
  Values["TOP"] = Values["NAME"] + "_decode_frame";
  Values["THROUGHPUT"] = estimateThroughput(Plan, Schedule);
  Values["BANNER"] = banner(Plan, M.Name, Options, "//");
  Values["SCRIPT_BANNER"] = banner(Plan, M.Name, Options, "#");
  Values["REPORT_BANNER"] = banner(Plan, M.Name, Options, "   ");
  Values["COMPARISON"] = compareWithUnpruned(Plan, Schedule, *Unpruned);

  Files Out;
  for (const HlsTable &Table : makeHlsTables(Plan, Schedule)) {
    Values["TABLES"] += Table.declaration() + '\n';
    Values["TABLE_CHECKS"] +=
        formatted("  errors += differs(\"%s\", %s);\n", Table.Name, Table.Name);
    Out.push_back({Folder + "mem/" + Table.Name + ".mem",
                   printMem(Table.Values, Table.width())});
  }
  std::vector<TestVector> Frames = makeTestVectors(Plan);
  Values["FRAMES"] = std::to_string(Frames.size());
  llvm::append_range(Out, printVectors(Frames, Folder));
  for (const char *Name :
       {"decoder.h", "decoder.cpp", "tables.h", "parameters.vh",
        "testbench.cpp", "Makefile", "vitis.tcl", "report.md"})
    Out.push_back(
        {Folder + Name,
         fillTemplate(formatted("compiler/backends/hls/%s.in", Name), Values)});
  return Out;
}

} // namespace polarc

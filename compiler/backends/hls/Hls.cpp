// The HLS folder: tables, kernel, test bench, scripts and a report.

#include "compiler/backends/Backends.h"
#include "compiler/backends/Banner.h"
#include "compiler/backends/hls/HlsReport.h"
#include "compiler/backends/hls/TestVectors.h"
#include "runtime/CodeLayout.h"
#include "support/Template.h"
#include "support/Text.h"

namespace polarc {
namespace {

constexpr uint32_t MaxHlsLength = 1U << 15;
/// Unless the user has set a cap, a graph with checks above the first degree is
/// split to the second.
constexpr unsigned MaxUncappedDegree = 8, DefaultCap = 4, MaxUnitDegree = 64;

Error requireSupported(const EmitRequest &Request) {
  const DecoderSettings &Settings = Request.M.Settings;
  if (Request.Output == "-")
    return makeError("hls writes a folder; name it with -o");
  if (Settings.listSize() > 1)
    return makeError("hls cannot do a list; --set=list=1 gives one graph");
  if (Settings.Order != Schedule::Sweep)
    return makeError("hls needs schedule sweep");
  if (Settings.Walk == Traversal::DepthFirst ||
      Settings.First == Opening::MinSum)
    return makeError("hls needs traversal breadth-first, and no opening");
  if (Settings.precision() != Precision::Int8)
    return makeError("hls needs precision int8, with message_bits from 4 to 8");
  if (Request.M.TheCode.motherLength() > MaxHlsLength)
    return makeError("hls takes codes up to N = " + Twine(MaxHlsLength));
  return Error::success();
}

/// \p Options gets what it takes to repeat the result.
Expected<DecoderPlan> planCapped(const EmitRequest &Request,
                                 std::string &Options) {
  Module M = Request.M;
  if (!M.Settings.Walk && M.TheCode.layout().isPolar())
    inform("note: hls sweeps breadth-first; for the same decoder elsewhere, "
           "give --set=traversal=breadth-first");
  M.Settings.Walk = Traversal::BreadthFirst;
  unsigned Degree = maxDegree(checkProfile(M.TheGraph));
  if (Request.Compiler.capsCheckDegree() && Degree > MaxUnitDegree)
    return makeError("hls takes checks up to degree " + Twine(MaxUnitDegree));
  if (Request.Compiler.capsCheckDegree() || Degree <= MaxUncappedDegree)
    return Request.Compiler.plan(M);
  std::string Cap = "cap-cn-degree=" + std::to_string(DefaultCap);
  inform("note: checks reach degree " + Twine(Degree) + ", so " + Cap +
         " runs as a last phase");
  Options += (Options.empty() ? "" : " ") + ("(then " + Cap + ")");
  POLARC_TRY(Capping, Request.Compiler.with({Cap}, Lowering::FactorGraph));
  POLARC_TRY(Capped, Capping.run({M.Name, M.TheCode, M.Settings, M.TheGraph}));
  return Capping.plan(Capped);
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

void addVectors(Files &Out, const std::string &Folder, Blanks &Values,
                ArrayRef<TestVector> Vectors) {
  std::vector<uint32_t> Codewords, Llrs, Payloads, Statuses;
  for (const TestVector &Frame : Vectors) {
    llvm::append_range(Codewords, Frame.Codeword);
    llvm::append_range(Llrs, Frame.Llr);
    llvm::append_range(Payloads, Frame.Payload);
    Statuses.push_back(Frame.Status);
  }
  Values["FRAMES"] = std::to_string(Vectors.size());
  Out.push_back({Folder + "mem/frame_codeword.mem", printMem(Codewords, 1)});
  Out.push_back({Folder + "mem/frame_llr.mem", printMem(Llrs, 8)});
  Out.push_back({Folder + "mem/frame_payload.mem", printMem(Payloads, 1)});
  Out.push_back({Folder + "mem/frame_status.mem", printMem(Statuses, 32)});
}

} // namespace

Expected<Files> emitHls(const EmitRequest &Request) {
  POLARC_CHECK(requireSupported(Request));
  std::string Options = Request.Compiler.describe(),
              Folder = Request.Output + "/";
  POLARC_TRY(Plan, planCapped(Request, Options));
  HlsSchedule Schedule = scheduleForHls(Plan, Request.HlsParallelism);
  Blanks Values = sizesOf(Plan, Schedule);
  Values["NAME"] = makeIdentifier(Request.M.Name);
  Values["BANNER"] = banner(Plan, Request.M.Name, Options, "//");
  Values["SCRIPT_BANNER"] = banner(Plan, Request.M.Name, Options, "#");
  Values["REPORT_BANNER"] = banner(Plan, Request.M.Name, Options, "   ");
  Values["COMPARISON"] = compareWithUnpruned(Plan, Schedule);

  Files Out;
  for (const HlsTable &Table : makeHlsTables(Plan, Schedule)) {
    Values["TABLES"] += Table.declaration() + '\n';
    Values["TABLE_CHECKS"] +=
        formatted("  errors += differs(\"%s\", %s);\n", Table.Name, Table.Name);
    Out.push_back({Folder + "mem/" + Table.Name + ".mem",
                   printMem(Table.Values, Table.width())});
  }
  addVectors(Out, Folder, Values, makeTestVectors(Plan));
  for (const char *Name :
       {"decoder.h", "decoder.cpp", "tables.h", "parameters.vh",
        "testbench.cpp", "Makefile", "vitis.tcl", "report.md"})
    Out.push_back(
        {Folder + Name,
         fillTemplate(formatted("compiler/backends/hls/%s.in", Name), Values)});
  return Out;
}

} // namespace polarc

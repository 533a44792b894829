// polarc: compiles a code description.

#include "compiler/Observers.h"
#include "compiler/backends/Backends.h"
#include "compiler/pictures/DumpFolder.h"
#include "compiler/program/DensityEvolution.h"
#include "polarc/Analysis.h"
#include "support/Text.h"
#include "tools/common/Tool.h"

#include "llvm/Support/FileSystem.h"

using namespace polarc;

namespace {

const cl::cat Own(toolOptions());

cl::opt<std::string> InputPath(cl::Positional, Own,
                               cl::desc("<code.yaml, graph.pir or ->"));
cl::opt<std::string> OutputPath("o", Own, cl::init("-"), cl::value_desc("path"),
                                cl::desc("The output; its extension tells the "
                                         "kind, unless --emit does"));
std::string describeKinds() {
  std::string Text = "The kind of output:";
  for (const Backend &Kind : allBackends())
    Text += formatted("\n  %-8s %s", Kind.Name.str().c_str(),
                      Kind.Summary.str().c_str());
  return Text;
}
const std::string KindsHelp = describeKinds();
cl::opt<std::string> Emit("emit", Own, cl::value_desc("kind"),
                          cl::desc(KindsHelp));
cl::opt<std::string> Name("name", Own, cl::value_desc("name"),
                          cl::desc("The prefix of generated symbols, in place "
                                   "of the description's name"));
cl::opt<std::string> Parallelism("hls-parallelism", Own, cl::value_desc("P"),
                                 cl::desc("Check units in the HLS kernel (4)"));
cl::opt<std::string> Interval(
    "initiation-interval", Own, cl::value_desc("I"),
    cl::desc(
        "A circuit takes a frame every I clocks (1); makes hls a circuit"));
cl::opt<std::string> LogicLevels(
    "logic-levels", Own, cl::value_desc("L"),
    cl::desc("Lookup tables in a row between Verilog's registers (8)"));
cl::opt<bool> Posteriors("posteriors", Own,
                         cl::desc("Let a circuit give the posteriors, too"));
cl::opt<std::string> Depfile("depfile", Own, cl::value_desc("file"),
                             cl::desc("List the files read, as a Make rule"));
cl::opt<bool> ListPasses("list-passes", Own,
                         cl::desc("List the passes and pipelines"));
cl::opt<bool> PrintAll("print-after-all", Own,
                       cl::desc("Print the IR after every pass"));
cl::list<std::string> PrintAfter("print-after", Own, cl::CommaSeparated,
                                 cl::value_desc("pass"),
                                 cl::desc("Print the IR after this pass"));
cl::opt<bool> PrintChanged("print-changed", Own,
                           cl::desc("Print the IR whenever it changes"));
cl::opt<std::string> DumpDir("dump-dir", Own, cl::value_desc("folder"),
                             cl::desc("Write each step, and a page of them"));
cl::opt<bool> TimePasses("time-passes", Own,
                         cl::desc("Report each pass's time and effect"));
cl::opt<bool>
    VerifyEach("verify-each", Own,
               cl::desc("Check after every pass that the graph is still the "
                        "code, and that a program computes the same"));
cl::opt<bool>
    Analyze("analyze", Own,
            cl::desc("Report the result's girth, short cycles, "
                     "components, dimension, packing and predicted errors"));

using Observers = std::vector<std::unique_ptr<PassObserver>>;

/// The verifier comes last, so that a broken graph is dumped first.
Expected<Observers> makeObservers(const Driver &Compiler, const Source &Input) {
  for (const std::string &Pass : PrintAfter)
    if (auto IsIt = [&](const auto &Known) { return Known.Name == Pass; };
        llvm::none_of(programPasses(), IsIt) &&
        llvm::none_of(circuitPasses(), IsIt))
      POLARC_CHECK(Compiler.registry().requirePass(
          Pass, placeOf("--print-after", Pass)));
  Observers Result;
  if (PrintAll || PrintChanged || !PrintAfter.empty())
    Result.push_back(makePrinter(
        llvm::errs(),
        {PrintAll, PrintChanged, {PrintAfter.begin(), PrintAfter.end()}}));
  if (!DumpDir.empty())
    Result.push_back(makeDumper(DumpDir, Input.Files));
  if (TimePasses)
    Result.push_back(makeTimer(llvm::errs()));
  if (VerifyEach)
    Result.push_back(makeVerifier());
  return Result;
}

void reportAnalyses(const Graph &G) {
  std::optional<unsigned> Girth = girth(G);
  CycleCounts Cycles = countShortCycles(G);
  inform("girth: " + (Girth ? std::to_string(*Girth) : "none") +
         "\n4-cycles: " + Twine(Cycles.Four) + "\n6-cycles: " +
         Twine(Cycles.Six) + "\ncomponents: " + Twine(countComponents(G)));
  inform("dimension: " + Twine(codeDimension(G)));
}

void reportPrograms(const DecoderPlan &Plan, const DecoderPrograms &Programs) {
  inform(Programs.Rows.str());
  inform(describePrediction(Plan, Programs));
}

/// A matrix without a payload has a graph, but no decoder.
Error reportDecoder(const Driver &Compiler, const Compilation &Result) {
  if (Result.Programs) {
    reportPrograms(*Result.Plan, *Result.Programs);
  } else if (Result.M.TheCode.payloadBits() != 0) {
    POLARC_TRY(Plan, Compiler.plan(Result.M));
    POLARC_TRY(Programs, compilePrograms(Plan));
    reportPrograms(Plan, Programs);
  }
  return Error::success();
}

std::string listPasses(const Driver &Compiler) {
  std::string Text = Compiler.registry().describe() +
                     "Passes on the program, which always run:\n";
  for (const ProgramPass &Pass : programPasses())
    Text += formatted("  %-22s %s\n", Pass.Name.str().c_str(),
                      Pass.Summary.str().c_str());
  Text += "Passes on a circuit, beside fold, remove-dead and share:\n";
  for (const CircuitPass &Pass : circuitPasses())
    Text += formatted("  %-22s %s\n", Pass.Name.str().c_str(),
                      Pass.Summary.str().c_str());
  return Text;
}

std::string makeRule(ArrayRef<std::string> Inputs) {
  auto Escape = [](StringRef Path) {
    llvm::SmallString<128> Absolute(Path);
    std::ignore = llvm::sys::fs::make_absolute(Absolute);
    std::string Text;
    for (char C : Absolute)
      (Text += C == '$' ? "$" : C == ' ' || C == '#' ? "\\" : "") += C;
    return Text;
  };
  std::string Rule = Escape(OutputPath) + ":";
  for (const std::string &Path : Inputs)
    Rule += " " + Escape(Path);
  return Rule + "\n";
}

std::optional<std::string> ifGiven(const cl::opt<std::string> &Option) {
  if (Option.getNumOccurrences() == 0)
    return std::nullopt;
  return Option.getValue();
}

Error compile() {
  POLARC_TRY(Compiler, makeDriver());
  if (ListPasses)
    return writeFiles({{"-", listPasses(Compiler)}});
  if (InputPath.empty())
    return makeError(
        "no input; try 'polarc code.yaml -o decoder.cpp' or --help");
  POLARC_TRY(Kind, chooseBackend(Emit, OutputPath,
                                 {ifGiven(Parallelism), ifGiven(Interval),
                                  ifGiven(LogicLevels), Posteriors}));
  POLARC_TRY(Input, loadSource(InputPath));
  if (Name.getNumOccurrences() != 0) {
    if (Name.empty())
      return errorAt(placeOf("--name", Name), "the name is empty");
    Input.Name = Name;
  }
  std::vector<std::string> Read = Input.Files;
  llvm::append_range(Read, Compiler.options().Plugins);

  POLARC_TRY(Watching, makeObservers(Compiler, Input));
  auto Pointers = llvm::to_vector(
      llvm::map_range(Watching, [](const auto &Owner) { return Owner.get(); }));
  POLARC_TRY(Result, compileFor(Compiler, std::move(Input), Kind.Wanted,
                                Kind.Name, Pointers));
  if (Analyze) {
    reportAnalyses(Result.M.TheGraph);
    POLARC_CHECK(reportDecoder(Compiler, Result));
  }

  POLARC_TRY(Outputs, runBackend(Kind, Result, OutputPath));
  if (!Depfile.empty())
    Outputs.push_back({Depfile, makeRule(Read)});
  return writeOutputs(Kind, OutputPath, Outputs, Read);
}

} // namespace

int main(int Argc, char **Argv) {
  return runTool(Argc, Argv, "polarc",
                 "Compiles a polar code to a belief-propagation decoder\n",
                 compile);
}

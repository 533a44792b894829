// polar-bench: measures speed, beside the error rate and a baseline.

#include "engine/Batches.h"
#include "support/OutputFile.h"
#include "support/Text.h"
#include "tools/common/ChannelOptions.h"
#include "tools/common/DecoderOptions.h"
#include "tools/common/ItppBaseline.h"
#include "tools/common/Tool.h"

using namespace polarc;

namespace {

const cl::cat Own(toolOptions());
using Option = cl::opt<std::string>;

Option InputPath(cl::Positional, Own, cl::Required,
                 cl::desc("<code.yaml or graph.pir>"));
Option Batch("batch", Own, cl::value_desc("frames"),
             cl::desc("Frames in a large call (as many as polar-sim takes)"));
Option Time(
    "time", Own, cl::init("1"), cl::value_desc("seconds"),
    cl::desc(
        "Time for each entry's large calls, and again for its small ones (1)"));
Option Seed("seed", Own, cl::init("1"), cl::value_desc("number"),
            cl::desc("Picks the payloads and the noise (1)"));
Option Output("o", Own, cl::init("-"), cl::value_desc("file"),
              cl::desc("Where the result goes"));
cl::opt<bool> Csv("csv", Own, cl::desc("Write CSV, as -o FILE.csv does"));
cl::opt<bool> NoBaseline("no-baseline", Own, cl::desc("Leave IT++ out"));

/// IT++ gets the paper's graph, unless the user chose another.
Expected<std::optional<BenchmarkEntry>> makeBaseline(const Source &Input,
                                                     const Driver &Compiler) {
  if (NoBaseline)
    return std::nullopt;
  DriverOptions Options = Compiler.options();
  if (Options.Passes.empty() && !Input.Given)
    Options.Passes = {"paper"};
  POLARC_TRY(Paper, Compiler.with(Options.Passes, Options.Start));
  POLARC_TRY(M, Paper.run(Input));
  return makeItppBaseline(M.TheGraph, M.TheCode);
}

Error measure() {
  POLARC_TRY(Seconds,
             parseReal(Time, placeOf("--time", Time), "the time", 1e-3, 1e4));
  POLARC_TRY(Key, integerOption(Seed, 0, ~uint64_t(0)));
  POLARC_TRY(Compiler, makeDriver());
  POLARC_TRY(Input, loadSource(InputPath));
  POLARC_CHECK(spareSource(Input, Output));
  const Code &TheCode = Input.TheCode;
  POLARC_TRY(Points, readPoints(TheCode, "3.5"));
  if (Points.size() != 1)
    return makeError("polar-bench measures at one point, not at " +
                     Twine(Points.size()));
  uint64_t Frames = 0;
  if (Batch.getNumOccurrences() != 0)
    POLARC_CHECK(integerOption(Batch, 1, (1U << 30) / TheCode.transmittedBits())
                     .moveInto(Frames));

  POLARC_TRY(Decoders, makeContenders(Input, Compiler));
  std::vector<BenchmarkEntry> Entries;
  for (const Contender &Which : Decoders)
    llvm::append_range(
        Entries, entriesOf(Which, TheCode,
                           Frames ? Frames : batchFrames(Which, TheCode)));
  std::optional<size_t> Baseline;
  POLARC_TRY(Itpp, makeBaseline(Input, Compiler));
  if (Itpp) {
    Baseline = Entries.size();
    Entries.push_back(*Itpp);
  }

  FrameSource Source(TheCode, Points[0], Key);
  std::vector<Timing> Timings = runBenchmark(Entries, Source, TheCode, Seconds);
  bool AsCsv = Csv || StringRef(Output).take_back(4).equals_insensitive(".csv");
  return writeFiles(
      {{Output, printBenchmark(Entries, Timings, TheCode, Baseline, AsCsv)}});
}

} // namespace

int main(int Argc, char **Argv) {
  return runTool(Argc, Argv, "polar-bench",
                 "Measures the speed of decoders on one core, by default at an "
                 "Eb/N0 of 3.5 dB\n",
                 measure);
}

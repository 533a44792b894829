// polar-bench: measures speed, beside the error rate and a baseline.

#include "engine/Batches.h"
#include "support/OutputFile.h"
#include "support/Text.h"
#include "tools/common/ChannelOptions.h"
#include "tools/common/DecoderOptions.h"
#include "tools/common/ItppBaseline.h"
#include "tools/common/Tool.h"

#include <chrono>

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
cl::opt<bool> Library(
    "library", Own,
    cl::desc(
        "Add the decoders as libpolarc runs them, and the time to open them"));

/// The median time from the file to its own decoder on the prebuilt kernel.
Expected<double> timeOpening(const Driver &Compiler) {
  DiagnosticCapture AlreadySaid([](bool, StringRef) {});
  std::vector<double> Times;
  for (double Total = 0; Times.size() < 21 && Total < 1;
       Total += Times.back()) {
    auto Start = std::chrono::steady_clock::now();
    POLARC_TRY(Input, loadSource(InputPath));
    POLARC_TRY(M, Compiler.run(std::move(Input)));
    POLARC_TRY(Plan, Compiler.plan(M));
    POLARC_TRY(Codec, PrebuiltCodec::create(Plan));
    Codec.makeDecoder();
    Times.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
            .count());
  }
  llvm::sort(Times);
  return Times[Times.size() / 2];
}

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

  POLARC_TRY(Decoders, makeContenders(Input, Compiler, Engine::Generated));
  double Opening = NAN;
  if (Library && InputPath == "-")
    return makeError("--library reads the file many times, so it needs a path");
  if (Library)
    POLARC_CHECK(timeOpening(Compiler).moveInto(Opening));
  std::vector<BenchmarkEntry> Entries;
  for (Contender &Which : Decoders) {
    size_t Large = Frames ? Frames : batchFrames(Which, TheCode);
    llvm::append_range(Entries, entriesOf(Which, TheCode, Large));
    if (!Library || !Which.Plan)
      continue;
    Which.Built.reset();
    POLARC_CHECK(Which.prepare(Engine::Prebuilt));
    for (BenchmarkEntry &Entry : entriesOf(Which, TheCode, Large, "polarc_")) {
      Entry.OpeningSeconds = Opening;
      Entries.push_back(std::move(Entry));
    }
  }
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

// polar-sim: measures error rates.

#include "runtime/Crc.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "simulator/results/Recorder.h"
#include "simulator/run/Cluster.h"
#include "simulator/run/Interruption.h"
#include "simulator/run/Progress.h"
#include "simulator/search/OrderSearch.h"
#include "simulator/search/design/DesignJob.h"
#include "support/OutputFile.h"
#include "support/Text.h"
#include "tools/common/ChannelOptions.h"
#include "tools/common/DecoderOptions.h"
#include "tools/common/Tool.h"

#include <cmath>

using namespace polarc;

namespace {

const cl::cat Own(toolOptions());
using Option = cl::opt<std::string>;

cl::list<std::string> Inputs(cl::Positional, Own, cl::OneOrMore,
                             cl::desc("<code.yaml or graph.pir>"));
Option FrameErrors("frame-errors", Own, cl::init("100"),
                   cl::value_desc("count"),
                   cl::desc("End a point at this many wrong frames (100)"));
Option MaxFrames("max-frames", Own, cl::init("1e8"), cl::value_desc("count"),
                 cl::desc("End a point after this many frames (1e8)"));
Option MaxTime("max-time", Own, cl::init("inf"), cl::value_desc("seconds"),
               cl::desc("End a point after this time, or a design (600)"));
Option Seed("seed", Own, cl::init("1"), cl::value_desc("number"),
            cl::desc("Picks the payloads and the noise (1)"));
Option Threads("threads", Own, cl::value_desc("count"),
               cl::desc("Threads in each rank (all cores)"));
cl::opt<bool> NoMpi("no-mpi", Own,
                    cl::desc("Run alone, even if mpirun or srun started this"));
Option Output("o", Own, cl::init("-"), cl::value_desc("file"),
              cl::desc("The CSV; a checkpoint goes beside it, as FILE.json"));
Option PlotPath("plot", Own, cl::value_desc("file"),
                cl::desc("Plot FER and BER as SVG"));
cl::opt<bool> Resume("resume", Own,
                     cl::desc("Go on from the checkpoint of the -o file"));
cl::list<std::string> Overlays("overlay", Own, cl::value_desc("file"),
                               cl::desc("Add saved results to the plot"));
cl::opt<bool> Replot("replot", Own,
                     cl::desc("Take the inputs for saved results; only plot"));
Option SearchSize("search-orders", Own, cl::value_desc("L"),
                  cl::desc("Search for a list's L stage orders at one point, "
                           "and write them as YAML"));
Option Candidates("candidates", Own, cl::init("256"), cl::value_desc("count"),
                  cl::desc("The orders that the search tries (256)"));

cl::opt<bool>
    Designs("design", Own,
            cl::desc("Search for the frozen set that suits the "
                     "decoder at one point, and write a description"));
Option
    DesignCrc("design-crc", Own, cl::value_desc("bits"),
              cl::desc("Let a design also try CRCs of this many bits or more"));
Option MaxRounds("max-rounds", Own, cl::init("1e6"), cl::value_desc("count"),
                 cl::desc("End a design after this many rounds"));

constexpr uint64_t MostFrames = 1ULL << 56;

Expected<std::vector<PlotPoint>> loadResults(ArrayRef<std::string> Paths) {
  std::vector<PlotPoint> All;
  for (const std::string &Path : Paths) {
    for (StringRef Written : {StringRef(PlotPath), StringRef(Output)})
      POLARC_CHECK(requireDistinct(Path, Written));
    POLARC_TRY(File, InputFile::open(Path, MaxCheckpointBytes));
    POLARC_TRY(Points, readResults(std::move(File)));
    overlay(All, std::move(Points), Path);
  }
  return All;
}

Error replot() {
  std::vector<std::string> Paths(Inputs.begin(), Inputs.end());
  llvm::append_range(Paths, Overlays);
  POLARC_TRY(Points, loadResults(Paths));
  POLARC_TRY(Picture, plotResults(Points));
  return writeFiles({{PlotPath.empty() ? Output : PlotPath, Picture}});
}

/// All but the decoders, which take time to build.
Expected<Experiment> readExperiment(const Source &Input) {
  if (Inputs.size() > 1)
    return makeError("give one code; --replot takes several results");
  if (!Overlays.empty() && PlotPath.empty())
    return makeError("--overlay needs --plot");
  for (StringRef Written : {StringRef(PlotPath), StringRef(Output)})
    POLARC_CHECK(spareSource(Input, Written));
  POLARC_TRY(Points, readPoints(Input.TheCode));
  POLARC_TRY(Key, integerOption(Seed, 0, ~uint64_t(0)));
  POLARC_TRY(Errors, integerOption(FrameErrors, 1, MostFrames));
  POLARC_TRY(Frames, integerOption(MaxFrames, 1, MostFrames));
  POLARC_TRY(Seconds, parseReal(MaxTime, placeOf("--max-time", MaxTime),
                                "the time in seconds", 1e-3, INFINITY));
  return Experiment{Input.Name, Input.TheCode, {},     Points,
                    Key,        Errors,        Frames, Seconds};
}

Error search() {
  POLARC_TRY(Compiler, makeDriver());
  POLARC_TRY(Input, loadSource(Inputs[0]));
  POLARC_TRY(Setup, readExperiment(Input));
  if (Setup.Points.size() != 1 || !Input.TheCode.layout().isPolar())
    return makeError("--search-orders needs a polar code and one point");
  POLARC_TRY(Size, integerOption(SearchSize, 1, MaxListSize));
  POLARC_TRY(Tried, integerOption(Candidates, Size, 1U << 16));
  // Fewer frames would pick orders that fit these frames alone.
  uint64_t Failures =
      FrameErrors.getNumOccurrences() ? Setup.FrameErrors : 10000;
  POLARC_TRY(Yaml,
             searchStageOrders(Input, Compiler,
                               {Setup.Points[0], Setup.Seed, unsigned(Size),
                                unsigned(Tried), Failures, Setup.MaxFrames}));
  return writeFiles({{Output, Yaml}});
}

Expected<uint64_t> readThreads() {
  return Threads.getNumOccurrences() != 0 ? integerOption(Threads, 1, 4096) : 0;
}

Expected<DesignJob> readDesignJob() {
  for (const cl::Option *Other : std::initializer_list<const cl::Option *>{
           &MaxFrames, &PlotPath, &Resume, &Replot, &SearchSize, &Candidates})
    if (Other->getNumOccurrences() != 0)
      return makeError("--" + Other->ArgStr + " does not go with --design");
  POLARC_TRY(Compiler, makeDriver());
  POLARC_TRY(Input, loadSource(Inputs[0]));
  POLARC_TRY(Setup, readExperiment(Input));
  POLARC_TRY(Rounds, integerOption(MaxRounds, 0, MostFrames));
  DesignOptions Options{
      Setup.Seed, MaxTime.getNumOccurrences() ? Setup.MaxSeconds : 600, Rounds,
      FrameErrors.getNumOccurrences() ? Setup.FrameErrors : 5000, std::nullopt};
  if (DesignCrc.getNumOccurrences() != 0)
    POLARC_CHECK(
        integerOption(DesignCrc, 1, MaxCrcBits).moveInto(Options.LeastCrc));
  return DesignJob::create(Input, Compiler, Setup.Points, Options, Output,
                           [Compiler](const Source &Candidate) {
                             return makeContenders(Candidate, Compiler,
                                                   Engine::Prebuilt);
                           });
}

Error design(Cluster &Ranks) {
  Expected<DesignJob> Job = readDesignJob();
  uint64_t NumThreads = 0;
  Error Failure =
      llvm::joinErrors(Job.takeError(), readThreads().moveInto(NumThreads));
  Error Agreed = Ranks.agree(Failure ? "" : Job->digest());
  POLARC_CHECK(llvm::joinErrors(std::move(Failure), std::move(Agreed)));
  holdInterruptions();
  return Job->run(Ranks, Ranks.chooseThreads(NumThreads));
}

Error lead(const Recorder &Files, std::vector<TaskState> &States,
           Workers &Pool) {
  bool Stopped = false;
  ProgressTable Table(Files.Setup, States);
  POLARC_CHECK(Files.run(States, Pool, [&](size_t Task) {
    Table.update(Task);
    Stopped = wasInterrupted();
    if (Stopped)
      Table.close();
    return !Stopped;
  }));
  if (Stopped)
    return makeError(Twine("stopped before the end") +
                     (Files.checkpointPath().empty()
                          ? ""
                          : "; the same command with --resume goes on"));
  return Error::success();
}

Error simulate(Cluster &Ranks, const std::vector<std::string> &Command) {
  std::optional<Experiment> Setup;
  std::optional<Recorder> Files;
  std::vector<TaskState> States;
  uint64_t NumThreads = 0;
  Error Failure = [&, IsRoot = Ranks.isRoot()]() -> Error {
    POLARC_CHECK(readThreads().moveInto(NumThreads));
    POLARC_TRY(Compiler, makeDriver());
    POLARC_TRY(Input, loadSource(Inputs[0]));
    POLARC_CHECK(readExperiment(Input).moveInto(Setup));
    RunOrigin Began =
        Resume ? originOfRun(checkpointPathOf(Output)) : RunOrigin();
    Setup->FirstRevision = Began.Revision;
    POLARC_CHECK(
        makeContenders(Input, Compiler, Engine::Automatic, Began.Decoders)
            .moveInto(Setup->Decoders));
    if (!IsRoot)
      return Error::success();
    POLARC_TRY(Saved, loadResults(std::vector<std::string>(Overlays.begin(),
                                                           Overlays.end())));
    Files.emplace(Recorder{*Setup, Output, PlotPath, Saved, Command});
    return Files->begin(Resume).moveInto(States);
  }();
  Error Agreed = Ranks.agree(Failure ? "" : digestOf(*Setup));
  POLARC_CHECK(llvm::joinErrors(std::move(Failure), std::move(Agreed)));

  holdInterruptions();
  std::unique_ptr<Workers> Pool =
      makeThreads(*Setup, Ranks.chooseThreads(NumThreads));
  if (Ranks.isRoot())
    return lead(*Files, States, *Ranks.lead(std::move(Pool)));
  Ranks.serve(*Pool);
  return Error::success();
}

Error dispatch(const std::vector<std::string> &Command) {
  POLARC_TRY(Ranks, Cluster::join(NoMpi));
  if (Designs)
    return design(*Ranks);
  for (const Option *Part : {&DesignCrc, &MaxRounds})
    if (Part->getNumOccurrences() != 0)
      return makeError("--" + Part->ArgStr + " needs --design");
  if (Replot)
    return Ranks->isRoot() ? replot() : Error::success();
  if (SearchSize.getNumOccurrences() == 0)
    return simulate(*Ranks, Command);
  if (Ranks->size() > 1)
    return makeError("--search-orders cannot share its work among MPI ranks; "
                     "run it without mpirun");
  return search();
}

} // namespace

int main(int Argc, char **Argv) {
  return runTool(Argc, Argv, "polar-sim",
                 "Measures the error rates of decoders for a code\n",
                 [&] { return dispatch({Argv + 1, Argv + Argc}); });
}

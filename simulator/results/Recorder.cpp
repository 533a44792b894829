#include "simulator/results/Recorder.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "simulator/run/Scheduler.h"
#include "support/OutputFile.h"

#include "llvm/Support/FileSystem.h"

namespace fs = llvm::sys::fs;

namespace polarc {

/// Copies \p Path to a name that is free, and returns that.
static Expected<std::string> keepCopy(const std::string &Path) {
  std::string Kept = Path + ".bak";
  for (unsigned I = 2; fs::exists(Kept); ++I)
    Kept = Path + ".bak" + std::to_string(I);
  if (std::error_code Problem = fs::copy_file(Path, Kept))
    return errorAt({Kept}, "cannot write: " + Problem.message());
  return Kept;
}

/// None if the results are gone or damaged, since the checkpoint is enough.
static std::vector<SavedWork> workIn(const std::string &Path) {
  Expected<InputFile> File = InputFile::open(Path, MaxCheckpointBytes);
  Expected<std::vector<SavedWork>> Work =
      File ? readWork(std::move(*File)) : File.takeError();
  if (Work)
    return *Work;
  llvm::consumeError(Work.takeError());
  return {};
}

std::string checkpointPathOf(const std::string &ResultsPath) {
  return isStream(ResultsPath) ? "" : ResultsPath + ".json";
}

Expected<std::vector<TaskState>> Recorder::resume() const {
  POLARC_TRY(File, InputFile::open(checkpointPath(), MaxCheckpointBytes));
  POLARC_TRY(Run, readCheckpoint(std::move(File), Setup, Command,
                                 workIn(ResultsPath)));
  if (Run.Revision == SimulationRevision && Run.Restarted == 0)
    return Run.States;
  std::string Notice = "note: this run began with other noise or decoders than "
                       "this polarc has. Its finished points stay as they are";
  if (Run.Restarted != 0)
    Notice += ", and " + std::to_string(Run.Restarted) +
              " unfinished start again; each keeps its row until the new one "
              "has more frames or ends";
  POLARC_TRY(Kept, keepCopy(checkpointPath()));
  if (fs::exists(ResultsPath))
    POLARC_CHECK(keepCopy(ResultsPath).takeError());
  inform(Notice + ". The earlier files are kept, as in " + quote(Kept));
  return Run.States;
}

Expected<std::vector<TaskState>> Recorder::begin(bool Resume) const {
  std::string Checkpoint = checkpointPath();
  if (Resume && Checkpoint.empty())
    return makeError("--resume needs the -o file of the earlier run");
  if (!PlotPath.empty() && (PlotPath == ResultsPath || PlotPath == Checkpoint))
    return makeError("the plot and the results need different files");
  for (const PlotPoint &Point : Overlay)
    if ((Point.GivenBy == Axis::Probability) !=
        (Setup.Points[0].GivenBy == Axis::Probability))
      return makeError("the overlay has another horizontal axis than this run");
  for (const std::string &Path : {ResultsPath, Checkpoint, PlotPath})
    if (!Path.empty() && !isStream(Path))
      POLARC_CHECK(OutputFile::create(Path).takeError());

  if (Resume && (fs::exists(Checkpoint) || fs::exists(ResultsPath)))
    return resume();
  if (Resume)
    inform("note: there is no " + quote(Checkpoint) + " yet; starting afresh");
  if (!Checkpoint.empty() && holdsUnfinishedRun(Checkpoint)) {
    POLARC_TRY(Kept, keepCopy(Checkpoint));
    warn("starting afresh without --resume; the unfinished run's checkpoint is "
         "kept as " +
         quote(Kept));
  }
  return std::vector<TaskState>(Setup.numTasks());
}

Error Recorder::save(ArrayRef<TaskState> States, bool IsFinal) const {
  std::string Results = printResults(Setup, States);
  std::vector<FileContent> Files;
  // The checkpoint is replaced first: the other files follow from it.
  if (std::string Path = checkpointPath(); !Path.empty())
    Files.push_back({Path, printCheckpoint(Setup, States, Command)});
  if (IsFinal || !isStream(ResultsPath))
    Files.push_back({ResultsPath, Results});
  if (!PlotPath.empty() && (IsFinal || !isStream(PlotPath))) {
    POLARC_TRY(Own, readResults(InputFile::fromString(ResultsPath, Results)));
    if (!Own.empty()) {
      std::vector<PlotPoint> All = Overlay;
      overlay(All, std::move(Own), "this run");
      POLARC_TRY(Picture, plotResults(All));
      Files.push_back({PlotPath, std::move(Picture)});
    }
  }
  return writeFiles(Files);
}

Error Recorder::run(std::vector<TaskState> &States, Workers &Pool,
                    llvm::function_ref<bool(size_t Task)> Report) const {
  using std::chrono::steady_clock;
  constexpr std::chrono::seconds SaveInterval(1);
  steady_clock::time_point LastSaved = steady_clock::now();
  std::optional<Error> Failure;
  runTasks(Setup, States, Pool, [&](size_t Task) {
    if (steady_clock::now() > LastSaved + SaveInterval) {
      if (Error Unsaved = save(States, /*IsFinal=*/false))
        Failure = std::move(Unsaved);
      LastSaved = steady_clock::now();
    }
    return Report(Task) && !Failure;
  });
  Error Last = save(States, /*IsFinal=*/true);
  if (!Failure)
    return Last;
  llvm::consumeError(std::move(Last));
  return std::move(*Failure);
}

} // namespace polarc

#include "simulator/results/Recorder.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "support/OutputFile.h"

#include "llvm/Support/FileSystem.h"

#include <cmath>

namespace fs = llvm::sys::fs;

namespace polarc {

std::string checkpointPathOf(const std::string &ResultsPath) {
  return isStream(ResultsPath) ? "" : ResultsPath + ".json";
}

Expected<std::vector<TaskState>> Recorder::begin(bool Resume) const {
  std::string Checkpoint = checkpointPath();
  if (Resume && Checkpoint.empty())
    return makeError("--resume needs the -o file of the earlier run");
  if (!PlotPath.empty() && (PlotPath == ResultsPath || PlotPath == Checkpoint))
    return makeError("the plot and the results need different files");
  for (const PlotPoint &Point : Overlay)
    if (Point.ByProbability != std::isnan(Setup.Points[0].EbN0Db))
      return makeError("the overlay has another horizontal axis than this run");
  for (const std::string &Path : {ResultsPath, Checkpoint, PlotPath})
    if (!Path.empty() && !isStream(Path))
      POLARC_CHECK(OutputFile::create(Path).takeError());

  if (Resume && (fs::exists(Checkpoint) || fs::exists(ResultsPath))) {
    POLARC_TRY(File, InputFile::open(Checkpoint, MaxCheckpointBytes));
    return readCheckpoint(std::move(File), Setup);
  }
  if (Resume)
    inform("note: there is no " + quote(Checkpoint) + " yet; starting afresh");
  if (!Checkpoint.empty() && holdsUnfinishedRun(Checkpoint)) {
    std::string Kept = Checkpoint + ".bak";
    for (unsigned I = 2; fs::exists(Kept); ++I)
      Kept = Checkpoint + ".bak" + std::to_string(I);
    if (std::error_code Problem = fs::copy_file(Checkpoint, Kept))
      return errorAt({Kept}, "cannot write: " + Problem.message());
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

} // namespace polarc

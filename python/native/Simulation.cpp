// What polar-sim does on one machine. Results cross as its CSV.

#include "python/native/Codec.h"
#include "simulator/channel/Points.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "simulator/results/Recorder.h"
#include "simulator/run/Progress.h"
#include "simulator/run/Scheduler.h"
#include "support/OutputFile.h"

namespace polarc::python {
namespace {

class Simulation {
public:
  Simulation(const Codec &Subject, const ChannelRequest &Channel, uint64_t Seed,
             uint64_t FrameErrors, uint64_t MaxFrames, double MaxSeconds)
      : Subject(Subject),
        Setup{Subject.Input.Name,
              Subject.Input.TheCode,
              {},
              take(makePoints(Channel, Subject.Input.TheCode)),
              Seed,
              FrameErrors,
              MaxFrames,
              MaxSeconds} {}

  /// Makes the decoders. An empty \p Output keeps no files.
  void begin(const PipelineSpec &Pipeline,
             const std::vector<std::string> &Specs, const std::string &Output,
             bool Resume) {
    Subject.kernel();
    const GraphPlan &Own = Subject.Plan->Graphs[0];
    runReleased([&] {
      RunOrigin Began =
          Resume ? originOfRun(checkpointPathOf(Output)) : RunOrigin();
      Setup.FirstRevision = Began.Revision;
      Setup.Decoders =
          take(makeContenders(Specs, Subject.Input, Pipeline.makeDriver(),
                              std::nullopt, Began.Decoders));
      for (Contender &Which : Setup.Decoders) {
        if (Which.Label == "compiled" && !Resume)
          check(requireSameGraph(Which.Plan->Graphs[0].Checks.Items ==
                                 Own.Checks.Items));
        check(Which.prepare(Engine::Automatic));
      }
      States.resize(Setup.numTasks());
      if (Output.empty())
        return;
      for (const std::string &Path : Subject.Input.Files)
        check(requireDistinct(Path, Output));
      Files.emplace(Recorder{Setup, Output, "", {}, {"polarc.simulate"}});
      States = take(Files->begin(Resume));
    });
  }

  /// Whatever stops it, the counts so far stay and are saved.
  void run(unsigned Threads, const nb::callable &Show) {
    runReleased([&] {
      ProgressTable Table(Setup, States, [&](StringRef Line, bool IsFinal) {
        nb::gil_scoped_acquire Held;
        Show(Line.str(), IsFinal);
      });
      std::exception_ptr Stop;
      auto Report = [&](size_t Task) {
        try {
          Table.update(Task);
          pollSignals();
        } catch (const nb::python_error &) {
          Stop = std::current_exception();
        }
        return !Stop;
      };
      std::unique_ptr<Workers> Pool =
          makeThreads(Setup, chooseThreads(Threads));
      if (Files)
        check(Files->run(States, *Pool, Report));
      else
        runTasks(Setup, States, *Pool, Report);
      if (Stop)
        std::rethrow_exception(Stop);
    });
  }

  std::string results() const { return printResults(Setup, States); }

private:
  const Codec &Subject;
  Experiment Setup;
  std::optional<Recorder> Files;
  std::vector<TaskState> States;
};

/// Each table is the name of its origin, and its CSV or else its path.
std::string
plot(const std::vector<std::pair<std::string, std::optional<std::string>>>
         &Tables) {
  std::string Picture;
  runReleased([&] {
    std::vector<PlotPoint> All;
    for (const auto &[Origin, Text] : Tables) {
      InputFile File = Text ? InputFile::fromString(Origin, *Text)
                            : take(InputFile::open(Origin, MaxCheckpointBytes));
      overlay(All, take(readResults(std::move(File))), Origin);
    }
    Picture = take(plotResults(All));
  });
  return Picture;
}

} // namespace

void bindSimulation(nb::module_ &Module) {
  using Text = std::string;
  nb::class_<ChannelRequest>(Module, "Channel")
      .def(nb::init<Text, Text, Text, Text, Text>());
  nb::class_<Simulation>(Module, "Simulation")
      .def(nb::init<const Codec &, const ChannelRequest &, uint64_t, uint64_t,
                    uint64_t, double>(),
           nb::keep_alive<1, 2>())
      .def("begin", &Simulation::begin)
      .def("run", &Simulation::run)
      .def("results", &Simulation::results);
  Module.def("plot", plot);
  Module.def("write_file", [](const Text &Path, const Text &Bytes) {
    check(writeFiles({{Path, Bytes}}));
  });
}

} // namespace polarc::python

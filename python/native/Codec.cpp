// Compiling a source, and giving the result to backends.

#include "python/native/Codec.h"
#include "compiler/backends/Backends.h"
#include "compiler/pictures/DumpFolder.h"
#include "python/native/Graph.h"

#include "llvm/ADT/StringExtras.h"

#include <filesystem>
#include <nanobind/stl/unique_ptr.h>

namespace polarc::python {

const PrebuiltCodec &Codec::kernel() const {
  if (!Kernel)
    refuse("this code has no payload, so it has no decoder");
  return *Kernel;
}

std::optional<uint16_t> Codec::rnti() const {
  const auto *Nr = std::get_if<Code::Nr>(&Input.TheCode.description());
  return Nr ? Nr->Rnti : std::nullopt;
}

Error requireSameGraph(bool IsSame) {
  if (IsSame)
    return Error::success();
  return makeError("the passes gave another graph than when this codec was "
                   "compiled; a pass must make the same edits each time, so "
                   "seed any random numbers inside it");
}

namespace {

enum class SourceKind : uint8_t { Path, Description, Pir };

Expected<Source> load(SourceKind Kind, const std::string &Text) {
  if (Kind == SourceKind::Path)
    return readSource(Text);
  InputFile File = InputFile::fromString("<description>", Text);
  if (Kind == SourceKind::Description)
    return readDescription(std::move(File), "polar", "");
  POLARC_TRY(M, parsePir(std::move(File), "polar"));
  return Source{M.Name, M.TheCode, M.Settings, std::move(M.TheGraph)};
}

std::unique_ptr<Codec> compile(SourceKind Kind, const nb::bytes &Given,
                               const std::optional<std::string> &Name,
                               const std::string &Settings,
                               const PipelineSpec &Pipeline,
                               const std::optional<std::string> &DumpDir) {
  std::string Text(Given.c_str(), Given.size());
  std::unique_ptr<Codec> Made;
  runReleased([&] {
    Driver Compiler = Pipeline.makeDriver();
    Source Input = take(load(Kind, Text));
    Input.Name = Name.value_or(Input.Name);
    // Outputs must spare these, whatever the current folder is by then.
    for (std::string &File : Input.Files)
      File = std::filesystem::absolute(File);
    if (!Settings.empty())
      check(overrideSettings(Input.Settings, Input.TheCode,
                             llvm::to_vector(llvm::split(Settings, ' ')),
                             {"decoder", 1, 1, Settings}));
    std::unique_ptr<PassObserver> Dumper;
    std::vector<PassObserver *> Observers;
    if (DumpDir) {
      Dumper = makeDumper(*DumpDir, Input.Files);
      Observers.push_back(Dumper.get());
    }
    auto M = std::make_shared<Module>(take(Compiler.run(Input, Observers)));
    Made = std::make_unique<Codec>(std::move(Input), M);
    if (M->TheCode.payloadBits() == 0)
      return;
    Made->Plan = take(Compiler.plan(*M));
    Made->Kernel = take(PrebuiltCodec::create(*Made->Plan));
  });
  return Made;
}

/// Sees the graph before a backend's own passes change it.
class SameGraph final : public PassObserver {
public:
  explicit SameGraph(const Module &Wanted) : Wanted(Wanted) {}

  Error afterPass(const Module &, const PassEvent &) override {
    return Error::success();
  }
  Error finish(const Module &M) override {
    IsSame = toMatrix(M.TheGraph).Rows == toMatrix(Wanted.TheGraph).Rows;
    return Error::success();
  }

  bool IsSame = false;

private:
  const Module &Wanted;
};

/// For the output "-", returns the text and writes nothing.
std::string emit(const Codec &Self, const PipelineSpec &Pipeline,
                 const std::string &Output, const std::string &Name,
                 const BackendOptions &Options) {
  std::string Text;
  runReleased([&] {
    Backend Kind = take(chooseBackend(Name, Output, Options));
    SameGraph Watch(*Self.Result);
    Compilation Result = take(compileFor(Pipeline.makeDriver(), Self.Input,
                                         Kind.Wanted, Kind.Name, {&Watch}));
    check(requireSameGraph(Watch.IsSame));
    Files Outputs = take(runBackend(Kind, Result, Output));
    if (Output == "-")
      Text = Outputs[0].Bytes;
    else
      check(writeOutputs(Kind, Output, Outputs, Self.Input.Files));
  });
  return Text;
}

/// The columns, the hidden ones among them, and the rows in compressed form.
auto parityCheck(const Codec &Self) {
  Code::Matrix Matrix = toMatrix(Self.Result->TheGraph);
  IndexLists Rows;
  for (const std::vector<uint32_t> &Row : Matrix.Rows)
    Rows.append(Row);
  return std::tuple(Matrix.Columns, Matrix.Hidden, Rows.Start, Rows.Items);
}

} // namespace

nb::class_<Codec> bindCodec(nb::module_ &Module) {
  using Self = const Codec &;
  nb::enum_<SourceKind>(Module, "SourceKind")
      .value("PATH", SourceKind::Path)
      .value("DESCRIPTION", SourceKind::Description)
      .value("PIR", SourceKind::Pir);
  using Count = std::optional<std::string>;
  nb::class_<BackendOptions>(Module, "BackendOptions")
      .def(nb::init<Count, Count, Count, bool>(), "parallelism"_a = nb::none(),
           "interval"_a = nb::none(), "logic_levels"_a = nb::none(),
           "posteriors"_a = false);
  nb::class_<Codec> Class(Module, "Codec");
  Module.def("compile", compile, "kind"_a, "source"_a, "name"_a.none(),
             "settings"_a, "pipeline"_a, "dump_dir"_a.none());
  return Class.def_prop_ro("name", [](Self C) { return C.Input.Name; })
      .def_prop_ro("code", &Codec::frame)
      .def_prop_ro("graph",
                   [](Self C) {
                     return GraphHandle({C.Result, &C.Result->TheGraph},
                                        C.Result->TheCode, C.Input.Name);
                   })
      .def_prop_ro("settings",
                   [](Self C) {
                     return printSettings(C.Input.Settings) + ' ' +
                            (C.Plan ? printSettings(settingsOf(*C.Plan)) : "");
                   })
      .def_prop_ro("instruction_set",
                   [](Self C) { return C.kernel().instructionSet().str(); })
      .def("parity_check", parityCheck)
      .def("emit", emit, "pipeline"_a, "output"_a, "kind"_a, "options"_a);
}

} // namespace polarc::python

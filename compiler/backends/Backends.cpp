#include "compiler/backends/Backends.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/Support/Path.h"

namespace polarc {

template <std::string (*Print)(const Module &)>
static Expected<Files> emitText(const EmitRequest &Request) {
  return Files{{Request.Output, Print(Request.Input.M)}};
}

static Expected<Files> emitAlist(const EmitRequest &Request) {
  const Code &Block = Request.Input.M.TheCode;
  if (const Framing *Frame = Block.frame().framing())
    warn("the matrix is that of a block of " + Twine(Block.transmittedBits()) +
         " bits, " +
         (Frame->Blocks > 1 ? "and a frame has two"
                            : "some of which are punctured"));
  POLARC_TRY(Text, printAlist(Request.Input.M.TheGraph));
  return Files{{Request.Output, std::move(Text)}};
}

static Expected<Files> emitProgram(const EmitRequest &Request) {
  return Files{{Request.Output, Request.Input.Programs->str()}};
}

ArrayRef<Backend> allBackends() {
  constexpr llvm::StringLiteral FirstOnly = "holds only the first graph";
  static const Backend HlsPipeline = {
      .Name = "hls",
      .Summary = "",
      .Extensions = {},
      .Emit = emitHlsPipeline,
      .Wanted = {.Reach = Level::Circuit,
                 .Accepts = requireCircuit,
                 .Hardware = {.IsTimed = false}},
      .Folders = {"", "/mem"}};
  static const Backend Table[] = {
      {.Name = "cpp",
       .Summary = "A C++ decoder, with its header beside it",
       .Extensions = {".cpp", ".cc", ".cxx"},
       .Emit = emitCpp,
       .Wanted = {Level::Programs}},
      {.Name = "alist",
       .Summary = "The parity-check matrix",
       .Extensions = {".alist"},
       .Emit = emitAlist,
       .ListWarning = FirstOnly},
      {.Name = "json",
       .Summary = "Sizes and degree profiles",
       .Extensions = {".json"},
       .Emit = emitText<printJson>,
       .ListWarning = FirstOnly},
      {.Name = "pir",
       .Summary = "The graph as text",
       .Extensions = {".pir"},
       .Emit = emitText<printPir>},
      {.Name = "program",
       .Summary = "What an iteration computes, as text",
       .Extensions = {},
       .Emit = emitProgram,
       .Wanted = {Level::Programs}},
      {.Name = "dot",
       .Summary = "The Tanner graph, for Graphviz",
       .Extensions = {".dot", ".gv"},
       .Emit = emitText<printDot>,
       .ListWarning = FirstOnly},
      {.Name = "svg",
       .Summary = "A picture of the graph, or of its matrix",
       .Extensions = {".svg"},
       .Emit = emitText<printSvg>,
       .ListWarning = FirstOnly},
      {.Name = "hls",
       .Summary = "A folder with tables, kernel and test bench",
       .Extensions = {},
       .Emit = emitHls,
       .Wanted = hlsNeeds(),
       .Folders = {"", "/mem"},
       .AsCircuit = &HlsPipeline},
      {.Name = "verilog",
       .Summary = "A folder with a pipelined circuit and its test bench",
       .Extensions = {},
       .Emit = emitVerilog,
       .Wanted = {Level::Circuit, requireCircuit},
       .Folders = {"", "/sim"}}};
  return Table;
}

Expected<const Backend *> findBackend(StringRef Name, StringRef Output) {
  std::vector<StringRef> Names, Extensions;
  std::string Extension = llvm::sys::path::extension(Output).lower();
  for (const Backend &Known : allBackends()) {
    if (Name.empty() && llvm::is_contained(Known.Extensions, Extension))
      return &Known;
    Names.push_back(Known.Name);
    llvm::append_range(Extensions, Known.Extensions);
  }
  if (Name.empty() && Output != "-")
    return makeError("give --emit, or an extension that tells what " +
                     quote(Output) + " should hold" +
                     suggest(Extension, Extensions));
  POLARC_TRY(Index, parseKeyword(Name.empty() ? "pir" : Name,
                                 {"--emit", 1, 1, Name}, "kind", Names));
  return &allBackends()[Index];
}

static Error takeCount(unsigned &Count, const std::optional<std::string> &Typed,
                       StringRef Option, unsigned Most) {
  if (!Typed)
    return Error::success();
  POLARC_TRY(Given, parseInteger(*Typed, {Option, 1, 1, *Typed}, "the value", 1,
                                 Most));
  Count = Given;
  return Error::success();
}

Expected<Backend> chooseBackend(StringRef Name, StringRef Output,
                                const BackendOptions &Options) {
  POLARC_TRY(Named, findBackend(Name, Output));
  Backend Kind =
      Options.Interval && Named->AsCircuit ? *Named->AsCircuit : *Named;
  CircuitOptions &Hardware = Kind.Wanted.Hardware;
  bool IsCircuit = Kind.Wanted.Reach == Level::Circuit;
  if (Options.Interval && !IsCircuit)
    return makeError("--initiation-interval needs --emit=verilog or hls");
  if (Options.Posteriors && !IsCircuit)
    return makeError(
        "--posteriors needs --emit=verilog, or hls with --initiation-interval");
  if (Options.LogicLevels && !(IsCircuit && Hardware.IsTimed))
    return makeError("--logic-levels needs --emit=verilog");
  if (Options.Parallelism && IsCircuit)
    return makeError("--hls-parallelism does not apply to a circuit, which has "
                     "a unit for every operation");
  POLARC_CHECK(takeCount(Kind.HlsParallelism, Options.Parallelism,
                         "--hls-parallelism", 256));
  POLARC_CHECK(takeCount(Hardware.Interval, Options.Interval,
                         "--initiation-interval", 4096));
  POLARC_CHECK(takeCount(Hardware.LogicLevels, Options.LogicLevels,
                         "--logic-levels", 1000));
  Hardware.Posteriors = Options.Posteriors;
  return Kind;
}

Expected<Files> runBackend(const Backend &Kind, const Compilation &Input,
                           StringRef Output) {
  if (!Kind.Folders.empty() && Output == "-")
    return makeError(Kind.Name + " writes a folder; name it with -o");
  if (Input.M.Settings.listSize() > 1 && !Kind.ListWarning.empty())
    warn(Kind.Name + " output " + Kind.ListWarning + " of the list");
  return Kind.Emit({Input, Output.str(), Kind.HlsParallelism});
}

Error writeOutputs(const Backend &Kind, StringRef Output, const Files &Outputs,
                   ArrayRef<std::string> Read) {
  for (const FileContent &File : Outputs)
    for (const std::string &Path : Read)
      POLARC_CHECK(requireDistinct(Path, File.Path));
  for (StringRef Folder : Kind.Folders)
    POLARC_CHECK(createFolder((Output + Folder).str()));
  return writeFiles(Outputs);
}

} // namespace polarc

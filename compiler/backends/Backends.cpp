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

} // namespace polarc

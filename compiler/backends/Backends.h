// The kinds of output that `--emit` can name.

#pragma once

#include "compiler/Compilation.h"
#include "support/OutputFile.h"

namespace polarc {

struct EmitRequest {
  /// All that the backend has asked for.
  const Compilation &Input;
  /// A file, a folder, or "-" for standard output.
  std::string Output;
  unsigned HlsParallelism;
};

using Files = std::vector<FileContent>;

struct Backend {
  StringRef Name, Summary;
  /// The extensions of OUTPUT that select it.
  std::vector<StringRef> Extensions;
  Expected<Files> (*Emit)(const EmitRequest &);
  Needs Wanted{};
  /// What it says of a list; empty if it can hold one or has no need to.
  StringRef ListWarning{};
  /// The folders that its files need, below OUTPUT.
  std::vector<StringRef> Folders{};
  /// What takes its place if an initiation interval is given.
  const Backend *AsCircuit = nullptr;
  unsigned HlsParallelism = 4;
};

/// As they were typed, if they were.
struct BackendOptions {
  std::optional<std::string> Parallelism{}, Interval{}, LogicLevels{};
  bool Posteriors = false;
};

ArrayRef<Backend> allBackends();

/// The backend \p Name, or if that is empty the one for \p Output's extension.
Expected<const Backend *> findBackend(StringRef Name, StringRef Output);

/// That backend under \p Options. An option that it has no use for is refused.
Expected<Backend> chooseBackend(StringRef Name, StringRef Output,
                                const BackendOptions &Options);

Expected<Files> runBackend(const Backend &Kind, const Compilation &Input,
                           StringRef Output);

/// Makes the folders and writes \p Outputs, unless one of them was \p Read.
Error writeOutputs(const Backend &Kind, StringRef Output, const Files &Outputs,
                   ArrayRef<std::string> Read);

Expected<std::string> printAlist(const Graph &G);
std::string printJson(const Module &M);
std::string printDot(const Module &M);
std::string printSvg(const Module &M);
Expected<Files> emitCpp(const EmitRequest &Request);
Needs hlsNeeds();
Expected<Files> emitHls(const EmitRequest &Request);
Expected<Files> emitHlsPipeline(const EmitRequest &Request);
Expected<Files> emitVerilog(const EmitRequest &Request);

} // namespace polarc

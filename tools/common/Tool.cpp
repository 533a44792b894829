#include "tools/common/Tool.h"
#include "support/OutputFile.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <csignal>

namespace polarc {

cl::OptionCategory &toolOptions() {
  static cl::OptionCategory Category("Options");
  return Category;
}

static cl::list<std::string>
    Passes("passes", cl::value_desc("list"), cl::cat(toolOptions()),
           cl::desc("Passes that repeat until nothing changes; a second "
                    "--passes is a later phase"));
static cl::list<std::string> Plugins("load-pass-plugin", cl::value_desc("file"),
                                     cl::cat(toolOptions()),
                                     cl::desc("Load passes from a plugin"));
static cl::opt<std::string> Start(
    "lowering", cl::value_desc("kind"), cl::init("factor-graph"),
    cl::cat(toolOptions()),
    cl::desc("Start from the factor-graph (default) or the dense matrix"));
static cl::list<std::string>
    Assignments("set", cl::value_desc("key=value"), cl::cat(toolOptions()),
                cl::desc("Override a key of the file's decoder section"));

int runTool(int Argc, char **Argv, StringRef Name, StringRef Overview,
            llvm::function_ref<Error()> Main) {
  // A closed pipe or a file-size limit then fails the write, with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  cl::HideUnrelatedOptions(toolOptions());
  cl::SetVersionPrinter([Name](llvm::raw_ostream &OS) {
    OS << Name << ' ' << version() << " (LLVM " << LLVM_VERSION_STRING << ")\n";
  });
  cl::ParseCommandLineOptions(Argc, Argv, Overview);
  Error Failure = [&]() -> Error {
    try {
      return Main();
    } catch (const std::bad_alloc &) {
      return makeError("out of memory");
    } catch (const std::exception &Cause) {
      return makeError(Cause.what());
    }
  }();
  if (!Failure)
    return 0;
  reportError(Name, std::move(Failure));
  return 1;
}

Expected<Driver> makeDriver() {
  POLARC_TRY(Kind, parseKeyword(Start, placeOf("--lowering", Start), "lowering",
                                LoweringNames));
  return Driver::create({{Passes.begin(), Passes.end()},
                         {Plugins.begin(), Plugins.end()},
                         Lowering(Kind)});
}

Expected<Source> loadSource(StringRef Path) {
  POLARC_TRY(Input, readSource(Path));
  if (!Assignments.empty()) {
    std::string All = llvm::join(Assignments, " ");
    POLARC_CHECK(overrideSettings(Input.Settings, Input.TheCode,
                                  llvm::to_vector(llvm::split(All, ' ')),
                                  placeOf("--set", All)));
  }
  return std::move(Input);
}

Expected<uint64_t> integerOption(const cl::opt<std::string> &Option,
                                 uint64_t Least, uint64_t Most) {
  std::string Flag = "--" + Option.ArgStr.str();
  return parseInteger(Option, placeOf(Flag, Option), "the value", Least, Most);
}

Error spareSource(const Source &Input, StringRef Output) {
  for (const std::string &File : Input.Files)
    POLARC_CHECK(requireDistinct(File, Output));
  return Error::success();
}

} // namespace polarc

#include "tools/common/DecoderOptions.h"
#include "engine/Parallel.h"
#include "tools/common/Tool.h"

#include "llvm/Support/Threading.h"

namespace polarc {

static cl::list<std::string> Specs(
    "decoder", cl::value_desc("name"), cl::cat(toolOptions()),
    cl::desc(
        "compiled (default), sparse-bp, arikan-bp, dense-bp, sc or scl=L;\n"
        "BP takes settings, as in compiled:precision=int16:passes=paper"));
static cl::opt<std::string>
    Iterations("iterations", cl::value_desc("I"), cl::cat(toolOptions()),
               cl::desc("The most iterations of every BP decoder"));
static cl::opt<bool> Reference("reference", cl::cat(toolOptions()),
                               cl::desc("Decode with the reference runtime"));
static cl::opt<bool> Generated(
    "generated", cl::cat(toolOptions()),
    cl::desc("Decode with generated code, which a C++ compiler builds first"));

Expected<std::vector<Contender>> makeContenders(const Source &Input,
                                                const Driver &Compiler,
                                                Engine Usual,
                                                ArrayRef<std::string> Earlier) {
  if (Reference && Generated)
    return makeError("give --reference or --generated, not both");
  std::optional<unsigned> Limit;
  if (Iterations.getNumOccurrences() != 0) {
    POLARC_TRY(Given, integerOption(Iterations, 0, 1'000'000));
    Limit = Given;
  }
  std::vector<std::string> Names(Specs.begin(), Specs.end());
  if (Names.empty())
    Names = {"compiled"};
  POLARC_TRY(Result, makeContenders(Names, Input, Compiler, Limit, Earlier));
  Engine Choice = Reference   ? Engine::Reference
                  : Generated ? Engine::Generated
                              : Usual;
  POLARC_CHECK(runInParallel(
      Result.size(), llvm::hardware_concurrency().compute_thread_count(),
      [&](size_t I) { return Result[I].prepare(Choice); }));
  return std::move(Result);
}

} // namespace polarc

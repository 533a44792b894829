#include "tools/common/DecoderOptions.h"
#include "tools/common/Tool.h"

#include "llvm/Support/Threading.h"

#include <future>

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

/// On all cores. Only the first failure is reported.
static Error prepareAll(llvm::MutableArrayRef<Contender> Decoders,
                        Engine Choice) {
  size_t Cores = llvm::hardware_concurrency().compute_thread_count();
  for (size_t First = 0; First < Decoders.size(); First += Cores) {
    std::vector<std::future<std::string>> Failures;
    for (Contender &Which : Decoders.drop_front(First).take_front(Cores))
      Failures.push_back(std::async(std::launch::async, [&Which, Choice] {
        return llvm::toString(Which.prepare(Choice));
      }));
    for (std::future<std::string> &Failure : Failures)
      if (std::string Cause = Failure.get(); !Cause.empty())
        return makeError(Cause);
  }
  return Error::success();
}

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
  POLARC_CHECK(prepareAll(Result, Reference   ? Engine::Reference
                                  : Generated ? Engine::Generated
                                              : Usual));
  return std::move(Result);
}

} // namespace polarc

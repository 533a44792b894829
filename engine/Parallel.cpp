#include "engine/Parallel.h"

#include <atomic>
#include <future>
#include <optional>

namespace polarc {

Error runInParallel(size_t Count, unsigned Threads,
                    llvm::function_ref<Error(size_t)> Job) {
  std::vector<std::optional<Error>> Results(Count);
  std::atomic<size_t> Next = 0;
  auto Work = [&] {
    for (size_t Index = Next++; Index < Count; Index = Next++)
      if (Results[Index].emplace(Job(Index)))
        Next = Count;
  };
  std::vector<std::future<void>> Others;
  for (size_t I = 1; I < std::min<size_t>(Threads, Count); ++I)
    Others.push_back(std::async(std::launch::async, Work));
  Work();
  for (std::future<void> &Other : Others)
    Other.get();

  Error First = Error::success();
  for (std::optional<Error> &Result : Results) {
    if (Result && First)
      llvm::consumeError(std::move(*Result));
    else if (Result)
      First = std::move(*Result);
  }
  return First;
}

} // namespace polarc

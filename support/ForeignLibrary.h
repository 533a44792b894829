// Other projects' libraries, which are loaded only for the files that need
// them. Whatever links polarc thus does not link them, nor all that they link.

#pragma once

#include "support/InputFile.h"

#include "llvm/ADT/STLExtras.h"

#include <optional>

namespace polarc {

/// A shared library, which stays loaded.
class ForeignLibrary {
public:
  /// \p Path is where the build found it; the usual folders are searched too.
  explicit ForeignLibrary(StringRef Path);

  /// Whether it was found, with all functions that were asked for.
  bool isComplete() const { return Complete; }
  void *find(const char *Name);

private:
  void *Handle;
  bool Complete;
};

/// A member that points to the function \p Name of the member `Library`.
// NOLINTBEGIN(bugprone-macro-parentheses): Name is a declarator.
#define POLARC_FOREIGN(Name)                                                   \
  decltype(&::Name) Name =                                                     \
      reinterpret_cast<decltype(&::Name)>(Library.find(#Name))
// NOLINTEND(bugprone-macro-parentheses)

/// Calls \p Use with a path that holds the bytes of \p File: its own, or that
/// of a temporary copy.
Error withPathOf(InputFile &File,
                 llvm::function_ref<Error(const std::string &)> Use);

/// What \p Job returns in a child process, which has \p Seconds of processor
/// time and 4 GiB; none if it crashed or ran out of either.
Expected<std::optional<std::string>>
runIsolated(llvm::function_ref<std::string()> Job, unsigned Seconds);

} // namespace polarc

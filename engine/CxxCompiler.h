// The system's C++ compiler.

#pragma once

#include "support/Diagnostic.h"

#include <optional>
#include <vector>

namespace polarc {

class CxxCompiler {
public:
  /// `CXX` names the compiler, and `POLARC_CXXFLAGS` replaces the flags that
  /// optimise for this processor. None if neither `CXX` nor `PATH` has one.
  /// \p Folder is for scratch files.
  static Expected<std::optional<CxxCompiler>> find(StringRef Folder);

  /// Adds \p Flags to the command, if the compiler takes them.
  Error tryFlags(ArrayRef<std::string> Flags);

  /// Differs between any two compilers, flags and processors that could build
  /// different code.
  std::string identity() const;
  Error buildLibrary(StringRef Source, StringRef Library) const;

private:
  Expected<std::string> run(ArrayRef<StringRef> Arguments) const;

  std::vector<std::string> Command;
  std::string Log, Macros;
};

} // namespace polarc

// The headers of runtime/kernel/ as part of a generated file.

#pragma once

#include "support/Diagnostic.h"

#include "llvm/ADT/StringSet.h"

namespace polarc {

class KernelText {
public:
  /// The header \p Name, such as "Decoder.h", after those that it includes.
  /// None comes twice. Platform.h, which has all of the system's headers, must
  /// be the first to be asked for.
  std::string include(StringRef Name);

private:
  llvm::StringSet<> Included;
};

} // namespace polarc

// Shared libraries that are built from source once, and kept for the user.

#pragma once

#include "support/Diagnostic.h"

namespace polarc {

/// Loads the library of \p Source for good, and returns its handle. Null if
/// there is no compiler. Any number of processes may share the cache.
/// \p Flags follow the usual ones.
Expected<void *> loadCompiled(StringRef Source, ArrayRef<std::string> Flags);

} // namespace polarc

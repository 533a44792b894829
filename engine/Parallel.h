// Independent jobs on several threads.

#pragma once

#include "support/Diagnostic.h"

namespace polarc {

/// Calls \p Job with each index below \p Count, on up to \p Threads threads of
/// which this is one. If jobs fail, the result is that of the lowest index.
Error runInParallel(size_t Count, unsigned Threads,
                    llvm::function_ref<Error(size_t)> Job);

} // namespace polarc

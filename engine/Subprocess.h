// Runs another program, also from a thread that holds back Ctrl-C.

#pragma once

#include "support/Diagnostic.h"

#include <vector>

namespace polarc {

/// Whether Ctrl-C or termination has come, and is being held back.
bool isInterruptionPending();

/// Runs the program at the path Command[0] without input, with all its output
/// in the file \p Log. Returns whether it succeeded. A pending interruption
/// ends it and its children.
Expected<bool> runProgram(std::vector<std::string> Command,
                          const std::string &Log);

} // namespace polarc

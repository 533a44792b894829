// Checks a program's structure.

#pragma once

#include "compiler/program/Program.h"
#include "support/Diagnostic.h"

namespace polarc {

Error verifyProgram(const Program &P);

} // namespace polarc

// The forms in which a table of whole numbers can give a parity-check matrix.

#pragma once

#include "compiler/frontend/matrix/IntegerTable.h"
#include "polarc/Code.h"

namespace polarc {

/// Reads MacKay's alist format and its dialects.
Expected<Code::Matrix> readAlist(const IntegerTable &Table);

/// Whether the first row gives the sizes of a table of shifts, and the lifting.
bool hasQuasiCyclicHeader(const IntegerTable &Table);

/// Expands a table of shifts; without a header, \p Lifting must be given.
/// Columns that the table punctures come first, as hidden ones.
Expected<Code::Matrix> readQuasiCyclic(const IntegerTable &Table,
                                       std::optional<uint32_t> Lifting);

} // namespace polarc

// What a list of numbers says about the positions of a polar code.

#pragma once

#include "compiler/frontend/NumberList.h"
#include "compiler/frontend/description/Constructions.h"

namespace polarc {

struct IndexConventions {
  uint32_t N = 0;
  /// The value of `index_base`, if given.
  std::optional<unsigned> Base{};
  bool Reversed = false;
};

/// The information positions, from indices or a mask of those that are
/// \p Frozen, or are not. \p Count, how many there should be, settles a list
/// that reads two ways.
Expected<std::vector<uint32_t>>
readInformationSet(const NumberList &List, bool Frozen,
                   const IndexConventions &Conventions,
                   std::optional<uint32_t> Count);

/// An order of all indices of this or a longer code, in either direction.
Expected<Ranking> readReliability(const NumberList &List,
                                  const IndexConventions &Conventions);

} // namespace polarc

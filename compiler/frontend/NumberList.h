// The numbers of an index list, a mask or an order, before they have a meaning.

#pragma once

#include "compiler/frontend/Yaml.h"
#include "support/numbers/NumberReader.h"

#include "llvm/Support/Allocator.h"

namespace polarc {

inline constexpr uint64_t MaxListBytes = 64 * MiB;

class NumberList {
public:
  struct Entry {
    double Value;
    /// As written; empty in a binary file.
    StringRef Text;
    Location Where;
    /// Whether a new row begins here.
    bool StartsRow;
  };

  /// Also takes AFF3CT's `.pc`, whose three leading lines it checks and drops.
  static Expected<NumberList> read(InputFile File);
  /// None if \p Node is a text with words in it, which is then a path.
  static Expected<std::optional<NumberList>> read(const YamlNode &Node);

  std::vector<Entry> Entries;
  /// The list as a whole.
  Location Where;
  /// Whether it is a `.pc` file, which lists the best position first.
  bool BestFirst = false;

  /// The second column, if the list is a table whose first column counts its
  /// rows, as pandas and Sionna write it.
  std::optional<std::vector<Entry>> withoutRowNumbers() const;

private:
  Error append(const NumberRow &Row);
  Error appendInline(const YamlNode &Node);

  /// Holds the text that the entries point into. LLVM's library, which has
  /// no ASan, would share the instance with the usual slab size.
  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, 16384> Arena;
};

} // namespace polarc

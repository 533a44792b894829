// The whole numbers of a file, row by row, before they have a meaning.

#pragma once

#include "support/numbers/NumberReader.h"

namespace polarc {

/// Keeps no zeros, which are most of a dense matrix and of a padded alist.
class IntegerTable {
public:
  struct Cell {
    uint32_t Column;
    int32_t Value;
  };

  /// Rows that are all written as runs, such as `1101100`, give a number per
  /// digit if \p SplitsRuns.
  static Expected<IntegerTable> read(NumberReader &Source, bool SplitsRuns);

  size_t size() const { return Rows.size(); }
  size_t width(size_t Row) const { return Rows[Row].Width; }
  ArrayRef<Cell> nonzeros(size_t Row) const;
  int32_t at(size_t Row, size_t Column) const;
  /// The line of \p Row, or the last if there is no such row.
  Location locate(size_t Row) const;
  /// The first row from \p First on that is not \p Width wide, or size().
  size_t endOfWidth(size_t First, size_t Width) const;
  /// Whether there are only zeros and ones from row \p First on.
  bool isBinary(size_t First) const;

private:
  Error append(const NumberRow &Piece, bool AsRuns);
  Error appendValue(int32_t Value, const Location &Where);

  struct Extent {
    size_t Line;
    uint32_t FirstCell, Width;
  };
  std::string Name;
  std::vector<Extent> Rows;
  std::vector<Cell> Cells;
};

} // namespace polarc

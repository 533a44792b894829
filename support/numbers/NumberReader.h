// Rows of numbers, as people and their programs save them. Index lists,
// matrices, payloads and LLRs all come through here.

#pragma once

#include "support/InputFile.h"
#include "support/numbers/Format.h"

#include <optional>
#include <vector>

namespace polarc {

/// The most numbers that are kept in memory at once.
inline constexpr uint64_t MaxHeldValues = MaxHeldBytes / sizeof(double);

struct Field {
  /// As written; empty in a binary file.
  StringRef Text;
  /// Absent for a word.
  std::optional<double> Value;

  /// Whether it is written in zeros and ones alone, and so may be several bits.
  bool isRunOfBits() const {
    return !Text.empty() && Text.find_first_not_of("01") == StringRef::npos;
  }
};

/// A row of a table, or a piece of a long one. Valid until the next is read.
struct NumberRow {
  enum Joint : uint8_t {
    NewRow,
    SameRow,
    /// A new line within one pair of brackets: NumPy and C wrap a vector so,
    /// and MATLAB starts a row.
    NewLine
  };

  Location Where;
  std::vector<Field> Fields;
  /// How this follows the piece before it.
  Joint Follows = NewRow;
  /// Commas between digits were taken for decimal marks, as in `1,5;2,5`.
  bool DecimalCommas = false;
  /// The row is a piece of a one-dimensional array, cut anywhere.
  bool Flat = false;
  /// The row is a line of a table, outside all brackets.
  bool HasCells = false;

  Location locate(const Field &Part) const {
    return Part.Text.empty() ? Where : Where.at(Part.Text);
  }
  /// Fails at the first word.
  Error requireNumbers() const;
  /// Whether the fields are 0, 1, 2, ..., as pandas names columns.
  bool namesColumns() const;
};

struct SparseMatrix {
  static constexpr uint32_t MaxSide = 1U << 22;
  static constexpr uint64_t MaxEntries = 1U << 26;

  struct Entry {
    uint32_t Row, Column;
    double Value;
  };

  uint64_t Rows = 0, Columns = 0;
  std::vector<Entry> Entries{};
};

class NumberReader {
public:
  /// Without a \p Format, the content tells it, or else the extension.
  static Expected<std::unique_ptr<NumberReader>> open(InputFile File,
                                                      FileFormat Format = {});
  virtual ~NumberReader() = default;

  /// Gives the next row that holds anything, past comments and any title or
  /// header; false at the end.
  virtual Expected<bool> next(NumberRow &Row) = 0;

  /// The whole, if it was stored as a sparse matrix: in row order, each place
  /// once. Its rows would take far longer to read.
  virtual const SparseMatrix *sparse() const { return nullptr; }
};

/// Fills Row.Fields from \p Text, a part of the line in Row.Where. Fields are
/// separated by white space, commas, semicolons, bars, brackets or quotes;
/// `true` and `false` are 1 and 0.
void splitFields(NumberRow &Row, StringRef Text);

/// \p Line up to any comment, which starts with `#`, `%` or `//`.
StringRef dropComment(StringRef Line);

} // namespace polarc

// Fields and rows of comma-separated files.

#pragma once

#include "support/InputFile.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringMap.h"

namespace polarc {

/// polarc's own \p Text as a field that needs no quotes, which pgfplots cannot
/// read. What would need them becomes `+`.
std::string plainField(StringRef Text);

/// The user's \p Text, whole: in quotes unless it is a plain word, and with an
/// apostrophe before what a spreadsheet would take for a formula.
std::string textField(StringRef Text);

/// A row, whose fields are found by the names in the header.
class CsvRow {
public:
  const Location &where() const { return Where; }
  Location whereIs(StringRef Column) const { return Where.at(field(Column)); }
  /// What textField was given; empty if there is no such column.
  std::string text(StringRef Column) const;
  /// NaN if the field is empty or missing. Takes a decimal comma too.
  Expected<double> number(StringRef Column, double Least, double Most) const;

  /// Reads results as polar-sim, a spreadsheet or pandas saved them.
  static Error forEach(InputFile File, ArrayRef<StringRef> Required,
                       llvm::function_ref<Error(const CsvRow &)> Visit);

private:
  Error readHeader(ArrayRef<StringRef> Required);
  void split();
  StringRef field(StringRef Column) const;

  char Separator = ',';
  llvm::StringMap<size_t> Columns;
  Location Where;
  /// With their quotes.
  std::vector<StringRef> Fields;
};

} // namespace polarc

#include "simulator/results/Csv.h"
#include "support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {

/// Whether a cell can begin at \p At: where semicolons separate the fields, a
/// spreadsheet does not see our quotes.
static bool canBeginCell(StringRef Text, size_t At) {
  return At == 0 || Text[At - 1] == ';' || Text[At - 1] == '\t';
}

/// Apostrophes are skipped so that one of the user's own survives the trip.
static bool looksLikeFormula(StringRef Cell) {
  Cell = Cell.ltrim(" \t'\"");
  return llvm::any_of(
      std::array<StringRef, 8>{"=", "+", "-", "@", "＝", "＋", "－", "＠"},
      [&](StringRef Sign) { return Cell.take_front(Sign.size()) == Sign; });
}

std::string plainField(StringRef Text) {
  std::string Field = Text.str();
  for (char &C : Field)
    if (!llvm::isPrint(C) || StringRef(",\"#%{}\\").contains(C))
      C = '+';
  return Field;
}

std::string textField(StringRef Text) {
  if (!Text.empty() && llvm::isAlpha(Text[0]) && llvm::all_of(Text, [](char C) {
        return llvm::isAlnum(C) || C == '_' || C == '-' || C == '.';
      }))
    return Text.str();
  std::string Field = "\"";
  for (size_t I = 0; I < Text.size(); ++I) {
    if (canBeginCell(Text, I) && looksLikeFormula(Text.drop_front(I)))
      Field += '\'';
    Field.append(Text[I] == '"' ? 2 : 1, Text[I]);
  }
  return Field + '"';
}

StringRef CsvRow::field(StringRef Column) const {
  auto Found = Columns.find(Column);
  return Found == Columns.end() ? Where.Text.take_front(0)
                                : Fields[Found->second];
}

std::string CsvRow::text(StringRef Column) const {
  StringRef Field = field(Column);
  bool Quoted = Field.size() >= 2 && Field[0] == '"' && Field.back() == '"';
  if (Quoted)
    Field = Field.drop_front().drop_back();
  std::string Text;
  for (size_t I = 0; I < Field.size(); ++I) {
    if (Field[I] == '\'' && canBeginCell(Field, I) &&
        looksLikeFormula(Field.drop_front(I)))
      continue;
    Text += Field[I];
    I += Quoted && Field.substr(I, 2) == "\"\"";
  }
  return Text;
}

Expected<double> CsvRow::number(StringRef Column, double Least,
                                double Most) const {
  std::string Text = text(Column);
  if (Text.empty() || StringRef(Text).equals_insensitive("nan"))
    return NAN;
  std::replace(Text.begin(), Text.end(), ',', '.');
  return parseReal(Text, whereIs(Column), Column, Least, Most);
}

void CsvRow::split() {
  StringRef Line = Where.Text;
  Fields.clear();
  bool Quoted = false;
  for (size_t I = 0, First = 0; I <= Line.size(); ++I) {
    if (I == Line.size() || (Line[I] == Separator && !Quoted)) {
      Fields.push_back(Line.slice(First, I).trim());
      First = I + 1;
    } else if (Line[I] == '"' && !Quoted) {
      Quoted = Line.slice(First, I).rtrim().empty();
    } else if (Line[I] == '"') {
      // Typographic quotes in a name reach us as single plain ones.
      StringRef Rest = Line.drop_front(I + 1);
      I += Rest.take_front() == "\"";
      Rest = Rest.ltrim(' ');
      Quoted = !Rest.empty() && Rest[0] != Separator;
    }
  }
}

Error CsvRow::readHeader(ArrayRef<StringRef> Required) {
  for (char Other : {';', '\t'})
    if (Where.Text.count(Other) > Where.Text.count(Separator))
      Separator = Other;
  split();
  for (size_t I = 0; I < Fields.size(); ++I)
    Columns[Fields[I].trim('"').lower()] = I;
  for (StringRef Name : Required)
    if (!Columns.count(Name))
      return errorAt(Where,
                     "these are no results of polar-sim: there is no column " +
                         quote(Name));
  return Error::success();
}

Error CsvRow::forEach(InputFile File, ArrayRef<StringRef> Required,
                      llvm::function_ref<Error(const CsvRow &)> Visit) {
  LineReader Lines(std::move(File));
  CsvRow Row;
  for (size_t NumColumns = 0;;) {
    POLARC_TRY(More, Lines.next());
    Row.Where = Lines.location();
    if (!More)
      return NumColumns != 0 ? Error::success()
                             : errorAt(Row.Where, "the file is empty");
    StringRef Line = Lines.line().trim(" \t,;");
    if (Line.empty() || Line[0] == '#' || Line.take_front(4) == "sep=")
      continue;
    if (NumColumns == 0) {
      POLARC_CHECK(Row.readHeader(Required));
      NumColumns = Row.Fields.size();
      continue;
    }
    Row.split();
    if (Row.Fields.size() != NumColumns)
      return errorAt(Row.Where, "this row has " + Twine(Row.Fields.size()) +
                                    " fields, and the header " +
                                    Twine(NumColumns));
    POLARC_CHECK(Visit(Row));
  }
}

} // namespace polarc

// Rows of numbers in text: tables, and arrays as programs print or declare
// them. What stands around the numbers is dropped, and brackets give the rows.
//
//     llr = np.array([[1.5, -2.,      a label, which opens a row
//                      0.5],          the same row
//                     [3., 1., 2.]])  a new row

#include "support/numbers/PrintedLines.h"
#include "support/numbers/Readers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

size_t countNumbers(ArrayRef<Field> Fields) {
  return llvm::count_if(
      Fields, [](const Field &Part) { return Part.Value.has_value(); });
}

bool isNameCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

/// What a program writes before an array: `const int frozen[4] =`, `Frame 2:`.
struct Label {
  std::string Name;
  /// The line from the array's first bracket or number on.
  StringRef Rest;
  bool Assigns;
};

/// The variable that \p Line assigns, and what follows the sign.
std::optional<std::pair<StringRef, StringRef>> splitAssignment(StringRef Line) {
  size_t Sign = Line.find('=');
  StringRef Left = Line.take_front(Sign).trim();
  if (Sign == StringRef::npos || Left.empty() || Left.contains('(') ||
      (!llvm::isAlpha(Left[0]) && Left[0] != '_'))
    return std::nullopt;
  Left = Left.split('[').first.rtrim();
  size_t Start = Left.size();
  while (Start != 0 && isNameCharacter(Left[Start - 1]))
    --Start;
  return std::pair(Left.drop_front(Start), Line.drop_front(Sign + 1));
}

std::optional<Label> findLabel(StringRef Line) {
  auto Assignment = splitAssignment(Line);
  StringRef Value = Assignment ? Assignment->second : Line;
  NumberRow Row;
  splitFields(Row, Value);
  ArrayRef<Field> Items =
      ArrayRef<Field>(Row.Fields).drop_until([](const Field &Part) {
        return Part.Value.has_value();
      });
  if (!Assignment && Items.size() == Row.Fields.size())
    return std::nullopt;
  StringRef Lead =
      Items.empty() ? Value
                    : Value.take_front(Items[0].Text.begin() - Value.begin());
  StringRef Words = Lead.rtrim("[{ \t\"'");
  size_t Numbers = countNumbers(Items);
  bool Opens =
      Lead.drop_front(Words.size()).find_first_of("[{") != StringRef::npos;
  bool Introduces = Words.empty() || StringRef("=:").contains(Words.back());
  // `llr[0],llr[1]` is a header, and `K = 128` a title, not a list of one.
  bool Bracketed = Opens && 4 * Numbers >= (Assignment ? 2 : 3) * Items.size();
  bool Listed = Introduces && Numbers > 1 && Numbers == Items.size();
  bool Announced = Assignment && Value.trim().empty();
  if (!Bracketed && !Listed && !Announced)
    return std::nullopt;
  std::string Name = (Assignment ? Assignment->first : Words.trim()).str();
  if (!Assignment)
    std::erase_if(Name, llvm::isDigit);
  return Label{Name, Value.drop_front(Words.size()), Assignment.has_value()};
}

/// A title or header starts with a word and is not mostly numbers. A line of
/// numbers with a slip in it is neither, and must not vanish as one.
bool isHeader(const NumberRow &Row) {
  const Field &First = Row.Fields.front();
  bool Wordy = llvm::count_if(First.Text, llvm::isDigit) * 2 <=
                   ptrdiff_t(First.Text.size()) &&
               !(Row.Fields.size() == 1 && llvm::isDigit(First.Text.front()));
  bool Titled = llvm::isAlpha(First.Text.front()) && First.Text.size() < 16;
  size_t Numbers = countNumbers(Row.Fields);
  // In a table of shifts, a dash is a block of zeros.
  bool Dashed = (First.Text == "-" || First.Text == "\u2013") && Numbers != 0;
  return !First.Value && First.Text.front() != '(' && !Dashed &&
         !startsWithMissingValue(First.Text) && (Wordy || Titled) &&
         2 * Numbers <= Row.Fields.size();
}

/// Whether \p Line only tells an array's size or type, as MATLAB does above it
/// and pandas below.
bool describesArray(StringRef Line) {
  Line = Line.trim();
  if (beginsWith(Line, "dtype: ") ||
      (beginsWith(Line, "Name: ") && Line.contains(", dtype: ")) ||
      (beginsWith(Line, "[") && Line.contains(" rows x ")))
    return true;
  StringRef AfterSize = Line.drop_while(llvm::isDigit);
  return AfterSize.size() < Line.size() &&
         (beginsWith(AfterSize, "x") || beginsWith(AfterSize, "\u00D7")) &&
         (Line.contains(" array") || Line.contains(" matrix") ||
          Line.contains(" vector"));
}

/// R starts each line of a vector with the index of its first number: `[1] 3`.
StringRef dropIndexOfR(StringRef Line) {
  StringRef Rest = Line.ltrim();
  unsigned Index = 0;
  if (Rest.consume_front("[") && !Rest.consumeInteger(10, Index) &&
      Rest.consume_front("] ") && !Rest.trim().empty() &&
      Rest.find_first_of("[]") == StringRef::npos)
    return Rest;
  return Line;
}

/// Whether pandas wrote \p Header above rows that start with their index, such
/// as \p Below. It leaves that column without a name.
bool headsIndexedRows(const NumberRow &Header, StringRef Below) {
  StringRef Line = Header.Where.Text;
  NumberRow Row;
  splitFields(Row, Below);
  Line.consume_front("\"\"");
  if (Line.empty() || Below.ltrim('"').take_while(llvm::isDigit).empty())
    return false;
  // Printed, each name stands above its column, and none above the index.
  if (Line[0] == ' ') {
    auto StandsAbove = [&](const Field &Name, const Field &Value) {
      ptrdiff_t Offset = Line.begin() - Name.Text.begin();
      ptrdiff_t Gap = Value.Text.begin() - Below.begin() + Offset;
      return Gap <= ptrdiff_t(Name.Text.size()) + 2 &&
             -Gap < ptrdiff_t(Value.Text.size());
    };
    return Row.Fields.size() == Header.Fields.size() + 1 &&
           Row.Fields[0].Text == "0" &&
           std::equal(Header.Fields.begin(), Header.Fields.end(),
                      Row.Fields.begin() + 1, StandsAbove);
  }
  return StringRef(",;\t").contains(Line[0]) &&
         (Header.namesColumns() || (Line.back() != Line[0] &&
                                    !Line.contains(std::string(2, Line[0])))) &&
         Line.count(Line[0]) == Below.count(Line[0]);
}

class TextReader final : public NumberReader {
public:
  TextReader(std::unique_ptr<PrintedLines> Lines, StringRef Wanted)
      : Lines(std::move(Lines)), Wanted(Wanted) {}

  Expected<bool> next(NumberRow &Row) override {
    do {
      while (Rest.empty()) {
        POLARC_TRY(More, Ended ? Expected<bool>(false) : Lines->next());
        Row.Where = Lines->location();
        if (!More)
          return finish(Row);
        POLARC_CHECK(beginLine(Row));
      }
      takePiece(Row);
    } while (Row.Fields.empty());
    Started = true;
    if (HasIndex)
      POLARC_CHECK(dropIndex(Row));
    if (Factor != 1)
      for (Field &Part : Row.Fields)
        if (Part.Value)
          *Part.Value *= Factor;
    return true;
  }

private:
  Expected<bool> finish(NumberRow &Row) const {
    Row.Fields.clear();
    Row.Where.Text = "";
    if (!Wanted.empty() && !Started)
      return errorAt({Lines->name()},
                     "the file assigns no numbers to " + quote(Wanted));
    if (Started && Depth != 0 && !Ended)
      return errorAt(Row.Where, "the file ends inside brackets");
    return false;
  }

  /// Sets Rest to the part of the line that holds data, if any.
  Error beginLine(NumberRow &Row) {
    StringRef Line = dropIndexOfR(dropComment(Row.Where.Text));
    if (Lines->current().Continues)
      Follows = NumberRow::SameRow;
    else if (!Wraps && Depth == 0)
      Follows = NumberRow::NewRow;
    else if (!Wraps && Depth == 1 && Follows == NumberRow::SameRow)
      Follows = NumberRow::NewLine;
    // MATLAB continues a line so; NumPy puts it alone where it omits rows.
    Wraps = Line.trim() != "..." && Line.consume_back("...");
    if (describesArray(Line) || beginsWith(Line, "```"))
      return Error::success();

    StringRef Start = Line.ltrim(" \t[{\"'");
    if (!Started || Start.empty() ||
        !StringRef("0123456789+-.").contains(Start[0])) {
      if (std::optional<Label> Found = findLabel(Line))
        return beginArray(*Found, Row.Where);
      // A constant beside the array.
      if (splitAssignment(Line) && (Line.back() == ';' || !Wanted.empty()) &&
          Line.find_first_of("[{") == StringRef::npos)
        return Error::success();
    }
    if (!Wanted.empty() && Name != Wanted)
      return Error::success();
    if (Started && Line.trim() == "\"\"")
      return errorAt(Row.Where, "this cell is empty");
    if (!Started || Line.contains('*')) {
      splitFields(Row, Line);
      POLARC_TRY(Skipped, skipPreamble(Row));
      if (Skipped)
        return Error::success();
    }
    Rest = Line;
    return Error::success();
  }

  Error beginArray(const Label &Found, const Location &Where) {
    if (Started && Found.Name != Name) {
      Ended = !Wanted.empty();
      if (Ended)
        return Error::success();
      return errorAt(Where,
                     Found.Assigns
                         ? "a second array starts here; choose one, as in " +
                               quote((Where.File + ":" + Found.Name).str())
                         : "a second array starts here; keep one in a file");
    }
    Name = Found.Name;
    Depth = 0;
    Factor = 1;
    Follows = NumberRow::NewRow;
    if (Wanted.empty() || Name == Wanted)
      Rest = Found.Rest;
    return Error::success();
  }

  /// Takes note of a line that stands above the data; false for any other.
  Expected<bool> skipPreamble(const NumberRow &Row) {
    ArrayRef<Field> Fields = Row.Fields;
    // MATLAB prints a common factor once: `1.0e+03 *`.
    if (Fields.size() == 2 && Fields[1].Text == "*" && Fields[0].Value &&
        beginsWith(Fields[0].Text, "1.0") && Fields[0].Text.contains('e')) {
      Factor = Fields[0].Value.value_or(1);
      return true;
    }
    if (Started || HasIndex || Fields.empty())
      return false;
    bool Worded = isHeader(Row);
    if (Worded || Row.namesColumns()) {
      POLARC_TRY(Below, Lines->peek());
      HasIndex = Below && headsIndexedRows(Row, Below->Text);
    }
    if (Worded && !HasIndex && Fields.size() == 1 && Fields[0].Text.size() == 1)
      warnAt(Row.Where, "taking this line for a header");
    return Worded || HasIndex;
  }

  /// Splits Rest up to where a row ends: at a closing bracket, or at a
  /// semicolon within brackets.
  void takePiece(NumberRow &Row) {
    Row.Where = Lines->location();
    size_t End = 0;
    bool Enclosed = Depth != 0;
    for (; End < Rest.size(); ++End) {
      char C = Rest[End];
      if (C == ']' || C == '}' || (C == ';' && Depth != 0))
        break;
      if (C == '[' || C == '{') {
        ++Depth;
        Enclosed = true;
      }
    }
    // With its bracket in view, no comma passes for a decimal one.
    splitFields(Row, Rest.take_front(End + 1));
    Row.HasCells = !Enclosed && End == Rest.size();
    Row.Follows = Follows;
    if (!Row.Fields.empty())
      Follows = NumberRow::SameRow;
    if (End < Rest.size()) {
      Depth -= Depth != 0 && Rest[End] != ';';
      Follows = NumberRow::NewRow;
    }
    Rest = Rest.substr(End + 1);
  }

  Error dropIndex(NumberRow &Row) {
    std::optional<double> Index = Row.Fields[0].Value;
    // Joined tables start again from 0.
    if (!Index || (LastIndex && *Index != *LastIndex + 1 && *Index != 0)) {
      POLARC_CHECK(Row.requireNumbers());
      return errorAt(Row.Where,
                     "the first column has no name and should count the rows, "
                     "but does not; save the table with index=False");
    }
    LastIndex = Index;
    if (Row.Fields.size() == 1)
      return errorAt(Row.Where.at(Row.Where.Text.take_back(0)),
                     "this cell is empty");
    Row.Fields.erase(Row.Fields.begin());
    return Error::success();
  }

  std::unique_ptr<PrintedLines> Lines;
  /// The array that was asked for, if any, and the one at hand.
  std::string Wanted, Name;
  /// What is left of the line.
  StringRef Rest;
  /// How the next numbers follow those before.
  NumberRow::Joint Follows = NumberRow::NewRow;
  /// The brackets that are open.
  size_t Depth = 0;
  double Factor = 1;
  std::optional<double> LastIndex;
  bool Started = false, Ended = false, HasIndex = false, Wraps = false;
};

} // namespace

OpenedReader openText(InputFile File) {
  std::string Wanted = File.variable().str();
  auto Lines = std::make_unique<PrintedLines>(std::move(File));
  POLARC_TRY(First, Lines->peek());
  StringRef Opening = First ? StringRef(First->Text).ltrim() : "";
  if (Opening.take_front(14).equals_insensitive("%%MatrixMarket"))
    return openMatrixMarket(*Lines);
  POLARC_TRY(Second, Lines->peek(1));
  if (Second && beginsWith(Opening, "# Created by Octave") &&
      beginsWith(Second->Text, "# name: "))
    return openOctaveText(*Lines, Wanted);
  if (Second && beginsWith(Opening, "# name: ") &&
      beginsWith(Second->Text, "# type: ") &&
      StringRef(Second->Text).contains("matrix"))
    return openOctaveText(*Lines, Wanted);
  return std::make_unique<TextReader>(std::move(Lines), Wanted);
}

} // namespace polarc

// The fields of a line of text, and their values.

#include "support/Text.h"
#include "support/numbers/Readers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <array>
#include <charconv>

namespace polarc {
namespace {

bool isSeparator(char C) {
  static const auto Table = [] {
    std::array<bool, 256> Made{};
    for (char Separator : StringRef(" \t\f\v,;|[](){}\"'"))
      Made[uint8_t(Separator)] = true;
    return Made;
  }();
  return Table[uint8_t(C)];
}

/// Whether every comma stands between digits, at most once in each of several
/// fields that something else separates.
bool hasDecimalCommas(StringRef Line) {
  if (!Line.contains(',') || Line.find_first_of(".[](){}") != StringRef::npos)
    return false;
  size_t Fields = 0;
  bool Seen = false;
  for (size_t I = 0; I < Line.size(); ++I) {
    if (Line[I] == ',') {
      if (Seen || I == 0 || I + 1 == Line.size() ||
          !llvm::isDigit(Line[I - 1]) || !llvm::isDigit(Line[I + 1]))
        return false;
      Seen = true;
    } else if (isSeparator(Line[I])) {
      Seen = false;
    } else if (I == 0 || (Line[I - 1] != ',' && isSeparator(Line[I - 1]))) {
      ++Fields;
    }
  }
  return Fields > 1;
}

/// Whether \p Text is one cell such as `-2,5"`, after its opening quote. A
/// spreadsheet quotes a decimal comma where commas separate the cells.
bool startsQuotedDecimal(StringRef Text) {
  StringRef Cell =
      Text.take_until([](char C) { return C != ',' && isSeparator(C); });
  auto [Whole, Fraction] = Cell.split(',');
  return beginsWith(Text.drop_front(Cell.size()), "\"") && !Whole.empty() &&
         llvm::isDigit(Whole.back()) && !Cell.contains('.') &&
         !Fraction.take_while(llvm::isDigit).empty() && !Fraction.contains(',');
}

/// What only C writes: `0x1F`, `0x1.8p+1`, `2.5f` and `3UL`.
std::optional<double> parseCLiteral(StringRef Text) {
  StringRef Digits = Text;
  double Sign = Digits.consume_front("-") ? -1 : 1, Value = 0;
  if (Digits.consume_front_insensitive("0x")) {
    Digits = Digits.rtrim("uUlL");
    auto [End, Problem] = std::from_chars(Digits.begin(), Digits.end(), Value,
                                          std::chars_format::hex);
    if (Problem != std::errc() || End != Digits.end() || Digits.front() == '-')
      return std::nullopt;
    return Sign * Value;
  }
  if (Text.contains('.') && Text.consume_back_insensitive("f"))
    return parseNumber(Text);
  // A lower-case l is more often a slip for 1.
  Digits = Text.rtrim("uUL");
  return Text.size() - Digits.size() <= 3 ? parseNumber(Digits) : std::nullopt;
}

std::optional<double> valueOfField(StringRef Text) {
  if (std::optional<double> Value = parseNumber(Text))
    return Value;
  if (StringRef Word = Text;
      Word.consume_front("np.") && Word.consume_back("_"))
    Text = Word;
  if (Text.equals_insensitive("true") || Text.equals_insensitive("false"))
    return Text.size() == 4 ? 1 : 0;
  if (!Text.contains(','))
    return parseCLiteral(Text);
  std::string Pointed = Text.str();
  std::replace(Pointed.begin(), Pointed.end(), ',', '.');
  return parseNumber(Pointed);
}

/// Whether `Name(...)` only gives a type to the numbers in it.
bool isConversion(StringRef Name) {
  static const StringRef Names[] = {"array", "asarray", "matrix", "tensor",
                                    "float", "double",  "single", "int",
                                    "uint",  "logical", "bool_"};
  if (!Name.consume_front("np."))
    Name.consume_front("numpy.");
  return llvm::is_contained(Names, Name.rtrim("0123456789"));
}

/// Whether it is what NumPy or PyTorch print after an array's numbers.
bool isArrayAttribute(StringRef Text) {
  return beginsWith(Text, "dtype=") || beginsWith(Text, "device=") ||
         beginsWith(Text, "grad_fn=") || beginsWith(Text, "requires_grad=");
}

} // namespace

bool startsWithMissingValue(StringRef Text) {
  for (StringRef Mark :
       {"#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"})
    if (beginsWith(Text, Mark))
      return true;
  StringRef Word = Text.take_until(isSeparator);
  return Word == "NA" || Word == "<NA>" || Word == "None" || Word == "null" ||
         Word.equals_insensitive("n/a");
}

StringRef dropComment(StringRef Line) {
  for (StringRef Mark : {"#", "%", "//"})
    if (size_t At = Line.find(Mark); !startsWithMissingValue(Line.substr(At)))
      Line = Line.take_front(At);
  return Line.rtrim(" \f\v");
}

void splitFields(NumberRow &Row, StringRef Text) {
  bool Decimals = Row.DecimalCommas = hasDecimalCommas(Text);
  auto Separates = [&](char C) {
    return isSeparator(C) && !(C == ',' && Decimals);
  };
  Row.Fields.clear();
  const char *Converted = nullptr;
  for (StringRef Rest = Text; !(Rest = Rest.drop_while(Separates)).empty();) {
    StringRef Word = Rest.take_until(Separates);
    if (Rest.begin() != Text.begin() && Rest.begin()[-1] == '"' &&
        startsQuotedDecimal(Rest)) {
      Word = Rest.split('"').first;
      Row.DecimalCommas = true;
    }
    Rest = Rest.drop_front(Word.size());
    std::optional<double> Value = valueOfField(Word);
    if (!Value && beginsWith(Rest, "(") && isConversion(Word))
      Converted = Rest.begin() + 1;
    else if (!Value && isArrayAttribute(Word))
      Rest = Rest.substr(Rest.find(')'));
    // To a spreadsheet, (2.5) is negative.
    else if (Value && beginsWith(Rest, ")") && Word.begin() != Text.begin() &&
             Word.begin() != Converted && Word.begin()[-1] == '(')
      Row.Fields.push_back({{Word.begin() - 1, Word.size() + 2}, std::nullopt});
    else
      Row.Fields.push_back({Word, Value});
  }
}

Error NumberRow::requireNumbers() const {
  for (const Field &Part : Fields) {
    if (Part.Value)
      continue;
    StringRef Advice;
    if (Part.Text == "..." || Part.Text == "..")
      Advice = "; the array was printed with a part left out";
    else if (Part.Text == "\\")
      Advice = "; the table was printed in parts, so save it with to_csv";
    else if (Part.Text.front() == '(')
      Advice = "; if it is negative, write a minus sign";
    else if (StringRef("ij").contains(Part.Text.back()) &&
             Part.Text.find_first_of("0123456789") < 2)
      Advice = "; complex numbers are not read";
    else if (llvm::isDigit(Part.Text.front()) &&
             Part.Text.find_first_of(":-") != StringRef::npos)
      Advice = "; write a range out in full";
    return errorAt(locate(Part),
                   "expected a number, not " + quote(Part.Text) + Advice);
  }
  return Error::success();
}

bool NumberRow::namesColumns() const {
  for (size_t I = 0; I < Fields.size(); ++I)
    if (Fields[I].Text != std::to_string(I))
      return false;
  return !Fields.empty();
}

} // namespace polarc

#include "compiler/frontend/NumberList.h"
#include "polarc/Code.h"

#include "llvm/ADT/STLExtras.h"

namespace polarc {
namespace {

/// A table of the longest code, with its row numbers.
constexpr size_t MaxEntries = 2 * size_t(Code::MaxLength) + 2;

Error requireRoom(size_t Count, const Location &Where) {
  if (Count > MaxEntries)
    return errorAt(Where, "the list is longer than any code");
  return Error::success();
}

bool isLoneWord(const NumberRow &Row) {
  return Row.Fields.size() == 1 && !Row.Fields[0].Value;
}

/// `1,024` among lines with one number each.
bool hasThousandsMark(const NumberRow &Row) {
  return Row.HasCells && Row.Fields.size() == 2 &&
         Row.Fields[1].Text.size() == 3 && Row.Fields[1].Text.front() == '0' &&
         Row.Fields[0].Text.end() + 1 == Row.Fields[1].Text.begin() &&
         *Row.Fields[0].Text.end() == ',';
}

} // namespace

Error NumberList::append(const NumberRow &Row) {
  POLARC_CHECK(Row.requireNumbers());
  POLARC_CHECK(requireRoom(Entries.size() + Row.Fields.size(), Row.Where));
  if (Row.DecimalCommas || hasThousandsMark(Row))
    return errorAt(Row.Where,
                   "a comma here could separate numbers, or mark decimals or "
                   "thousands; write whole numbers with one kind of separator");
  // A line may hold many rows.
  StringRef Line =
      !Entries.empty() && Entries.back().Where.Line == Row.Where.Line
          ? Entries.back().Where.Text
          : Row.Where.Text.copy(Arena);
  for (const Field &Part : Row.Fields) {
    Location At = Row.locate(Part);
    At.File = Where.File;
    At.Text = Line;
    Entries.push_back({Part.Value.value_or(0),
                       Line.substr(At.Column - 1, Part.Text.size()), At,
                       &Part == Row.Fields.data() && !Row.Flat &&
                           Row.Follows != NumberRow::SameRow});
  }
  return Error::success();
}

Expected<NumberList> NumberList::read(InputFile File) {
  NumberList List;
  List.Where = {File.name().copy(List.Arena), 1};
  List.BestFirst = File.name().take_back(3).equals_insensitive(".pc");
  POLARC_TRY(Reader, NumberReader::open(std::move(File)));
  std::optional<Entry> StatedLength;
  NumberRow Row;
  for (size_t Index = 0;; ++Index) {
    POLARC_TRY(More, Reader->next(Row));
    if (!More)
      break;
    // A .pc file opens with N, the channel's name, and sigma or `*`.
    if (Index == 1 && List.Entries.size() == 1 && List.Entries[0].Value > 1 &&
        isLoneWord(Row)) {
      StatedLength = List.Entries[0];
      List.Entries.clear();
      List.BestFirst = true;
    } else if (!(Index == 2 && StatedLength && Row.Fields.size() <= 2)) {
      POLARC_CHECK(List.append(Row));
    }
  }
  if (StatedLength && StatedLength->Value != double(List.Entries.size()))
    return errorAt(StatedLength->Where,
                   "the file starts like AFF3CT's .pc with this length, but " +
                       Twine(List.Entries.size()) + " indices follow");
  if (List.Entries.empty())
    return errorAt(List.Where, "the file holds no numbers");
  return List;
}

Error NumberList::appendInline(const YamlNode &Node) {
  if (Node.Kind == YamlNode::Mapping || Node.isNull())
    return errorAt(Node.Where, "expected numbers or the path of a file");
  for (const YamlNode &Item : Node.Items)
    POLARC_CHECK(appendInline(Item));
  NumberRow Row{{"", 0, 1, Node.Text}, {}};
  // A block of text may run over lines, and has no decimal commas.
  std::string Text = Node.Text;
  std::replace_if(
      Text.begin(), Text.end(), [](char C) { return C == '\n' || C == ','; },
      ' ');
  Row.Where.Text = StringRef(Text).copy(Arena);
  splitFields(Row, dropComment(Row.Where.Text));
  for (const Field &Part : Row.Fields) {
    Location At = Node.Where;
    size_t Offset = Row.locate(Part).Column - 1;
    if (At.Text.substr(At.Column - 1 + Offset, Part.Text.size()) == Part.Text)
      At.Column += Offset;
    if (!Part.Value)
      return errorAt(At, "expected a number, not " + quote(Part.Text));
    POLARC_CHECK(requireRoom(Entries.size() + 1, At));
    Entries.push_back({*Part.Value, Part.Text, At, false});
  }
  return Error::success();
}

Expected<std::optional<NumberList>> NumberList::read(const YamlNode &Node) {
  if (Node.Kind == YamlNode::Scalar && !Node.isNull() &&
      StringRef(Node.Text).find_first_not_of("0123456789 \t\n,;[]") !=
          StringRef::npos)
    return std::nullopt;
  NumberList List;
  List.Where = Node.Where;
  POLARC_CHECK(List.appendInline(Node));
  return List;
}

std::optional<std::vector<NumberList::Entry>>
NumberList::withoutRowNumbers() const {
  // pandas heads an unnamed column with a lone 0.
  ArrayRef<Entry> Table = Entries;
  if (Table.size() % 2 == 1 && Table[0].Value == 0)
    Table = Table.drop_front();
  if (Table.size() < 4 || Table.size() % 2 == 1 ||
      (Table[0].Value != 0 && Table[0].Value != 1))
    return std::nullopt;
  std::vector<Entry> Column;
  for (size_t I = 0; I < Table.size(); I += 2) {
    if (!Table[I].StartsRow || Table[I + 1].StartsRow ||
        Table[I].Value != Table[0].Value + double(Column.size()))
      return std::nullopt;
    Column.push_back(Table[I + 1]);
  }
  return Column;
}

} // namespace polarc

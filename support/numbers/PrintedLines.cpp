#include "support/numbers/PrintedLines.h"
#include "support/numbers/Readers.h"

#include <algorithm>
#include <cctype>

namespace polarc {
namespace {

constexpr uint64_t MaxPrintedBytes = 256 * MiB;

/// The first column that a heading such as `Columns 9 through 16` names, or 0.
unsigned firstColumnOfBlock(StringRef Line) {
  Line = Line.trim();
  unsigned First = 0;
  bool Several = Line.consume_front("Columns ");
  if ((!Several && !Line.consume_front("Column ")) ||
      Line.consumeInteger(10, First))
    return 0;
  if (Several)
    return beginsWith(Line, " through ") || beginsWith(Line, " to ") ||
                   beginsWith(Line, " and ")
               ? First
               : 0;
  return First > 1 && (Line.empty() || Line == ":") ? First : 0;
}

} // namespace

void PrintedLines::blankComments(std::string &Text) {
  for (size_t From = 0;;) {
    size_t Inside = From;
    if (CommentLine == 0) {
      size_t Open = Text.find("/*", From);
      if (Open == std::string::npos ||
          StringRef(Text).slice(From, Open).find_first_of("#%/") !=
              StringRef::npos)
        return;
      // In a title, this is part of a path.
      if (Open != 0 && std::isalpha(uint8_t(Text[Open - 1])))
        return;
      CommentLine = Source.location().Line;
      From = Open;
      Inside = Open + 2;
    }
    size_t Close = Text.find("*/", Inside);
    size_t End = Close == std::string::npos ? Text.size() : Close + 2;
    std::fill_n(Text.begin() + ptrdiff_t(From), End - From, ' ');
    if (Close == std::string::npos)
      return;
    CommentLine = 0;
    From = End;
  }
}

Expected<bool> PrintedLines::readLine() {
  while (!Ended) {
    POLARC_TRY(More, Source.next());
    Ended = !More;
    if (Ended && CommentLine != 0)
      return errorAt({Name, CommentLine}, "this comment has no end");
    std::string Text = Source.line().str();
    blankComments(Text);
    if (!StringRef(Text).trim().empty()) {
      Ahead.push_back({std::move(Text), Source.location().Line});
      return true;
    }
  }
  return false;
}

Expected<const PrintedLines::Line *> PrintedLines::peek(size_t Count) {
  while (Ahead.size() <= Count) {
    POLARC_TRY(More, readLine());
    if (!More)
      return nullptr;
  }
  return &Ahead[Count];
}

Error PrintedLines::joinBlocks() {
  size_t Heading = Current.Number;
  std::vector<std::vector<Line>> Blocks(1);
  NumberRow Row;
  for (uint64_t Bytes = 0;; Ahead.pop_front()) {
    POLARC_TRY(Next, peek());
    if (!Next)
      break;
    Bytes += Next->Text.size() + sizeof(Line);
    if (Bytes > MaxPrintedBytes)
      return errorAt({Name, Heading},
                     "the printed matrix is larger than the limit of " +
                         Twine(MaxPrintedBytes / MiB) + " MiB");
    if (firstColumnOfBlock(Next->Text) > 1) {
      Blocks.emplace_back();
      continue;
    }
    splitFields(Row, dropComment(Next->Text));
    if (!Row.Fields.empty() && !Row.Fields[0].Value)
      break;
    if (!Row.Fields.empty())
      Blocks.back().push_back(
          {std::move(Ahead.front().Text), Next->Number, Blocks.size() > 1});
  }
  for (const std::vector<Line> &Block : Blocks)
    if (Block.size() != Blocks[0].size())
      return errorAt({Name, Heading}, "the blocks of columns from here on "
                                      "differ in their number of rows");
  for (size_t I = Blocks[0].size(); I-- > 0;)
    for (size_t Block = Blocks.size(); Block-- > 0;)
      Ahead.push_front(std::move(Blocks[Block][I]));
  return Error::success();
}

Expected<bool> PrintedLines::next() {
  while (true) {
    POLARC_TRY(Next, peek());
    if (!Next)
      return false;
    Current = std::move(Ahead.front());
    Ahead.pop_front();
    if (firstColumnOfBlock(Current.Text) != 1)
      return true;
    POLARC_CHECK(joinBlocks());
  }
}

} // namespace polarc

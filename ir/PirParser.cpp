// Reads the format that docs/pir.md describes.

#include "ir/Module.h"
#include "ir/PirGraphParser.h"
#include "ir/Verifier.h"
#include "ir/Views.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

enum Statement : uint8_t {
  VarLine,
  CheckLine,
  InformationLine,
  ShortenedLine,
  PuncturedLine,
  // These stand once at most.
  VersionLine,
  NameLine,
  CodeLine,
  DecoderLine,
  GraphLine,
};
const StringRef Keywords[] = {"var",       "check", "information", "shortened",
                              "punctured", "pir",   "name",        "code",
                              "decoder",   "graph"};

enum CodeKind : uint8_t { PolarKind, UplinkKind, DownlinkKind, MatrixKind };
const StringRef CodeKinds[] = {"polar", "nr-uplink", "nr-downlink", "matrix"};

using Words = ArrayRef<StringRef>;

/// The `key=value` words of a line, as numbers.
using Attributes = std::map<StringRef, uint64_t>;

Expected<uint64_t> parseAttribute(StringRef Key, StringRef Text,
                                  const Location &Where, bool OfGraph) {
  if (Key == "codeword_order")
    return parseKeyword(Text, Where, Key, {"natural", "reversed"});
  if (Key == "systematic" || OfGraph)
    return parseBoolean(Text, Where, Key);
  if (Key == "crc")
    return parseInteger(Text, Where, Key, 1, uint64_t(1) << 33);
  return parseInteger(Text, Where, Key, 0,
                      Key == "rnti" ? 0xFFFF : Code::MaxLength);
}

/// The first \p Required of \p Keys must be there.
Expected<Attributes> parseAttributes(Words Line, const Location &Where,
                                     ArrayRef<StringRef> Keys, size_t Required,
                                     bool OfGraph = false) {
  Attributes Result;
  for (StringRef Word : Line) {
    auto [Name, Text] = Word.split('=');
    POLARC_TRY(Index, parseKeyword(Name, Where.at(Word), "key", Keys));
    POLARC_TRY(Value,
               parseAttribute(Keys[Index], Text,
                              Where.at(Word.take_back(Text.size())), OfGraph));
    if (!Result.emplace(Keys[Index], Value).second)
      return errorAt(Where.at(Word), "key " + quote(Name) + " is repeated");
  }
  for (StringRef Key : Keys.take_front(Required))
    if (!Result.contains(Key))
      return errorAt(Where, "this line needs " + Key + "=");
  return Result;
}

class PirParser {
public:
  PirParser(InputFile File, StringRef DefaultName)
      : Lines(std::move(File)), Name(DefaultName) {}

  Expected<Module> parse() {
    while (true) {
      POLARC_TRY(More, Lines.next());
      if (!More)
        return finish();
      POLARC_CHECK(parseLine(Lines.location()));
    }
  }

private:
  Error parseLine(Location Where) {
    llvm::SmallVector<StringRef> Line;
    llvm::SplitString(Where.Text.split('#').first, Line);
    if (Line.empty())
      return Error::success();
    if (!Seen[VersionLine] && Line[0] != "pir")
      return errorAt(Where.at(Line[0]),
                     "a .pir file starts with 'pir " + Twine(PirVersion) + "'");
    POLARC_TRY(Kind,
               parseKeyword(Line[0], Where.at(Line[0]), "keyword", Keywords));
    if (Kind >= VersionLine) {
      if (Seen[Kind])
        return errorAt(Where, "a second " + quote(Line[0]) + " line");
      // Errors that show only at the end point back at these lines.
      Where.Text = Kept[Kind] = Where.Text.str();
      Line.clear();
      llvm::SplitString(Where.Text.split('#').first, Line);
      Seen[Kind] = Where;
    }
    return parseStatement(Statement(Kind), Words(Line).drop_front(), Where);
  }

  Error parseStatement(Statement Kind, Words Line, const Location &Where) {
    switch (Kind) {
    case VarLine:
      return Nodes.parseVariable(Line, Where);
    case CheckLine:
      return Nodes.parseCheck(Line, Where);
    case InformationLine:
      return parseIndices(Keywords[Kind], Line, Where, Information);
    case ShortenedLine:
      return parseIndices(Keywords[Kind], Line, Where, Shortened);
    case PuncturedLine:
      return parseIndices(Keywords[Kind], Line, Where, Punctured);
    case VersionLine:
      return parseVersion(Line, Where);
    case NameLine:
      return parseName(Line, Where);
    case CodeLine:
      return parseCode(Line, Where);
    case DecoderLine:
      for (StringRef Word : Line)
        POLARC_CHECK(Settings.assign(Word, Where));
      return Error::success();
    case GraphLine:
      break;
    }
    POLARC_TRY(Values, parseAttributes(Line, Where, {"crc"}, 1, true));
    CrcChecks = Values["crc"] != 0;
    return Error::success();
  }

  static Error parseVersion(Words Line, const Location &Where) {
    unsigned Version = 0;
    if (Line.size() != 1 || Line[0].getAsInteger(10, Version) || Version == 0)
      return errorAt(Where, "expected 'pir' and the format's version");
    if (Version > PirVersion)
      return errorAt(Where.at(Line[0]),
                     "this polarc reads .pir up to version " +
                         Twine(PirVersion) + "; a later one wrote this file");
    return Error::success();
  }

  /// One word, or a string as in JSON, which may hold a `#`.
  Error parseName(Words Line, const Location &Where) {
    if (Line.size() == 1 && Line[0].front() != '"') {
      Name = Line[0].str();
      return Error::success();
    }
    if (Line.empty() || Line[0].front() != '"')
      return errorAt(Where, "expected one word, or a name in double quotes");
    StringRef Rest = Where.Text.drop_front(Where.at(Line[0]).Column - 1);
    size_t End = 1;
    while (End < Rest.size() && Rest[End] != '"')
      End += Rest[End] == '\\' ? 2 : 1;
    std::optional<std::string> Text = parseJsonString(Rest.take_front(End + 1));
    if (!Text || !Rest.substr(End + 1).split('#').first.trim().empty())
      return errorAt(Where.at(Line[0]), "the quoted name is malformed");
    Name = *Text;
    return Error::success();
  }

  Error parseCode(Words Line, const Location &Where) {
    if (Line.empty())
      return errorAt(Where, "expected the kind of code after 'code'");
    POLARC_TRY(Index, parseKeyword(Line[0], Where.at(Line[0]), "kind of code",
                                   CodeKinds));
    Kind = CodeKind(Index);
    std::vector<StringRef> Keys = {"K", "E", "rnti"};
    if (Kind == PolarKind)
      Keys = {"N", "E", "systematic", "crc", "codeword_order"};
    else if (Kind == MatrixKind)
      Keys = {"N", "K"};
    POLARC_TRY(Values, parseAttributes(Line.drop_front(), Where, Keys,
                                       Kind == PolarKind ? 1 : 2));
    CodeValues = std::move(Values);
    return Error::success();
  }

  Error parseIndices(StringRef Keyword, Words Line, const Location &Where,
                     std::vector<uint32_t> &Indices) {
    if (Kind != PolarKind)
      return errorAt(Where, quote(Keyword) + " belongs after 'code polar'");
    uint64_t N = std::max<uint64_t>(CodeValues["N"], 1);
    for (StringRef Word : Line) {
      auto [From, To] = Word.split("..");
      POLARC_TRY(First,
                 parseInteger(From, Where.at(Word), "a position", 0, N - 1));
      POLARC_TRY(Last, parseInteger(From == Word ? From : To, Where.at(Word),
                                    "the end of a range", First, N - 1));
      for (uint64_t Position = First; Position <= Last; ++Position)
        Indices.push_back(Position);
      if (Indices.size() > N)
        return errorAt(Where.at(Word), "there are more positions than N");
    }
    return Error::success();
  }

  Code::Description describeCode(const Graph &G) {
    if (Kind == MatrixKind)
      return toMatrix(G);
    if (Kind == PolarKind)
      return Code::Polar{uint32_t(CodeValues["N"]),
                         Information,
                         CodeValues.emplace("systematic", 1).first->second != 0,
                         CodeValues["crc"],
                         CodeValues["codeword_order"] != 0,
                         uint32_t(CodeValues["E"]),
                         Shortened,
                         Punctured};
    Code::Nr Nr{Kind == DownlinkKind, uint32_t(CodeValues["K"]),
                uint32_t(CodeValues["E"])};
    if (CodeValues.contains("rnti"))
      Nr.Rnti = CodeValues["rnti"];
    return Nr;
  }

  Error verify(const Graph &G, const Code &TheCode) {
    if (Kind != MatrixKind) {
      POLARC_CHECK(verifyStructure(G, TheCode));
      return verifyCode(G, TheCode);
    }
    if (Seen[CodeLine] && (CodeValues["N"] != TheCode.transmittedBits() ||
                           CodeValues["K"] != TheCode.payloadBits()))
      return makeError("it has N=" + Twine(TheCode.transmittedBits()) +
                       " and K=" + Twine(TheCode.payloadBits()));
    return Error::success();
  }

  Expected<Module> finish() {
    POLARC_TRY(G, Nodes.finish(Lines.location()));
    if (CrcChecks)
      G.setHasCrcChecks();
    Location CodeAt = Seen[CodeLine].value_or(Lines.location());
    POLARC_TRY(TheCode,
               locateExceptions(CodeAt, [&] { return Code(describeCode(G)); }));
    if (Error Mismatch = verify(G, TheCode))
      return errorAt(CodeAt, "the graph is not this code: " +
                                 llvm::toString(std::move(Mismatch)));
    POLARC_TRY(Chosen, Settings.finish(TheCode));
    return Module{Name, TheCode, Chosen, std::move(G)};
  }

  LineReader Lines;
  std::array<std::string, std::size(Keywords)> Kept;
  std::array<std::optional<Location>, std::size(Keywords)> Seen;

  std::string Name;
  CodeKind Kind = MatrixKind;
  Attributes CodeValues;
  std::vector<uint32_t> Information, Shortened, Punctured;
  SettingsParser Settings;
  PirGraphParser Nodes;
  bool CrcChecks = false;
};

} // namespace

Expected<Module> parsePir(InputFile File, StringRef DefaultName) {
  return PirParser(std::move(File), DefaultName).parse();
}

} // namespace polarc

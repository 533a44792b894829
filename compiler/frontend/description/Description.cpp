// The keys of a code description, as docs/codes.md lists them.

#include "compiler/frontend/Source.h"
#include "compiler/frontend/description/Reader.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <array>

namespace polarc {
namespace {

const std::array<StringRef, 6> CodeKeys = {"construction", "frozen",
                                           "information",  "reliability",
                                           "standard",     "parity_check"};
const StringRef OtherKeys[] = {
    "name",           "N",          "K",      "E",          "shortened",
    "punctured",      "systematic", "crc",    "index_base", "bit_order",
    "codeword_order", "rnti",       "hidden", "lifting",    "decoder"};

/// A setting's value in the form that SettingsParser takes.
Expected<std::string> flatten(const YamlNode &Node, StringRef Key) {
  if (Node.Kind != YamlNode::Sequence) {
    POLARC_TRY(Text, Node.scalar(Key));
    return Text.str();
  }
  std::string Result;
  for (const YamlNode &Item : Node.Items) {
    POLARC_TRY(Part, flatten(Item, Key));
    if (!Result.empty())
      Result += Item.Kind == YamlNode::Sequence ? '/' : ',';
    Result += Part;
  }
  return Result;
}

Expected<DecoderSettings> readSettings(const YamlNode *Map,
                                       const Code &TheCode) {
  if (!Map || Map->isNull())
    return DecoderSettings();
  if (Map->Kind != YamlNode::Mapping)
    return errorAt(Map->Where, "decoder must be made of 'key: value' pairs");
  SettingsParser Parser;
  for (size_t I = 0; I < Map->Items.size(); I += 2) {
    const YamlNode &Key = Map->Items[I], &Value = Map->Items[I + 1];
    POLARC_TRY(Name, Key.scalar("a key"));
    POLARC_TRY(Text, flatten(Value, Name));
    POLARC_CHECK(Parser.set(Name, Key.Where, Text, Value.Where));
  }
  return Parser.finish(TheCode);
}

Expected<Code> readCode(DescriptionReader &Reader) {
  POLARC_TRY(Key, Reader.Fields.oneOf(CodeKeys));
  if (Key.empty())
    return errorAt(Reader.Fields.locate(""),
                   "one of these keys must say which code it is: " +
                       llvm::join(CodeKeys, ", "));
  return Key == "standard"       ? readNrCode(Reader)
         : Key == "parity_check" ? readMatrixCode(Reader)
                                 : readPolarCode(Reader, Key);
}

} // namespace

Expected<Source> readDescription(InputFile File, StringRef DefaultName,
                                 StringRef Folder) {
  POLARC_TRY(Document, parseYaml(std::move(File)));
  std::vector<StringRef> Keys(std::begin(OtherKeys), std::end(OtherKeys));
  llvm::append_range(Keys, CodeKeys);
  POLARC_TRY(Fields, YamlFields::read(Document->Root, "a description", Keys));
  POLARC_TRY(Name, Fields.find("name") ? Fields.text("name") : DefaultName);
  if (Name.size() > 200 ||
      llvm::any_of(Name, [](char C) { return uint8_t(C) < ' '; }))
    return errorAt(Fields.locate("name"),
                   "name must be one line of at most 200 bytes");
  DescriptionReader Reader(Fields, Folder);
  POLARC_TRY(TheCode, readCode(Reader));
  POLARC_TRY(Settings, readSettings(Fields.find("decoder"), TheCode));
  return Source{Name.str(), TheCode, Settings, std::nullopt, Reader.Files};
}

} // namespace polarc

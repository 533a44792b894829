#include "compiler/frontend/description/Writer.h"
#include "runtime/Crc.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>

namespace polarc {
namespace {

std::string printIndexList(StringRef Key, ArrayRef<uint32_t> Indices) {
  if (Indices.empty())
    return "";
  return Key.str() + ": [\n" + wrapNumbers(Indices, 2) + "]\n";
}

/// Whether E alone would leave out the same bits.
bool hasUsualUnsentBits(const Code::Polar &Polar) {
  Code::Polar Bare = Polar;
  Bare.Shortened.clear();
  Bare.Punctured.clear();
  try {
    complete(Bare);
  } catch (const std::invalid_argument &) {
    return false;
  }
  return Bare.Shortened == Polar.Shortened && Bare.Punctured == Polar.Punctured;
}

/// Leaves out what is as by default.
std::string printDecoderSection(const DecoderSettings &Settings) {
  std::string Given = printSettings(Settings), Usual = printSettings({}), Text;
  for (StringRef Word : llvm::split(Given, ' ')) {
    auto [Key, Value] = Word.split('=');
    if (Key == "max_iterations"
            ? !Settings.MaxIterations
            : llvm::is_contained(llvm::split(Usual, ' '), Word))
      continue;
    Text += "  " + Key.str() + ":";
    if (Key != "stage_orders")
      Text += " " + Value.str();
    else
      for (StringRef Order : llvm::split(Value, '/'))
        Text += "\n    - [" + Order.str() + "]";
    Text += '\n';
  }
  return Text.empty() ? "" : "decoder:\n" + Text;
}

} // namespace

std::string printCrcWithWidth(uint64_t Polynomial) {
  return "{polynomial: 0x" +
         llvm::utohexstr(Polynomial ^ std::bit_floor(Polynomial)) +
         ", width: " + std::to_string(std::bit_width(Polynomial) - 1) + "}";
}

std::string printCrc(uint64_t Polynomial) {
  for (const NamedCrc &Named : NamedCrcs)
    if (Named.Polynomial == Polynomial)
      return std::string(Named.Name);
  return Polynomial == 0 ? "none" : printCrcWithWidth(Polynomial);
}

std::string printDescription(const Source &Input) {
  const auto &Polar = std::get<Code::Polar>(Input.TheCode.description());
  bool IsPlainName = makeIdentifier(Input.Name) == Input.Name;
  std::string Text = formatted(
      "name: %s\nN: %u\n",
      (IsPlainName ? Input.Name : jsonString(Input.Name)).c_str(), Polar.N);
  if (Polar.E != Polar.N)
    Text += formatted("E: %u\n", Polar.E);
  Text += formatted("K: %u\n", Input.TheCode.payloadBits());
  if (Polar.Crc != 0)
    Text += "crc: " + printCrc(Polar.Crc) + "\n";
  if (!Polar.Systematic)
    Text += "systematic: false\n";
  if (Polar.ReversedCodeword)
    Text += "codeword_order: reversed\n";
  Text += printDecoderSection(Input.Settings);
  if (!hasUsualUnsentBits(Polar))
    Text += printIndexList("shortened", Polar.Shortened) +
            printIndexList("punctured", Polar.Punctured);

  std::vector<uint32_t> Frozen;
  std::vector<uint8_t> IsInformation = Input.TheCode.layout().informationMask();
  for (uint32_t Position = 0; Position < Polar.N; ++Position)
    if (!IsInformation[Position])
      Frozen.push_back(Position);
  return Text + (Frozen.empty()
                     ? printIndexList("information", Polar.Information)
                     : printIndexList("frozen", Frozen));
}

} // namespace polarc

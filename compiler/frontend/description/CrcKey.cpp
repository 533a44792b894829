// The key `crc`. A polynomial has two usual spellings: x^16 + x^12 + x^5 + 1 is
// 0x11021 in full, and 0x1021 in catalogues, which give the width beside it.

#include "compiler/frontend/description/Reader.h"
#include "compiler/frontend/description/Writer.h"
#include "runtime/Crc.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>

namespace polarc {
namespace {

/// Full polynomials in wide use, beside those that have a name here.
constexpr uint64_t CommonCrcs[] = {
    0xB,     0x13,     0x25,      0x29,      0x35,       0x43,    0x67,
    0x89,    0x11D,    0x12F,     0x131,     0x19B,      0x1D5,   0x633,
    0xB85,   0x180F,   0x1F13,    0xC599,    0x10589,    0x13D65, 0x18005,
    0x3685B, 0x302899, 0x100065B, 0x15D6DCB, 0x11EDC6F41};

uint64_t withoutLeadingTerm(uint64_t Polynomial) {
  return Polynomial ^ std::bit_floor(Polynomial);
}

/// The width that \p Given, written with so many hexadecimal \p Digits, would
/// have if it lacked its leading term; 0 if it is unlikely to lack it.
unsigned otherWidth(uint64_t Given, size_t Digits) {
  std::vector<uint64_t> Known(std::begin(CommonCrcs), std::end(CommonCrcs));
  for (const NamedCrc &Named : NamedCrcs)
    Known.push_back(Named.Polynomial);
  if (llvm::is_contained(Known, Given))
    return 0;
  for (uint64_t Polynomial : Known)
    if (withoutLeadingTerm(Polynomial) == Given)
      return crcLength(Polynomial);
  // Catalogues fill whole bytes; the leading term would add one more digit.
  bool IsWholeBytes = crcLength(Given) % 8 == 0 && Given > 0xFF;
  return Digits % 2 == 0 && Digits <= 8 && !IsWholeBytes ? 4 * Digits : 0;
}

Expected<uint64_t> readCrcWithWidth(const YamlNode &Node) {
  POLARC_TRY(Fields, YamlFields::read(Node, "crc", {"polynomial", "width"}));
  POLARC_TRY(Width, Fields.integer("width", 1, MaxCrcBits));
  POLARC_TRY(Given, Fields.integer("polynomial", 1, ~uint64_t(0)));
  if (Given >> Width > 1)
    return errorAt(Fields.locate("polynomial"),
                   "this polynomial does not fit a width of " + Twine(Width));
  if (Given % 2 == 0)
    return errorAt(Fields.locate("polynomial"),
                   "the lowest bit is the constant term, and must be 1; this "
                   "may be the reflected or Koopman's notation");
  return Given | uint64_t(1) << Width;
}

Expected<uint64_t> readFullPolynomial(const YamlFields &Fields,
                                      StringRef Text) {
  Location Where = Fields.locate("crc");
  POLARC_TRY(Given, Fields.integer("crc", 1, ~uint64_t(0)));
  POLARC_TRY(Degree, locateExceptions(Where, [&] { return crcLength(Given); }));
  if (unsigned Width = otherWidth(Given, Text.size() - 2))
    warnAt(Where,
           Text + " is read as a full polynomial, of degree " + Twine(Degree) +
               ", so the CRC has " + Twine(Degree) + " bits; write " +
               printCrcWithWidth(Given | uint64_t(1) << Width) + " for CRC-" +
               Twine(Width) + ", which is 0x" +
               llvm::utohexstr(Given | uint64_t(1) << Width) + " in full, or " +
               printCrcWithWidth(Given) + " to keep this one");
  return Given;
}

} // namespace

Expected<uint64_t> readCrc(const YamlFields &Fields) {
  const YamlNode *Node = Fields.find("crc");
  if (!Node || Node->isNull())
    return 0;
  if (Node->Kind == YamlNode::Mapping)
    return readCrcWithWidth(*Node);
  POLARC_TRY(Text, Fields.text("crc"));
  if (Text.take_front(2).equals_insensitive("0x"))
    return readFullPolynomial(Fields, Text);
  // `crc: 11` means eleven bits to some and a polynomial to others.
  if (parseNumber(Text))
    return errorAt(Node->Where, "crc must be a name such as crc11, or a "
                                "polynomial in hexadecimal such as 0xE21");
  std::vector<StringRef> Names = {"none"};
  for (const NamedCrc &Named : NamedCrcs)
    Names.emplace_back(Named.Name);
  // CRC-16 is crc16.
  std::string Name = Text.str();
  if (Name.size() > 4 && (Name[3] == '-' || Name[3] == '_'))
    Name.erase(3, 1);
  POLARC_TRY(Index, parseKeyword(Name, Node->Where, "crc", Names));
  return Index == 0 ? 0 : NamedCrcs[Index - 1].Polynomial;
}

} // namespace polarc

#include "support/numbers/Format.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/Path.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <optional>

namespace polarc {
namespace {

/// In the order of FileFormat::Container, and then the usual raw types.
const StringRef FormatNames[] = {"auto", "text", "npy", "npz", "mat", "f16",
                                 "f32",  "f64",  "i8",  "u8",  "i16", "i32"};

/// A letter or word for the kind, the bits, and any byte order.
std::optional<ElementType> parseRawType(StringRef Name) {
  ElementType Type;
  Type.BigEndian = Name.consume_back("be");
  if (!Type.BigEndian)
    Name.consume_back("le");
  if (Name.consume_front("uint") || Name.consume_front("u"))
    Type.Kind = 'u';
  else if (Name.consume_front("int") || Name.consume_front("i") ||
           Name.consume_front("s"))
    Type.Kind = 'i';
  else if (!Name.consume_front("float") && !Name.consume_front("f"))
    return std::nullopt;
  unsigned Bits = 0;
  if (Name.getAsInteger(10, Bits) || !std::has_single_bit(Bits) || Bits > 64 ||
      Bits < (Type.Kind == 'f' ? 16 : 8))
    return std::nullopt;
  Type.Bytes = Bits / 8;
  return Type;
}

std::optional<FileFormat> findFormat(StringRef Name) {
  std::string Lower = Name.lower();
  for (unsigned Kind = 0; Kind < FileFormat::Raw; ++Kind)
    if (Lower == FormatNames[Kind])
      return FileFormat{FileFormat::Container(Kind)};
  if (std::optional<ElementType> Type = parseRawType(Lower))
    return FileFormat{FileFormat::Raw, *Type};
  return std::nullopt;
}

/// NumPy's longdouble is x87's 80 bits and padding on x86, and IEEE's 128 bits
/// elsewhere. The file does not say, so it is taken to be this machine's.
double decodeLongDouble(const char *Element, ElementType Type) {
  uint64_t Words[2] = {};
  for (unsigned I = 0; I < Type.Bytes; ++I)
    Words[I / 8] |=
        uint64_t(uint8_t(Element[Type.BigEndian ? Type.Bytes - 1 - I : I]))
        << 8 * (I % 8);
  bool Quad = Type.Bytes == 16 && LDBL_MANT_DIG > 64;
  llvm::APFloat Value(Quad ? llvm::APFloat::IEEEquad()
                           : llvm::APFloat::x87DoubleExtended(),
                      llvm::APInt(Quad ? 128 : 80, Words));
  bool Inexact = false;
  Value.convert(llvm::APFloat::IEEEdouble(), llvm::APFloat::rmNearestTiesToEven,
                &Inexact);
  return Value.convertToDouble();
}

} // namespace

double ElementType::decode(const char *Element) const {
  if (Bytes > 8)
    return decodeLongDouble(Element, *this);
  uint64_t Bits = 0;
  for (unsigned I = 0; I < Bytes; ++I)
    Bits = Bits << 8 | uint8_t(Element[BigEndian ? I : Bytes - 1 - I]);
  if (Kind == 'i')
    return double(llvm::SignExtend64(Bits, 8 * Bytes));
  if (Kind != 'f')
    return double(Bits);
  if (Bytes == 2)
    return llvm::APFloat(llvm::APFloat::IEEEhalf(), llvm::APInt(16, Bits))
        .convertToDouble();
  return Bytes == 4 ? std::bit_cast<float>(uint32_t(Bits))
                    : std::bit_cast<double>(Bits);
}

void ElementType::encode(double Value, std::string &Onto) const {
  uint64_t Bits = 0;
  if (Kind != 'f') {
    // A double counts exactly up to 2^53.
    auto Range =
        double(uint64_t(1) << std::min(8 * Bytes - (Kind == 'i'), 53U));
    Bits = int64_t(std::clamp(std::isnan(Value) ? 0 : std::nearbyint(Value),
                              Kind == 'i' ? -Range : 0, Range - 1));
  } else if (Bytes == 2) {
    llvm::APFloat Half(Value);
    bool Inexact = false;
    Half.convert(llvm::APFloat::IEEEhalf(), llvm::APFloat::rmNearestTiesToEven,
                 &Inexact);
    Bits = Half.bitcastToAPInt().getZExtValue();
  } else {
    Bits = Bytes == 4 ? std::bit_cast<uint32_t>(float(Value))
                      : std::bit_cast<uint64_t>(Value);
  }
  for (unsigned I = 0; I < Bytes; ++I)
    Onto += char(Bits >> 8 * (BigEndian ? Bytes - 1 - I : I));
}

std::string ElementType::name() const {
  return Kind + std::to_string(8 * Bytes) + (BigEndian ? "be" : "");
}

Expected<FileFormat> FileFormat::parse(StringRef Name, const Location &Where) {
  static const std::pair<StringRef, StringRef> Aliases[] = {
      {"txt", "text"},  {"csv", "text"},   {"half", "f16"},
      {"float", "f32"}, {"single", "f32"}, {"double", "f64"}};
  for (auto [Alias, Meant] : Aliases)
    if (Name.equals_insensitive(Alias))
      Name = Meant;
  if (std::optional<FileFormat> Format = findFormat(Name))
    return *Format;
  return errorAt(Where,
                 "unknown format " + quote(Name) + suggest("", FormatNames));
}

FileFormat FileFormat::ofPath(StringRef Path) {
  return findFormat(llvm::sys::path::extension(Path).substr(1))
      .value_or(FileFormat());
}

} // namespace polarc

// NumPy's .npy: a Python dictionary of type, order and shape, and the data.

#include "support/Text.h"
#include "support/numbers/Array.h"

#include "llvm/ADT/STLExtras.h"

namespace polarc {
namespace {

/// What follows \p Key in the Python dictionary \p Header.
StringRef dictionaryValue(StringRef Header, StringRef Key) {
  return Header.split(Key).second.split(':').second.ltrim();
}

/// NumPy writes `<f4`, but reads all that numpy.dtype takes, and other writers
/// rely on that: `f4`, `=f4`, `<f`, `float32`.
std::optional<ElementType> parseDescriptor(StringRef Text) {
  static const std::pair<StringRef, StringRef> Spellings[] = {
      {"b1", "? bool bool_ bool8"},
      {"i1", "b byte int8"},
      {"u1", "B ubyte uint8"},
      {"i2", "h short int16"},
      {"u2", "H ushort uint16"},
      {"i4", "i intc int32"},
      {"u4", "I uintc uint32"},
      {"i8", "l q p n int int_ intp long longlong int64"},
      {"u8", "L Q P N uint uintp ulong ulonglong uint64"},
      {"f2", "e half float16"},
      {"f4", "f single float32"},
      {"f8", "d float float_ double float64"},
      {"f12", "float96"},
      {"f16", "g longdouble longfloat float128"}};
  bool Big = Text.consume_front(">"), Little = !Big && Text.consume_front("<");
  if (!Big && !Little && !Text.consume_front("="))
    Text.consume_front("|");
  for (auto [Code, Others] : Spellings) {
    llvm::SmallVector<StringRef, 12> Names = {Code};
    Others.split(Names, ' ');
    if (!llvm::is_contained(Names, Text))
      continue;
    auto Type = ElementType::native(Code[0], std::stoi(Code.substr(1).str()));
    Type.BigEndian = Big || (Type.BigEndian && !Little);
    return Type;
  }
  return std::nullopt;
}

Expected<ElementType> parseNpyType(StringRef Value, const Location &Where) {
  if (beginsWith(Value, "["))
    return errorAt(Where, "the array has named fields; save one of them, or "
                          "use structured_to_unstructured");
  Value = Value.ltrim("'\"");
  StringRef Text = Value.take_front(Value.find_first_of("'\""));
  if (std::optional<ElementType> Type = parseDescriptor(Text))
    return *Type;
  return errorAt(Where, "the array holds " + quote(Text) +
                            ", not booleans, integers or real numbers");
}

Expected<std::vector<uint64_t>> parseNpyShape(StringRef Value,
                                              const Location &Where) {
  if (!Value.consume_front("(") || !Value.contains(')'))
    return errorAt(Where, "the header of the array has no shape");
  llvm::SmallVector<StringRef> Sizes;
  Value.split(')').first.rtrim(", ").split(Sizes, ',', -1, false);
  std::vector<uint64_t> Shape;
  for (StringRef Text : Sizes) {
    POLARC_TRY(Size, parseInteger(Text.trim(" L"), Where,
                                  "a dimension of the array", 0, Unlimited));
    Shape.push_back(Size);
  }
  return Shape;
}

} // namespace

Expected<ArrayLayout> readNpyHeader(InputFile &File) {
  Location Where{File.name()};
  POLARC_TRY(Prefix, File.peek(12));
  if (!beginsWith(Prefix, NpyMagic))
    return errorAt(Where, "this is no .npy file");
  if (Prefix.size() < 12 || Prefix[6] < 1 || Prefix[6] > 3)
    return errorAt(Where, "the .npy header is damaged or of a later version");
  ElementType LengthField{'u', Prefix[6] == 1 ? 2U : 4U};
  auto Length = uint64_t(LengthField.decode(Prefix.data() + 8));
  File.skip(8 + LengthField.Bytes);
  POLARC_TRY(Header, File.peek(std::min(Length, MiB)));
  if (Header.size() != Length)
    return errorAt(Where, "the .npy header is damaged");
  File.skip(Length);

  POLARC_TRY(Type, parseNpyType(dictionaryValue(Header, "descr"), Where));
  POLARC_TRY(Shape, parseNpyShape(dictionaryValue(Header, "shape"), Where));
  bool Fortran = beginsWith(dictionaryValue(Header, "fortran_order"), "True");
  if (Fortran && Shape.size() - llvm::count(Shape, 1U) > 2)
    return errorAt(Where, "an array in Fortran order has at most two "
                          "dimensions; save it with ascontiguousarray");
  return ArrayLayout{Type, Shape, Fortran, 8 + LengthField.Bytes + Length};
}

OpenedReader openNpy(InputFile File) {
  POLARC_TRY(Layout, readNpyHeader(File));
  return openArray(std::move(File), Layout);
}

std::string npyHeader(ElementType Element, ArrayRef<uint64_t> Shape) {
  constexpr size_t Size = 128, Prefix = 10;
  std::string Header =
      NpyMagic.str() + '\1' + '\0' + char(Size - Prefix) + '\0';
  Header +=
      formatted("{'descr': '%c%c%u', 'fortran_order': False, 'shape': (",
                Element.Bytes == 1 ? '|' : '<', Element.Kind, Element.Bytes);
  Header += std::to_string(Shape[0]) + ",";
  if (Shape.size() > 1)
    Header += " " + std::to_string(Shape[1]);
  Header += "), }";
  Header.resize(Size - 1, ' ');
  return Header + '\n';
}

} // namespace polarc

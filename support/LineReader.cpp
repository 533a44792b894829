// Lines of text, in any encoding.

#include "support/InputFile.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <utility>

namespace polarc {
namespace {

constexpr size_t ChunkBytes = 1U << 16;
constexpr uint64_t MaxLineBytes = 64 * MiB;

/// Appends nothing, and returns false, if \p Point is no character.
bool appendUtf8(uint32_t Point, std::string &Text) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
  if (!llvm::ConvertCodePointToUTF8(Point, End))
    return false;
  Text.append(Bytes, End);
  return true;
}

/// What to say of a file that starts like a known binary format.
StringRef binaryAdvice(StringRef Head) {
  static const std::pair<StringRef, StringRef> Formats[] = {
      {"PK\3\4", "a zip archive, where text is expected"},
      {"\xD0\xCF\x11\xE0", "an Office document; save it as CSV"},
      {"\x1F\x8B", "compressed with gzip; unpack it first"},
      {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
      {"BZh91AY", "compressed with bzip2; unpack it first"},
      {"MATLAB ", "a MAT-file, where text is expected"},
      {"Octave-1-", "in Octave's own binary format; use save -v7 or -text"},
      {"\x89HDF\r\n", "plain HDF5; save it as a MAT-file or with numpy.save"},
      {"PAR1\x15", "a Parquet table; save it with to_csv"},
      {"ARROW1", "a Feather table; save it with to_csv"},
      {"\x80\x04\x95", "a Python pickle; save it with numpy.save"},
      {"\x80\x05\x95", "a Python pickle; save it with numpy.save"},
      {"\x93NUMPY", "a NumPy array, where text is expected"}};
  for (auto [Magic, Advice] : Formats)
    if (Head.take_front(Magic.size()) == Magic &&
        (Magic != "MATLAB " || Head.contains("MAT-file")))
      return Advice;
  return "";
}

struct Encoding {
  unsigned UnitBytes;
  bool BigEndian;
};

/// Text starts with a byte-order mark or with ASCII, whose zero bytes tell.
Encoding guessEncoding(StringRef Head) {
  auto IsZero = [&](size_t I) { return I < Head.size() && Head[I] == 0; };
  bool BigEndian = IsZero(0) || Head.take_front(2) == "\xFE\xFF";
  if (BigEndian ? IsZero(0) && IsZero(1) : IsZero(2) && IsZero(3))
    return {4, BigEndian};
  if (BigEndian || IsZero(1) || Head.take_front(2) == "\xFF\xFE")
    return {2, BigEndian};
  return {1, false};
}

uint32_t unitAt(StringRef Bytes, size_t At, Encoding Code) {
  uint32_t Unit = 0;
  for (size_t I = 0; I < Code.UnitBytes; ++I)
    Unit = Unit << 8 |
           uint8_t(Bytes[At + (Code.BigEndian ? I : Code.UnitBytes - 1 - I)]);
  return Unit;
}

} // namespace

Expected<bool> LineReader::looksLikeText(InputFile &File) {
  POLARC_TRY(Head, File.peek(512));
  if (!binaryAdvice(Head).empty())
    return true;
  Encoding Guess = guessEncoding(Head);
  size_t Units = Head.size() / Guess.UnitBytes, Controls = 0, Plain = 0;
  for (size_t I = 0; I < Units; ++I) {
    uint32_t Unit = unitAt(Head, I * Guess.UnitBytes, Guess);
    if (Unit == 0)
      return false;
    Controls += Unit < ' ' && !llvm::isSpace(char(Unit)) && Unit != 0x1A;
    Plain += Unit < 0x80;
  }
  const auto *Begin = Head.bytes_begin();
  // The last character may be cut.
  bool Unicode = Guess.UnitBytes == 1
                     ? llvm::isLegalUTF8String(&Begin, Head.bytes_end()) ||
                           Head.bytes_end() - Begin < 4
                     : Units != 0 && unitAt(Head, 0, Guess) == 0xFEFF;
  return 32 * Controls <= Units && (Unicode || 4 * Plain >= 3 * Units ||
                                    (Controls == 0 && Head.contains('\n')));
}

Error LineReader::detectEncoding() {
  POLARC_TRY(Head, Source.peek(32));
  if (StringRef Advice = binaryAdvice(Head); !Advice.empty())
    return errorAt({Source.name()}, "this file is " + Advice);
  Encoding Guess = guessEncoding(Head);
  UnitBytes = Guess.UnitBytes;
  BigEndian = Guess.BigEndian;
  return Error::success();
}

Expected<bool> LineReader::refill() {
  POLARC_TRY(Bytes, Source.peek(ChunkBytes));
  Cursor = 0;
  if (UnitBytes == 1) {
    Decoded = Bytes.str();
    Source.skip(Bytes.size());
    return !Bytes.empty();
  }
  auto UnitAt = [&](size_t At) {
    return unitAt(Bytes, At, {UnitBytes, BigEndian});
  };
  Decoded.clear();
  size_t At = 0;
  while (At + UnitBytes <= Bytes.size()) {
    uint32_t Point = UnitAt(At);
    size_t Size = UnitBytes;
    if (UnitBytes == 2 && Point >> 10 == 0xD800 >> 10) {
      Size = 4;
      if (At + Size > Bytes.size() || UnitAt(At + 2) >> 10 != 0xDC00 >> 10)
        break;
      Point = 0x10000 + ((Point & 0x3FF) << 10 | (UnitAt(At + 2) & 0x3FF));
    }
    if (!appendUtf8(Point, Decoded))
      break;
    At += Size;
  }
  if (At == 0 && !Bytes.empty())
    return errorAt({Source.name(), Number}, "this is not text, or its UTF-" +
                                                Twine(8 * UnitBytes) +
                                                " is damaged");
  Source.skip(At);
  return At != 0;
}

Error LineReader::tidyLine() {
  // DOS ends a file with Ctrl-Z.
  Line.resize(StringRef(Line).rtrim('\x1A').size());
  if (size_t Zero = Line.find('\0'); Zero != std::string::npos)
    return errorAt({Source.name(), Number, Zero + 1},
                   "this is not text: it holds a zero byte");
  if (llvm::all_of(Line, [](char Byte) { return uint8_t(Byte) < 0x80; }))
    return Error::success();

  const auto *Begin = reinterpret_cast<const llvm::UTF8 *>(Line.data());
  if (!llvm::isLegalUTF8String(&Begin, Begin + Line.size())) {
    size_t At = Begin - reinterpret_cast<const llvm::UTF8 *>(Line.data());
    if (At < Line.find_first_of("#%") && !std::exchange(WarnedOfLatin1, true))
      warnAt({Source.name(), Number, At + 1},
             "this is not UTF-8; reading it as Latin-1");
    std::string Latin1 = std::exchange(Line, "");
    for (char Byte : Latin1)
      appendUtf8(uint8_t(Byte) < 0xA0 && Byte & 0x80 ? 0xFFFD : uint8_t(Byte),
                 Line);
  }
  static const std::pair<StringRef, StringRef> Plain[] = {
      {"\uFEFF", ""},  {"\u200B", ""},   {"\u00A0", " "},  {"\u2009", " "},
      {"\u202F", " "}, {"\u3000", " "},  {"\u2212", "-"},  {"\u2018", "'"},
      {"\u2019", "'"}, {"\u201C", "\""}, {"\u201D", "\""}, {"\u0085", " "},
      {"\u2028", " "}, {"\u2029", " "}};
  std::string Typographic = std::exchange(Line, "");
  for (StringRef Rest = Typographic; !Rest.empty();) {
    const auto *Match = llvm::find_if(Plain, [&](const auto &Pair) {
      return Rest.consume_front(Pair.first);
    });
    if (Match != std::end(Plain)) {
      Line += Match->second;
    } else {
      Line += Rest.front();
      Rest = Rest.drop_front();
    }
  }
  return Error::success();
}

Expected<bool> LineReader::next() {
  if (UnitBytes == 0)
    POLARC_CHECK(detectEncoding());
  Line.clear();
  ++Number;
  for (bool Ended = false; !Ended;) {
    if (Cursor == Decoded.size()) {
      POLARC_TRY(More, refill());
      if (!More && Line.empty())
        return false;
      if (!More)
        break;
    }
    if (std::exchange(AfterReturn, false) && Decoded[Cursor] == '\n')
      ++Cursor;
    StringRef Piece = StringRef(Decoded).drop_front(Cursor).take_until(
        [](char Byte) { return Byte == '\n' || Byte == '\r'; });
    Line += Piece;
    Cursor += Piece.size();
    Ended = Cursor < Decoded.size();
    if (Ended)
      AfterReturn = Decoded[Cursor++] == '\r';
    if (Line.size() > MaxLineBytes)
      return errorAt({Source.name(), Number},
                     "the line is longer than the limit of " +
                         Twine(MaxLineBytes / MiB) + " MiB");
  }
  POLARC_CHECK(tidyLine());
  return true;
}

} // namespace polarc

#include "support/InputFile.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

#include <cerrno>
#include <cstring>
#include <sys/stat.h>
#include <utility>

namespace polarc {
namespace {

constexpr size_t ChunkBytes = 1U << 16;
constexpr uint64_t MaxLineBytes = 64 * MiB;

Error tooLarge(StringRef Name, uint64_t MaxBytes) {
  return errorAt({Name}, "the file is larger than the limit of " +
                             Twine(MaxBytes / MiB) + " MiB");
}

Error cannotRead(StringRef Name) {
  return errorAt({Name}, Twine("cannot read: ") + std::strerror(errno));
}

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
      {"PK\3\4",
       "a zip archive, such as .xlsx or .npz; save it as CSV or .npy"},
      {"\xD0\xCF\x11\xE0", "an Office document; save it as CSV"},
      {"\x1F\x8B", "compressed with gzip; unpack it first"},
      {"MATLAB ", "a MAT-file; save it with writematrix or save -ascii"},
      {"\x93NUMPY", "a NumPy array, where text is expected"}};
  for (auto [Magic, Advice] : Formats)
    if (Head.take_front(Magic.size()) == Magic &&
        (Magic != "MATLAB " || Head.contains("MAT-file")))
      return Advice;
  return "";
}

} // namespace

StringRef fileOfPath(StringRef Path) {
  StringRef File = Path.rsplit(':').first;
  return File == "-" ||
                 (!llvm::sys::fs::exists(Path) && llvm::sys::fs::exists(File))
             ? File
             : Path;
}

Expected<InputFile> InputFile::open(StringRef Path, uint64_t MaxBytes) {
  InputFile File;
  File.MaxBytes = MaxBytes;
  File.Name = Path == "-" ? "<stdin>" : Path.str();
  if (Path == "-")
    File.Stream.reset(stdin, [](std::FILE *) {});
  else if (std::FILE *Opened = std::fopen(File.Name.c_str(), "rb"))
    File.Stream.reset(Opened, [](std::FILE *Done) { std::fclose(Done); });
  else
    return cannotRead(Path);
  struct stat Status{};
  if (fstat(fileno(File.Stream.get()), &Status) == 0 &&
      uint64_t(Status.st_size) > MaxBytes)
    return tooLarge(File.Name, MaxBytes);
  return File;
}

InputFile InputFile::fromString(StringRef Name, std::string Content) {
  InputFile File;
  File.Name = Name.str();
  File.Buffer = std::move(Content);
  return File;
}

Expected<StringRef> InputFile::peek(size_t Count) {
  if (Stream && Buffer.size() - Consumed < Count) {
    Buffer.erase(0, std::exchange(Consumed, 0));
    size_t Had = Buffer.size();
    Buffer.resize(Count);
    size_t Got = std::fread(&Buffer[Had], 1, Count - Had, Stream.get());
    Buffer.resize(Had + Got);
    if (std::ferror(Stream.get()))
      return cannotRead(Name);
    BytesRead += Got;
    if (BytesRead > MaxBytes)
      return tooLarge(Name, MaxBytes);
  }
  return StringRef(Buffer).substr(Consumed, Count);
}

Error InputFile::seek(uint64_t Offset) {
  if (!Stream) {
    Consumed = std::min<uint64_t>(Offset, Buffer.size());
    return Error::success();
  }
  Buffer.clear();
  Consumed = 0;
  if (fseeko(Stream.get(), off_t(Offset), SEEK_SET) != 0)
    return cannotRead(Name);
  return Error::success();
}

Error LineReader::detectEncoding() {
  POLARC_TRY(Head, Source.peek(32));
  if (StringRef Advice = binaryAdvice(Head); !Advice.empty())
    return errorAt({Source.name()}, "this file is " + Advice);
  // Text starts with a byte-order mark or with ASCII, whose zero bytes tell.
  auto IsZero = [&](size_t I) { return I < Head.size() && Head[I] == 0; };
  BigEndian = IsZero(0) || Head.take_front(2) == "\xFE\xFF";
  if (BigEndian ? IsZero(0) && IsZero(1) : IsZero(2) && IsZero(3))
    UnitBytes = 4;
  else if (BigEndian || IsZero(1) || Head.take_front(2) == "\xFF\xFE")
    UnitBytes = 2;
  else
    UnitBytes = 1;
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
    uint32_t Unit = 0;
    for (size_t I = 0; I < UnitBytes; ++I)
      Unit =
          Unit << 8 | uint8_t(Bytes[At + (BigEndian ? I : UnitBytes - 1 - I)]);
    return Unit;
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

#include "support/Text.h"
#include "support/numbers/FrameFile.h"
#include "support/numbers/Readers.h"

#include <utility>

namespace polarc {

/// LLRs may be rounded and saturate; other values must stay as they are.
static bool canHold(ElementType Element, FrameValues Kind) {
  if (Kind == FrameValues::Bits)
    return true;
  if (Kind == FrameValues::Rntis)
    return Element.Bytes >= (Element.Kind == 'u' ? 2 : 4);
  return Element.Kind != 'u' &&
         (Kind == FrameValues::Llrs || Element.Bytes >= 4);
}

Expected<FrameWriter> FrameWriter::create(StringRef Path, FrameValues Kind,
                                          size_t Length, FileFormat Format) {
  if (Format.Kind == FileFormat::Detected)
    Format = FileFormat::ofPath(Path);
  if (Format.Kind == FileFormat::Npz)
    return errorAt({Path}, "an .npz archive is not written; name an .npy file");
  if (Format.Kind != FileFormat::Raw)
    Format.Element = Kind == FrameValues::Bits   ? ElementType{'u', 1}
                     : Kind == FrameValues::Llrs ? ElementType{'f', 4}
                                                 : ElementType{'i', 4};
  else if (!canHold(Format.Element, Kind))
    return errorAt({Path}, "the values may not fit " + Format.Element.name());
  POLARC_TRY(File, OutputFile::create(Path));
  FrameWriter Writer(std::move(File), Format, Kind, Length);
  if (Format.Kind == FileFormat::Mat ||
      (Format.Kind == FileFormat::Npy && isStream(Path)))
    Writer.Held.emplace();
  else if (Format.Kind == FileFormat::Npy)
    POLARC_CHECK(Writer.File->write(Writer.header()));
  return Writer;
}

std::string FrameWriter::header() const {
  if (Kind == FrameValues::Statuses || Kind == FrameValues::Rntis)
    return npyHeader(Format.Element, {NumValues});
  return npyHeader(Format.Element, {NumValues / Length, Length});
}

/// Version 4, which MATLAB, Octave and SciPy all load: five numbers, a name,
/// and the elements in column order.
std::string FrameWriter::asMatFile() const {
  // The first number's tens give the type.
  static const std::pair<StringRef, uint64_t> Variables[] = {
      {"bits", 50}, {"llr", 10}, {"status", 20}, {"rnti", 20}};
  auto [Name, Type] = Variables[size_t(Kind)];
  uint64_t Frames = NumValues / Length, Size = Format.Element.Bytes;
  std::string Bytes;
  for (uint64_t Number : std::initializer_list<uint64_t>{Type, Frames, Length,
                                                         0, Name.size() + 1})
    ElementType{'i', 4}.encode(double(Number), Bytes);
  (Bytes += Name) += '\0';
  for (size_t Column = 0; Held && Column < Length; ++Column)
    for (size_t Frame = 0; Frame < Frames; ++Frame)
      Bytes.append(*Held, (Frame * Length + Column) * Size, Size);
  return Bytes;
}

template <typename T> Error FrameWriter::append(ArrayRef<T> Values) {
  std::string Bytes;
  for (T Value : Values) {
    bool EndsFrame = ++NumValues % Length == 0;
    if (Format.Kind != FileFormat::Text &&
        Format.Kind != FileFormat::Detected) {
      Format.Element.encode(Value, Held ? *Held : Bytes);
      continue;
    }
    if constexpr (std::is_same_v<T, uint8_t>)
      Bytes += char('0' + Value);
    else if constexpr (std::is_same_v<T, float>)
      (Bytes += formatExact(Value)) += EndsFrame ? "" : ",";
    else
      Bytes += std::to_string(Value);
    if (EndsFrame)
      Bytes += '\n';
  }
  if (Held && Held->size() > MaxHeldBytes)
    return makeError("a MAT-file, or .npy in a pipe, is written up to " +
                     Twine(MaxHeldBytes / MiB) + " MiB; name an .npy file");
  return File->write(Bytes);
}

Error FrameWriter::write(ArrayRef<uint8_t> Bits) { return append(Bits); }
Error FrameWriter::write(ArrayRef<float> Llrs) { return append(Llrs); }
Error FrameWriter::write(ArrayRef<int32_t> Numbers) { return append(Numbers); }

Error FrameWriter::finish() {
  if (std::exchange(Finished, true))
    return Error::success();
  if (Format.Kind == FileFormat::Mat)
    POLARC_CHECK(File->write(asMatFile()));
  else if (Held)
    POLARC_CHECK(File->write(header() + *Held));
  else if (Format.Kind == FileFormat::Npy)
    POLARC_CHECK(File->rewriteStart(header()));
  return File->flush();
}

Error FrameWriter::commit() {
  POLARC_CHECK(finish());
  return File->commit();
}

} // namespace polarc

// Which reader a file needs.

#include "support/numbers/Readers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

/// Text is the kind of whatever has no mark.
FileFormat::Container containerOf(StringRef Head) {
  if (beginsWith(Head, NpyMagic))
    return FileFormat::Npy;
  if (beginsWith(Head, "PK\3\4"))
    return FileFormat::Npz;
  // The header's text is free, but it ends in a version and a byte order.
  StringRef Mark = Head.substr(124, 4);
  for (StringRef Known : {StringRef("\0\1IM", 4), StringRef("\0\2IM", 4),
                          StringRef("\1\0MI", 4), StringRef("\2\0MI", 4)})
    if (Mark == Known)
      return FileFormat::Mat;
  return beginsWith(Head, "MATLAB ") && Head.contains(" MAT-file") &&
                 !Head.contains('\n')
             ? FileFormat::Mat
             : FileFormat::Text;
}

Expected<FileFormat> detectFormat(InputFile &File, FileFormat Named) {
  POLARC_TRY(Head, File.peek(128));
  if (FileFormat::Container Kind = containerOf(Head); Kind != FileFormat::Text)
    return FileFormat{Kind};
  if (Named.Kind == FileFormat::Raw)
    return Named;
  POLARC_TRY(IsText, LineReader::looksLikeText(File));
  if (IsText)
    return FileFormat{FileFormat::Text};
  // A MAT-file of version 4 has no mark.
  if (Named.Kind == FileFormat::Mat)
    return Named;
  return errorAt({File.name()},
                 "this is not text; if it holds raw numbers, give their type, "
                 "such as f32 or i8, with polar-run's --format or as the "
                 "file's extension");
}

} // namespace

Error errorIn(StringRef Name, Error Cause) {
  return errorAt({Name}, llvm::toString(std::move(Cause)));
}

Expected<size_t> chooseVariable(ArrayRef<StoredVariable> Variables,
                                StringRef FileName, StringRef Wanted) {
  std::vector<StringRef> Arrays;
  size_t Chosen = 0;
  for (size_t I = 0; I < Variables.size(); ++I) {
    if (!Wanted.empty() && Variables[I].Name == Wanted)
      return I;
    if (!Variables[I].IsScalar || Variables.size() == 1) {
      Arrays.emplace_back(Variables[I].Name);
      Chosen = I;
    }
  }
  if (Arrays.empty())
    return makeError("the file holds no array of real numbers; cells, "
                     "structures, objects and complex numbers are not read");
  if (Wanted.empty() && Arrays.size() == 1)
    return Chosen;
  constexpr size_t MostNamed = 10;
  std::string Names;
  for (StringRef Name : ArrayRef<StringRef>(Arrays).take_front(MostNamed))
    Names += (Names.empty() ? "" : ", ") + quote(Name);
  if (Arrays.size() > MostNamed)
    Names += " and more";
  if (!Wanted.empty())
    return makeError("the file holds no array of real numbers named " +
                     quote(Wanted) + ", but " + Names);
  return makeError("the file holds " + Names + "; choose one, as in " +
                   quote((FileName + ":" + Arrays[0]).str()));
}

OpenedReader NumberReader::open(InputFile File, FileFormat Format) {
  StringRef Path = File.name();
  bool NamedGzip = Path.consume_back_insensitive(".gz");
  FileFormat Named = FileFormat::ofPath(Path);
  // Raw numbers may start with any bytes.
  bool MayBeGzip = NamedGzip || (Format.Kind != FileFormat::Raw &&
                                 Named.Kind != FileFormat::Raw);
  POLARC_TRY(Magic, File.peek(3));
  if (MayBeGzip && Magic == "\x1F\x8B\x08")
    File = InputFile::gunzip(std::move(File));
  if (Format.Kind == FileFormat::Detected)
    POLARC_CHECK(detectFormat(File, Named).moveInto(Format));

  if (!File.variable().empty() &&
      (Format.Kind == FileFormat::Npy || Format.Kind == FileFormat::Raw))
    return errorAt({File.name()}, "the file's one array has no name such as " +
                                      quote(File.variable()));
  switch (Format.Kind) {
  case FileFormat::Npy:
    return openNpy(std::move(File));
  case FileFormat::Npz:
    return openNpz(std::move(File));
  case FileFormat::Mat:
    return openMat(std::move(File));
  case FileFormat::Raw:
    return openRaw(std::move(File), Format.Element);
  default:
    return openText(std::move(File));
  }
}

} // namespace polarc

#include "compiler/frontend/description/Reader.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <algorithm>

namespace polarc {

Expected<InputFile> DescriptionReader::open(StringRef Key, uint64_t MaxBytes) {
  POLARC_TRY(Given, Fields.text(Key));
  llvm::SmallString<128> Path;
  if (!llvm::sys::path::is_absolute(Given))
    Path = Folder.empty() && Given == "-" ? "." : Folder;
  llvm::sys::path::append(Path, Given);
  if (!llvm::sys::fs::exists(fileOfPath(Path)))
    std::replace(Path.begin(), Path.end(), '\\', '/');
  if (!llvm::sys::fs::exists(fileOfPath(Path)))
    return errorAt(Fields.locate(Key),
                   "there is no file " + quote(Path) +
                       "; paths are relative to the description");
  Files.emplace_back(fileOfPath(Path));
  return InputFile::open(Path, MaxBytes);
}

Expected<NumberList> DescriptionReader::readList(StringRef Key) {
  POLARC_TRY(Inline, NumberList::read(*Fields.find(Key)));
  if (Inline)
    return std::move(*Inline);
  POLARC_TRY(File, open(Key, MaxListBytes));
  return NumberList::read(std::move(File));
}

Expected<Code> DescriptionReader::build(StringRef Key,
                                        Code::Description Described) const {
  return locateExceptions(Fields.locate(Key),
                          [&] { return Code(std::move(Described)); });
}

} // namespace polarc

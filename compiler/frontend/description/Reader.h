// What the readers of a description's parts share.

#pragma once

#include "compiler/frontend/NumberList.h"
#include "polarc/Code.h"

namespace polarc {

/// A description's keys, and the files that they name.
class DescriptionReader {
public:
  /// Paths are relative to \p Folder.
  DescriptionReader(const YamlFields &Fields, StringRef Folder)
      : Fields(Fields), Folder(Folder) {}

  /// Opens the file that is the value of \p Key.
  Expected<InputFile> open(StringRef Key, uint64_t MaxBytes);
  /// The numbers that are the value of \p Key, or are in the file that is.
  Expected<NumberList> readList(StringRef Key);
  /// What is wrong with \p Described is reported at \p Key.
  Expected<Code> build(StringRef Key, Code::Description Described) const;

  const YamlFields &Fields;
  /// Those that were opened.
  std::vector<std::string> Files;

private:
  StringRef Folder;
};

/// \p Key is the one that gives the information set.
Expected<Code> readPolarCode(DescriptionReader &Reader, StringRef Key);
Expected<Code> readNrCode(DescriptionReader &Reader);
Expected<Code> readMatrixCode(DescriptionReader &Reader);

/// The full polynomial of the key `crc`; 0 for none.
Expected<uint64_t> readCrc(const YamlFields &Fields);

/// Warns if the information set of \p Polar, which \p Key gave, seems to have
/// been written in another convention than it was read in.
void warnIfMisread(const Code::Polar &Polar, StringRef Key, bool ReadReversed,
                   const Location &Where);

} // namespace polarc

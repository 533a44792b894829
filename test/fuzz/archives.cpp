// MAT-files and .npz archives, which other libraries unpack.

#include "support/numbers/NumberReader.h"
#include "test/fuzz/Fuzz.h"

#include <pthread.h>
#include <sanitizer/common_interface_defs.h>

llvm::Error polarc::fuzz(StringRef Bytes) {
  // libmatio runs in a child so that it may crash; that is no finding.
  [[maybe_unused]] static const int Registered = pthread_atfork(
      nullptr, nullptr, [] { __sanitizer_set_death_callback(nullptr); });
  InputFile File = InputFile::fromString("input.mat", Bytes.str(),
                                         Bytes.size() % 4 ? "" : "x");
  POLARC_TRY(Reader, NumberReader::open(std::move(File)));
  for (NumberRow Row; !Reader->sparse();) {
    POLARC_TRY(More, Reader->next(Row));
    if (!More)
      break;
  }
  return Error::success();
}

// Lists, matrices and frames, as text, .npy or raw numbers, packed or not.

#include "compiler/frontend/ParityCheck.h"
#include "compiler/frontend/PositionSets.h"
#include "support/numbers/FrameFile.h"
#include "support/numbers/LlrSurvey.h"
#include "test/fuzz/Fuzz.h"

namespace polarc {

static Error readFrames(InputFile File, FrameValues Kind, FrameLayout Layout) {
  constexpr size_t Length = 4, MostReads = 1000;
  POLARC_TRY(Reader,
             FrameReader::open(std::move(File), Kind, Length, {}, Layout));
  LlrSurvey Survey(0.5, 0.25, 16);
  std::vector<float> Values;
  for (size_t Reads = 0; Reads < MostReads; ++Reads) {
    POLARC_CHECK(Reader.read(2, Values));
    if (Values.size() % Length != 0)
      llvm::report_fatal_error("a frame came in part");
    if (Values.empty())
      break;
    Survey.addGiven(Values);
    Survey.addDecoded(Values);
  }
  Survey.warnings(true);
  return Error::success();
}

static Error readMatrix(InputFile File, const MatrixHints &Hints) {
  POLARC_TRY(Matrix, readParityCheck(std::move(File), Hints));
  // Whatever is read is a valid matrix, and a small one cannot fill in.
  if (Matrix.Columns <= 1000 && Matrix.Rows.size() <= 1000)
    Code(std::move(Matrix)).payloadBits();
  return Error::success();
}

static Error readList(InputFile File) {
  POLARC_TRY(List, NumberList::read(std::move(File)));
  llvm::consumeError(readInformationSet(List, true, {8}, {}).takeError());
  llvm::consumeError(
      readInformationSet(List, false, {8, 1, true}, 4).takeError());
  llvm::consumeError(readReliability(List, {8, 1, true}).takeError());
  return readReliability(List, {8}).takeError();
}

Error fuzz(StringRef Bytes) {
  // The size chooses what only a name, an option or a key can say.
  static const StringRef Names[] = {"input.f32", "input.f64", "input.i8"};
  size_t Choice = Bytes.size();
  auto File = [&] {
    return InputFile::fromString(Choice % 2 ? "input.pc" : "input", Bytes.str(),
                                 Choice % 7 ? "" : "x");
  };
  llvm::consumeError(readFrames(File(), FrameValues::Llrs, {}));
  llvm::consumeError(
      readFrames(File(), FrameValues::Bits, FrameLayout(Choice % 4)));
  llvm::consumeError(
      readFrames(fileOf(Bytes, Names[Choice / 8 % 3]), FrameValues::Llrs, {}));
  llvm::consumeError(readMatrix(File(), {}));
  if (Choice % 3 == 0)
    llvm::consumeError(readMatrix(File(), {7, 1, 3}));
  return readList(File());
}

} // namespace polarc

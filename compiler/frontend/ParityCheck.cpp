#include "compiler/frontend/ParityCheck.h"
#include "compiler/frontend/AlistReader.h"

namespace polarc {

Expected<Code::Matrix> readParityCheck(InputFile File,
                                       const MatrixHints &Hints) {
  POLARC_TRY(Matrix, readAlist(std::move(File)));
  Matrix.Hidden = Hints.Hidden.value_or(0);
  return std::move(Matrix);
}

} // namespace polarc

// A description with the key `parity_check`.

#include "compiler/frontend/ParityCheck.h"
#include "compiler/frontend/description/Reader.h"

#include <tuple>

namespace polarc {

Expected<Code> readMatrixCode(DescriptionReader &Reader) {
  const YamlFields &Fields = Reader.Fields;
  POLARC_CHECK(
      Fields.refuse({"E", "shortened", "punctured", "rnti", "crc", "systematic",
                     "index_base", "bit_order", "codeword_order"},
                    "does not go with 'parity_check'"));
  MatrixHints Hints;
  for (auto [Key, Hint, Least] : {std::tuple("N", &Hints.Length, 1U),
                                  {"hidden", &Hints.Hidden, 0U},
                                  {"lifting", &Hints.Lifting, 1U}})
    if (Fields.find(Key)) {
      POLARC_TRY(Value, Fields.integer(Key, Least, 1U << 22));
      *Hint = Value;
    }
  POLARC_TRY(File, Reader.open("parity_check", MaxMatrixBytes));
  POLARC_TRY(Matrix, readParityCheck(std::move(File), Hints));
  POLARC_TRY(Result, Reader.build("parity_check", std::move(Matrix)));
  if (Result.payloadBits() == 0)
    return errorAt(Fields.locate("parity_check"),
                   "only the zero word satisfies this matrix");
  for (auto [Key, Actual] : {std::pair("N", Result.transmittedBits()),
                             std::pair("K", Result.payloadBits())}) {
    POLARC_TRY(Stated, Fields.integer(Key, 1, Code::MaxLength, Actual));
    if (Stated != Actual)
      return errorAt(Fields.locate(Key),
                     Twine("the matrix gives ") + Key + " = " + Twine(Actual));
  }
  return Result;
}

} // namespace polarc

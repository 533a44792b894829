// A description with the key `standard`.

#include "compiler/frontend/description/Reader.h"

namespace polarc {

Expected<Code> readNrCode(DescriptionReader &Reader) {
  const YamlFields &Fields = Reader.Fields;
  POLARC_CHECK(Fields.refuse({"N"}, "does not go with 'standard'; give the "
                                    "transmitted length as E"));
  POLARC_CHECK(Fields.refuse({"crc", "systematic", "shortened", "punctured",
                              "index_base", "bit_order", "codeword_order",
                              "hidden", "lifting"},
                             "is settled by the standard"));
  POLARC_TRY(Link, Fields.keyword("standard", {"nr-uplink", "nr-downlink"}));
  bool Downlink = Link == 1;
  POLARC_TRY(K, Fields.integer("K", 1, Code::MaxLength));
  POLARC_TRY(E, Fields.integer("E", 1, Downlink ? 8192 : 16385));
  Code::Nr Nr{Downlink, uint32_t(K), uint32_t(E)};
  if (!Downlink)
    POLARC_CHECK(Fields.refuse({"rnti"}, "goes only with nr-downlink"));
  if (Fields.find("rnti")) {
    POLARC_TRY(Rnti, Fields.integer("rnti", 0, 0xFFFF));
    Nr.Rnti = Rnti;
  }
  return Reader.build("K", Nr);
}

} // namespace polarc

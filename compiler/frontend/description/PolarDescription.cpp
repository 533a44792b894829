// A description of a polar code by its construction, order or frozen set.

#include "compiler/frontend/PositionSets.h"
#include "compiler/frontend/description/Design.h"
#include "compiler/frontend/description/Reader.h"
#include "runtime/Crc.h"
#include "runtime/RateMatching.h"
#include "support/Text.h"

#include <algorithm>
#include <bit>

namespace polarc {
namespace {

const StringRef BitOrders[] = {"natural", "reversed"};

class PolarReader {
public:
  PolarReader(DescriptionReader &Reader, StringRef SetKey)
      : Reader(Reader), Fields(Reader.Fields), SetKey(SetKey) {}

  Expected<Code> read() {
    POLARC_CHECK(Fields.refuse({"rnti"}, "goes only with 'standard'"));
    POLARC_CHECK(
        Fields.refuse({"hidden", "lifting"}, "goes only with 'parity_check'"));
    POLARC_CHECK(readLengths());
    POLARC_CHECK(readConventions());
    POLARC_CHECK(readUnsent());
    POLARC_TRY(Crc, readCrc(Fields));
    Polar.Crc = Crc;
    if (crcLength(Crc) >= room())
      return errorAt(Fields.locate("crc"),
                     "the CRC leaves no room in " + Twine(room()) + " bits");
    POLARC_CHECK(SetKey == "construction" || SetKey == "reliability"
                     ? readRanked()
                     : readGivenSet());

    POLARC_TRY(Result, Reader.build(SetKey, std::move(Polar)));
    const auto &Built = std::get<Code::Polar>(Result.description());
    if (SetKey != "construction")
      warnIfMisread(Built, SetKey, Conventions.Reversed, Fields.locate(SetKey));
    warnIfZerosAreSent(Built);
    return Result;
  }

private:
  /// The most information positions that there can be.
  uint32_t room() const { return std::min(Polar.N, Polar.E); }

  bool has(StringRef Key) const {
    const YamlNode *Node = Fields.find(Key);
    return Node && !Node->isNull();
  }

  /// Leaves E at 0 if nothing states it.
  Error readLengths() {
    POLARC_TRY(E, Fields.integer("E", 1, Code::MaxLength, 0));
    std::optional<uint64_t> Default;
    if (E != 0)
      Default = std::max<uint64_t>(E, 2);
    POLARC_TRY(N, Fields.integer("N", 2, Code::MaxLength, Default));
    Polar.N = std::bit_ceil(N);
    Polar.E = E == 0 && N != Polar.N ? N : E;
    if (N != Polar.N && N != Polar.E)
      return errorAt(Fields.locate("N"),
                     "beside E, N is the length before rate matching: a power "
                     "of two, such as " +
                         Twine(Polar.N / 2) + " or " + Twine(Polar.N));
    return Error::success();
  }

  Error readConventions() {
    if (SetKey == "construction") {
      constexpr llvm::StringLiteral Cause =
          "describes given indices, and a construction has none";
      POLARC_CHECK(Fields.refuse({"bit_order"}, Cause));
      if (!has("shortened") && !has("punctured"))
        POLARC_CHECK(Fields.refuse({"index_base"}, Cause));
    }
    POLARC_TRY(Systematic, Fields.boolean("systematic", true));
    POLARC_TRY(CodewordOrder, Fields.keyword("codeword_order", BitOrders, 0));
    POLARC_TRY(BitOrder, Fields.keyword("bit_order", BitOrders, 0));
    Polar.Systematic = Systematic;
    Polar.ReversedCodeword = CodewordOrder != 0;
    Conventions = {Polar.N, std::nullopt, BitOrder != 0};
    if (Fields.find("index_base")) {
      POLARC_TRY(Base, Fields.integer("index_base", 0, 1));
      Conventions.Base = Base;
    }
    return Error::success();
  }

  Expected<std::vector<uint32_t>> readCodeBits(StringRef Key) {
    if (!has(Key))
      return std::vector<uint32_t>();
    POLARC_TRY(List, Reader.readList(Key));
    std::optional<uint32_t> Count;
    if (Polar.E != 0 && Polar.E < Polar.N &&
        has("shortened") != has("punctured"))
      Count = Polar.N - Polar.E;
    return readInformationSet(List, false, {Polar.N, Conventions.Base}, Count);
  }

  Error readUnsent() {
    POLARC_TRY(Shortened, readCodeBits("shortened"));
    POLARC_TRY(Punctured, readCodeBits("punctured"));
    Location Where =
        Fields.locate(has("punctured") ? "punctured" : "shortened");
    for (uint32_t Bit : Punctured)
      if (std::binary_search(Shortened.begin(), Shortened.end(), Bit))
        return errorAt(Where, "bit " +
                                  Twine(Bit + Conventions.Base.value_or(0)) +
                                  " is both shortened and punctured");
    uint32_t Left = Polar.N - Shortened.size() - Punctured.size();
    if (Left == 0)
      return errorAt(Where, "no bit is left to send");
    if (Polar.E == 0)
      Polar.E = Left;
    if (Left != Polar.N && Left != Polar.E)
      return errorAt(Where, "this leaves " + Twine(Left) + " of " +
                                Twine(Polar.N) + " bits to send, not " +
                                Twine(Polar.E) +
                                "; it should name those that are not sent");
    Polar.Shortened = std::move(Shortened);
    Polar.Punctured = std::move(Punctured);
    return Error::success();
  }

  Expected<uint64_t> readPayloadBits() const {
    POLARC_TRY(Text, Fields.text("K"));
    return parseInteger(Text, Fields.locate("K"),
                        Polar.Crc ? "K, with the CRC on top," : "K", 1,
                        room() - crcLength(Polar.Crc));
  }

  Expected<Design> readDesign(uint32_t K) {
    if (SetKey == "construction")
      return readConstruction(*Fields.find(SetKey), Polar, K);
    POLARC_TRY(List, Reader.readList(SetKey));
    POLARC_TRY(Order, readReliability(List, Conventions));
    return Design{Design::GivenOrder, std::nullopt, std::move(Order)};
  }

  Error readRanked() {
    POLARC_TRY(K, readPayloadBits());
    POLARC_TRY(Wanted, readDesign(K));
    return locateExceptions(Fields.locate("shortened"),
                            [&] {
                              applyDesign(Wanted, K + crcLength(Polar.Crc),
                                          Polar);
                              return true;
                            })
        .takeError();
  }

  Error readGivenSet() {
    std::optional<uint32_t> Count;
    if (Fields.find("K")) {
      POLARC_TRY(K, readPayloadBits());
      Count = K + crcLength(Polar.Crc);
    }
    POLARC_TRY(List, Reader.readList(SetKey));
    POLARC_TRY(Information, readInformationSet(List, SetKey == "frozen",
                                               Conventions, Count));
    if (Count && Information.size() != *Count)
      return errorAt(Fields.locate("K"),
                     quote(SetKey) + " gives " + Twine(Information.size()) +
                         " information positions, but K " +
                         (Polar.Crc ? "and the CRC need " : "is ") +
                         Twine(*Count));
    Polar.Information = std::move(Information);
    return Error::success();
  }

  void warnIfZerosAreSent(const Code::Polar &Built) const {
    std::vector<uint8_t> IsZero =
        positionsFeeding(Built.N, reorderCodeBits(Built, Built.Shortened));
    for (const auto *Unsent : {&Built.Shortened, &Built.Punctured})
      for (uint32_t Bit : reorderCodeBits(Built, *Unsent))
        IsZero[Bit] = 0;
    if (auto Wasted = llvm::count(IsZero, 1))
      warnAt(Fields.locate("shortened"),
             "this makes " + Twine(Wasted) +
                 " of the bits that are sent always 0 as well; with a bit, "
                 "shorten each one whose index has all the ones of its index");
  }

  DescriptionReader &Reader;
  const YamlFields &Fields;
  StringRef SetKey;
  Code::Polar Polar;
  IndexConventions Conventions;
};

} // namespace

Expected<Code> readPolarCode(DescriptionReader &Reader, StringRef Key) {
  return PolarReader(Reader, Key).read();
}

} // namespace polarc

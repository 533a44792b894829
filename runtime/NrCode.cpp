// The layout of a 5G NR control channel. Sections are those of TS 38.212.

#include "runtime/Crc.h"
#include "runtime/NrTables.h"
#include "runtime/RateMatching.h"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <string>

namespace polarc {
namespace {

using Positions = std::vector<uint32_t>;

/// Section 7.3.1: a shorter DCI is padded with zeros.
constexpr uint32_t ShortestDci = 12;
constexpr uint32_t LongestBlock = 8192;

/// Section 6.3.1.2.1.
bool isSegmented(const Code::Nr &Source) {
  return Source.K >= 1013 || (Source.K >= 360 && Source.E >= 1088);
}

void requireSupported(const Code::Nr &Source) {
  if (Source.Downlink && (Source.K < 1 || Source.K > 140))
    throw std::invalid_argument("the NR downlink takes K from 1 to 140");
  if (!Source.Downlink && Source.Rnti)
    throw std::invalid_argument("only the NR downlink has an rnti");
  if (!Source.Downlink && Source.K < 12)
    throw std::invalid_argument(
        "the NR uplink uses a polar code only from K = 12");
  if (Source.K > 1706)
    throw std::invalid_argument("the NR uplink takes K up to 1706");
  if (Source.E / (isSegmented(Source) ? 2 : 1) > LongestBlock)
    throw std::invalid_argument("E is at most 8192 in 5G NR, or 16385 in the "
                                "uplink's two code blocks, from K = 360");
}

/// Section 5.3.1. \p Bits counts payload and CRC.
uint32_t chooseLength(uint32_t Bits, uint32_t E, bool Downlink) {
  uint32_t Length = std::bit_ceil(E);
  if (16 * E <= 9 * Length && 16 * Bits < 9 * E)
    Length /= 2;
  return std::max(32U, std::min({Length, std::bit_ceil(8 * Bits),
                                 Downlink ? 512U : 1024U}));
}

/// Sections 5.4.1.1 and 5.4.1.2. Fills Sent and Shortened, and returns which
/// positions rate matching forces to be frozen.
std::vector<uint8_t> matchRate(CodeLayout &Layout, uint32_t Bits, uint32_t E) {
  uint32_t N = Layout.Length;
  bool Puncture = E < N && prefersPuncturing(Bits, E);
  std::vector<uint8_t> Unusable(N, 1);
  for (uint32_t I = 0; I < E; ++I) {
    Layout.Sent.push_back(interleaveSubblocks(Puncture ? I + N - E : I % N, N));
    Unusable[Layout.Sent.back()] = 0;
  }
  if (Puncture)
    std::fill_n(Unusable.begin(), frozenByNrPuncturing(N, E), 1);
  else
    Layout.Shortened = unsentAsInNr(N, E, false).Shortened;
  return Unusable;
}

/// Section 5.4.1.3: written into a triangle by rows, read by columns.
Positions interleaveChannel(const Positions &Sent) {
  size_t Side = 0;
  while (Side * (Side + 1) / 2 < Sent.size())
    ++Side;
  Positions Result;
  for (size_t Column = 0; Column < Side; ++Column)
    for (size_t Row = 0, I = Column; Row < Side - Column; I += Side - Row++)
      if (I < Sent.size())
        Result.push_back(Sent[I]);
  return Result;
}

/// Section 5.3.1.1: where each bit goes, given the positions in rising order.
Positions interleaveInput(const Positions &Rising) {
  size_t Skipped = NrInputInterleaver.size() - Rising.size(), Next = 0;
  Positions Result(Rising.size());
  for (uint8_t Bit : NrInputInterleaver)
    if (Bit >= Skipped)
      Result[Bit - Skipped] = Rising[Next++];
  return Result;
}

/// Section 5.3.1.2. Takes the three parity-check positions out of \p Best,
/// which is ordered from the most reliable.
Positions takeParityPositions(Positions &Best, bool OneOfLeastWeight) {
  Positions Taken;
  if (OneOfLeastWeight) {
    auto Lightest =
        std::min_element(Best.begin(), Best.end() - 3, [](auto A, auto B) {
          return std::popcount(A) < std::popcount(B);
        });
    Taken.push_back(*Lightest);
    Best.erase(Lightest);
  }
  for (; Taken.size() < 3; Best.pop_back())
    Taken.push_back(Best.back());
  return Taken;
}

/// Keeps the first \p K payload bits. The others are zeros, and a decoder gains
/// by knowing that, so their positions are frozen.
void freezePadding(CodeLayout &Layout, uint32_t K) {
  for (; Layout.Payload.size() > K; Layout.Payload.pop_back()) {
    std::erase(Layout.Information, Layout.Payload.back());
    for (ParityRule &Rule : Layout.Crc)
      std::erase(Rule.Sources, Layout.Payload.back());
  }
}

/// \p Source has the sizes of a block, which is one of \p Blocks.
CodeLayout layOutBlock(const Code::Nr &Source, uint32_t Blocks) {
  uint64_t Crc = Source.K < 20 ? Crc6 : Crc11;
  if (Source.Downlink)
    Crc = Crc24C;
  uint32_t Bits = Source.K + crcLength(Crc);
  uint32_t Needed = Bits + (Crc == Crc6 ? 3 : 0);
  auto TooShort = [&] {
    return std::invalid_argument(
        (Blocks == 1 ? "E = " : "a block of E / 2 = ") +
        std::to_string(Source.E) + " is too short for " +
        std::to_string(Needed) + " payload, CRC and parity-check bits");
  };
  if (Source.E < Needed)
    throw TooShort();

  CodeLayout Layout;
  Layout.Method = Encoding::Transform;
  Layout.Length = chooseLength(Bits, Source.E, Source.Downlink);
  std::vector<uint8_t> Unusable = matchRate(Layout, Bits, Source.E);
  if (!Source.Downlink)
    Layout.Sent = interleaveChannel(Layout.Sent);

  Positions Best;
  for (size_t Rank = NrReliability.size(); Rank-- > 0 && Best.size() < Needed;)
    if (uint32_t I = NrReliability[Rank]; I < Layout.Length && !Unusable[I])
      Best.push_back(I);
  if (Best.size() < Needed)
    throw TooShort();
  Layout.Information = Best;
  std::sort(Layout.Information.begin(), Layout.Information.end());

  if (Needed > Bits)
    for (uint32_t I : takeParityPositions(Best, Source.E - Bits + 3 > 192))
      Layout.Parity.push_back({I});
  std::sort(Best.begin(), Best.end());
  // The standard's cyclic register of five bits sums every fifth earlier bit.
  for (ParityRule &Rule : Layout.Parity)
    for (uint32_t I : Best)
      if (I < Rule.Position && (Rule.Position - I) % 5 == 0)
        Rule.Sources.push_back(I);

  placePayloadAndCrc(Layout, Source.Downlink ? interleaveInput(Best) : Best,
                     Crc, Source.Rnti ? 24 : 0, Source.Rnti.value_or(0));
  Layout.Rnti = Source.Rnti;
  return Layout;
}

} // namespace

CodeLayout layOut(const Code::Nr &Source) {
  requireSupported(Source);
  if (isSegmented(Source)) {
    uint32_t BlockE = Source.E / 2;
    CodeLayout Layout = layOutBlock({false, (Source.K + 1) / 2, BlockE}, 2);
    Layout.Frame = Framing{2, Source.E, Source.K, {{0, 0, 2 * BlockE}}};
    return Layout;
  }
  Code::Nr Padded = Source;
  if (Source.Rnti)
    Padded.K = std::max(Source.K, ShortestDci);
  CodeLayout Layout = layOutBlock(Padded, 1);
  freezePadding(Layout, Source.K);
  return Layout;
}

} // namespace polarc

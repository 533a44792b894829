// The layout of a plain polar code, of any transmitted length.

#include "runtime/Crc.h"
#include "runtime/RateMatching.h"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <string>

namespace polarc {
namespace {

void sortAndCheck(std::vector<uint32_t> &Indices, uint32_t N,
                  const std::string &What) {
  std::sort(Indices.begin(), Indices.end());
  if (!Indices.empty() && Indices.back() >= N)
    throw std::invalid_argument(What + " " + std::to_string(Indices.back()) +
                                " is not below N");
  auto Twice = std::adjacent_find(Indices.begin(), Indices.end());
  if (Twice != Indices.end())
    throw std::invalid_argument(What + " " + std::to_string(*Twice) +
                                " is repeated");
}

void requireUsablePositions(const Code::Polar &Source,
                            const UnsentBits &Unsent) {
  std::vector<uint8_t> Feeds = positionsFeeding(Source.N, Unsent.Shortened),
                       Erased = positionsErasedBy(Source.N, Unsent.Punctured);
  for (uint32_t Position : Source.Information)
    if (Feeds[Position] || Erased[Position])
      throw std::invalid_argument(
          "position " + std::to_string(Position) + " must be frozen: " +
          (Feeds[Position] ? "a shortened bit would not be 0 otherwise"
                           : "puncturing leaves it without an LLR"));
}

/// Fills Sent, and Frame if the block must keep some punctured bits.
void placeSentBits(CodeLayout &Layout, const Code::Polar &Source,
                   const UnsentBits &Unsent) {
  std::vector<uint8_t> LeftOut = hideableBits(Source.N, Unsent.Punctured),
                       IsPunctured(Source.N, 0);
  for (uint32_t Bit : Unsent.Shortened)
    LeftOut[Bit] = 1;
  for (uint32_t Bit : Unsent.Punctured)
    IsPunctured[Bit] = 1;

  Framing Frame{1, 0, uint32_t(Layout.Payload.size())};
  for (uint32_t I = 0; Frame.SentBits < Source.E || I < Source.N; ++I) {
    uint32_t Bit = Source.ReversedCodeword ? reverseBits(I % Source.N, Source.N)
                                           : I % Source.N;
    if (LeftOut[Bit])
      continue;
    if (!IsPunctured[Bit])
      Frame.send(Layout.Sent.size());
    Layout.Sent.push_back(Bit);
  }
  if (Frame.SentBits != Layout.Sent.size())
    Layout.Frame = std::move(Frame);
}

} // namespace

std::vector<uint32_t> reorderCodeBits(const Code::Polar &Source,
                                      std::vector<uint32_t> Bits) {
  if (Source.ReversedCodeword)
    for (uint32_t &Bit : Bits)
      Bit = reverseBits(Bit, Source.N);
  std::sort(Bits.begin(), Bits.end());
  return Bits;
}

void complete(Code::Polar &Source) {
  uint32_t N = Source.N;
  if (N < 2 || N > Code::MaxLength || !std::has_single_bit(N))
    throw std::invalid_argument("N must be a power of two from 2 to " +
                                std::to_string(Code::MaxLength));
  if (Source.E > Code::MaxLength)
    throw std::invalid_argument("E is at most " +
                                std::to_string(Code::MaxLength));
  if (Source.Information.size() <= crcLength(Source.Crc))
    throw std::invalid_argument("no position is left for the payload");
  sortAndCheck(Source.Information, N, "information position");

  std::vector<uint32_t> Unsent = Source.Shortened;
  Unsent.insert(Unsent.end(), Source.Punctured.begin(), Source.Punctured.end());
  sortAndCheck(Unsent, N, "unsent bit");
  if (Source.E == 0)
    Source.E = N - Unsent.size();
  if (!Unsent.empty() && Source.E != N - Unsent.size())
    throw std::invalid_argument("E is " + std::to_string(Source.E) + ", but " +
                                std::to_string(N - Unsent.size()) +
                                " bits are neither shortened nor punctured");
  if (Unsent.empty() && Source.E < N) {
    UnsentBits Chosen = unsentForSet(N, Source.E, Source.Information);
    Source.Shortened = reorderCodeBits(Source, Chosen.Shortened);
    Source.Punctured = reorderCodeBits(Source, Chosen.Punctured);
  }
  std::sort(Source.Shortened.begin(), Source.Shortened.end());
  std::sort(Source.Punctured.begin(), Source.Punctured.end());
}

CodeLayout layOut(const Code::Polar &Source) {
  UnsentBits Unsent{reorderCodeBits(Source, Source.Shortened),
                    reorderCodeBits(Source, Source.Punctured)};
  requireUsablePositions(Source, Unsent);

  CodeLayout Layout;
  Layout.Method =
      Source.Systematic ? Encoding::Systematic : Encoding::Transform;
  Layout.Length = Source.N;
  Layout.Information = Source.Information;
  if (Source.Systematic) {
    Layout.InformationBelow.push_back(0);
    for (uint8_t Marked : Layout.informationMask())
      Layout.InformationBelow.push_back(Layout.InformationBelow.back() +
                                        Marked);
  }
  Layout.Shortened = Unsent.Shortened;
  placePayloadAndCrc(Layout, Source.Information, Source.Crc);
  placeSentBits(Layout, Source, Unsent);
  return Layout;
}

} // namespace polarc

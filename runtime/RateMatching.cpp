#include "runtime/RateMatching.h"
#include "runtime/NrTables.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace polarc {

/// Marks \p Indices, and calls \p Butterfly on the marks of each pair that
/// differs in one bit, the highest bit first.
template <typename Fn>
static std::vector<uint8_t>
spreadMarks(uint32_t N, std::span<const uint32_t> Indices, Fn Butterfly) {
  std::vector<uint8_t> Marks(N, 0);
  for (uint32_t Index : Indices)
    Marks[Index] = 1;
  for (uint32_t Half = Indices.empty() ? 0 : N / 2; Half > 0; Half /= 2)
    for (uint32_t Block = 0; Block < N; Block += 2 * Half)
      for (uint32_t I = Block; I < Block + Half; ++I)
        Butterfly(Marks[I], Marks[I + Half]);
  return Marks;
}

std::vector<uint8_t> positionsFeeding(uint32_t N,
                                      std::span<const uint32_t> Shortened) {
  return spreadMarks(N, Shortened,
                     [](uint8_t Low, uint8_t &High) { High |= Low; });
}

std::vector<uint8_t> positionsErasedBy(uint32_t N,
                                       std::span<const uint32_t> Punctured) {
  return spreadMarks(N, Punctured, [](uint8_t &Low, uint8_t &High) {
    uint8_t Both = Low & High;
    Low |= High;
    High = Both;
  });
}

std::vector<uint8_t> hideableBits(uint32_t N,
                                  std::span<const uint32_t> Punctured) {
  return spreadMarks(N, Punctured,
                     [](uint8_t Low, uint8_t &High) { High &= Low; });
}

UnsentBits unsentAtOneEnd(uint32_t N, uint32_t E, bool Puncture) {
  UnsentBits Unsent;
  for (uint32_t I = E; I < N; ++I)
    Puncture ? Unsent.Punctured.push_back(I - E)
             : Unsent.Shortened.push_back(I);
  return Unsent;
}

uint32_t interleaveSubblocks(uint32_t Index, uint32_t N) {
  uint32_t Block = N / 32;
  return NrSubblockInterleaver[Index / Block] * Block + Index % Block;
}

UnsentBits unsentAsInNr(uint32_t N, uint32_t E, bool Puncture) {
  UnsentBits Unsent = unsentAtOneEnd(N, E, Puncture);
  std::vector<uint32_t> &Bits = Puncture ? Unsent.Punctured : Unsent.Shortened;
  for (uint32_t &Bit : Bits)
    Bit = interleaveSubblocks(Bit, N);
  std::sort(Bits.begin(), Bits.end());
  return Unsent;
}

uint32_t frozenByNrPuncturing(uint32_t N, uint32_t E) {
  return 4 * E >= 3 * N ? (3 * N - 2 * E + 3) / 4 : (9 * N - 4 * E + 15) / 16;
}

UnsentBits unsentForSet(uint32_t N, uint32_t E,
                        std::span<const uint32_t> Information) {
  std::vector<uint8_t> Needed = positionsFeeding(N, Information);
  std::vector<uint8_t> Varies = spreadMarks(
      N, Information, [](uint8_t &Low, uint8_t High) { Low |= High; });
  size_t Wanted = N - E;
  auto Zeros = size_t(std::count(Varies.begin(), Varies.end(), 0)),
       Spare = size_t(std::count(Needed.begin(), Needed.end(), 0));

  UnsentBits Unsent;
  if (Zeros >= Wanted || Spare < Wanted)
    for (uint32_t I = N; I-- > 0 && Unsent.Shortened.size() < Wanted;)
      if (!Varies[I]) {
        Unsent.Shortened.push_back(I);
        Needed[I] = 1;
      }
  Wanted -= Unsent.Shortened.size();
  for (uint32_t I = 0; I < N && Unsent.Punctured.size() < Wanted; ++I)
    if (!Needed[I])
      Unsent.Punctured.push_back(I);
  if (Unsent.Punctured.size() < Wanted)
    throw std::invalid_argument(
        "this information set needs at least " +
        std::to_string(E + Wanted - Unsent.Punctured.size()) + " of its " +
        std::to_string(N) + " bits sent, not " + std::to_string(E) +
        "; freeze more of the first or of the last positions");
  return Unsent;
}

} // namespace polarc

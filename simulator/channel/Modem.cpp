// Square QAM is two amplitudes, each with a Gray code of its own, as in 3GPP
// TS 38.211, 5.1. A symbol's bits go to its two dimensions in turn. For 16-QAM:
//
//   bits b0 b2 (real part), or b1 b3 (imaginary)   11   10   00   01
//   level * sqrt(10)                               -3   -1    1    3
//
// The receiver knows a symbol's complex gain and undoes its phase, so the two
// dimensions stay apart. A bit's LLR is exact: it sums over all levels.

#include "simulator/channel/Modem.h"

#include "llvm/Support/MathExtras.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace polarc {

std::vector<float> levelsOf(Modulation Symbols) {
  if (Symbols == Modulation::Bpsk)
    return {1, -1};
  unsigned Bits = bitsPerSymbol(Symbols) / 2, Count = 1U << Bits;
  std::vector<float> Levels;
  for (unsigned Index = 0; Index < Count; ++Index) {
    int Level = 0;
    for (unsigned Bit = Bits; Bit-- > 0;)
      Level = (Index >> Bit & 1 ? -1 : 1) * ((1 << (Bits - 1 - Bit)) - Level);
    Levels.push_back(float(Level / std::sqrt(2.0 * (Count * Count - 1) / 3)));
  }
  return Levels;
}

Modem::Modem(const ChannelPoint &Point, size_t FrameBits)
    : Kind(Point.Kind), Symbols(Point.Symbols), FrameBits(FrameBits),
      NumSymbols(llvm::divideCeil(FrameBits, bitsPerSymbol(Symbols))),
      Sigma(float(Point.sigma())), Levels(levelsOf(Symbols)),
      Sent(NumSymbols * bitsPerSymbol(Symbols)), Llrs(Sent.size()),
      Received(llvm::alignTo(2 * NumSymbols, Observations::Padding)),
      Gains(Received.size(), 1), Fades(2 * NumSymbols),
      Demapped(bitsPerSymbol(Symbols) / 2 * Received.size()) {}

template <size_t Dimensions, size_t Bits>
void Modem::sendSymbols(RandomStream &Random, float *Llr) {
  auto PositionOf = [](size_t Symbol, size_t Part, size_t Bit) {
    return (Symbol * Bits + Bit) * Dimensions + Part;
  };
  if (Kind == ChannelKind::Rayleigh) {
    Normal.draw(Random, Fades.size(), Fades.data());
    for (size_t Symbol = 0; Symbol < NumSymbols; ++Symbol) {
      float Real = Fades[2 * Symbol], Imaginary = Fades[2 * Symbol + 1];
      std::fill_n(&Gains[Symbol * Dimensions], Dimensions,
                  std::sqrt((Real * Real + Imaginary * Imaginary) / 2));
    }
  }

  Normal.draw(Random, NumSymbols * Dimensions, Received.data());
  float Power = Kind == ChannelKind::Noise ? 0 : 1, Noise = Sigma,
        First = Levels[0];
  for (size_t Symbol = 0; Symbol < NumSymbols; ++Symbol)
    for (size_t Part = 0; Part < Dimensions; ++Part) {
      int Index = 0;
      for (size_t Bit = 0; Bit < Bits; ++Bit)
        Index |= Sent[PositionOf(Symbol, Part, Bit)] << Bit;
      float Level = Bits == 1 ? First * float(1 - 2 * Index) : Levels[Index];
      size_t At = Symbol * Dimensions + Part;
      Received[At] = Power * Gains[At] * Level + Noise * Received[At];
    }

  if constexpr (Bits == 1) {
    float Factor = 2 * First / (Sigma * Sigma);
    for (size_t I = 0; I < FrameBits; ++I)
      Llr[I] = Factor * Gains[I] * Received[I];
  } else {
    Random.loops().Demap({Received.data(), Gains.data(), Levels.data(),
                          Received.size(), Bits, Sigma * Sigma},
                         Demapped.data());
    for (size_t Symbol = 0; Symbol < NumSymbols; ++Symbol)
      for (size_t Bit = 0; Bit < Bits; ++Bit)
        std::memcpy(&Llrs[PositionOf(Symbol, 0, Bit)],
                    &Demapped[Bit * Received.size() + Symbol * Dimensions],
                    Dimensions * sizeof(float));
    std::copy_n(Llrs.begin(), FrameBits, Llr);
  }
}

void Modem::transmit(const uint8_t *Plane, unsigned Frame, RandomStream &Random,
                     float *Llr) {
  std::transform(Plane, Plane + FrameBits, Sent.begin(),
                 [Frame](uint8_t Byte) { return Byte >> Frame & 1; });
  uint64_t Filler = Random.take(1)[0];
  for (size_t I = FrameBits; I < Sent.size(); ++I)
    Sent[I] = Filler >> (I - FrameBits) & 1;
  switch (Symbols) {
  case Modulation::Bpsk:
    return sendSymbols<1, 1>(Random, Llr);
  case Modulation::Qpsk:
    return sendSymbols<2, 1>(Random, Llr);
  case Modulation::Qam16:
    return sendSymbols<2, 2>(Random, Llr);
  case Modulation::Qam64:
    return sendSymbols<2, 3>(Random, Llr);
  case Modulation::Qam256:
    return sendSymbols<2, 4>(Random, Llr);
  }
}

} // namespace polarc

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

#include <cmath>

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
    : Kind(Point.Kind), FrameBits(FrameBits),
      DimensionsPerSymbol(Point.Symbols == Modulation::Bpsk ? 1 : 2),
      BitsPerDimension(bitsPerSymbol(Point.Symbols) / DimensionsPerSymbol),
      NumSymbols(llvm::divideCeil(FrameBits, bitsPerSymbol(Point.Symbols))),
      NumDimensions(NumSymbols * DimensionsPerSymbol),
      Sigma(float(Point.sigma())), Levels(levelsOf(Point.Symbols)),
      Received(llvm::alignTo(NumDimensions, Observations::Padding)),
      Gains(Received.size(), 1), Fades(2 * NumSymbols),
      Demapped(BitsPerDimension * Received.size()) {}

template <typename Fn> void Modem::forEachBit(Fn Visit) const {
  size_t Stride = DimensionsPerSymbol, Count = NumDimensions,
         Bits = BitsPerDimension;
  for (unsigned Bit = 0; Bit < Bits; ++Bit)
    for (size_t Part = 0; Part < Stride; ++Part)
      for (size_t Dimension = Part, Position = Bit * Stride + Part;
           Dimension < Count; Dimension += Stride, Position += Bits * Stride)
        Visit(Position, Dimension, Bit);
}

void Modem::fade(RandomStream &Random) {
  Normal.draw(Random, Fades.size(), Fades.data());
  for (size_t Symbol = 0; Symbol < NumSymbols; ++Symbol) {
    float Real = Fades[2 * Symbol], Imaginary = Fades[2 * Symbol + 1];
    float *Own = &Gains[Symbol * DimensionsPerSymbol];
    Own[0] = Own[DimensionsPerSymbol - 1] =
        std::sqrt((Real * Real + Imaginary * Imaginary) / 2);
  }
}

void Modem::transmit(const uint8_t *Plane, unsigned Frame, RandomStream &Random,
                     float *Llr) {
  uint64_t Filler = Random.take(1)[0];
  Sent.assign(NumDimensions, 0);
  forEachBit([=, Length = FrameBits, Indices = Sent.data()](
                 size_t Position, size_t Dimension, unsigned Bit) {
    uint64_t Value = Position < Length ? Plane[Position] >> Frame
                                       : Filler >> (Position - Length);
    Indices[Dimension] |= (Value & 1) << Bit;
  });

  if (Kind == ChannelKind::Rayleigh)
    fade(Random);
  Normal.draw(Random, NumDimensions, Received.data());
  float Power = Kind == ChannelKind::Noise ? 0 : 1;
  for (size_t I = 0; I < NumDimensions; ++I)
    Received[I] = Power * Gains[I] * Levels[Sent[I]] + Sigma * Received[I];

  if (BitsPerDimension == 1) {
    float Factor = 2 * Levels[0] / (Sigma * Sigma);
    for (size_t I = 0; I < FrameBits; ++I)
      Llr[I] = Factor * Gains[I] * Received[I];
    return;
  }
  Random.loops().Demap({Received.data(), Gains.data(), Levels.data(),
                        Received.size(), BitsPerDimension, Sigma * Sigma},
                       Demapped.data());
  forEachBit([&](size_t Position, size_t Dimension, unsigned Bit) {
    if (Position < FrameBits)
      Llr[Position] = Demapped[Bit * Received.size() + Dimension];
  });
}

} // namespace polarc

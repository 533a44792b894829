// Sends bits as symbols through noise and fading, and gives their LLRs.

#pragma once

#include "simulator/channel/ChannelPoint.h"
#include "simulator/channel/Gaussian.h"

namespace polarc {

/// The levels of one real dimension, for symbols of mean energy 1. Bit B of a
/// level's index is the dimension's B-th bit.
std::vector<float> levelsOf(Modulation Symbols);

class Modem {
public:
  Modem(const ChannelPoint &Point, size_t FrameBits);

  /// Sends frame \p Frame of \p Plane. Random bits fill its last symbol.
  void transmit(const uint8_t *Plane, unsigned Frame, RandomStream &Random,
                float *Llr);

private:
  void fade(RandomStream &Random);
  /// Calls Visit(Position, Dimension, Bit) for the bits of all symbols.
  template <typename Fn> void forEachBit(Fn Visit) const;

  ChannelKind Kind;
  size_t FrameBits;
  unsigned DimensionsPerSymbol, BitsPerDimension;
  size_t NumSymbols, NumDimensions;
  float Sigma;
  Gaussian Normal{0, 1};
  std::vector<float> Levels;
  /// By real dimension.
  std::vector<uint8_t> Sent;
  std::vector<float> Received, Gains;
  std::vector<float> Fades, Demapped;
};

} // namespace polarc

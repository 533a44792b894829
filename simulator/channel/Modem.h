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
  /// A symbol has this many real dimensions, each with that many bits.
  template <size_t Dimensions, size_t Bits>
  void sendSymbols(RandomStream &Random, float *Llr);

  ChannelKind Kind;
  Modulation Symbols;
  size_t FrameBits, NumSymbols;
  float Sigma;
  Gaussian Normal{0, 1};
  std::vector<float> Levels;
  /// The bits of all symbols, and their LLRs.
  std::vector<uint8_t> Sent;
  std::vector<float> Llrs;
  /// By real dimension.
  std::vector<float> Received, Gains;
  std::vector<float> Fades, Demapped;
};

} // namespace polarc

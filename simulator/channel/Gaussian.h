#pragma once

#include "simulator/channel/Random.h"

namespace polarc {

/// The distribution of the samples before they are scaled, as worked out from
/// the tables that draw them. Entry I is the probability of (I + 1/2) * Spacing
/// standard deviations, and that of its negative.
struct NormalLattice {
  double Spacing;
  std::vector<double> Probabilities;
};
NormalLattice normalLattice();

/// Draws samples of a normal distribution. From the same place in a stream,
/// fewer samples are the start of more.
class Gaussian {
public:
  Gaussian(double Mean, double Deviation);

  void draw(RandomStream &Random, size_t Count, float *Out) const;
  /// The same samples, as a decoder with this \p Scale quantises them.
  void draw(RandomStream &Random, size_t Count, float Scale, int8_t *Out) const;

private:
  template <typename DrawFn, typename ReplaceFn>
  void drawChunks(RandomStream &Random, size_t Count, DrawFn Draw,
                  ReplaceFn Replace) const;

  /// A sample is (Number + 1/2) * Step, for a whole number of this shape.
  NoiseShape Shape;
  float Step;
};

} // namespace polarc

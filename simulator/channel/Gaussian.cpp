// Normal samples from table lookups on bytes, at about half a cycle each.
//
// A sample is a knot plus a triangle. The knots are 0.2 sigma apart, with
// Gaussian weights, and the triangle is the sum of two uniform numbers that
// each span that distance. So the density is a Gaussian drawn with straight
// lines from knot to knot.
//
// Three random bytes make a sample. The top five bits of the coarse byte
// propose one of the 32 middle knots. The second byte keeps it or swaps it for
// another, by Walker's alias method. The coarse byte's low bits are one uniform
// number, and the fine byte is the other. With coarse = 43, which is knot 5 and
// 3/8, and fine = -64, the sample is 0.2 * (5 + 3.5/8 - 63.5/256) = 1.04 sigma.
//
// That gives each knot a multiple of 2^-13, and nothing to those beyond 3.2
// sigma. What is missing, 1/256 of the probability, goes to samples that
// replace some of the first, and that draw their knot with 40 bits. A Poisson
// number of them at uniform places meets each sample independently, so no
// sample has to be looked at.

#include "simulator/channel/Gaussian.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace polarc {
namespace {

constexpr double KnotSpacing = 0.2;
/// A standard deviation, and the mean, of a weighted coarse and fine byte.
constexpr double SumPerSigma = 8 * NoiseShape::CoarseWeight / KnotSpacing,
                 MeanSum =
                     -(NoiseShape::CoarseWeight + NoiseShape::FineWeight) / 2.0;
static_assert(8 * NoiseShape::CoarseWeight == 256 * NoiseShape::FineWeight);

constexpr size_t ChunkSamples = 4096, MeanReplaced = 16, MaxReplaced = 64;
constexpr size_t AllKnots = 64;
constexpr unsigned RareChanceBits = 34;

/// Entry I of a uniform choice stays with probability Keep / Capacity, and else
/// becomes Alias.
struct AliasTable {
  /// \p Weights have the mean \p Capacity.
  AliasTable(std::vector<uint64_t> Weights, uint64_t Capacity)
      : Capacity(Capacity), Keep(std::move(Weights)), Alias(Keep.size()) {
    std::iota(Alias.begin(), Alias.end(), 0);
    for (size_t I = 0; I < Keep.size();) {
      if (Keep[I] >= Capacity || Alias[I] != I) {
        ++I;
        continue;
      }
      Alias[I] = std::max_element(Keep.begin(), Keep.end()) - Keep.begin();
      Keep[Alias[I]] -= Capacity - Keep[I];
      I = 0;
    }
  }

  void addTo(std::vector<double> &Probabilities, double Share) const {
    Share /= double(Keep.size()) * double(Capacity);
    for (size_t I = 0; I < Keep.size(); ++I) {
      Probabilities[I] += Share * double(Keep[I]);
      Probabilities[Alias[I]] += Share * double(Capacity - Keep[I]);
    }
  }

  uint64_t Capacity;
  std::vector<uint64_t> Keep;
  std::vector<size_t> Alias;
};

/// Rounds down, and lets the largest make up the sum.
AliasTable tabulate(std::span<const double> Probabilities,
                    unsigned ChanceBits) {
  uint64_t Total = uint64_t(Probabilities.size()) << ChanceBits;
  std::vector<uint64_t> Weights;
  for (double Probability : Probabilities)
    Weights.push_back(uint64_t(std::max(Probability, 0.0) * double(Total)));
  *std::max_element(Weights.begin(), Weights.end()) +=
      Total - std::accumulate(Weights.begin(), Weights.end(), uint64_t(0));
  return {Weights, uint64_t(1) << ChanceBits};
}

/// The knots of one side, from the middle outwards, with the sum \p Total.
std::vector<double> knotWeights(double Total) {
  // The knots and the triangle together have the variance 1.
  double Variance = 1 - KnotSpacing * KnotSpacing / 12 * (2 - 0x1p-6 - 0x1p-16);
  std::vector<double> Weights;
  for (size_t Knot = 0; Knot < AllKnots; ++Knot) {
    double X = (double(Knot) + 0.5) * KnotSpacing;
    Weights.push_back(Total * 2 * KnotSpacing *
                      std::exp(-X * X / 2 / Variance) /
                      std::sqrt(2 * M_PI * Variance));
  }
  return Weights;
}

struct KnotTables {
  static const KnotTables &get() {
    static const KnotTables Tables;
    return Tables;
  }

  size_t numReplaced(uint64_t Random) const {
    double Uniform = double(Random >> 11) * 0x1p-53;
    size_t Count = 0; // A binary search, without a branch to mispredict.
    for (size_t Stride = MaxReplaced / 2; Stride != 0; Stride /= 2)
      Count += Stride * (AtMostReplaced[Count + Stride - 1] <= Uniform);
    return Count;
  }

  /// A weighted coarse and fine value. From the top, \p Random holds a sign, a
  /// knot, its chance, and the two uniform numbers; 12 bits are left.
  int drawRare(uint64_t Random) const {
    size_t Knot = (Random >> 57) % AllKnots;
    uint64_t Chance = Random << 7 >> (64 - RareChanceBits);
    Knot ^= (Knot ^ Rare.Alias[Knot]) & -size_t(Chance >= Rare.Keep[Knot]);
    int Coarse = int(8 * Knot + (Random >> 20) % 8) ^ -int(Random >> 63);
    return Coarse * NoiseShape::CoarseWeight +
           int8_t(Random >> 12) * NoiseShape::FineWeight;
  }

  double RareShare = -std::expm1(-double(MeanReplaced) / ChunkSamples);
  AliasTable Common =
      tabulate(std::span<const double>(knotWeights(1 / (1 - RareShare)))
                   .first(NoiseShape::Knots),
               8);
  AliasTable Rare = tabulateRest();
  std::array<double, MaxReplaced> AtMostReplaced = tabulatePoisson();

private:
  AliasTable tabulateRest() const {
    std::vector<double> Rest = knotWeights(1 / RareShare);
    Common.addTo(Rest, -(1 - RareShare) / RareShare);
    return tabulate(Rest, RareChanceBits);
  }

  static std::array<double, MaxReplaced> tabulatePoisson() {
    std::array<double, MaxReplaced> AtMost{};
    double Term = std::exp(-double(MeanReplaced)), Sum = 0;
    for (size_t Count = 0; Count < MaxReplaced; ++Count) {
      AtMost[Count] = Sum += Term;
      Term *= double(MeanReplaced) / double(Count + 1);
    }
    return AtMost;
  }
};

} // namespace

NormalLattice normalLattice() {
  const KnotTables &Tables = KnotTables::get();
  std::vector<double> Knots(AllKnots), Lattice(256 * (AllKnots + 1));
  Tables.Common.addTo(Knots, (1 - Tables.RareShare) / 2);
  Tables.Rare.addTo(Knots, Tables.RareShare / 2);
  for (int Coarse = 0; Coarse < int(8 * AllKnots); ++Coarse)
    for (int Fine = -128; Fine < 128; ++Fine) {
      int At = 32 * Coarse + Fine + 16;
      Lattice[At < 0 ? ~At : At] += Knots[Coarse / 8] / 8 / 256;
    }
  return {KnotSpacing / 256, Lattice};
}

Gaussian::Gaussian(double Mean, double Deviation) : Shape() {
  const AliasTable &Common = KnotTables::get().Common;
  for (size_t Knot = 0; Knot < NoiseShape::Knots; ++Knot) {
    Shape.Keep[Knot] = int8_t(Common.Keep[Knot] - 128);
    Shape.Flip[Knot] = int8_t((Knot ^ Common.Alias[Knot]) << 3);
  }
  // The finest power of two at which the common samples fit into 16 bits.
  double Reach = std::abs(Mean) + 0x1p15 / SumPerSigma * Deviation;
  Step = std::ldexp(1.0F, std::ilogb(Reach / 32700) + 1);
  Shape.Gain = int16_t(std::lround(0x1p15 * Deviation / Step / SumPerSigma));
  Shape.Offset =
      int16_t(std::floor(Mean / Step - MeanSum * Shape.Gain * 0x1p-15));
}

template <typename DrawFn, typename ReplaceFn>
void Gaussian::drawChunks(RandomStream &Random, size_t Count, DrawFn Draw,
                          ReplaceFn Replace) const {
  const KnotTables &Tables = KnotTables::get();
  for (size_t First = 0; First < Count; First += ChunkSamples) {
    size_t Size = std::min(ChunkSamples, Count - First);
    std::span<const uint64_t> Rare =
        Random.take(Tables.numReplaced(Random.take(1)[0]));
    Draw(First, Size);
    for (uint64_t Word : Rare)
      if (size_t At = Word % ChunkSamples; At < Size) {
        int64_t Scaled = int64_t(Tables.drawRare(Word)) * Shape.Gain + 0x4000;
        Replace(First + At,
                (float((Scaled >> 15) + Shape.Offset) + 0.5F) * Step);
      }
  }
}

void Gaussian::draw(RandomStream &Random, size_t Count, float *Out) const {
  drawChunks(
      Random, Count,
      [&](size_t First, size_t Size) {
        Random.loops().DrawNoise(Shape, Random.state(), Size, Step,
                                 Out + First);
      },
      [&](size_t At, float Value) { Out[At] = Value; });
}

void Gaussian::draw(RandomStream &Random, size_t Count, float Scale,
                    int8_t *Out) const {
  const Kernels &Loops = Random.loops();
  int Shift = -std::ilogb(Step * Scale);
  bool IsShift =
      Shift >= 1 && Shift <= 15 && std::ldexp(Step * Scale, Shift) == 1;
  drawChunks(
      Random, Count,
      [&](size_t First, size_t Size) {
        if (IsShift)
          return Loops.DrawQuantizedNoise(Shape, Random.state(), Size, Shift,
                                          Out + First);
        std::array<float, ChunkSamples> Values;
        Loops.DrawNoise(Shape, Random.state(), Size, Step, Values.data());
        Loops.Quantize(Values.data(), Size, Scale, Out + First);
      },
      [Out, Scale](size_t At, float Value) {
        float Steps = std::min(std::max(Value * Scale, -127.0F), 127.0F);
        Out[At] = int8_t(Steps + 0x1.8p23F - 0x1.8p23F); // The sum rounds.
      });
}

} // namespace polarc

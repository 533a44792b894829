// Works on likelihood ratios P(0)/P(1), where the exact check rule is one
// division and a path's metric is its probability.
//
// With N = 2 and the ratios a = 4 and b = 1/9:
//
//   u0 = x0 + x1     (1 + a b) / (a + b) = 0.35, so it is likelier 1
//   u1 = x1          b a = 0.44 if u0 is 0, and b / a = 0.03 if it is 1
//
// A list follows both values of each free bit, and keeps the likeliest paths.

#include "runtime/SuccessiveCancellation.h"
#include "runtime/CodeLayout.h"
#include "runtime/Framing.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace polarc {
namespace {

/// The product of two ratios stays finite.
constexpr double MaxRatio = 1e150;

double limit(double Ratio) {
  return std::min(std::max(Ratio, 1 / MaxRatio), MaxRatio);
}

struct Path {
  double Probability = 1;
  /// Bit I is the value so far of parity rule I.
  uint32_t Parity = 0;
  /// The path that this one continues, and the bit that it adds.
  uint32_t Parent = 0;
  uint8_t Bit = 0;
};

/// The node in progress at one depth of the tree, with a row for each path.
struct Level {
  std::vector<double> Ratios;
  std::vector<uint8_t> Bits, LeftBits;
  /// Which of the paths that entered the node (its left half) each one was.
  std::vector<uint32_t> Origin, LeftOrigin;
};

class SclDecoder final : public Decoder {
public:
  SclDecoder(Code Polar, unsigned ListSize)
      : TheCode(std::move(Polar)), Layout(TheCode.layout()), ListSize(ListSize),
        IsFree(Layout.informationMask()), Feeds(Layout.Length),
        Takes(Layout.Length), Levels(std::bit_width(Layout.Length)) {
    for (size_t I = 0; I < Layout.Parity.size(); ++I) {
      IsFree[Layout.Parity[I].Position] = 0;
      Takes[Layout.Parity[I].Position] = 1U << I;
      for (uint32_t Source : Layout.Parity[I].Sources)
        Feeds[Source] |= 1U << I;
    }
    for (size_t Depth = 0; Depth < Levels.size(); ++Depth) {
      size_t Size = size_t(ListSize) << Depth;
      Levels[Depth].Ratios.resize(Size);
      Levels[Depth].Bits.resize(Size);
      Levels[Depth].Origin.resize(ListSize);
    }
  }

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    size_t Successes = 0;
    for (size_t Frame = 0; Frame < Frames; ++Frame) {
      bool Informed = load(Llr + Frame * Layout.Sent.size());
      Paths.assign(1, Path());
      decodeNode(Levels.size() - 1, 0);
      bool Success =
          choose(Payload + Frame * Layout.Payload.size()) && Informed;
      Successes += Success;
      if (Status)
        Status[Frame] = Success ? 1 : -1;
    }
    return Successes;
  }

  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    std::vector<float> Real(Llr, Llr + Frames * Layout.Sent.size());
    for (float &Value : Real)
      Value /= llrScale();
    return decode(Real.data(), Frames, Payload, Status);
  }

  size_t decodeSoft(const float *, size_t, float *, uint8_t *,
                    int32_t *) override {
    throw std::logic_error("successive cancellation has no soft output");
  }

  float llrScale() const override { return 4; }

private:
  /// Returns whether any LLR is other than 0.
  bool load(const float *Llr) {
    std::vector<double> &Ratios = Levels.back().Ratios;
    std::fill_n(Ratios.begin(), Layout.Length, 1.0);
    for (uint32_t Position : Layout.Shortened)
      Ratios[Position] = MaxRatio;
    bool Informed = false;
    for (uint32_t Position : Layout.Sent) {
      double Value = *Llr++;
      if (Value == 0 || std::isnan(Value))
        continue;
      Informed = true;
      Ratios[Position] = limit(Ratios[Position] * limit(std::exp(Value)));
    }
    return Informed;
  }

  void decodeNode(size_t Depth, uint32_t First) {
    if (Depth == 0)
      return decodeBit(First);
    size_t Size = size_t(1) << Depth, Half = Size / 2;
    Level &Node = Levels[Depth], &Child = Levels[Depth - 1];

    for (size_t P = 0; P < Paths.size(); ++P) {
      const double *A = &Node.Ratios[P * Size], *B = A + Half;
      double *Out = &Child.Ratios[P * Half];
      for (size_t I = 0; I < Half; ++I)
        Out[I] = (1 + A[I] * B[I]) / (A[I] + B[I]);
    }
    decodeNode(Depth - 1, First);
    Node.LeftBits = Child.Bits;
    Node.LeftOrigin = Child.Origin;

    for (size_t P = 0; P < Paths.size(); ++P) {
      const double *A = &Node.Ratios[Node.LeftOrigin[P] * Size], *B = A + Half;
      const uint8_t *Left = &Node.LeftBits[P * Half];
      double *Out = &Child.Ratios[P * Half];
      for (size_t I = 0; I < Half; ++I) {
        // A table, because a branch on a random bit would be mispredicted.
        const double Choice[2] = {B[I] * A[I], B[I] / A[I]};
        Out[I] = limit(Choice[Left[I]]);
      }
    }
    decodeNode(Depth - 1, First + Half);

    for (size_t P = 0; P < Paths.size(); ++P) {
      const uint8_t *Left = &Node.LeftBits[Child.Origin[P] * Half];
      const uint8_t *Right = &Child.Bits[P * Half];
      uint8_t *Out = &Node.Bits[P * Size];
      for (size_t I = 0; I < Half; ++I) {
        Out[I] = Left[I] ^ Right[I];
        Out[Half + I] = Right[I];
      }
      Node.Origin[P] = Node.LeftOrigin[Child.Origin[P]];
    }
  }

  void decodeBit(uint32_t Position) {
    Level &Leaf = Levels[0];
    Candidates.clear();
    double Best = 0;
    for (uint32_t P = 0; P < Paths.size(); ++P) {
      double Ratio = Leaf.Ratios[P], One = Paths[P].Probability / (1 + Ratio);
      uint32_t Parity = Paths[P].Parity;
      bool Forced = (Parity & Takes[Position]) != 0;
      if (IsFree[Position] || !Forced)
        Candidates.push_back({One * Ratio, Parity, P, 0});
      if (IsFree[Position] || Forced)
        Candidates.push_back({One, Parity ^ Feeds[Position], P, 1});
    }
    if (Candidates.size() > ListSize) {
      std::sort(Candidates.begin(), Candidates.end(), isLikelier);
      Candidates.resize(ListSize);
    }
    Paths.swap(Candidates);
    for (const Path &Kept : Paths)
      Best = std::max(Best, Kept.Probability);
    for (size_t P = 0; P < Paths.size(); ++P) {
      Paths[P].Probability = limit(Paths[P].Probability / Best);
      Leaf.Bits[P] = Paths[P].Bit;
      Leaf.Origin[P] = Paths[P].Parent;
    }
  }

  static bool isLikelier(const Path &A, const Path &B) {
    if (A.Probability != B.Probability)
      return A.Probability > B.Probability;
    return std::pair(A.Parent, A.Bit) < std::pair(B.Parent, B.Bit);
  }

  /// Writes the payload of the likeliest path that passes the CRC, and returns
  /// true; failing that, of the likeliest path.
  bool choose(uint8_t *Payload) {
    std::vector<uint32_t> Order(Paths.size());
    std::iota(Order.begin(), Order.end(), 0);
    std::sort(Order.begin(), Order.end(), [&](uint32_t A, uint32_t B) {
      return isLikelier(Paths[A], Paths[B]);
    });
    for (uint32_t P : Order) {
      auto Word = std::span(Levels.back().Bits)
                      .subspan(size_t(P) * Layout.Length, Layout.Length);
      if (Layout.Method == Encoding::Transform)
        polarTransform(Word);
      bool Passes = std::all_of(Layout.Crc.begin(), Layout.Crc.end(),
                                [&](const ParityRule &Rule) {
                                  uint8_t Sum = Rule.Invert;
                                  for (uint32_t Source : Rule.Sources)
                                    Sum ^= Word[Source];
                                  return Sum == Word[Rule.Position];
                                });
      if (Passes || P == Order.front())
        for (size_t I = 0; I < Layout.Payload.size(); ++I)
          Payload[I] = Word[Layout.Payload[I]];
      if (Passes)
        return true;
    }
    return false;
  }

  Code TheCode;
  const CodeLayout &Layout;
  unsigned ListSize;
  // Per position: whether it is free to be 0 or 1, the parity rules that it
  // feeds, and the one that it takes its value from.
  std::vector<uint8_t> IsFree;
  std::vector<uint32_t> Feeds, Takes;
  std::vector<Level> Levels;
  std::vector<Path> Paths, Candidates;
};

} // namespace

std::unique_ptr<Decoder> makeSclDecoder(const Code &Polar, unsigned ListSize) {
  return decodeInBlocks(Polar,
                        std::make_unique<SclDecoder>(Polar.block(), ListSize));
}

} // namespace polarc

#include "simulator/channel/Channel.h"
#include "runtime/CodeLayout.h"
#include "simulator/results/Statistics.h"

#include "llvm/Support/MathExtras.h"

#include <Random123/philox.h>
#include <bit>
#include <cmath>
#include <cstring>

namespace polarc {
namespace {

enum Purpose : uint8_t { ForPayload, ForNoise, ForTail };

/// The LLR of a bit that is known.
constexpr double Certain = 100;

} // namespace

ChannelPoint ChannelPoint::atEbN0(ChannelKind Kind, double Decibels,
                                  const Code &TheCode) {
  double Rate = double(TheCode.payloadBits()) / TheCode.transmittedBits();
  ChannelPoint Point{Kind, Decibels, Decibels + 10 * std::log10(Rate), NAN};
  if (Kind == ChannelKind::Symmetric)
    Point.Probability = std::erfc(1 / (Point.sigma() * std::sqrt(2))) / 2;
  return Point;
}

ChannelPoint ChannelPoint::atProbability(ChannelKind Kind, double Probability) {
  return {Kind, NAN, NAN, Probability};
}

double ChannelPoint::sigma() const {
  return std::sqrt(0.5 / std::pow(10, EsN0Db / 10));
}

double ChannelPoint::parameter() const {
  return std::isnan(EbN0Db) ? Probability : EbN0Db;
}

std::vector<const Kernels *> availableKernels() {
  std::vector<const Kernels *> Available;
#ifdef POLARC_X86_KERNELS
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
    Available.push_back(&Avx512Kernels);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    Available.push_back(&Avx2Kernels);
#endif
  Available.push_back(&BaselineKernels);
  return Available;
}

FrameSource::FrameSource(Code Given, const ChannelPoint &Point, uint64_t Seed,
                         const Kernels &Loops)
    : TheCode(std::move(Given)), Point(Point), Seed(Seed), Loops(Loops),
      N(TheCode.transmittedBits()), K(TheCode.payloadBits()),
      Draws(llvm::alignTo(N, 64)),
      Random(llvm::alignTo(std::max(N, K), WordsPerGroup)), Codewords(2 * N),
      Tails(Draws.size() / 64) {
  double P = Point.Probability, Sigma = Point.sigma();
  if (Point.Kind == ChannelKind::Erasure) {
    Signal = Noise = Certain;
  } else if (Point.Kind == ChannelKind::Symmetric) {
    Signal = float(std::min(std::log((1 - P) / P), Certain));
    Noise = 2 * Signal;
  } else {
    Signal = Point.Kind == ChannelKind::Awgn ? float(2 / (Sigma * Sigma)) : 0;
    Noise = float(2 / Sigma);
  }
}

RandomStream FrameSource::stream(uint64_t Index, uint32_t Purpose) const {
  return {{uint32_t(Seed), uint32_t(Seed >> 32)},
          {uint32_t(Index), uint32_t(Index >> 32) << 2 | Purpose,
           std::bit_cast<uint32_t>(float(Point.parameter()) + 0.0F)}};
}

void FrameSource::encodeGroup(uint64_t Group, uint32_t *Payload) {
  const CodeLayout &Layout = TheCode.layout();
  Loops.FillRandom(stream(Group, ForPayload),
                   llvm::divideCeil(K, WordsPerGroup), Random.data());
  Word.assign(Layout.Length, 0);
  for (size_t I = 0; I < K; ++I) {
    Word[Layout.Payload[I]] = Random[I];
    Payload[I] = Random[I];
    Payload[K + I] = Random[I] >> 32;
  }
  applyRules(Layout.Crc, Word);
  Layout.completeCodeword(Word);
  for (size_t I = 0; I < N; ++I) {
    Codewords[I] = Word[Layout.Sent[I]];
    Codewords[N + I] = Word[Layout.Sent[I]] >> 32;
  }
}

/// 16 random bits pick one of 65,536 equally likely cells. In the outermost,
/// 53 more pick a place within the cell, which carries the tails to 9 sigma.
void FrameSource::drawGaussian(uint64_t Frame) {
  Loops.FillRandom(stream(Frame, ForNoise),
                   llvm::divideCeil(N, SamplesPerGroup), Random.data());
  size_t NumTails =
      Loops.ToNormal(Random.data(), Draws.size(), Draws.data(), Tails.data());
  for (uint32_t First : ArrayRef<uint32_t>(Tails).take_front(NumTails)) {
    std::array<int16_t, 64> Samples{};
    std::memcpy(Samples.data(), &Random[First / 4], sizeof(Samples));
    for (uint32_t I = 0; I < 64; ++I) {
      if (uint16_t(Samples[I] + 0x8000 + TailCells) >= 2 * TailCells)
        continue;
      int Cell = 0x7FFF - (Samples[I] ^ Samples[I] >> 15);
      RandomStream S = stream(Frame, ForTail);
      auto More = r123::Philox4x32_R<PhiloxRounds>()(
          {{First + I, S.Counter[0], S.Counter[1], S.Counter[2]}},
          {{S.Key[0], S.Key[1]}});
      double Within =
          (double(uint64_t(More[0]) << 21 ^ More[1]) + 0.5) * 0x1p-53;
      double Value = upperNormalQuantile((Cell + Within) / 65536);
      Draws[First + I] = float(Samples[I] < 0 ? -Value : Value);
    }
  }
}

/// A draw opposite to the symbol erases it or, doubled, flips it.
void FrameSource::drawDiscrete(uint64_t Frame, FrameBits Bits) {
  Loops.FillRandom(stream(Frame, ForNoise),
                   llvm::divideCeil(N, 2 * WordsPerGroup), Random.data());
  auto Threshold = uint64_t(std::llround(Point.Probability * 0x1p32));
  for (size_t I = 0; I < N; ++I) {
    int Hit = uint32_t(Random[I / 2] >> I % 2 * 32) < Threshold;
    Draws[I] = float(Hit * (2 * int(Bits.Words[I] >> Bits.Shift & 1) - 1));
  }
}

template <typename Fn>
void FrameSource::forEachFrame(uint64_t First, size_t Count, Fn Emit) {
  Payloads.resize(llvm::divideCeil(Count, FrameGroup) * 2 * K);
  for (size_t I = 0; I < Count; ++I) {
    if (I % FrameGroup == 0)
      encodeGroup((First + I) / FrameGroup, &Payloads[I / 32 * K]);
    FrameBits Bits{&Codewords[I / 32 % 2 * N], unsigned(I % 32)};
    if (Point.Kind == ChannelKind::Awgn || Point.Kind == ChannelKind::Noise)
      drawGaussian(First + I);
    else
      drawDiscrete(First + I, Bits);
    Emit(Bits, I * N);
  }
}

void FrameSource::generate(uint64_t First, size_t Count, float *Llr) {
  forEachFrame(First, Count, [&](FrameBits Bits, size_t At) {
    Loops.Modulate(Bits, Draws.data(), N, Signal, Noise, Llr + At);
  });
}

void FrameSource::generate(uint64_t First, size_t Count, float Scale,
                           int8_t *Llr) {
  forEachFrame(First, Count, [&](FrameBits Bits, size_t At) {
    Loops.ModulateQuantized(Bits, Draws.data(), N, Signal, Noise, Scale,
                            Llr + At);
  });
}

FrameBits FrameSource::payloadOf(size_t Frame) const {
  return {&Payloads[Frame / 32 * K], unsigned(Frame % 32)};
}

uint32_t FrameSource::countErrors(size_t Frame, const uint8_t *Payload) const {
  return Loops.CountErrors(payloadOf(Frame), Payload, K);
}

void FrameSource::copyPayload(size_t Frame, uint8_t *Payload) const {
  FrameBits Bits = payloadOf(Frame);
  for (size_t I = 0; I < K; ++I)
    Payload[I] = Bits.Words[I] >> Bits.Shift & 1;
}

} // namespace polarc

#include "simulator/channel/Channel.h"
#include "runtime/Arithmetic.h"
#include "simulator/results/Statistics.h"
#include "test/unit/Testing.h"

#include <cmath>
#include <numeric>

using namespace polarc;
using namespace polarc::testing;

static double upperTail(double X) { return std::erfc(X / std::sqrt(2)) / 2; }

TEST_CASE("every build of the generator is NumPy's SFC64") {
  for (const Kernels *Loops : availableKernels()) {
    RandomState State{{1, 0, 0, 4}, {2, 0, 0, 5}, {3, 0, 0, 6}, 1};
    std::vector<uint64_t> Words(400);
    Loops->FillRandom(State, 198, Words.data());
    Loops->FillRandom(State, 200, Words.data() + 200);
    // The hundredth of random_raw, from the states 1 2 3 1 and 4 5 6 1.
    CHECK(Words[396] == 0x9194199CA0671FA1);
    CHECK(Words[399] == 0xFECCE00104E5B9D8);
  }
}

TEST_CASE("the tables of the noise give the Gaussian distribution") {
  NormalLattice Lattice = normalLattice();
  double Beyond = 0, Variance = 0;
  // The error of each quantile, in sigmas: up to 4 sigma, and up to 7.
  std::array<double, 2> Worst{};
  for (size_t I = Lattice.Probabilities.size(); I-- > 0;) {
    double X = double(I) * Lattice.Spacing;
    Beyond += Lattice.Probabilities[I];
    Variance +=
        2 * Lattice.Probabilities[I] * std::pow(X + Lattice.Spacing / 2, 2);
    double Density = std::exp(-X * X / 2) / std::sqrt(2 * M_PI);
    if (X <= 7)
      Worst[X > 4] =
          std::max(Worst[X > 4], std::abs(Beyond - upperTail(X)) / Density);
  }
  CHECK(std::abs(Variance - 1) < 1e-7);
  CHECK(Worst[0] < 1.3e-3);
  CHECK(Worst[1] < 5e-3);
}

TEST_CASE("the noise that is drawn is Gaussian, and white") {
  RandomStream Random(*availableKernels()[0]);
  Gaussian Normal(4.5, 3);
  std::vector<float> Values(10'000);
  // Bins of 1/8 sigma. The outermost take all beyond 4.5 sigma.
  constexpr int Half = 37, Streams = 600;
  std::array<double, 2 * Half> Seen{};
  constexpr size_t Lags[] = {1, 8, 32, 96, 4096};
  std::array<double, std::size(Lags)> Products{};
  for (uint64_t Stream = 0; Stream < Streams; ++Stream) {
    Random.start(1, 0, Stream);
    Normal.draw(Random, Values.size(), Values.data());
    for (float &Value : Values) {
      Value = (Value - 4.5F) / 3;
      ++Seen[std::clamp(int(Value * 8 + Half), 0, 2 * Half - 1)];
    }
    for (size_t I = 0; I < Products.size(); ++I)
      Products[I] +=
          std::inner_product(&Values[0], &Values[1000], &Values[Lags[I]], 0.0);
  }
  double ChiSquare = 0;
  for (int Bin = 0; Bin < 2 * Half; ++Bin) {
    int Inner = Bin < Half ? Half - 1 - Bin : Bin - Half;
    double Wanted = Streams * double(Values.size()) *
                    (upperTail(Inner / 8.0) -
                     (Inner == Half - 1 ? 0 : upperTail((Inner + 1) / 8.0)));
    ChiSquare += std::pow(Seen[Bin] - Wanted, 2) / Wanted;
  }
  CHECK(ChiSquare < 125); // 73 degrees of freedom.
  for (double Sum : Products)
    CHECK(std::abs(Sum) < 4 * std::sqrt(Streams * 1000));
}

TEST_CASE("frames depend on neither the batch nor the instruction set") {
  Code TheCode(Code::Nr{false, 37, 101});
  auto At = [&](ChannelKind Kind, double EbN0, Modulation Symbols = {}) {
    return ChannelPoint::atEbN0(Kind, EbN0, TheCode, Symbols);
  };
  for (ChannelPoint Point :
       {At(ChannelKind::Awgn, 1), At(ChannelKind::Awgn, 12),
        At(ChannelKind::Awgn, 100), At(ChannelKind::Awgn, -100),
        At(ChannelKind::Rayleigh, 3), At(ChannelKind::Noise, 3),
        At(ChannelKind::Awgn, 100, Modulation::Qam16),
        At(ChannelKind::Rayleigh, 8, Modulation::Qam64),
        ChannelPoint::atProbability(ChannelKind::Erasure, 0.3)}) {
    std::vector<float> Whole(256 * 101), Part(75 * 101);
    FrameSource(TheCode, Point, 5, BaselineKernels)
        .generate(0, 256, Whole.data());
    auto Wanted = ArrayRef<float>(Whole).slice(128 * 101, Part.size());
    for (const Kernels *Loops : availableKernels()) {
      FrameSource Frames(TheCode, Point, 5, *Loops);
      Frames.generate(128, 75, Part.data());
      CHECK(ArrayRef<float>(Part) == Wanted);
      for (float Scale : {4.0F, 0.5F, 13.3F}) {
        std::vector<int8_t> Quantized(Part.size()), Rounded;
        Frames.generate(128, 75, Scale, Quantized.data());
        for (float Llr : Part)
          Rounded.push_back(quantize(Llr, Scale));
        CHECK(Quantized == Rounded);
      }
    }
    FrameSource(TheCode, Point, 6).generate(128, 75, Part.data());
    CHECK(ArrayRef<float>(Part) != Wanted);
  }
}

TEST_CASE("frames hold their payloads' codewords, and errors are counted") {
  Code TheCode(Code::Nr{false, 37, 101});
  for (const Kernels *Loops : availableKernels()) {
    FrameSource Frames(TheCode,
                       ChannelPoint::atProbability(ChannelKind::Erasure, 0.2),
                       1, *Loops);
    std::vector<float> Llr(75 * 101);
    Frames.generate(64, 75, Llr.data());
    Bits Payloads(75 * 37);
    for (size_t Frame = 0; Frame < 75; ++Frame)
      Frames.copyPayload(Frame, &Payloads[Frame * 37]);
    Bits Sent = encode(TheCode, Payloads);
    size_t Wrong = 0;
    for (size_t I = 0; I < Llr.size(); ++I) // An erasure has no sign.
      Wrong += std::signbit(Llr[I]) != (Sent[I] && Llr[I] != 0);
    CHECK(Wrong == 0);

    Indices Wanted(75);
    for (size_t Bit : {0, 36, 37 * 9 + 31, 37 * 63 + 32, 37 * 75 - 1}) {
      Payloads[Bit] ^= 1;
      ++Wanted[Bit / 37];
    }
    CHECK(Frames.countErrors(75, Payloads.data()).vec() == Wanted);
  }
}

TEST_CASE("pitfall: sigma, and Es/N0 against Eb/N0") {
  Code Half = paperCode(8, 4).TheCode;
  CHECK(ChannelPoint::atEbN0(ChannelKind::Awgn, 2, Half).sigma() ==
        doctest::Approx(0.7943).epsilon(1e-4));
  CHECK(ChannelPoint::atEbN0(ChannelKind::Awgn, 2, Half, Modulation::Qpsk)
            .EsN0Db == 2);
  CHECK(ChannelPoint::atEsN0(ChannelKind::Awgn, 10, Half, Modulation::Qam16)
            .EbN0Db == doctest::Approx(6.9897));
}

TEST_CASE("the levels are those of TS 38.211") {
  auto Whole = [](Modulation Symbols, double Energy) {
    std::vector<double> Levels;
    for (float Level : levelsOf(Symbols))
      Levels.push_back(std::round(Level * std::sqrt(Energy) * 1e4) / 1e4);
    return Levels;
  };
  CHECK(Whole(Modulation::Qpsk, 2) == std::vector<double>{1, -1});
  CHECK(Whole(Modulation::Qam16, 10) == std::vector<double>{1, -1, 3, -3});
  CHECK(Whole(Modulation::Qam64, 42) ==
        std::vector<double>{3, -3, 5, -5, 1, -1, 7, -7});
  CHECK(Whole(Modulation::Qam256, 170) ==
        std::vector<double>{5, -5, 11, -11, 3, -3, 13, -13, 7, -7, 9, -9, 1, -1,
                            15, -15});
}

TEST_CASE("demapping gives the exact LLR") {
  std::vector<float> Levels = levelsOf(Modulation::Qam256), Values, Gains;
  for (int I = 0; I < 64; ++I) {
    Values.push_back(float(I - 32) / 20);
    Gains.push_back(float(I % 7) / 4);
  }
  for (float Variance : {10.0F, 0.1F, 0.004F}) {
    std::vector<float> Llr(4 * 64);
    availableKernels()[0]->Demap(
        {Values.data(), Gains.data(), Levels.data(), 64, 4, Variance},
        Llr.data());
    double Worst = 0;
    for (size_t I = 0; I < Llr.size(); ++I) {
      double Sums[2] = {};
      for (size_t Level = 0; Level < 16; ++Level)
        Sums[Level >> I / 64 & 1] += std::exp(
            -std::pow(Values[I % 64] - Gains[I % 64] * Levels[Level], 2) / 2 /
            Variance);
      Worst = std::max(Worst, std::abs(std::clamp<double>(Llr[I], -60, 60) -
                                       std::clamp(std::log(Sums[0] / Sums[1]),
                                                  -60.0, 60.0)));
    }
    CHECK(Worst < 1e-3);
  }
}

/// The BER of Gray-mapped square QAM, in Cho and Yoon's closed form. Under
/// Rayleigh fading, each Gaussian tail is replaced by its mean.
static double closedFormBer(const ChannelPoint &Point) {
  double EsN0 = std::pow(10, Point.EsN0Db / 10);
  auto Tail = [&](double Snr) {
    return Point.Kind == ChannelKind::Rayleigh
               ? (1 - std::sqrt(Snr / (1 + Snr))) / 2
               : upperTail(std::sqrt(2 * Snr));
  };
  if (Point.Symbols == Modulation::Bpsk)
    return Tail(EsN0);
  int NumBits = int(bitsPerSymbol(Point.Symbols)) / 2, Side = 1 << NumBits;
  double Sum = 0;
  for (int Bit = 0; Bit < NumBits; ++Bit)
    for (int I = 0; I < Side - (Side >> (Bit + 1)); ++I) {
      int Sign = (I << Bit) / Side % 2 ? -1 : 1,
          Weight = (1 << Bit) - ((I << Bit) + Side / 2) / Side;
      Sum += Sign * Weight *
             Tail(std::pow(2 * I + 1, 2) * 1.5 * EsN0 / (Side * Side - 1));
    }
  return 2 * Sum / Side / NumBits;
}

TEST_CASE("uncoded error rates are those of the closed forms") {
  Code Uncoded = paperCode(1024, 1024).TheCode;
  std::vector<std::pair<ChannelPoint, double>> Cases = {
      {ChannelPoint::atEbN0(ChannelKind::Awgn, 0, Uncoded), 0.0786},
      {ChannelPoint::atEbN0(ChannelKind::Symmetric, 0, Uncoded), 0.0786},
      {ChannelPoint::atProbability(ChannelKind::Symmetric, 0.11), 0.11},
      {ChannelPoint::atProbability(ChannelKind::Erasure, 0.3), 0.15},
      {ChannelPoint::atEbN0(ChannelKind::Noise, 9, Uncoded), 0.5},
      {ChannelPoint::atEbN0(ChannelKind::Noise, 9, Uncoded, Modulation::Qam16),
       0.5}};
  for (int I = 0; I < 5; ++I)
    for (auto [Kind, EbN0] : {std::pair(ChannelKind::Awgn, 3 + 3 * I),
                              {ChannelKind::Rayleigh, 12 + 3 * I}}) {
      auto Point = ChannelPoint::atEbN0(Kind, EbN0, Uncoded, Modulation(I));
      Cases.emplace_back(Point, closedFormBer(Point));
    }
  for (auto [Point, Wanted] : Cases) {
    constexpr size_t NumFrames = 512;
    FrameSource Frames(Uncoded, Point, 1);
    std::vector<float> Llr(NumFrames * 1024);
    Frames.generate(0, NumFrames, Llr.data());
    Bits Decided;
    double Expected = 0;
    for (float Value : Llr) {
      Decided.push_back(Value < 0);
      Expected += 1 / (1 + std::exp(std::abs(Value)));
    }
    auto Wrong = Frames.countErrors(NumFrames, Decided.data());
    double Errors = std::accumulate(Wrong.begin(), Wrong.end(), 0.0);
    CAPTURE(int(Point.Kind));
    CAPTURE(int(Point.Symbols));
    CHECK(std::abs(Errors - Wanted * double(Llr.size())) <
          4 * std::sqrt(Errors));
    // True LLRs foretell their own errors.
    if (Point.Kind != ChannelKind::Noise)
      CHECK(std::abs(Errors - Expected) < 4 * std::sqrt(Errors));
  }
}

TEST_CASE("intervals") {
  // Clopper and Pearson's for 10 in 100, as tables give it.
  Rate Fer = frameErrorRate({100, 10, 40, 160});
  CHECK(std::abs(Fer.Low - 0.0490) < 1e-4);
  CHECK(std::abs(Fer.High - 0.1762) < 1e-4);
  // Bursts of four wrong bits in eight.
  Rate Ber = bitErrorRate({100, 10, 40, 160}, 8);
  CHECK(Ber.Value == doctest::Approx(0.05));
  CHECK(Ber.High == doctest::Approx(Fer.High / 2));
  CHECK(frameErrorRate({1000}).High ==
        doctest::Approx(1 - std::pow(0.025, 1e-3)));
  CHECK(frameErrorRate({5, 5, 5, 5}).High == 1);
}

#include "simulator/channel/Channel.h"
#include "runtime/Arithmetic.h"
#include "simulator/results/Statistics.h"
#include "test/unit/Testing.h"
#include <Random123/philox.h>
#include <cmath>
#include <cstring>

using namespace polarc;
using namespace polarc::testing;

static double upperTail(double X) { return std::erfc(X / std::sqrt(2)) / 2; }

TEST_CASE("every build of the generator is Random123's Philox") {
  RandomStream Stream{{0x12345678, 0xFEDCBA98}, {7, 0x80000001, 0xFFFFFFFF}};
  for (const Kernels *Loops : availableKernels()) {
    std::vector<uint64_t> Words(3 * WordsPerGroup);
    Loops->FillRandom(Stream, 3, Words.data());
    for (uint32_t I = 0; I < 48; ++I) {
      auto Block = r123::Philox4x32_R<PhiloxRounds>()(
          {{I, Stream.Counter[0], Stream.Counter[1], Stream.Counter[2]}},
          {{Stream.Key[0], Stream.Key[1]}});
      size_t At = I / 16 * WordsPerGroup + I % 16;
      CHECK(Words[At] == (Block[0] | uint64_t(Block[1]) << 32));
      CHECK(Words[At + 16] == (Block[2] | uint64_t(Block[3]) << 32));
    }
  }
}

TEST_CASE("the normal quantile is right in every cell outside the tails") {
  std::vector<int16_t> Samples;
  for (int I = -32768; I < 32768; ++I)
    Samples.push_back(int16_t(I));
  std::vector<uint64_t> Words(65536 / 4);
  std::memcpy(Words.data(), Samples.data(), 2 * Samples.size());
  std::vector<float> Normal(65536);
  std::vector<uint32_t> Tails(1024);
  Tails.resize(availableKernels()[0]->ToNormal(Words.data(), 65536,
                                               Normal.data(), Tails.data()));
  CHECK(Tails == Indices{0, 65536 - 64});
  double Worst = 0;
  for (int I = TailCells; I < 65536 - TailCells; ++I)
    Worst = std::max(
        Worst,
        std::abs(Normal[I] / -upperNormalQuantile((I + 0.5) / 65536) - 1));
  CHECK(Worst < 1e-4);
}

TEST_CASE("the noise has the tails of a Gaussian") {
  Code Any = paperCode(4096, 1).TheCode;
  ChannelPoint Point = ChannelPoint::atEbN0(ChannelKind::Noise, 0, Any);
  FrameSource Frames(Any, Point, 1);
  std::vector<float> Llr(64 * 4096);
  const std::array<double, 6> Levels = {0.5, 2, 3, 3.5, 4, 4.6};
  std::array<double, 12> Beyond{};
  constexpr int Batches = 32;
  auto Unit = float(2 / Point.sigma());
  for (uint64_t Batch = 0; Batch < Batches; ++Batch) {
    Frames.generate(64 * Batch, 64, Llr.data());
    for (float Value : Llr)
      for (size_t I = 0; I < 6 && std::abs(Value) > Levels[I] * Unit; ++I)
        ++Beyond[2 * I + (Value < 0)];
  }
  for (size_t I = 0; I < 12; ++I) {
    double Wanted = Batches * double(Llr.size()) * upperTail(Levels[I / 2]);
    CHECK(std::abs(Beyond[I] - Wanted) < 3.5 * std::sqrt(Wanted));
  }
}

TEST_CASE("frames depend on neither the batch nor the instruction set") {
  Code TheCode(Code::Nr{false, 30, 100});
  for (ChannelPoint Point :
       {ChannelPoint::atEbN0(ChannelKind::Awgn, 1, TheCode),
        ChannelPoint::atEbN0(ChannelKind::Awgn, 100, TheCode),
        ChannelPoint::atProbability(ChannelKind::Erasure, 0.3)}) {
    std::vector<float> Whole(200 * 100), Part(72 * 100);
    FrameSource(TheCode, Point, 5, BaselineKernels)
        .generate(0, 200, Whole.data());
    for (const Kernels *Loops : availableKernels()) {
      FrameSource Frames(TheCode, Point, 5, *Loops);
      Frames.generate(128, 72, Part.data());
      CHECK(ArrayRef<float>(Part) ==
            ArrayRef<float>(Whole).take_back(Part.size()));
      std::vector<int8_t> Quantized(Part.size()), Wanted;
      Frames.generate(128, 72, 13.3F, Quantized.data());
      for (float Llr : Part)
        Wanted.push_back(quantize(Llr, 13.3F));
      CHECK(Quantized == Wanted);
    }
    FrameSource(TheCode, Point, 6).generate(128, 72, Part.data());
    CHECK(ArrayRef<float>(Part) !=
          ArrayRef<float>(Whole).take_back(Part.size()));
  }
}

TEST_CASE("pitfall: uncoded BER and sigma") {
  Code Uncoded = paperCode(1024, 1024).TheCode;
  CHECK(std::abs(
            ChannelPoint::atEbN0(ChannelKind::Awgn, 2, paperCode(8, 4).TheCode)
                .sigma() -
            0.7943) < 1e-4);
  for (auto [Point, Wanted] :
       {std::pair(ChannelPoint::atEbN0(ChannelKind::Awgn, 0, Uncoded), 0.0786),
        {ChannelPoint::atEbN0(ChannelKind::Symmetric, 0, Uncoded), 0.0786},
        {ChannelPoint::atProbability(ChannelKind::Symmetric, 0.11), 0.11},
        {ChannelPoint::atProbability(ChannelKind::Erasure, 0.3), 0.15}}) {
    FrameSource Frames(Uncoded, Point, 1);
    std::vector<float> Llr(512 * 1024);
    Frames.generate(0, 512, Llr.data());
    Bits Decided;
    for (float Value : Llr)
      Decided.push_back(Value < 0);
    double Errors = 0;
    for (size_t Frame = 0; Frame < 512; ++Frame)
      Errors += Frames.countErrors(Frame, &Decided[Frame * 1024]);
    CHECK(std::abs(Errors / double(Llr.size()) - Wanted) < 0.0015);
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

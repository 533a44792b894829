// Encodes random payloads, adds noise, and decodes with a generated decoder.
//
//   tools/run.sh examples/p256.yaml -o decoder.cpp
//   c++ -std=c++14 -O2 -march=native -I. examples/demo.cpp decoder.cpp -o demo
//   && ./demo

#include "decoder.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>

int main() {
  const size_t Frames = 20000, N = p256_N, K = p256_K;
  std::mt19937 Random(1);
  std::normal_distribution<float> Noise;
  std::vector<uint8_t> Sent(Frames * K), Codewords(Frames * N), Decoded(Sent);
  std::vector<float> Llr(Frames * N);
  p256_decoder *Decoder = p256_create();
  if (!Decoder)
    return 1;

  std::printf("Eb/N0       FER  coded Mb/s (%s)\n", p256_instruction_set());
  for (float EbN0 : {2.0F, 2.5F, 3.0F, 3.5F, 4.0F}) {
    for (uint8_t &Bit : Sent)
      Bit = Random() & 1;
    p256_encode(Sent.data(), Frames, Codewords.data());
    float Variance = float(N) / float(2 * K) / std::pow(10.0F, EbN0 / 10);
    for (size_t I = 0; I < Llr.size(); ++I) {
      float Symbol = Codewords[I] ? -1.0F : 1.0F;
      Llr[I] = 2 * (Symbol + std::sqrt(Variance) * Noise(Random)) / Variance;
    }

    auto Start = std::chrono::steady_clock::now();
    p256_decode(Decoder, Llr.data(), Frames, Decoded.data(), nullptr);
    std::chrono::duration<double> Time =
        std::chrono::steady_clock::now() - Start;

    size_t Wrong = 0;
    for (size_t I = 0; I < Frames * K; I += K)
      Wrong += !std::equal(&Sent[I], &Sent[I] + K, &Decoded[I]);
    std::printf("%5.1f  %.2e  %10.0f\n", EbN0, double(Wrong) / Frames,
                Frames * N / Time.count() / 1e6);
  }
  p256_destroy(Decoder);
}

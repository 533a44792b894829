// Puts frames through the whole C API of a generated decoder. It needs nothing
// but the decoders, so that it can be built for any machine.
//
// usage: runner CASE FRAMES < payloads, float LLRs, int8 LLRs > all results

#include "AllDecoders.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <vector>

namespace {

/// Starts off any vector's alignment, and ends where a sanitizer would notice.
template <typename T> struct Buffer {
  explicit Buffer(size_t Size) : Storage(Size + 1, T(0x55)), Count(Size) {}
  T *at(size_t I) { return Storage.data() + 1 + I; }
  void read() {
    if (std::fread(at(0), sizeof(T), Count, stdin) != Count)
      std::exit(2);
  }
  void write() { std::fwrite(at(0), sizeof(T), Count, stdout); }

  std::vector<T> Storage;
  size_t Count;
};

/// Calls Visit(First, Count) on runs of awkward lengths, and of seeded small
/// ones, which take the other layout. Each use cuts in other places.
template <typename Fn> void inPieces(size_t Frames, Fn Visit) {
  static std::minstd_rand Random(5);
  size_t First = 0;
  auto Take = [&](size_t Count) {
    Count = std::min(Count, Frames - First);
    Visit(First, Count);
    First += Count;
  };
  for (size_t Count : {0, 1, 31, 32, 33, 63, 64, 65}) {
    Take(Count);
    for (int Small = 0; Small < 4; ++Small)
      Take(1 + Random() % (1U << Small));
  }
  Take(Frames);
}

struct Api {
  using Decoder = void;
  size_t N, K;
  Decoder *(*Create)();
  void (*Destroy)(Decoder *);
  void (*Encode)(const uint8_t *, size_t, uint8_t *);
  void (*Quantize)(const float *, size_t, int8_t *);
  size_t (*Decode)(Decoder *, const float *, size_t, uint8_t *, int32_t *);
  size_t (*DecodeI8)(Decoder *, const int8_t *, size_t, uint8_t *, int32_t *);
  size_t (*DecodeSoft)(Decoder *, const float *, size_t, float *, uint8_t *,
                       int32_t *);
  const char *(*InstructionSet)();
};

int run(const Api &Code, size_t Frames) {
  size_t N = Code.N, K = Code.K;
  Buffer<uint8_t> Payload(Frames * K), Codewords(Frames * N),
      Decoded(Frames * K);
  Buffer<float> Llr(Frames * N), Posterior(Frames * N);
  Buffer<int8_t> Bytes(Frames * N), Quantized(Frames * N);
  Buffer<int32_t> Status(Frames), Successes(1);
  Payload.read();
  Llr.read();
  Bytes.read();
  std::puts(Code.InstructionSet());

  inPieces(Frames, [&](size_t I, size_t Count) {
    Code.Encode(Payload.at(I * K), Count, Codewords.at(I * N));
    Code.Quantize(Llr.at(I * N), Count * N, Quantized.at(I * N));
  });
  Codewords.write();
  Quantized.write();

  void *State = Code.Create();
  for (int Entry = 0; Entry < 2; ++Entry) {
    *Successes.at(0) = 0;
    inPieces(Frames, [&](size_t I, size_t Count) {
      // A sanitizer notices if a later call still reads this.
      const std::vector<int8_t> Own(Bytes.at(I * N), Bytes.at((I + Count) * N));
      *Successes.at(0) +=
          int32_t(Entry == 0 ? Code.Decode(State, Llr.at(I * N), Count,
                                           Decoded.at(I * K), Status.at(I))
                             : Code.DecodeI8(State, Own.data(), Count,
                                             Decoded.at(I * K), Status.at(I)));
    });
    Decoded.write();
    Status.write();
    Successes.write();
  }
  inPieces(Frames, [&](size_t I, size_t Count) {
    Code.DecodeSoft(State, Llr.at(I * N), Count, Posterior.at(I * N), nullptr,
                    nullptr);
  });
  Posterior.write();
  Code.Destroy(State);
  Code.Destroy(nullptr);
  return 0;
}

} // namespace

// NOLINTBEGIN(bugprone-macro-parentheses)
#define FORWARD(Name, Function)                                                \
  [](void *State, auto... Rest) {                                              \
    return Name##Function(static_cast<Name##_decoder *>(State), Rest...);      \
  }
#define CASE(Name)                                                             \
  if (std::strcmp(Argv[1], #Name) == 0)                                        \
    return run({Name##_N, Name##_K,                                            \
                []() -> void * { return Name##_create(); },                    \
                FORWARD(Name, _destroy), Name##_encode, Name##_quantize,       \
                FORWARD(Name, _decode), FORWARD(Name, _decode_i8),             \
                FORWARD(Name, _decode_soft), Name##_instruction_set},          \
               std::strtoul(Argv[2], nullptr, 10));
// NOLINTEND(bugprone-macro-parentheses)

int main(int Argc, char **Argv) {
  if (Argc != 3)
    return 2;
  ALL_CASES
  return 2;
}

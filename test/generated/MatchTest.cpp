#include "polarc/Compiler.h"
#include "runtime/Arithmetic.h"
#include "test/unit/Runners.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include <cmath>

using namespace polarc;
using namespace polarc::testing;

namespace {

struct Frames {
  size_t Count;
  Bits Payload{}, Codewords{};
  std::vector<float> Llr{};
  std::vector<int8_t> Bytes{};
};

/// Easy and hopeless frames, side by side with all the special values.
Frames makeFrames(const Codec &Compiled, size_t Count) {
  std::mt19937 Random(13);
  size_t N = Compiled.TheCode.transmittedBits();
  Frames In{Count, randomBits(Count * Compiled.TheCode.payloadBits(), Random)};
  In.Codewords = encode(Compiled.TheCode, In.Payload);
  const float Specials[] = {NAN,   INFINITY, -INFINITY, 1e30F,  -1e30F,
                            -0.0F, 40,       -40,       0.125F, 0.375F};
  for (size_t Frame = 0; Frame < Count; ++Frame) {
    Bits Word(&In.Codewords[Frame * N], &In.Codewords[Frame * N] + N);
    std::vector<float> Llr =
        transmit(Word, 0.3F + float(Random() % 8) / 10, Random);
    for (size_t I = 0; I < N; ++I) {
      float Sent = Word[I] ? -1e3F : 1e3F;
      switch (Frame % 16) {
      case 1:
        Llr[I] = I % 2 ? 0.0F : -0.0F;
        break;
      case 2:
        Llr[I] = Specials[Random() % std::size(Specials)];
        break;
      case 3: // Only bit 31, 32, 33, 63, 64 or 65 is wrong.
        Llr[I] =
            I == (30 + Frame / 16 % 3 + Frame / 48 % 2 * 32) % N ? -Sent : Sent;
        break;
      default:
        break;
      }
      int8_t Byte = quantize(Llr[I], Compiled.Reference->llrScale());
      In.Bytes.push_back(Byte == -127 ? int8_t(-128) : Byte);
    }
    llvm::append_range(In.Llr, Llr);
  }
  return In;
}

template <typename T> std::vector<T> take(StringRef &Output, size_t Count) {
  REQUIRE(Output.size() >= Count * sizeof(T));
  std::vector<T> Values(Count);
  std::copy_n(Output.begin(), Count * sizeof(T),
              reinterpret_cast<char *>(Values.data()));
  Output = Output.drop_front(Count * sizeof(T));
  return Values;
}

/// Frames whose \p Size values differ by more than \p Tolerance.
template <typename T>
size_t countDiffering(const std::vector<T> &A, const std::vector<T> &B,
                      size_t Size, double Tolerance = 0) {
  size_t Count = 0;
  for (size_t First = 0; First < A.size(); First += Size)
    Count += !std::equal(
        &A[First], &A[First] + Size, &B[First], [&](double X, double Y) {
          return std::abs(X - Y) <= Tolerance * (1 + std::abs(X));
        });
  return Count;
}

void compare(StringRef Path) {
  StringRef Name = llvm::sys::path::stem(Path);
  CAPTURE(Name.str());
  Codec Compiled = loadCodec(Path.str());
  size_t N = Compiled.TheCode.transmittedBits(),
         K = Compiled.TheCode.payloadBits();
  // A queue, of 4096 frames, must overflow. That code is the same for every
  // instruction set, so the builds that are not optimised get few frames.
  bool IsOptimised = variable("COMPILER").contains("-O2");
  bool IsQueue = IsOptimised && Name == "opening_queue";
  size_t Count = Name == "star"          ? 70
                 : !IsOptimised          ? 150
                 : IsQueue               ? 9000
                 : Name.contains("list") ? 5000
                                         : 420;
  Frames In = makeFrames(Compiled, Count);
  std::string Results =
      runRunner({Name.str(), std::to_string(Count)},
                bytesOf(In.Payload) + bytesOf(In.Llr) + bytesOf(In.Bytes));
  StringRef Output = Results;
  CHECK(take<uint8_t>(Output, Count * N) == In.Codewords);
  std::vector<int8_t> Quantized = In.Bytes;
  std::replace(Quantized.begin(), Quantized.end(), -128, -127);
  CHECK(take<int8_t>(Output, Count * N) == Quantized);

  // In float, rounding may settle a tie the other way, and huge LLRs cancel.
  bool IsFloat = Name.contains("float");
  size_t Allowed = IsFloat ? Count / 20 : 0;
  Bits Payload(Count * K);
  std::vector<int32_t> Status(Count);
  std::vector<float> Posterior(Count * N);
  for (bool FromBytes : {false, true}) {
    FromBytes
        ? Compiled.Reference->decodeQuantized(In.Bytes.data(), Count,
                                              Payload.data(), Status.data())
        : Compiled.Reference->decodeSoft(In.Llr.data(), Count, Posterior.data(),
                                         Payload.data(), Status.data());
    CHECK(countDiffering(Payload, take<uint8_t>(Output, Count * K), K) <=
          Allowed);
    std::vector<int32_t> Given = take<int32_t>(Output, Count);
    CHECK(countDiffering(Status, Given, 1) <= Allowed);
    CHECK(take<int32_t>(Output, 1)[0] ==
          llvm::count_if(Given, [](int32_t S) { return S > 0; }));
    CHECK(Given[1] < 0);
    if (IsQueue)
      CHECK(Count - size_t(llvm::count(Given, 1)) > 4096);
    for (size_t Frame = 3; Name == "separate" && Frame < Count; Frame += 16)
      CHECK(Given[Frame] < 0);
  }
  std::vector<float> Soft = take<float>(Output, Count * N);
  CHECK(llvm::all_of(Soft, [](float X) { return std::isfinite(X); }));
  CHECK(countDiffering(Posterior, Soft, N, IsFloat ? 1e-4 : 0) <= Allowed);
}

} // namespace

TEST_CASE("generated decoders match the reference runtime") {
  for (StringRef Path : llvm::split(variable("CASES"), ':'))
    compare(Path);
}

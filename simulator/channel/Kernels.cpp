// Nothing here may call an inline function of a header: the linker could keep
// this file's copy, with its instructions, for the whole program.

#include "simulator/channel/Kernels.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

namespace polarc {
namespace {

#ifdef __AVX2__
constexpr size_t VectorBytes = 32;
#else
constexpr size_t VectorBytes = 16;
#endif
using Words = uint64_t __attribute__((vector_size(VectorBytes)));
using Bytes = int8_t __attribute__((vector_size(VectorBytes)));
using Floats = float __attribute__((vector_size(VectorBytes)));
using Integers = int32_t __attribute__((vector_size(VectorBytes)));

template <typename T> T load(const void *From) {
  T Value;
  __builtin_memcpy(&Value, From, sizeof(T));
  return Value;
}

template <typename T> void store(void *To, T Value) {
  __builtin_memcpy(To, &Value, sizeof(T));
}

//===-- Random bits -------------------------------------------------------===//

Words rotateLeft24(Words Value) {
#ifdef __AVX2__
  const __m256i Order =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(5, 6, 7, 0, 1, 2, 3, 4, //
                                                13, 14, 15, 8, 9, 10, 11, 12));
  return Words(_mm256_shuffle_epi8(__m256i(Value), Order));
#else
  return Value << 24 | Value >> 40;
#endif
}

/// As many of a state's generators as a vector holds.
class Generators {
public:
  explicit Generators(const RandomState &State, size_t First = 0)
      : A(load<Words>(State.A + First)), B(load<Words>(State.B + First)),
        C(load<Words>(State.C + First)), Counter(Words{} + State.Counter) {}

  Words next() {
    Words Result = A + Counter + B;
    Counter += 1;
    A = B ^ B >> 11;
    B = C + (C << 3);
    C = rotateLeft24(C) + Result;
    return Result;
  }

  /// The generators share their counter, so the last ones save it.
  void save(RandomState &State, size_t First = 0) const {
    store(State.A + First, A);
    store(State.B + First, B);
    store(State.C + First, C);
    if (First + sizeof(Words) / 8 == RandomState::Lanes)
      State.Counter = Counter[0];
  }

private:
  Words A, B, C, Counter;
};

void fillRandom(RandomState &State, size_t Count, uint64_t *Out) {
  for (size_t Lane = 0; Lane < RandomState::Lanes; Lane += sizeof(Words) / 8) {
    Generators Random(State, Lane);
    for (size_t I = 0; I < Count; I += RandomState::Lanes)
      store(Out + I + Lane, Random.next());
    Random.save(State, Lane);
  }
}

//===-- Gaussian noise ----------------------------------------------------===//

/// Three steps of the generators make this many numbers.
constexpr size_t NumbersPerDraw = 8 * RandomState::Lanes;

/// Calls Write(I, Number) for each I from \p First to \p End.
template <typename Fn>
void drawNumbers(const NoiseShape &Shape, RandomState &State, size_t First,
                 size_t End, Fn Write) {
  for (; First < End; First += NumbersPerDraw) {
    uint64_t Random[3 * RandomState::Lanes];
    fillRandom(State, 3 * RandomState::Lanes, Random);
    const auto *Drawn = reinterpret_cast<const int8_t *>(Random);
    for (size_t I = 0; I < NumbersPerDraw && First + I < End; ++I) {
      int8_t Coarse = Drawn[I], Chance = Drawn[NumbersPerDraw + I],
             Fine = Drawn[2 * NumbersPerDraw + I];
      int Knot = (Coarse ^ Coarse >> 7) >> 3;
      Coarse ^= Shape.Flip[Knot] & -int(Chance >= Shape.Keep[Knot]);
      int Sum =
          Coarse * NoiseShape::CoarseWeight + Fine * NoiseShape::FineWeight;
      Write(First + I, ((Sum * Shape.Gain + 0x4000) >> 15) + Shape.Offset);
    }
  }
}

#ifdef __AVX2__
/// The same for whole draws. Write gets their numbers 0-7 and 16-23, and then
/// 8-15 and 24-31. Returns how many numbers there were.
template <typename Fn>
size_t drawVectors(const NoiseShape &Shape, RandomState &State, size_t Count,
                   Fn Write) {
  const __m256i Keep = _mm256_broadcastsi128_si256(load<__m128i>(Shape.Keep)),
                Flip = _mm256_broadcastsi128_si256(load<__m128i>(Shape.Flip)),
                Gain = _mm256_set1_epi16(Shape.Gain),
                Offset = _mm256_set1_epi16(Shape.Offset),
                Weights = _mm256_set1_epi16(NoiseShape::FineWeight << 8 |
                                            NoiseShape::CoarseWeight);
  auto Combine = [&](__m256i Pairs) {
    return _mm256_add_epi16(
        _mm256_mulhrs_epi16(_mm256_maddubs_epi16(Weights, Pairs), Gain),
        Offset);
  };
  Generators Random(State);
  size_t I = 0;
  for (; I + NumbersPerDraw <= Count; I += NumbersPerDraw) {
    auto Coarse = __m256i(Random.next());
    auto Chance = __m256i(Random.next());
    auto Fine = __m256i(Random.next());
    __m256i Knot = _mm256_srli_epi16(Coarse ^ __m256i(Bytes(Coarse) < 0), 3) &
                   _mm256_set1_epi8(15);
    Coarse ^= _mm256_andnot_si256(
        _mm256_cmpgt_epi8(_mm256_shuffle_epi8(Keep, Knot), Chance),
        _mm256_shuffle_epi8(Flip, Knot));
    Write(I, Combine(_mm256_unpacklo_epi8(Coarse, Fine)),
          Combine(_mm256_unpackhi_epi8(Coarse, Fine)));
  }
  Random.save(State);
  return I;
}
#endif

void drawNoise(const NoiseShape &Shape, RandomState &State, size_t Count,
               float Step, float *Out) {
  size_t Done = 0;
#ifdef __AVX2__
  auto WriteEight = [=](size_t I, __m128i Numbers) {
    store(Out + I,
          (_mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(Numbers)) + 0.5F) * Step);
  };
  Done = drawVectors(Shape, State, Count, [=](size_t I, __m256i A, __m256i B) {
    WriteEight(I, _mm256_castsi256_si128(A));
    WriteEight(I + 8, _mm256_castsi256_si128(B));
    WriteEight(I + 16, _mm256_extracti128_si256(A, 1));
    WriteEight(I + 24, _mm256_extracti128_si256(B, 1));
  });
#endif
  drawNumbers(Shape, State, Done, Count, [=](size_t I, int Number) {
    Out[I] = (float(Number) + 0.5F) * Step;
  });
}

void drawQuantizedNoise(const NoiseShape &Shape, RandomState &State,
                        size_t Count, unsigned Shift, int8_t *Out) {
  size_t Done = 0;
#ifdef __AVX2__
  const __m256i Step = _mm256_set1_epi16(int16_t(0x8000 >> Shift));
  Done = drawVectors(Shape, State, Count, [=](size_t I, __m256i A, __m256i B) {
    __m256i Rounded = _mm256_packs_epi16(_mm256_mulhrs_epi16(A, Step),
                                         _mm256_mulhrs_epi16(B, Step));
    store(Out + I, _mm256_max_epi8(Rounded, _mm256_set1_epi8(-127)));
  });
#endif
  drawNumbers(Shape, State, Done, Count, [=](size_t I, int Number) {
    int Rounded = (Number + (1 << (Shift - 1))) >> Shift;
    Out[I] = int8_t(Rounded < -127 ? -127 : Rounded > 127 ? 127 : Rounded);
  });
}

/// Adding this rounds a float, and leaves the result in the sum's low bits.
constexpr float Rounder = 0x1.8p23F;
constexpr auto RounderBits = __builtin_bit_cast(int32_t, Rounder);

void quantizeAll(const float *__restrict Llr, size_t Count, float Scale,
                 int8_t *__restrict Out) {
  for (size_t I = 0; I < Count; ++I) {
    // Read as integers, the sums stay in order however large they get.
    auto Steps = __builtin_bit_cast(int32_t, Llr[I] * Scale + Rounder);
    Steps = Steps < RounderBits - 127 ? RounderBits - 127 : Steps;
    Out[I] = int8_t(Steps > RounderBits + 127 ? RounderBits + 127 : Steps);
  }
}

//===-- Soft demapping ----------------------------------------------------===//

// The C library's exp and log are slower, and differ between machines.

constexpr float Ln2 = 0.693147181F;

/// e^X for X up to 0, within 4e-6 of it, but no less than e^-80.
Floats exponential(Floats X) {
  Floats Power = (X < -80 ? Floats{} - 80 : X) * (1 / Ln2);
  Floats Whole = Power + Rounder;
  Floats Rest = (Power - (Whole - Rounder)) * Ln2;
  Floats Square = Rest * Rest;
  Floats Series =
      (1 + Rest) + Square * ((0.5F + Rest * (1.0F / 6)) +
                             Square * (1.0F / 24 + Rest * (1.0F / 120)));
  return Floats(Integers(Series) + (Integers(Whole) - RounderBits) * (1 << 23));
}

/// ln X, by the series of 2 artanh((M - 1) / (M + 1)) for a mantissa near 1.
Floats logarithm(Floats X) {
  Integers Exponent =
      (Integers(X) - __builtin_bit_cast(int32_t, 0.70710678F)) >> 23;
  auto Mantissa = Floats(Integers(X) - Exponent * (1 << 23));
  Floats S = (Mantissa - 1) / (Mantissa + 1), Square = S * S;
  return __builtin_convertvector(Exponent, Floats) * Ln2 +
         S * (2 + Square * (2.0F / 3 + Square * (0.4F + Square * (2.0F / 7))));
}

template <unsigned Bits> void demap(Observations Seen, float *Llr) {
  constexpr unsigned NumLevels = 1U << Bits;
  for (size_t I = 0; I < Seen.Count; I += sizeof(Floats) / sizeof(float)) {
    auto Value = load<Floats>(Seen.Value + I),
         Gain = load<Floats>(Seen.Gain + I);
    Floats Likelihood[NumLevels], Best{};
    for (unsigned Level = 0; Level < NumLevels; ++Level) {
      Floats Sent = Gain * Seen.Levels[Level];
      Floats Metric = Sent * (Value - Sent * 0.5F) * (1 / Seen.Variance);
      Best = Level == 0 ? Metric : Metric > Best ? Metric : Best;
      Likelihood[Level] = Metric;
    }
    for (unsigned Level = 0; Level < NumLevels; ++Level)
      Likelihood[Level] = exponential(Likelihood[Level] - Best);
    // Each round settles the lowest bit, and then sums over it.
    for (unsigned Bit = 0; Bit < Bits; ++Bit) {
      Floats Zero{}, One{};
      for (unsigned Pair = 0; Pair < NumLevels >> (Bit + 1); ++Pair) {
        Zero += Likelihood[2 * Pair];
        One += Likelihood[2 * Pair + 1];
        Likelihood[Pair] = Likelihood[2 * Pair] + Likelihood[2 * Pair + 1];
      }
      store(Llr + Bit * Seen.Count + I, logarithm(Zero / One));
    }
  }
}

void demapAny(const Observations &Seen, float *Llr) {
  (Seen.Bits == 2 ? demap<2> : Seen.Bits == 3 ? demap<3> : demap<4>)(Seen, Llr);
}

//===-- Planes of bits ----------------------------------------------------===//

void splitPlanes(const uint64_t *__restrict Slices, size_t Count,
                 uint8_t *__restrict Planes) {
  constexpr size_t Together = 32;
  size_t I = 0;
  for (; I + Together <= Count; I += Together) {
    const auto *Source = reinterpret_cast<const uint8_t *>(Slices + I);
    uint8_t Rows[8][Together];
    for (size_t J = 0; J < Together; ++J)
      for (size_t Plane = 0; Plane < 8; ++Plane)
        Rows[Plane][J] = Source[8 * J + Plane];
    for (size_t Plane = 0; Plane < 8; ++Plane)
      __builtin_memcpy(Planes + Plane * Count + I, Rows[Plane], Together);
  }
  static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
  for (; I < Count; ++I)
    for (size_t Plane = 0; Plane < 8; ++Plane)
      Planes[Plane * Count + I] = uint8_t(Slices[I] >> 8 * Plane);
}

void modulate(const uint8_t *__restrict Planes, size_t Length, size_t Frames,
              float *__restrict Llr) {
  for (size_t Frame = 0; Frame < Frames; ++Frame, Llr += Length) {
    const uint8_t *Plane = Planes + Frame / FramesPerPlane * Length;
    // Adding 0 turns -0 into 0, whose sign would betray an erased bit.
    for (size_t I = 0; I < Length; ++I)
      Llr[I] =
          Llr[I] * float(1 - 2 * (Plane[I] >> Frame % FramesPerPlane & 1)) + 0;
  }
}

void modulateQuantized(const uint8_t *Planes, size_t Length, size_t Frames,
                       int8_t *Llr) {
  for (size_t First = 0; First < Frames; First += FramesPerPlane) {
    const uint8_t *Plane = Planes + First / FramesPerPlane * Length;
    int8_t *Rows = Llr + First * Length;
    size_t Done = 0;
    for (; First + FramesPerPlane <= Frames && Done + VectorBytes <= Length;
         Done += VectorBytes) {
      auto Bits = load<Words>(Plane + Done);
      for (size_t Row = FramesPerPlane; Row-- > 0; Bits += Bits) {
        int8_t *At = Rows + Row * Length + Done;
        auto IsOne = Bytes(Bytes(Bits) < 0);
        store(At, (load<Bytes>(At) ^ IsOne) - IsOne);
      }
    }
    for (size_t I = Done; I < Length; ++I)
      for (size_t Row = 0; Row < FramesPerPlane && First + Row < Frames; ++Row)
        Rows[Row * Length + I] *= 1 - 2 * (Plane[I] >> Row & 1);
  }
}

/// Whether a whole plane's frames are all right, as most are.
bool areRight(const uint8_t *Plane, size_t Length, const uint8_t *Decoded) {
  Words Wrong{};
  for (size_t Next = 0; Next < Length; Next += VectorBytes) {
    size_t I = Next + VectorBytes <= Length ? Next : Length - VectorBytes;
    Words Bits{};
    for (size_t Frame = 0; Frame < FramesPerPlane; ++Frame)
      Bits |= load<Words>(Decoded + Frame * Length + I) << Frame;
    Wrong |= Bits ^ load<Words>(Plane + I);
  }
  uint64_t Any = 0;
  for (size_t Lane = 0; Lane < sizeof(Words) / 8; ++Lane)
    Any |= Wrong[Lane];
  return Any == 0;
}

void countErrors(const uint8_t *Planes, size_t Length, size_t Frames,
                 const uint8_t *Decoded, uint32_t *Errors) {
  __builtin_memset(Errors, 0, Frames * sizeof(*Errors));
  for (size_t First = 0; First < Frames; First += FramesPerPlane) {
    const uint8_t *Plane = Planes + First / FramesPerPlane * Length;
    if (First + FramesPerPlane <= Frames && Length >= VectorBytes &&
        areRight(Plane, Length, Decoded + First * Length))
      continue;
    for (size_t Row = 0; Row < FramesPerPlane && First + Row < Frames; ++Row) {
      const uint8_t *Bits = Decoded + (First + Row) * Length;
      uint32_t Count = 0;
      for (size_t I = 0; I < Length; ++I)
        Count += uint8_t(uint8_t(Plane[I] & 1 << Row) != 0) ^ Bits[I];
      Errors[First + Row] = Count;
    }
  }
}

constexpr Kernels named(const char *Name) {
  return {Name,     fillRandom,  drawNoise, drawQuantizedNoise, quantizeAll,
          demapAny, splitPlanes, modulate,  modulateQuantized,  countErrors};
}

} // namespace

#ifdef POLARC_AVX2_KERNELS
const Kernels Avx2Kernels = named("avx2");
#else
const Kernels BaselineKernels = named("baseline");
#endif

} // namespace polarc

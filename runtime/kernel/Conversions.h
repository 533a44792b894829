// Rows of LLRs, to and from the decoder's own numbers.

#pragma once

#include "runtime/kernel/Simd.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

constexpr size_t FloatsPerVector = Width / sizeof(float);

/// Calls Convert(From, To) on pieces of \p Piece values. The last goes through
/// a copy, so that nothing past \p Count values is touched.
template <size_t Piece, typename In, typename Out, typename Fn>
POLARC_INLINE void convertPieces(const In *From, size_t Count, Out *To,
                                 Fn Convert) {
  size_t Rest = Count % Piece, Whole = Count - Rest;
  for (size_t I = 0; I < Whole; I += Piece)
    Convert(From + I, To + I);
  if (Rest == 0)
    return;
  In Source[Piece] = {};
  Out Target[Piece];
  memcpy(Source, From + Whole, Rest * sizeof(In));
  Convert(Source, Target);
  memcpy(To + Whole, Target, Rest * sizeof(Out));
}

/// NaN gives 0, and infinities saturate. \p Value must come straight from
/// memory: -ffast-math may assume that no result is a NaN.
POLARC_INLINE Vector sanitize(Vector Value, float Limit, float Scale = 1) {
  return Floats::max(Floats::min(Floats::scale(Floats::zeroNaN(Value), Scale),
                                 Floats::splat(Limit)),
                     Floats::splat(-Limit));
}

/// Rounds Prepare(V) for each vector V of \p Llr, to within -127 and 127.
template <typename Fn>
POLARC_INLINE void roundToBytes(const float *Llr, size_t Count, int8_t *Row,
                                Fn Prepare) {
  auto Round = [&](const float *From, int8_t *To) POLARC_INLINE_LAMBDA {
    Vector Four[4];
    POLARC_UNROLL
    for (size_t I = 0; I < 4; ++I)
      Four[I] = Prepare(load(From + I * FloatsPerVector));
    store(To, Bytes::max(Floats::toBytes(Four), Bytes::splat(-127)));
  };
  if (Count < Width)
    return convertPieces<Width>(Llr, Count, Row, Round);
  // To let the last piece overlap the one before is much faster than a copy.
  for (size_t I = 0; I < Count - Width; I += Width)
    Round(Llr + I, Row + I);
  Round(Llr + Count - Width, Row + Count - Width);
}

// Each receive fills a row of the decoder's type from a row of input. It
// returns true only if that was tame: numbers that need no sanitize.

/// Nearly all input is tame, so it is first taken for that.
inline bool receive(const Numbers &Math, const float *Llr, size_t Count,
                    int8_t *Row) {
  const float Scale = Math.LlrScale;
  Vector Largest = zero();
  roundToBytes(Llr, Count, Row, [&](Vector Value) POLARC_INLINE_LAMBDA {
    Value = Floats::scale(Value, Scale);
    Largest = Bytes::greater(Largest, Floats::magnitude(Value));
    return Value;
  });
  // The top byte of a float is below 0x4A if its magnitude is below 2^21.
  constexpr Mask EveryFourth = Mask(Mask(-1) / 15);
  if ((Bytes::negativeLanes(Bytes::subtract(Bytes::splat(0x49), Largest)) &
       EveryFourth << (isLittleEndian() ? 3 : 0)) == 0)
    return true;
  roundToBytes(Llr, Count, Row, [&](Vector Value) POLARC_INLINE_LAMBDA {
    return sanitize(Value, 127, Scale);
  });
  return false;
}

inline bool receive(const Numbers &Math, const float *Llr, size_t Count,
                    float *Row) {
  const float Limit = Math.ChannelLimit;
  convertPieces<FloatsPerVector>(Llr, Count, Row,
                                 [=](const float *From, float *To) {
                                   store(To, sanitize(load(From), Limit));
                                 });
  return false;
}

inline bool receive(const Numbers &, const int8_t *Llr, size_t Count,
                    int8_t *Row) {
  memcpy(Row, Llr, Count);
  return true;
}

template <typename T>
bool receive(const Numbers &Math, const int8_t *__restrict Llr, size_t Count,
             T *__restrict Row) {
  const float Scale = Math.LlrScale;
  for (size_t I = 0; I < Count; ++I)
    Row[I] = sizeof(T) < sizeof(float) ? T(Llr[I]) : T(float(Llr[I]) / Scale);
  return true;
}

inline bool receive(const Numbers &Math, const float *Llr, size_t Count,
                    int16_t *Row) {
  bool IsTame = true;
  convertPieces<Width>(Llr, Count, Row, [&](const float *From, int16_t *To) {
    int8_t Quantized[Width];
    IsTame &= receive(Math, From, Width, Quantized);
    receive(Math, Quantized, Width, To);
  });
  return IsTame;
}

// Each asLlrs gives a vector of floats. A product with 1 / Scale might be fused
// with the next sum; compilers only turn the quotient into one if it is exact.

POLARC_INLINE Vector asLlrs(const float *Values, float) { return load(Values); }
POLARC_INLINE Vector asLlrs(const int8_t *Steps, float Scale) {
  return Floats::divide(Floats::fromBytes(Steps), Floats::splat(Scale));
}
POLARC_INLINE Vector asLlrs(const int16_t *Steps, float Scale) {
  int32_t Wide[FloatsPerVector];
  for (size_t I = 0; I < FloatsPerVector; ++I)
    Wide[I] = Steps[I];
  return Floats::divide(Floats::fromIntegers(load(Wide)), Floats::splat(Scale));
}

/// \p Extrinsic is padded to whole vectors.
template <bool IsTame, typename Element>
POLARC_INLINE void addExtrinsic(float Scale, const Element *Extrinsic,
                                const float *Llr, size_t Count, float *Sum) {
  constexpr size_t Piece = Width / sizeof(Element);
  convertPieces<Piece>(
      Llr, Count, Sum, [&](const float *From, float *To) POLARC_INLINE_LAMBDA {
        POLARC_UNROLL
        for (size_t I = 0; I < Piece; I += FloatsPerVector) {
          Vector Given =
              IsTame ? load(From + I) : sanitize(load(From + I), 1e30F);
          store(To + I, Floats::add(Given, asLlrs(Extrinsic + I, Scale)));
        }
        Extrinsic += Piece;
      });
}

} // namespace kernel

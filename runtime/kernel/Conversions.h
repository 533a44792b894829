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

POLARC_INLINE Vector between(Vector Value, float Least, float Most) {
  return Floats::max(Floats::min(Value, Floats::splat(Most)),
                     Floats::splat(Least));
}

/// NaN gives 0, and infinities saturate. \p Value must come straight from
/// memory: -ffast-math may assume that no result is a NaN.
POLARC_INLINE Vector sanitize(Vector Value, float Limit, float Scale = 1) {
  return between(Floats::scale(Floats::zeroNaN(Value), Scale), -Limit, Limit);
}

// Each receive fills a row of the decoder's type from a row of input.

inline void receive(const Numbers &Math, const float *Llr, size_t Count,
                    int8_t *Row) {
  float Scale = Math.LlrScale;
  convertPieces<Width>(Llr, Count, Row, [=](const float *From, int8_t *To) {
    Vector Four[4];
    POLARC_UNROLL
    for (size_t I = 0; I < 4; ++I)
      Four[I] = sanitize(load(From + I * FloatsPerVector), 127, Scale);
    store(To, Floats::toBytes(Four));
  });
}

inline void receive(const Numbers &Math, const float *Llr, size_t Count,
                    float *Row) {
  float Limit = Math.ChannelLimit;
  convertPieces<FloatsPerVector>(Llr, Count, Row,
                                 [=](const float *From, float *To) {
                                   store(To, sanitize(load(From), Limit));
                                 });
}

inline void receive(const Numbers &, const int8_t *Llr, size_t Count,
                    int8_t *Row) {
  memcpy(Row, Llr, Count);
}

template <typename T>
void receive(const Numbers &Math, const int8_t *__restrict Llr, size_t Count,
             T *__restrict Row) {
  float Scale = Math.LlrScale;
  for (size_t I = 0; I < Count; ++I)
    Row[I] = sizeof(T) < sizeof(float) ? T(Llr[I]) : T(float(Llr[I]) / Scale);
}

inline void receive(const Numbers &Math, const float *Llr, size_t Count,
                    int16_t *Row) {
  convertPieces<Width>(Llr, Count, Row, [&](const float *From, int16_t *To) {
    int8_t Quantized[Width];
    receive(Math, From, Width, Quantized);
    receive(Math, Quantized, Width, To);
  });
}

POLARC_INLINE Vector asLlrs(const float *Values) { return load(Values); }
POLARC_INLINE Vector asLlrs(const int8_t *Values) {
  return Floats::fromBytes(Values);
}
POLARC_INLINE Vector asLlrs(const int16_t *Values) {
  int32_t Wide[FloatsPerVector];
  for (size_t I = 0; I < FloatsPerVector; ++I)
    Wide[I] = Values[I];
  return Floats::fromIntegers(load(Wide));
}

/// Adds to each of \p Llr what the decoder has added to its channel value to
/// reach \p Posterior, which is padded to whole vectors.
template <typename Element>
POLARC_INLINE void writeSoft(const Numbers Math, const Element *Posterior,
                             const float *Llr, size_t Count, float *Soft) {
  float Most = Math.ChannelLimit, Scale = Math.LlrScale;
  convertPieces<FloatsPerVector>(
      Llr, Count, Soft, [&](const float *From, float *To) POLARC_INLINE_LAMBDA {
        Vector Given = sanitize(load(From), 1e30F), Sum = asLlrs(Posterior);
        Posterior += FloatsPerVector;
        if (sizeof(Element) == sizeof(float)) {
          Sum = Floats::subtract(Sum, between(Given, -Most, Most));
        } else {
          Vector Own =
              Floats::toIntegers(between(Floats::scale(Given, Scale),
                                         Most < 127 ? -Most - 1 : -127, Most));
          Sum = Floats::divide(Floats::subtract(Sum, Floats::fromIntegers(Own)),
                               Floats::splat(Scale));
        }
        store(To, Floats::add(Given, Sum));
      });
}

/// Only calls with floats have soft output.
template <typename Element>
void writeSoft(const Numbers &, const Element *, const int8_t *, size_t,
               float *) {}

} // namespace kernel

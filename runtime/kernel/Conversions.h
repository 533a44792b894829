// Rows of LLRs, to and from the decoder's own numbers.

#pragma once

#include "runtime/kernel/Simd.h"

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

/// NaN gives 0, and infinities saturate.
POLARC_INLINE Vector sanitize(Vector Value, float Limit) {
  return Floats::max(Floats::min(Floats::zeroNaN(Value), Floats::splat(Limit)),
                     Floats::splat(-Limit));
}

/// Each receive fills a row of the decoder's type from a row of input.
template <typename Config> struct Conversions {
  static void receive(const float *Llr, size_t Count, int8_t *Row) {
    convertPieces<Width>(Llr, Count, Row, [](const float *From, int8_t *To) {
      Vector Four[4];
      POLARC_UNROLL
      for (size_t I = 0; I < 4; ++I)
        Four[I] = sanitize(
            Floats::scale(load(From + I * FloatsPerVector), Config::LlrScale),
            127);
      store(To, Floats::toBytes(Four));
    });
  }

  static void receive(const float *Llr, size_t Count, int16_t *Row) {
    convertPieces<Width>(Llr, Count, Row, [](const float *From, int16_t *To) {
      int8_t Quantized[Width];
      receive(From, Width, Quantized);
      receive(Quantized, Width, To);
    });
  }

  static void receive(const float *Llr, size_t Count, float *Row) {
    convertPieces<FloatsPerVector>(
        Llr, Count, Row, [](const float *From, float *To) {
          store(To, sanitize(load(From), Config::ChannelLimit));
        });
  }

  static void receive(const int8_t *Llr, size_t Count, int8_t *Row) {
    memcpy(Row, Llr, Count);
  }

  template <typename T>
  static void receive(const int8_t *__restrict Llr, size_t Count,
                      T *__restrict Row) {
    for (size_t I = 0; I < Count; ++I)
      Row[I] = sizeof(T) < sizeof(float) ? T(Llr[I])
                                         : T(float(Llr[I]) / Config::LlrScale);
  }

  /// Each toLlrs converts one block of posteriors.
  static void toLlrs(const int8_t *Block, float *Llr) {
    POLARC_UNROLL
    for (size_t I = 0; I < 16; I += FloatsPerVector)
      store(Llr + I,
            Floats::scale(Floats::fromBytes(Block + I), 1 / Config::LlrScale));
  }

  static void toLlrs(const int16_t *Block, float *Llr) {
    int16_t Values[8];
    float Llrs[8];
    memcpy(Values, Block, sizeof(Values));
    for (size_t I = 0; I < 8; ++I)
      Llrs[I] = float(Values[I]) * (1 / Config::LlrScale);
    memcpy(Llr, Llrs, sizeof(Llrs));
  }

  static void toLlrs(const float *Block, float *Llr) { memcpy(Llr, Block, 16); }
};

} // namespace kernel

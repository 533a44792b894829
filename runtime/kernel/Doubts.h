// Sum-product, on doubts: the probability that a sum of bits differs from its
// likelier value. They stay accurate for large LLRs, and need no division by an
// input.

#pragma once

#include "runtime/kernel/Simd.h"

namespace kernel {

class Doubts {
public:
  static POLARC_INLINE Vector fromLlr(Vector Magnitude) {
    Vector Odds = expOfMinus(Floats::min(Magnitude, Floats::splat(60)));
    return Floats::divide(Odds, Floats::add(Odds, Floats::splat(1)));
  }
  /// In this form a tie, whose doubt is 1/2, stays one exactly.
  static POLARC_INLINE Vector join(Vector A, Vector B) {
    Vector Low = Floats::min(A, B), High = Floats::max(A, B);
    return Floats::add(High, Floats::multiply(Low, affine(High, -2, 1)));
  }
  static POLARC_INLINE Vector toLlr(Vector Doubt) {
    Vector Odds = Floats::divide(affine(Doubt, -1, 1), Doubt);
    return logarithm(Floats::max(Odds, Floats::splat(1)));
  }

private:
  static constexpr float Ln2 = 0.69314718F;

  static POLARC_INLINE Vector affine(Vector X, float Slope, float Constant) {
    return Floats::add(Floats::scale(X, Slope), Floats::splat(Constant));
  }

  /// The coefficients fall from the highest power.
  template <unsigned Count>
  static POLARC_INLINE Vector polynomial(Vector X,
                                         const float (&Terms)[Count]) {
    Vector Sum = Floats::splat(Terms[0]);
    POLARC_UNROLL
    for (unsigned I = 1; I < Count; ++I)
      Sum = Floats::add(Floats::multiply(Sum, X), Floats::splat(Terms[I]));
    return Sum;
  }

  /// e^-X = 2^Power e^Rest. Adding Shift rounds Power and leaves it, biased, in
  /// the lowest bits.
  static POLARC_INLINE Vector expOfMinus(Vector X) {
    constexpr float Shift = 8388608.0F + 127;
    Vector Scale = Floats::toExponent(affine(X, -1 / Ln2, Shift));
    Vector Rest = Floats::subtract(Floats::scale(exponent(Scale), -Ln2), X);
    return Floats::multiply(
        Scale,
        polynomial(Rest, {1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1.0F, 1.0F}));
  }

  /// The whole part of the binary logarithm of a positive \p X.
  static POLARC_INLINE Vector exponent(Vector X) {
    return Floats::subtract(Floats::fromIntegers(Floats::fromExponent(X)),
                            Floats::splat(127));
  }

  /// ln M = 2 atanh((M - 1) / (M + 1)) for the mantissa M.
  static POLARC_INLINE Vector logarithm(Vector X) {
    Vector One = Floats::splat(1);
    Vector M =
        bitOr(bitXor(X, Floats::toExponent(Floats::fromExponent(X))), One);
    Vector S = Floats::divide(Floats::subtract(M, One), Floats::add(M, One));
    Vector Series = polynomial(Floats::multiply(S, S),
                               {2.0F / 9, 2.0F / 7, 2.0F / 5, 2.0F / 3, 2.0F});
    return Floats::add(Floats::scale(exponent(X), Ln2),
                       Floats::multiply(S, Series));
  }
};

} // namespace kernel

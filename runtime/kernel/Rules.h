// The arithmetic of messages. It matches polarc's reference runtime: bit for
// bit in fixed point, and up to rounding in float.
//
// A rule lifts each input of a check to a summary, combines the summaries of
// all the other inputs in any order, and finishes the result into a message.
// Its neutral summary changes no message that has two inputs.

#pragma once

#include "runtime/kernel/Simd.h"

namespace kernel {

template <typename Config> struct Numbers {
  using Element = typename Config::Element;
  using Ops = Simd<Element>;
  static constexpr bool IsFixedPoint = sizeof(Element) < sizeof(float);
  /// Where the instructions saturate by themselves.
  static constexpr float NaturalLimit = sizeof(Element) == 1   ? 127
                                        : sizeof(Element) == 2 ? 32767
                                                               : 1e30F;

  static Vector splat(float Value) { return Ops::splat(Element(Value)); }

  static POLARC_INLINE Vector saturate(Vector Value, float Limit) {
    if (Limit >= NaturalLimit)
      return Value;
    return Ops::max(Ops::min(Value, splat(Limit)),
                    splat(IsFixedPoint ? -Limit - 1 : -Limit));
  }
  static POLARC_INLINE Vector within(Vector Value, size_t Limit) {
    Vector Most = Ops::splat(Element(Limit));
    return Ops::max(Ops::min(Value, Most), Ops::subtract(zero(), Most));
  }
  static POLARC_INLINE Vector add(Vector A, Vector B) {
    return saturate(Ops::add(A, B), Config::SumLimit);
  }
  static POLARC_INLINE Vector largestMagnitude() {
    return Ops::magnitude(splat(-Config::SumLimit - 1));
  }
  static POLARC_INLINE Vector message(Vector Magnitude, Vector Sign) {
    return Ops::withSign(Ops::lesser(Magnitude, splat(Config::MessageLimit)),
                         Sign);
  }
};

template <typename Config> struct MinSum {
  using Math = Numbers<Config>;
  using Ops = typename Math::Ops;
  struct Summary {
    Vector Least, Sign;
  };

  static POLARC_INLINE Summary neutral() {
    return {Math::largestMagnitude(), zero()};
  }
  static POLARC_INLINE Summary lift(Vector Input) {
    return {Ops::magnitude(Input), Input};
  }
  static POLARC_INLINE Summary combine(Summary A, Summary B) {
    return {Ops::lesser(A.Least, B.Least), bitXor(A.Sign, B.Sign)};
  }
  /// Serves plain, offset and normalized min-sum.
  static POLARC_INLINE Vector finish(Summary Others) {
    Vector Magnitude = Others.Least;
    if (Config::Normalization < 1)
      Magnitude = Ops::scale(Magnitude, Config::Normalization);
    if (Config::Offset > 0)
      Magnitude = Ops::reduce(Magnitude, Math::splat(Config::Offset));
    if (Config::SumLimit + 1 - Config::Offset <= Config::MessageLimit)
      return Ops::withSign(Magnitude, Others.Sign);
    return Math::message(Magnitude, Others.Sign);
  }
};

/// Plain min-sum without taking sign and magnitude apart, which is shorter for
/// few inputs.
template <typename Config> struct SignedMinSum {
  using Math = Numbers<Config>;
  using Ops = typename Math::Ops;
  using Summary = Vector;

  static POLARC_INLINE Summary neutral() {
    return Math::splat(Config::SumLimit);
  }
  static POLARC_INLINE Summary lift(Vector Input) { return Input; }
  static POLARC_INLINE Summary combine(Summary A, Summary B) {
    return Ops::max(Ops::min(A, B), Ops::subtract(zero(), Ops::max(A, B)));
  }
  static POLARC_INLINE Vector finish(Summary Others) {
    if (Config::MessageLimit >= Math::NaturalLimit)
      return Others;
    return Ops::max(Ops::min(Others, Math::splat(Config::MessageLimit)),
                    Math::splat(-Config::MessageLimit));
  }
};

/// Min-sum with a piecewise-linear correction from the two least inputs.
template <typename Config> struct CorrectedMinSum {
  using Math = Numbers<Config>;
  using Ops = typename Math::Ops;
  struct Summary {
    Vector Least, Second, Sign;
    /// Known at compile time in straight-line code.
    bool HasSecond;
  };

  static POLARC_INLINE Summary neutral() {
    return {Math::largestMagnitude(), zero(), zero(), false};
  }
  static POLARC_INLINE Summary lift(Vector Input) {
    return {Ops::magnitude(Input), zero(), Input, false};
  }
  static POLARC_INLINE Summary combine(Summary A, Summary B) {
    Vector Second = Ops::greater(A.Least, B.Least);
    if (A.HasSecond)
      Second = Ops::lesser(Second, A.Second);
    if (B.HasSecond)
      Second = Ops::lesser(Second, B.Second);
    return {Ops::lesser(A.Least, B.Least), Second, bitXor(A.Sign, B.Sign),
            true};
  }
  /// The two ramps differ by the nearer one, or by twice Least if that is less.
  static POLARC_INLINE Vector finish(Summary Others) {
    Vector Ramp = Ops::reduce(Math::splat(Config::Offset),
                              Ops::reduce(Others.Second, Others.Least));
    Vector Excess = Ops::half(Ops::lesser(Ops::half(Ramp), Others.Least));
    return Math::message(Ops::reduce(Others.Least, Excess), Others.Sign);
  }
};

/// Works on the probability that a sum of bits differs from its likelier value,
/// which stays accurate for large LLRs and needs no division by an input.
template <typename Config> struct SumProduct {
  struct Summary {
    Vector Doubt, Sign;
  };

  static POLARC_INLINE Summary neutral() { return {zero(), zero()}; }
  static POLARC_INLINE Summary lift(Vector Input) {
    Vector Odds =
        expOfMinus(Floats::min(Floats::magnitude(Input), Floats::splat(60)));
    return {Floats::divide(Odds, Floats::add(Odds, Floats::splat(1))), Input};
  }
  /// In this form a tie, whose doubt is 1/2, stays one exactly.
  static POLARC_INLINE Summary combine(Summary A, Summary B) {
    Vector Low = Floats::min(A.Doubt, B.Doubt);
    Vector High = Floats::max(A.Doubt, B.Doubt);
    return {Floats::add(High, Floats::multiply(Low, affine(High, -2, 1))),
            bitXor(A.Sign, B.Sign)};
  }
  static POLARC_INLINE Vector finish(Summary Others) {
    Vector Odds = Floats::divide(affine(Others.Doubt, -1, 1), Others.Doubt);
    return Numbers<Config>::message(
        logarithm(Floats::max(Odds, Floats::splat(1))), Others.Sign);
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
    return Floats::subtract(
        bitOr(Floats::fromExponent(X), Floats::splat(8388608.0F)),
        Floats::splat(8388608.0F + 127));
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

/// The settings of a decoder's opening.
template <typename Config> struct OpeningOf : Config {
  using Rule = MinSum<OpeningOf>;
  static constexpr float Offset = 0, Normalization = 1;
};

/// The rule for straight-line code.
template <typename Config, bool HasFewEdges> struct FastestRule {
  using Rule = typename Config::Rule;
};
template <typename Config> struct FastestRule<OpeningOf<Config>, true> {
  using Rule = SignedMinSum<Config>;
};

} // namespace kernel

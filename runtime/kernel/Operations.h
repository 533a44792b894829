// The operations of a program. They match polarc's reference runtime: bit for
// bit in fixed point, and up to rounding in float.

#pragma once

#include "runtime/kernel/Doubts.h"
#include "runtime/kernel/LaneMoves.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

/// A value taken apart, in which form a min-sum of many inputs is shorter. Only
/// the top bit of Sign counts. The most negative value has a magnitude that no
/// message may have, so one input of each result must come from splitBounded.
struct Split {
  Vector Magnitude, Sign;
};

/// A distance between lanes.
template <unsigned D> struct Lanes {};

template <typename Element> class Operations {
  using Ops = Simd<Element>;
  static constexpr unsigned Size = sizeof(Element);

public:
  static constexpr bool IsFixedPoint = Size < sizeof(float);

  POLARC_INLINE explicit Operations(const Numbers &Given) : Math(Given) {}

  POLARC_INLINE Vector saturate(Vector Value, float Limit) const {
    if (Limit >= NaturalLimit)
      return Value;
    return Ops::max(Ops::min(Value, splat(Limit)),
                    splat(IsFixedPoint ? -Limit - 1 : -Limit));
  }
  POLARC_INLINE Vector channel(Vector Input) const {
    return saturate(Input, Math.ChannelLimit);
  }

  static POLARC_INLINE Vector zero() { return kernel::zero(); }
  POLARC_INLINE Vector certain() const { return splat(Math.MessageLimit); }
  POLARC_INLINE Vector add(Vector A, Vector B) const {
    return saturate(Ops::add(A, B), Math.SumLimit);
  }
  POLARC_INLINE Vector clamp(Vector A) const { return within(A, certain()); }
  POLARC_INLINE Vector limit(Vector A, size_t Most) const {
    return within(A, Ops::splat(Element(Most)));
  }

  POLARC_INLINE Vector minsum(Vector A, Vector B) const {
    Vector Result =
        Ops::max(Ops::min(A, B), Ops::subtract(zero(), Ops::max(A, B)));
    return Math.SumLimit >= NaturalLimit ? Result : Ops::min(Result, certain());
  }
  POLARC_INLINE Vector shrink(Vector A) const {
    if (!IsFixedPoint || Math.Normalization < 1)
      return shrink(split(A));
    return Ops::subtract(A, within(A, splat(Math.Offset)));
  }

  POLARC_INLINE Split split(Vector A) const { return {Ops::magnitude(A), A}; }
  POLARC_INLINE Split splitBounded(Vector A) const {
    return {bounded(Ops::magnitude(A)), A};
  }
  POLARC_INLINE Vector merge(Split A) const {
    return Ops::withSign(A.Magnitude, A.Sign);
  }
  POLARC_INLINE Split minsum(Split A, Split B) const {
    return {Ops::lesser(A.Magnitude, B.Magnitude), bitXor(A.Sign, B.Sign)};
  }
  POLARC_INLINE Vector shrink(Split A) const {
    Vector Magnitude = A.Magnitude;
    if (Math.Normalization < 1)
      Magnitude = Ops::scale(Magnitude, Math.Normalization);
    if (Math.Offset > 0)
      Magnitude = Ops::reduce(Magnitude, splat(Math.Offset));
    return message(Magnitude, A.Sign);
  }

  POLARC_INLINE Vector greater(Split A, Split B) const {
    return Ops::greater(A.Magnitude, B.Magnitude);
  }
  POLARC_INLINE Vector lesser(Vector A, Vector B) const {
    return Ops::lesser(A, B);
  }
  /// The two ramps differ by the nearer one, or by twice Least if that is less.
  POLARC_INLINE Vector correct(Split A, Vector Second) const {
    Vector Least = A.Magnitude;
    Vector Ramp =
        Ops::reduce(splat(Math.Offset), Ops::reduce(bounded(Second), Least));
    Vector Excess = Ops::half(Ops::lesser(Ops::half(Ramp), Least));
    return message(Ops::reduce(Least, Excess), A.Sign);
  }

  POLARC_INLINE Split todoubt(Split A) const {
    return {Doubts::fromLlr(A.Magnitude), A.Sign};
  }
  POLARC_INLINE Split joindoubts(Split A, Split B) const {
    return {Doubts::join(A.Magnitude, B.Magnitude), bitXor(A.Sign, B.Sign)};
  }
  POLARC_INLINE Vector fromdoubt(Split A) const {
    return message(Doubts::toLlr(A.Magnitude), A.Sign);
  }

  template <unsigned D> POLARC_INLINE Vector low(Vector A, Lanes<D>) const {
    return PairMove<D * Size, 0, 0>::apply(A);
  }
  template <unsigned D> POLARC_INLINE Vector high(Vector A, Lanes<D>) const {
    return PairMove<D * Size, 1, 1>::apply(A);
  }
  template <unsigned D> POLARC_INLINE Vector swap(Vector A, Lanes<D>) const {
    return PairMove<D * Size, 1, 0>::apply(A);
  }
  template <unsigned D>
  POLARC_INLINE Vector join(Vector A, Vector B, Lanes<D>) const {
    return PairJoin<D * Size>::apply(A, B);
  }

private:
  /// Where the instructions saturate by themselves.
  static constexpr float NaturalLimit = Size == 1   ? 127
                                        : Size == 2 ? 32767
                                                    : 1e30F;

  static POLARC_INLINE Vector splat(float Value) {
    return Ops::splat(Element(Value));
  }
  static POLARC_INLINE Vector within(Vector Value, Vector Most) {
    return Ops::max(Ops::min(Value, Most), Ops::subtract(zero(), Most));
  }
  POLARC_INLINE Vector bounded(Vector Magnitude) const {
    return IsFixedPoint ? Ops::lesser(Magnitude, certain()) : Magnitude;
  }
  POLARC_INLINE Vector message(Vector Magnitude, Vector Sign) const {
    return Ops::withSign(
        IsFixedPoint ? Magnitude : Ops::lesser(Magnitude, certain()), Sign);
  }

  Numbers Math;
};

} // namespace kernel

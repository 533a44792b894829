// Room for a row of values for each lane, on their way in or out.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/Conversions.h"
#include "runtime/kernel/Operations.h"

namespace kernel {

template <typename Element> class Staging {
public:
  /// The rows are padded, so that they never share the cache's sets.
  Staging(Arena &Parts, size_t Lanes, size_t Length)
      : Stride(strideFor(Length)), Rows(Parts.take<Element>(Lanes * Stride)) {}

  static constexpr size_t strideFor(size_t Length) {
    return roundUp(Length, 128) + 64 / sizeof(Element);
  }
  Element *row(unsigned Lane) const { return Rows + Lane * Stride; }

  /// \p Llr as a row of the decoder's type. Floats always end up in row(Lane),
  /// and bytes if \p MustCopy.
  template <typename Input>
  POLARC_INLINE const Element *receive(unsigned Lane, const Input *Llr,
                                       size_t N, const Numbers &Math,
                                       bool MustCopy) {
    if (sizeof(Input) == 1 && sizeof(Element) == 1 && !MustCopy)
      return reinterpret_cast<const Element *>(Llr);
    Mask Own = Mask(Mask(1) << Lane);
    bool IsTame = kernel::receive(Math, Llr, N, row(Lane));
    Tame = Mask(IsTame ? Tame | Own : Tame & ~Own);
    return row(Lane);
  }

  /// The soft output for the floats \p Llr that \p Lane has received. It
  /// overwrites \p Posterior, which is padded to whole vectors.
  POLARC_INLINE void writeSoft(unsigned Lane, const float *Llr, size_t N,
                               const Numbers &Math, Element *Posterior,
                               float *Soft) const {
    const Operations<Element> Ops(Math);
    const Element *Own = row(Lane);
    for (size_t I = 0; I < N; I += Width / sizeof(Element))
      store(Posterior + I, Simd<Element>::subtract(load(Posterior + I),
                                                   Ops.channel(load(Own + I))));
    if (Tame >> Lane & 1)
      addExtrinsic<true>(Math.LlrScale, Posterior, Llr, N, Soft);
    else
      addExtrinsic<false>(Math.LlrScale, Posterior, Llr, N, Soft);
  }
  /// Only calls with floats have soft output.
  void writeSoft(unsigned, const int8_t *, size_t, const Numbers &, Element *,
                 float *) const {}

private:
  size_t Stride;
  Element *Rows;
  Mask Tame = 0;
};

/// Bytes that are 1 where \p Seen, the bitwise or of some values, is not 0. Any
/// bit but a float's sign counts, and a NaN may result, so it tests integers.
template <typename Element> POLARC_INLINE Vector evidenceIn(Vector Seen) {
  return Bytes::lesser(
      sizeof(Element) < sizeof(float) ? Seen : Floats::magnitude(Seen),
      Bytes::splat(1));
}

/// The bytes of such a vector that are 1.
POLARC_INLINE Mask bytesSet(Vector Flags) {
  return Bytes::negativeLanes(Bytes::subtract(zero(), Flags));
}

} // namespace kernel

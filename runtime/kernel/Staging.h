// Room for a row of values for each lane, on their way in or out.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/Conversions.h"

namespace kernel {

template <typename Element> class Staging {
public:
  /// The rows are padded, so that they never share the cache's sets.
  Staging(Arena &Parts, size_t Lanes, size_t Length)
      : Stride(roundUp(Length, 128) + 64 / sizeof(Element)),
        Rows(Parts.take<Element>(Lanes * Stride)) {}

  Element *row(unsigned Lane) const { return Rows + Lane * Stride; }

  /// \p Llr as a row of the decoder's type, which is a copy if \p MustCopy.
  template <typename Input>
  POLARC_INLINE const Element *receive(unsigned Lane, const Input *Llr,
                                       size_t N, const Numbers &Math,
                                       bool MustCopy) const {
    if (sizeof(Input) == 1 && sizeof(Element) == 1 && !MustCopy)
      return reinterpret_cast<const Element *>(Llr);
    kernel::receive(Math, Llr, N, row(Lane));
    return row(Lane);
  }

private:
  size_t Stride;
  Element *Rows;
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

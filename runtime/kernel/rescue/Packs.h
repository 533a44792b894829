// A pack is a vector with a byte lane for each path of the longest list, at
// least. Where the machine's vectors are shorter, it is two of them.

#pragma once

#include "runtime/kernel/rescue/Native.h"
#include "runtime/kernel/rescue/Tables.h"

namespace kernel {
namespace lists {

using namespace rescue;

constexpr unsigned PackBytes = Width < MaxPaths ? MaxPaths : Width;

#if defined(POLARC_X86_WIDTH) && POLARC_X86_WIDTH > 16
struct Pack {
  Vector Whole;
};
#define POLARC_EACH(Operation, A) {Operation((A).Whole)}
#define POLARC_PAIRS(Operation, A, B) {Operation((A).Whole, (B).Whole)}

POLARC_INLINE Pack all(unsigned Byte) { return {Bytes::splat(int8_t(Byte))}; }
POLARC_INLINE Pack loadPack(const uint8_t *From) { return {load(From)}; }
POLARC_INLINE void storePack(uint8_t *To, Pack A) { store(To, A.Whole); }
template <typename Fn> POLARC_INLINE Pack gatherBlocks(Fn Block) {
  return {loadBlocks(Block)};
}
POLARC_INLINE Pack exchangeBlocks(Pack A, size_t Distance) {
  return {Native::exchangeBlocks(A.Whole, Distance)};
}
#else
struct Pack {
  Vector Low, High;
};
#define POLARC_EACH(Operation, A) {Operation((A).Low), Operation((A).High)}
#define POLARC_PAIRS(Operation, A, B)                                          \
  {Operation((A).Low, (B).Low), Operation((A).High, (B).High)}

POLARC_INLINE Pack all(unsigned Byte) {
  Vector Half = Bytes::splat(int8_t(Byte));
  return {Half, Half};
}
POLARC_INLINE Pack loadPack(const uint8_t *From) {
  return {load(From), load(From + Width)};
}
POLARC_INLINE void storePack(uint8_t *To, Pack A) {
  store(To, A.Low);
  store(To + Width, A.High);
}
template <typename Fn> POLARC_INLINE Pack gatherBlocks(Fn Block) {
  return {load(Block(0)), load(Block(1))};
}
POLARC_INLINE Pack exchangeBlocks(Pack A, size_t /*Distance*/) {
  return {A.High, A.Low};
}
#endif

#define POLARC_BINARY(Name, Operation)                                         \
  POLARC_INLINE Pack Name(Pack A, Pack B) {                                    \
    return POLARC_PAIRS(Operation, A, B);                                      \
  }

POLARC_BINARY(operator&, bitAnd)
POLARC_BINARY(operator|, bitOr)
POLARC_BINARY(operator^, bitXor)
POLARC_INLINE Pack operator~(Pack A) { return A ^ all(0xFF); }
POLARC_BINARY(equal, Native::equal)
POLARC_BINARY(shuffle, shuffleBlocks)

// LLRs are signed bytes, and saturate.
POLARC_BINARY(addLlrs, Bytes::add)
POLARC_BINARY(subtractLlrs, Bytes::subtract)
POLARC_BINARY(minLlr, Bytes::min)
POLARC_BINARY(maxLlr, Bytes::max)
POLARC_INLINE Pack negative(Pack A) { return POLARC_EACH(Native::negative, A); }
POLARC_INLINE Pack magnitude(Pack A) {
  return POLARC_EACH(Bytes::magnitude, A);
}

// Costs are unsigned bytes, and saturate.
POLARC_BINARY(addCosts, Native::addCosts)
POLARC_BINARY(subtractCosts, Bytes::reduce)
POLARC_BINARY(minCost, Bytes::lesser)

// Keys have 16 bits, without a sign.
POLARC_BINARY(zipLow, Bytes::zipLow)
POLARC_BINARY(zipHigh, Bytes::zipHigh)
POLARC_BINARY(lowBytes, Native::lowBytes)
POLARC_BINARY(highBytes, Native::highBytes)
POLARC_BINARY(narrowKeys, Native::narrow)
POLARC_BINARY(addKeys, Native::addKeys)
POLARC_BINARY(subtractKeys, Simd<int16_t>::reduce)
POLARC_BINARY(minKey, Simd<int16_t>::lesser)

#undef POLARC_BINARY
#undef POLARC_PAIRS
#undef POLARC_EACH

/// A byte for each lane, computed by the compiler.
struct LaneTable {
  alignas(PackBytes) uint8_t Lanes[PackBytes];
};

constexpr LaneTable divideLanes(unsigned Divisor) {
  LaneTable Table{};
  for (unsigned Lane = 0; Lane < PackBytes; ++Lane)
    Table.Lanes[Lane] = uint8_t(Lane / Divisor);
  return Table;
}

/// Each lane's index, divided by \p Divisor.
template <unsigned Divisor = 1> POLARC_INLINE Pack laneIndices() {
  static constexpr LaneTable Table = divideLanes(Divisor);
  return loadPack(Table.Lanes);
}

/// All ones in the lanes whose index lacks \p Bit.
POLARC_INLINE Pack lanesWithout(size_t Bit) {
  return equal(laneIndices() & all(unsigned(Bit)), all(0));
}

/// Lane I of the result is lane I ^ Distance of \p A, for a power of two.
POLARC_INLINE Pack exchange(Pack A, size_t Distance) {
  if (Distance >= 16)
    return exchangeBlocks(A, Distance);
#ifdef POLARC_SLOW_SHUFFLE
  return {Native::exchange(A.Low, Distance),
          Native::exchange(A.High, Distance)};
#else
  return shuffle(A, (laneIndices() & all(15)) ^ all(unsigned(Distance)));
#endif
}

/// Combines the lanes that are a multiple of \p Stride apart, within each run
/// of \p Span lanes. All of them get the result.
template <unsigned Stride, typename T, typename Fn>
POLARC_INLINE T fold(T A, size_t Span, Fn Combine) {
  POLARC_UNROLL
  for (unsigned Step = 0; Step < 6; ++Step)
    if (Stride << Step < PackBytes && Stride << Step < Span)
      A = Combine(A, exchange(A, Stride << Step));
  return A;
}

/// Repeats each of the first bytes at \p From in \p Count lanes. Reads up to 32
/// bytes.
template <unsigned Count> POLARC_INLINE Pack spread(const uint8_t *From) {
  if (Count == PackBytes)
    return all(*From);
  if (PackBytes / Count <= 16)
    return shuffle(gatherBlocks([=](unsigned) { return From; }),
                   laneIndices<Count>());
  return shuffle(
      gatherBlocks([=](unsigned Block) { return From + Block * 16 / Count; }),
      laneIndices<Count>() & all(15 / Count));
}

} // namespace lists
} // namespace kernel

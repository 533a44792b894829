// The ranges and widths of a circuit's values.

#pragma once

#include "compiler/program/Program.h"

namespace polarc {

inline bool isConstant(Wire W) { return W.Least == W.Most; }
inline int32_t magnitudeOf(Wire W) { return std::max(-W.Least, W.Most); }
inline bool liesWithin(Wire Inner, Wire Outer) {
  return Inner.Least >= Outer.Least && Inner.Most <= Outer.Most;
}
/// What saturating to \p Limits leaves of \p W.
Wire saturated(Wire W, Wire Limits);

/// With the sign.
unsigned bitsOf(Wire W);
/// All that two's complement holds in so many bits.
Wire twosComplement(unsigned Bits);
/// All that the bits hold which a sign and \p Magnitude need.
Wire signAndMagnitude(int32_t Magnitude);

/// Whether it is part of a check rule, which treats sign and magnitude apart.
inline bool isCheckRule(Opcode Op) {
  return Op >= Opcode::MinSum && Op <= Opcode::Correct;
}
/// Whether all it does is to saturate its operand.
inline bool onlySaturates(Opcode Op) {
  return Op == Opcode::Clamp || Op == Opcode::Limit || Op == Opcode::Negative;
}

/// The range of \p I's result, from the wires of its operands in \p P: before
/// it saturates, and after.
Wire exactRange(const Instruction &I, const Program &P, const Arithmetic &Math);
Wire rangeOf(const Instruction &I, const Program &P, const Arithmetic &Math);

/// For each value, those that read it.
IndexLists usersOf(const Program &P);

} // namespace polarc

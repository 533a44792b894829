// The specification of the decoders' arithmetic: rounding, saturation and the
// check rules. Values are doubles, which hold fixed-point steps exactly.

#pragma once

#include "runtime/DecoderPlan.h"

namespace polarc {

/// round(Llr * Scale), halves to even, within -127 to 127. NaN gives 0.
int8_t quantize(float Llr, float Scale);

/// An input in the units of \p Math, before any limit but that of int8.
double receivedValue(const Arithmetic &Math, float Llr);
double receivedValue(const Arithmetic &Math, int8_t Llr);

/// Fixed point has the range of two's complement, -Limit - 1 to Limit.
double saturate(const Arithmetic &Math, double Value, double Limit);

inline double add(const Arithmetic &Math, double A, double B) {
  return saturate(Math, A + B, Math.SumLimit);
}

/// Gives each edge of a check the message that follows from the other edges. In
/// fixed point, the most negative input counts as one step less negative.
void updateCheck(const Arithmetic &Math, std::span<const double> Inputs,
                 std::span<double> Messages);

/// The limit on the message of an edge with this EdgeChains::Crowding. A
/// saturating chain of many large messages is ruled by the last few, and not by
/// the majority.
double innerLimit(const Arithmetic &Math, size_t Crowding);

/// The soft output for the input \p Llr, whose variable ended at \p Posterior:
/// the input itself, however large, plus what the decoder has added to it.
float softOutput(const Arithmetic &Math, float Llr, double Posterior);

} // namespace polarc

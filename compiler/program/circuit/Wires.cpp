#include "compiler/program/circuit/Wires.h"
#include "runtime/Arithmetic.h"

#include <algorithm>
#include <bit>

namespace polarc {

Wire saturated(Wire W, Wire Limits) {
  W.Least = std::clamp(W.Least, Limits.Least, Limits.Most);
  W.Most = std::clamp(W.Most, Limits.Least, Limits.Most);
  return W;
}

unsigned bitsOf(Wire W) {
  return 1 +
         std::bit_width(uint32_t(W.HasMagnitude ? std::max(magnitudeOf(W), 1)
                                                : std::max(~W.Least, W.Most)));
}

Wire twosComplement(unsigned Bits) {
  return {-(1 << (Bits - 1)), (1 << (Bits - 1)) - 1};
}

Wire signAndMagnitude(int32_t Magnitude) {
  int32_t Most = (1 << std::bit_width(uint32_t(Magnitude))) - 1;
  return {-Most, Most};
}

/// With one operand fixed it is monotonic, so the extremes lie at the corners.
static Wire minSumRange(Wire A, Wire B) {
  auto MinSum = [](int32_t X, int32_t Y) {
    return std::max(std::min(X, Y), -std::max(X, Y));
  };
  auto [Least, Most] =
      std::minmax({MinSum(A.Least, B.Least), MinSum(A.Least, B.Most),
                   MinSum(A.Most, B.Least), MinSum(A.Most, B.Most)});
  return {Least, Most};
}

static int32_t shrunk(const Arithmetic &Math, int32_t Least) {
  const double Inputs[] = {double(Least), Math.SumLimit, 0};
  double Messages[3];
  updateCheck(Math, Inputs, Messages);
  return int32_t(Messages[2]);
}

Wire exactRange(const Instruction &I, const Program &P,
                const Arithmetic &Math) {
  Wire A = I.A == NoValue ? Wire() : P.Wires[I.A],
       B = I.B == NoValue ? Wire() : P.Wires[I.B];
  switch (I.Op) {
  case Opcode::Certain:
    return {int32_t(Math.MessageLimit), int32_t(Math.MessageLimit)};
  case Opcode::Channel:
    return {-int32_t(Math.ChannelLimit) - 1, int32_t(Math.ChannelLimit)};
  case Opcode::Add:
    return {A.Least + B.Least, A.Most + B.Most};
  case Opcode::MinSum:
  case Opcode::Lesser:
    return minSumRange(A, B);
  case Opcode::Shrink:
    return {shrunk(Math, A.Least), shrunk(Math, A.Most)};
  case Opcode::Greater:
    return {0, std::max(magnitudeOf(A), magnitudeOf(B))};
  case Opcode::Correct:
    return {std::min(A.Least, 0), std::max(A.Most, 0)};
  case Opcode::NonZero:
    return twosComplement(1);
  case Opcode::Not:
    return {~A.Most, ~A.Least};
  case Opcode::And:
  case Opcode::Or:
  case Opcode::Xor:
    return twosComplement(std::max(bitsOf(A), bitsOf(B)));
  default:
    return {A.Least, A.Most};
  }
}

Wire rangeOf(const Instruction &I, const Program &P, const Arithmetic &Math) {
  auto Sum = int32_t(Math.SumLimit), Message = int32_t(Math.MessageLimit);
  Wire Limits{-Sum - 1, Sum};
  if (I.Op == Opcode::Negative)
    Limits = twosComplement(1);
  else if (I.Op == Opcode::Limit)
    Limits = {-int32_t(I.Immediate), int32_t(I.Immediate)};
  else if (I.Op == Opcode::Clamp || isCheckRule(I.Op))
    Limits = {-Message, Message};
  return saturated(exactRange(I, P, Math), Limits);
}

IndexLists usersOf(const Program &P) {
  return invert(P.Code.size(), P.Code.size(), [&](Value V, auto Visit) {
    llvm::for_each(P.Code[V].inputs(), Visit);
  });
}

} // namespace polarc

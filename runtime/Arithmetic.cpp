#include "runtime/Arithmetic.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace polarc {
namespace {

/// Stands in for an input where a check has too few.
constexpr double Certain = 1e30;

/// The magnitude of a message, from the two least among the other inputs.
double shrink(const Arithmetic &Math, double Least, double Second) {
  bool Fixed = Math.isFixedPoint();
  switch (Math.Rule) {
  case CheckRule::OffsetMinSum:
    return std::max(Least - Math.Offset, 0.0);
  case CheckRule::NormalizedMinSum: {
    double Scaled = Least * Math.Normalization;
    return Fixed ? std::floor(Scaled) : Scaled;
  }
  case CheckRule::CorrectedMinSum: {
    // The exact rule adds f(a + b) - f(|a - b|), with f(x) = ln(1 + e^-x).
    // Here f is a ramp of slope -1/4.
    auto Ramp = [&](double X) { return std::max(Math.Offset - X, 0.0); };
    double Excess = (Ramp(Second - Least) - Ramp(Second + Least)) / 4;
    return Least - (Fixed ? std::ceil(Excess) : Excess);
  }
  default:
    return Least;
  }
}

void minSum(const Arithmetic &Math, std::span<const double> Inputs,
            std::span<double> Messages) {
  auto MagnitudeOf = [&](double Input) {
    return std::min<double>(std::abs(Input), Math.SumLimit);
  };
  std::array<double, 3> Least = {Certain, Certain, Certain};
  bool Odd = false;
  for (double Input : Inputs) {
    Odd ^= Input < 0;
    double Magnitude = MagnitudeOf(Input);
    for (double &Kept : Least)
      if (Magnitude < Kept)
        std::swap(Magnitude, Kept);
  }
  for (size_t I = 0; I < Inputs.size(); ++I) {
    double Own = MagnitudeOf(Inputs[I]);
    double Magnitude = shrink(Math, Least[Own == Least[0] ? 1 : 0],
                              Least[Own <= Least[1] ? 2 : 1]);
    Messages[I] = Odd != (Inputs[I] < 0) ? -Magnitude : Magnitude;
  }
}

double boxPlus(double A, double B) {
  double X = std::abs(A), Y = std::abs(B);
  double Magnitude =
      std::min(X, Y) +
      std::log((1 + std::exp(-X - Y)) / (1 + std::exp(-std::abs(X - Y))));
  return (A < 0) != (B < 0) ? -Magnitude : Magnitude;
}

/// Combines the inputs before each edge with those after it. Dividing an input
/// out of the total would be 0/0 for a hidden variable, which starts at 0.
void sumProduct(std::span<const double> Inputs, std::span<double> Messages) {
  double Before = Certain, After = Certain;
  for (size_t I = 0; I < Inputs.size(); ++I) {
    Messages[I] = Before;
    Before = boxPlus(Before, Inputs[I]);
  }
  for (size_t I = Inputs.size(); I-- > 0;) {
    Messages[I] = boxPlus(Messages[I], After);
    After = boxPlus(After, Inputs[I]);
  }
}

} // namespace

int8_t quantize(float Llr, float Scale) {
  if (std::isnan(Llr))
    return 0;
  return int8_t(std::nearbyint(std::clamp(Llr * Scale, -127.0F, 127.0F)));
}

double receivedValue(const Arithmetic &Math, float Llr) {
  if (Math.isFixedPoint())
    return quantize(Llr, Math.LlrScale);
  return std::isnan(Llr) ? 0 : saturate(Math, Llr, Math.ChannelLimit);
}

double receivedValue(const Arithmetic &Math, int8_t Llr) {
  if (Math.isFixedPoint())
    return Llr;
  return receivedValue(Math, float(Llr) / Math.LlrScale);
}

double saturate(const Arithmetic &Math, double Value, double Limit) {
  return std::clamp(Value, Math.isFixedPoint() ? -Limit - 1 : -Limit, Limit);
}

void updateCheck(const Arithmetic &Math, std::span<const double> Inputs,
                 std::span<double> Messages) {
  double Limit = Math.MessageLimit;
  if (Inputs.size() == 1)
    Messages[0] = Limit;
  else if (Inputs.size() == 2) // An equality, which needs no approximation.
    std::reverse_copy(Inputs.begin(), Inputs.end(), Messages.begin());
  else if (Math.Rule == CheckRule::SumProduct)
    sumProduct(Inputs, Messages);
  else
    minSum(Math, Inputs, Messages);
  for (double &Message : Messages)
    Message = std::clamp(Message, -Limit, Limit);
}

double innerLimit(const Arithmetic &Math, size_t Crowding) {
  if (Math.HubDegree == 0 || Crowding < Math.HubDegree)
    return Math.MessageLimit;
  return std::clamp<double>(std::floor(Math.HubShare / double(Crowding)),
                            Math.HubLimit, Math.MessageLimit);
}

float softOutput(const Arithmetic &Math, float Llr, double Posterior) {
  float Given = std::isnan(Llr) ? 0 : std::clamp(Llr, -1e30F, 1e30F);
  double Extrinsic =
      Posterior - saturate(Math, receivedValue(Math, Llr), Math.ChannelLimit);
  if (!Math.isFixedPoint())
    return Given + float(Extrinsic);
  double Most = Math.Type == Precision::Int8 ? INT8_MAX : INT16_MAX;
  return Given + float(saturate(Math, Extrinsic, Most)) / Math.LlrScale;
}

} // namespace polarc

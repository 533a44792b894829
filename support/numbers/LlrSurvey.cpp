// An LLR of size L claims that its sign is wrong with p = 1 / (1 + e^L), which
// leaves h(p) bits of doubt. Where a code of rate R has begun to decode well,
// the mean doubt is about (1 - R)^2, or above R = 1/2 about (1 - R) / 2. For
// R = 1/2 that is 0.25, or Eb/N0 = 3.4 dB with Gaussian noise. Values of any
// scale are multiplied until they claim that much. This assumes nothing about
// the noise, and so holds for fading too.
//
// With R = 1/2, values of size 100 are scaled by 0.031, since h(1 / (1 +
// e^3.1)) is 0.25.

#include "support/numbers/LlrSurvey.h"
#include "support/Text.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <numbers>

namespace polarc {
namespace {

constexpr size_t SurveyedValues = 1U << 14;

/// Zeros are erasures, and infinities known bits; neither has a scale.
bool hasScale(float Value) { return Value != 0 && std::isfinite(Value); }

double doubtOf(double Size) {
  double Odds = std::exp(-Size);
  return (std::log1p(Odds) + Size * Odds / (1 + Odds)) / std::numbers::ln2;
}

/// Adds the sizes of some of \p Values, from all over them. The stride is odd,
/// so that it does not meet the same few places of each frame.
void sampleSizes(ArrayRef<float> Values, std::vector<float> &Sizes) {
  size_t Stride = Values.size() / SurveyedValues | 1;
  for (size_t I = 0; I < Values.size() && Sizes.size() < SurveyedValues;
       I += Stride)
    if (hasScale(Values[I]))
      Sizes.push_back(std::abs(Values[I]));
}

} // namespace

std::optional<double> fittingScale(ArrayRef<float> Values, double Rate) {
  std::vector<float> Sizes;
  sampleSizes(Values, Sizes);
  if (Sizes.empty())
    return std::nullopt;
  double Wanted = std::clamp((1 - Rate) * std::max(1 - Rate, 0.5), 0.03, 0.95);
  // The factor's logarithm, for any float.
  double Low = -100, High = 110;
  while (High - Low > 1e-4) {
    double Middle = (Low + High) / 2, Factor = std::exp(Middle), Doubt = 0;
    for (float Size : Sizes)
      Doubt += doubtOf(Factor * Size);
    (Doubt > Wanted * double(Sizes.size()) ? Low : High) = Middle;
  }
  // Three digits, so that the factor that is printed repeats the run.
  return parseNumber(formatted("%.3g", std::exp(Low)));
}

void LlrSurvey::addGiven(ArrayRef<float> Values) {
  Total += Values.size();
  for (float Value : Values) {
    NaNs += std::isnan(Value);
    Fractions += Value != std::floor(Value);
    Least = std::min(Least, Value);
    Most = std::max(Most, Value);
  }
}

void LlrSurvey::addDecoded(ArrayRef<float> Llrs) {
  for (float Llr : Llrs) {
    Saturated += std::abs(Llr) > Limit;
    Vanished += Llr != 0 && std::abs(Llr) <= Step / 2;
    Negative += Llr < 0;
  }
  sampleSizes(Llrs, Sample);
}

std::optional<std::string> LlrSurvey::doubtKind() const {
  // The zero word has no negative LLRs on a good channel, but no small ones
  // either.
  if (Least < 0 || Least >= Most)
    return std::nullopt;
  if (Fractions == 0 && Most == 1)
    return "the values look like bits, but an LLR is positive for 0 and "
           "negative for 1; to decode received bits, give --hard";
  bool Spread = Total >= 32 && (Fractions == 0 ? 2 : 8) * Least < Most;
  if (Most <= 1 && (Spread || 3 * Least < Most))
    return "all values lie from 0 to 1, like probabilities; an LLR is "
           "ln(P(0)/P(1))";
  if (Fractions == 0 && Most < 256 && (Spread || (Most > 128 && Least < 128)))
    return formatted(
        "no LLR is negative, as if they were unsigned; give the value that "
        "stands for 0, such as --center=%g, or for signed bytes --format=i8",
        Most > 127 ? 128 : (Most + Least) / 2);
  if (Spread)
    return "no LLR is negative; if they are unsigned, give the value that "
           "stands for 0 with --center";
  return std::nullopt;
}

std::optional<std::string> LlrSurvey::doubtScale(bool AnyFrameFailed) const {
  // Within these factors the scale costs little, and the channel may explain
  // it.
  constexpr double MostToGrow = 2.75, MostToShrink = 3.5;
  std::string Advice = "; give --scale=auto, or a factor";
  if (2 * Saturated > Total)
    return "most LLRs saturate: the decoder's range ends at " +
           formatExact(Limit) + Advice;
  if (2 * Vanished > Total)
    return "most LLRs round to 0: the decoder's step is " + formatExact(Step) +
           Advice;
  // Decisions have no scale to get wrong.
  if (llvm::all_of(Sample, [&](float Size) { return Size == Sample[0]; }))
    return std::nullopt;
  double Factor = fittingScale(Sample, Rate).value_or(1);
  if (Factor > MostToGrow)
    return formatted("the LLRs are about %.0f times smaller than usual for "
                     "this code, which costs frames",
                     Factor) +
           Advice;
  // A good channel gives large LLRs too, but loses no frames.
  if (1 / Factor > MostToShrink && AnyFrameFailed && Step != 0)
    return formatted("the LLRs are about %.0f times larger than usual for this "
                     "code, and yet frames failed",
                     1 / Factor) +
           Advice;
  return std::nullopt;
}

std::vector<std::string> LlrSurvey::warnings(bool AnyFrameFailed) const {
  std::vector<std::string> Warnings;
  std::optional<std::string> Kind = doubtKind();
  if (Kind)
    Warnings.push_back(*Kind);
  else if (Total >= 64 && 5 * Negative > 4 * Total)
    Warnings.emplace_back("nearly all LLRs favour 1; if zeros were sent, their "
                          "sign is the opposite, which --negate-llr switches");
  if (std::optional<std::string> Scale = doubtScale(AnyFrameFailed);
      Scale && !Kind)
    Warnings.push_back(*Scale);
  if (NaNs != 0)
    Warnings.push_back(std::to_string(NaNs) + " LLRs are NaN, and count as 0");
  return Warnings;
}

} // namespace polarc

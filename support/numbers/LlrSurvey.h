// Whether numbers are fit to be a decoder's LLRs, and what would make them so.

#pragma once

#include "llvm/ADT/ArrayRef.h"

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace polarc {

/// The factor that makes \p Values LLRs of the size that a code of \p Rate is
/// usually decoded from; none if they hold nothing finite but zeros.
std::optional<double> fittingScale(llvm::ArrayRef<float> Values, double Rate);

class LlrSurvey {
public:
  /// \p Step and \p Limit are those of a fixed-point decoder, as LLRs.
  explicit LlrSurvey(double Rate, float Step = 0, float Limit = INFINITY)
      : Rate(Rate), Step(Step), Limit(Limit) {}

  /// Takes the values as the file has them, but for their centre.
  void addGiven(llvm::ArrayRef<float> Values);
  /// Takes them as the decoder gets them.
  void addDecoded(llvm::ArrayRef<float> Llrs);

  /// Each names the option of polar-run that would help.
  std::vector<std::string> warnings(bool AnyFrameFailed) const;

private:
  std::optional<std::string> doubtKind() const;
  std::optional<std::string> doubtScale(bool AnyFrameFailed) const;

  double Rate;
  float Step, Limit;
  /// Of the given values.
  uint64_t Total = 0, Fractions = 0, NaNs = 0;
  float Least = INFINITY, Most = -INFINITY;
  /// Of the decoded ones.
  uint64_t Saturated = 0, Vanished = 0, Negative = 0;
  std::vector<float> Sample;
};

} // namespace polarc

// The plain statement of what becomes of a frame that BP does not decode.

#pragma once

#include "runtime/rescue/RescuePlan.h"

namespace polarc {

/// Where the outputs go. Any but the status may be null.
struct RescueOutputs {
  int32_t *Status;
  uint8_t *Payload = nullptr;
  float *Posterior = nullptr;
  uint32_t *Syndrome = nullptr;
};

/// The kernel in runtime/kernel/rescue/ matches this bit for bit.
class ReferenceRescuer {
public:
  explicit ReferenceRescuer(const DecoderPlan &Plan);

  /// \p Out holds what BP gave, with a status of 0 if it did not run. The lists
  /// replace that if BP failed and they succeed, or if BP did not run. Returns
  /// the successes of both.
  size_t rescue(const float *Llr, size_t Frames, const RescueOutputs &Out,
                rescue::CrcTest Test = {}) const;
  /// Gives no posterior.
  size_t rescue(const int8_t *Llr, size_t Frames, const RescueOutputs &Out,
                rescue::CrcTest Test = {}) const;

private:
  /// \p Given has the same LLRs unrounded, if there is to be a posterior.
  size_t rescueAll(const int8_t *Steps, const float *Given, size_t Frames,
                   const RescueOutputs &Out, rescue::CrcTest Test) const;
  void tryLists(const int8_t *Steps, const float *Given, size_t Frame,
                const RescueOutputs &Out, rescue::CrcTest Test) const;

  Code TheCode;
  RescuePlan Planned;
};

} // namespace polarc

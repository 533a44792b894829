// What all decoders offer. Needs the standard library alone.

#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace polarc {

/// Holds working memory, so each thread needs its own.
///
/// Frames follow one another. An LLR is ln P(0)/P(1); a bit is a byte, 0 or 1.
/// Status, which may be null, gets each frame's iterations, negated on failure.
/// The result counts the frames that succeeded.
class Decoder {
public:
  virtual ~Decoder() = default;

  virtual size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                        int32_t *Status) = 0;

  /// Takes round(LLR * llrScale()).
  virtual size_t decodeQuantized(const int8_t *Llr, size_t Frames,
                                 uint8_t *Payload, int32_t *Status) = 0;

  /// Also gives an LLR per transmitted bit; \p Payload may be null. A decoder
  /// without soft output throws std::logic_error.
  virtual size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                            uint8_t *Payload, int32_t *Status) = 0;

  virtual float llrScale() const = 0;

  // A decoder of a code with an `rnti` has these too, unless its graph holds
  // the CRC's checks. Any other throws std::logic_error.

  /// From now on, frames succeed only for this RNTI.
  virtual void setRnti(uint16_t /*Rnti*/) { throw fixedRnti(); }

  /// Takes frames for any RNTI, and gives each frame's. That leaves 8 of the
  /// CRC's 24 bits to detect errors.
  virtual size_t recoverRnti(const float * /*Llr*/, size_t /*Frames*/,
                             uint8_t * /*Payload*/, uint16_t * /*Rnti*/,
                             int32_t * /*Status*/) {
    throw fixedRnti();
  }

protected:
  static std::logic_error fixedRnti() {
    return std::logic_error("this decoder has no RNTI to set or to recover");
  }
};

} // namespace polarc

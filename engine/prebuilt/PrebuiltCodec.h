// Runs a plan at once, on the kernel that was built with polarc. It gives the
// same bits as the generated decoder.

#pragma once

#include "polarc/Decoder.h"
#include "runtime/DecoderPlan.h"
#include "support/Diagnostic.h"

namespace polarc {

/// The instruction sets that this processor has a kernel for, the widest first.
std::vector<StringRef> prebuiltInstructionSets();

/// A decoder and an encoder with their working memory. Neither allocates, and
/// setRnti holds for both.
class PrebuiltWorker : public Decoder {
public:
  virtual void encode(const uint8_t *Payload, size_t Frames,
                      uint8_t *Codeword) = 0;
  virtual size_t recoverRntiQuantized(const int8_t *Llr, size_t Frames,
                                      uint8_t *Payload, uint16_t *Rnti,
                                      int32_t *Status) = 0;
};

/// Immutable, so threads may share it; copies are cheap. It takes whole frames.
class PrebuiltCodec {
public:
  /// Without \p InstructionSet it takes that of the environment variable
  /// POLARC_ISA, or else the widest.
  static Expected<PrebuiltCodec> create(const DecoderPlan &Plan,
                                        StringRef InstructionSet = "");

  /// Each has working memory of its own, and keeps this codec alive.
  std::unique_ptr<PrebuiltWorker> makeDecoder() const;

  /// Takes its working memory anew in each call.
  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword) const;
  void quantize(const float *Llr, size_t Count, int8_t *Quantized) const;

  /// Whether its decoders can set and recover an RNTI.
  bool hasRnti() const;
  StringRef instructionSet() const;
  /// Of a decoder.
  size_t memoryBytes() const;
  /// Whether the generated decoder would be much faster.
  bool isOutrunByGenerated() const;

  struct State;

private:
  std::shared_ptr<const State> Self;
};

} // namespace polarc

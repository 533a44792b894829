// From the blocks of a code to whole frames. runtime/kernel/Frames.h has an
// example.

#pragma once

#include "polarc/Decoder.h"
#include "runtime/CodeLayout.h"

namespace polarc {

/// \p TheCode must have a framing, into which the result points.
kernel::FrameShape frameShape(const Code &TheCode);

/// Encodes 64 frames, one in each bit of a word. \p Payload and \p Sent have a
/// word for each payload bit and each transmitted bit of \p TheCode.
void encodeSlices(const Code &TheCode, std::span<const uint64_t> Payload,
                  std::span<uint64_t> Sent, std::vector<uint64_t> &Scratch);

/// A decoder of \p TheCode from one of TheCode.block(); the same one, if a
/// frame is just a block.
std::unique_ptr<Decoder> decodeInBlocks(const Code &TheCode,
                                        std::unique_ptr<Decoder> OfBlock);

} // namespace polarc

#include "engine/Batches.h"
#include "engine/Contender.h"

#include "llvm/Support/MathExtras.h"

namespace polarc {

size_t batchFrames(const Contender &Which, const Code &TheCode) {
  if (!Which.Built && !Which.Prebuilt)
    return FrameGroup;
  // Only the frames that fail reach a list's later graphs.
  size_t Samples = Which.Plan->Graphs.size() > 1 ? 64 * MiB : 4 * MiB;
  size_t N = TheCode.transmittedBits();
  // A call ends with its slowest frame, which takes as long as 50 openings.
  size_t Least =
      std::clamp<size_t>(64 * MiB / N, FrameGroup,
                         Which.Plan->First == Opening::None ? 1024 : 8192);
  return llvm::alignTo(std::clamp<size_t>(Samples / N, Least, 1U << 16),
                       FrameGroup);
}

} // namespace polarc

// Moves a long run from the prebuilt kernel to a generated decoder, which gives
// the same bits sooner.

#pragma once

#include "engine/Jit.h"

#include <atomic>

namespace polarc {

/// Shared by the decoders of one plan. Once they have together run for as long
/// as a build takes, one of them builds; so a run is at worst twice as long as
/// the better choice would have made it. Without a compiler nothing changes.
class LateBuild : public std::enable_shared_from_this<LateBuild> {
public:
  explicit LateBuild(std::shared_ptr<const DecoderPlan> Plan,
                     double Seconds = 5)
      : Plan(std::move(Plan)), SecondsLeft(Seconds) {}

  /// Decodes with \p First until the build is there.
  std::unique_ptr<Decoder> wrap(std::unique_ptr<Decoder> First);
  bool isBuilt() const { return IsBuilt; }

private:
  class Switching;
  void spend(double Seconds);

  std::shared_ptr<const DecoderPlan> Plan;
  std::atomic<double> SecondsLeft;
  std::atomic<bool> IsClaimed = false, IsBuilt = false;
  std::optional<BuiltDecoder> Built;
};

} // namespace polarc

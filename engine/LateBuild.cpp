#include "engine/LateBuild.h"
#include "engine/Subprocess.h"

#include <chrono>
#include <utility>

namespace polarc {

class LateBuild::Switching final : public Decoder {
public:
  Switching(std::shared_ptr<LateBuild> Owner, std::unique_ptr<Decoder> First)
      : Owner(std::move(Owner)), Now(std::move(First)) {}

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return call(&Decoder::decode, Llr, Frames, Payload, Status);
  }
  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return call(&Decoder::decodeQuantized, Llr, Frames, Payload, Status);
  }
  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    return call(&Decoder::decodeSoft, Llr, Frames, Posterior, Payload, Status);
  }
  float llrScale() const override { return Now->llrScale(); }

private:
  template <typename Entry, typename... Args>
  size_t call(Entry Function, Args... Given) {
    if (Owner && Owner->isBuilt())
      Now = std::exchange(Owner, nullptr)->Built->create();
    auto Start = std::chrono::steady_clock::now();
    size_t Successes = (*Now.*Function)(Given...);
    if (Owner)
      Owner->spend(std::chrono::duration<double>(
                       std::chrono::steady_clock::now() - Start)
                       .count());
    return Successes;
  }

  /// Null once it has switched.
  std::shared_ptr<LateBuild> Owner;
  std::unique_ptr<Decoder> Now;
};

std::unique_ptr<Decoder> LateBuild::wrap(std::unique_ptr<Decoder> First) {
  return std::make_unique<Switching>(shared_from_this(), std::move(First));
}

void LateBuild::spend(double Seconds) {
  SecondsLeft -= Seconds;
  if (SecondsLeft > 0 || IsClaimed.exchange(true))
    return;
  // Fused products would round floats otherwise than the prebuilt kernel does.
  std::string Cause = llvm::toString(
      BuiltDecoder::build(*Plan, {"-ffp-contract=off"}).moveInto(Built));
  if (!Cause.empty() && !isInterruptionPending())
    warn("the run goes on with the prebuilt kernel, because " + Cause);
  IsBuilt = Built.has_value();
}

} // namespace polarc

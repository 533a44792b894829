// Chooses what the settings leave open. docs/decoders.md has the measurements.

#include "compiler/planner/Planner.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include <cmath>

namespace polarc {
namespace {

/// In LLRs: what offset min-sum subtracts, where the correction of corrected
/// min-sum ends, and the largest message of sum-product.
constexpr float DefaultOffset = 0.25F, CorrectionKnee = 2.5F,
                SumProductLimit = 40;
/// What a message to a variable of the highest degree may still say.
constexpr float WeakestHubLlr = 0.75F;
constexpr float DefaultNormalization = 0.9375F;

void chooseFloatLimits(Arithmetic &Math) {
  // Min-sum has no natural scale, so its limit only keeps sums finite.
  Math.MessageLimit =
      Math.Rule == CheckRule::SumProduct ? SumProductLimit : 1e20F;
  Math.ChannelLimit = Math.MessageLimit;
  Math.SumLimit = 1e30F;
}

void chooseFixedLimits(Arithmetic &Math, unsigned Bits) {
  uint32_t Most = (1U << (Bits - 1)) - 1;
  Math.SumLimit = float(Most);
  Math.MessageLimit = float(Most);
  Math.ChannelLimit = float(std::min(Most / 2, 127U));
  if (Bits == 16)
    return;
  // Messages that all agree can still saturate their sum, twice over.
  Math.HubDegree = 8;
  Math.HubShare = 2 * float(Most + 1);
  Math.HubLimit = std::clamp(std::round(WeakestHubLlr * Math.LlrScale), 1.0F,
                             Math.MessageLimit);
}

float chooseScale(const Module &M, unsigned Bits) {
  // At a low rate the LLRs are small, and a list loses by their rounding.
  if (M.Settings.rescues() && Bits == 8 &&
      4 * M.TheCode.payloadBits() <= M.TheCode.transmittedBits())
    return 8;
  return Bits > 8 ? 8 : Bits >= 7 ? 4 : Bits == 6 ? 2 : Bits == 5 ? 1 : 0.75F;
}

/// Min-sum overrates a message the more, the more inputs its check has, and a
/// variable in many checks adds up that excess. On a dense matrix, a larger
/// offset does harm all the same. In LLRs.
float chooseOffset(const Module &M, const Arithmetic &Math) {
  const Graph &G = M.TheGraph;
  size_t Edges = G.numEdges(), Checks = std::max<size_t>(G.numChecks(), 1);
  bool IsSparse = 20 * Edges <= Checks * G.numVariables();
  if (M.TheCode.layout().isPolar() || !IsSparse || Edges < 14 * Checks)
    return DefaultOffset;
  float Offset =
      Edges >= 24 * Checks && Edges >= 5 * G.numVariables() ? 0.75F : 0.5F;
  // Rounding it up to a coarse step would do more harm than good.
  if (Math.isFixedPoint())
    Offset = std::floor(Offset * Math.LlrScale) / Math.LlrScale;
  return std::max(Offset, DefaultOffset);
}

/// Depth first needs the stages of a factor graph.
Traversal chooseTraversal(const Module &M) {
  const Graph &G = M.TheGraph;
  bool HasStages =
      M.TheCode.layout().isPolar() && llvm::any_of(G.checks(), [&](CheckId C) {
        return G.origin(C).has_value();
      });
  return M.Settings.Order == Schedule::Sweep && HasStages
             ? Traversal::DepthFirst
             : Traversal::BreadthFirst;
}

/// Plain min-sum is cheaper, and decodes more frames in one iteration; more of
/// them need the offset. Who names another rule gets that rule alone.
Opening chooseOpening(const Module &M, Traversal Walk) {
  return Walk == Traversal::DepthFirst &&
                 M.Settings.Rule == CheckRule::OffsetMinSum &&
                 M.Settings.allowsOpening(M.TheCode)
             ? Opening::MinSum
             : Opening::None;
}

/// The second breadth-first sweep of a polar code often overshoots to a wrong
/// codeword, which the third leaves again. A CRC rejects it without this.
unsigned chooseMinIterations(const Module &M, Traversal Walk) {
  const CodeLayout &Layout = M.TheCode.layout();
  bool Overshoots = M.Settings.Order == Schedule::Sweep &&
                    Walk == Traversal::BreadthFirst &&
                    M.Settings.Stop == StopRule::Codeword && Layout.isPolar() &&
                    Layout.Crc.empty();
  return Overshoots ? std::min(3U, M.Settings.maxIterations()) : 1;
}

} // namespace

Expected<DecoderPlan> startPlan(const Module &M) {
  const Code &TheCode = M.TheCode;
  const DecoderSettings &Settings = M.Settings;
  if (TheCode.payloadBits() == 0)
    return makeError("the code has no payload to decode: only the zero word "
                     "solves the graph");
  Traversal Walk = Settings.Walk.value_or(chooseTraversal(M));
  Opening First = Settings.First.value_or(chooseOpening(M, Walk));
  Arithmetic Math{Settings.Rule, Settings.precision()};
  // An opening that nothing follows is one iteration of its rule.
  if (First == Opening::MinSum && Settings.maxIterations() == 1) {
    Math.Rule = CheckRule::MinSum;
    First = Opening::None;
  }
  unsigned Bits =
      Settings.MessageBits.value_or(Math.Type == Precision::Int8 ? 8 : 16);
  Math.LlrScale = Settings.LlrScale.value_or(chooseScale(M, Bits));
  Math.isFixedPoint() ? chooseFixedLimits(Math, Bits) : chooseFloatLimits(Math);

  auto ToSteps = [&](float Llr) {
    return Math.isFixedPoint()
               ? std::min(std::round(Llr * Math.LlrScale), Math.MessageLimit)
               : Llr;
  };
  if (Math.Rule == CheckRule::OffsetMinSum) {
    Math.Offset = ToSteps(Settings.Offset.value_or(chooseOffset(M, Math)));
    if (Settings.Offset > 0 && Math.Offset == 0)
      return makeError("offset " + formatExact(*Settings.Offset) +
                       " rounds to 0 steps at llr_scale " +
                       formatExact(Math.LlrScale) + "; raise one of them");
  }
  if (Math.Rule == CheckRule::CorrectedMinSum)
    Math.Offset = ToSteps(CorrectionKnee);
  if (Math.Rule == CheckRule::NormalizedMinSum)
    Math.Normalization =
        std::round(Settings.Normalization.value_or(DefaultNormalization) *
                   65536) /
        65536;
  return DecoderPlan{
      TheCode,
      Math,
      Settings.Order,
      Walk,
      First,
      Settings.Stop,
      Settings.maxIterations(),
      Settings.MinIterations.value_or(chooseMinIterations(M, Walk)),
      {},
      Settings.Rescue.value_or(0),
      Settings.RescueFirst.value_or(0),
      Settings.RescueThreshold.value_or(1)};
}

} // namespace polarc

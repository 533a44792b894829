// What the user asks of the decoder. YAML, .pir files and command lines share
// these keys.

#pragma once

#include "runtime/DecoderPlan.h"
#include "support/Diagnostic.h"

namespace polarc {

/// Check stage s pairs row j with row j + 2^Order[s]; 0, 1, 2, ... is natural.
using StageOrder = std::vector<unsigned>;

StageOrder naturalOrder(const Code &TheCode);

inline constexpr unsigned MaxListSize = 256;

/// What is absent, the planner chooses.
struct DecoderSettings {
  Schedule Order = Schedule::Sweep;
  std::optional<Traversal> Walk;
  std::optional<Opening> First;
  CheckRule Rule = CheckRule::OffsetMinSum;
  std::optional<Precision> Type;
  StopRule Stop = StopRule::Codeword;
  std::optional<unsigned> MinIterations, MaxIterations, List, Rescue;
  std::optional<unsigned> RescueFirst, MessageBits;
  std::optional<float> LlrScale, Offset, Normalization, RescueThreshold;
  std::vector<StageOrder> StageOrders;

  Precision precision() const {
    return Type.value_or(Rule == CheckRule::SumProduct ? Precision::Float
                                                       : Precision::Int8);
  }
  /// That of a module's own graph; empty if it is the natural one.
  StageOrder firstOrder() const {
    return StageOrders.empty() ? StageOrder() : StageOrders[0];
  }
  unsigned listSize() const {
    return List.value_or(std::max<size_t>(StageOrders.size(), 1));
  }
  bool rescues() const { return Rescue > 0U; }
  unsigned maxIterations() const;
  /// Whether a frame can end with its first iteration, and go on if it fails.
  bool allowsOpening(const Code &TheCode) const;
};

/// Takes the keys of one source, and then judges their combination.
class SettingsParser {
public:
  explicit SettingsParser(DecoderSettings Start = {})
      : Settings(std::move(Start)) {}

  /// \p Value has commas between numbers and slashes between lists of them.
  /// What the locations point to must live until finish.
  Error set(StringRef Key, const Location &KeyAt, StringRef Value,
            const Location &ValueAt);
  /// Takes `key=value`, a piece of Where.Text.
  Error assign(StringRef Assignment, const Location &Where);
  /// Refuses, by name, a combination that makes no sense.
  Expected<DecoderSettings> finish(const Code &TheCode) const;

private:
  DecoderSettings Settings;
  std::vector<std::pair<StringRef, Location>> Given;
};

/// `key=value` for each setting that is present, separated by spaces.
std::string printSettings(DecoderSettings Settings);

/// The settings that say all there is to say of \p Plan's arithmetic and order.
DecoderSettings settingsOf(const DecoderPlan &Plan);

} // namespace polarc

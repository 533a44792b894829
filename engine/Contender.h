// The decoders that `--decoder` can name.

#pragma once

#include "compiler/Driver.h"
#include "engine/IterationCost.h"
#include "engine/LateBuild.h"
#include "engine/prebuilt/PrebuiltCodec.h"

#include <map>

namespace polarc {

using SettingValues = std::map<std::string, std::string>;
/// The words `key=value` of \p Settings.
SettingValues splitSettings(StringRef Settings);

/// What runs a BP decoder. All give the same bits in fixed point.
enum class Engine : uint8_t {
  Reference,
  Prebuilt,
  /// The prebuilt kernel at first, and a generated decoder if that would pay.
  Automatic,
  /// The prebuilt kernel only if there is no compiler.
  Generated,
};

struct Contender {
  /// As it was asked for.
  std::string Label;
  /// All its settings, and a digest of its graphs.
  std::string Settings{};
  /// Null for successive cancellation, whose costs are NaN.
  std::shared_ptr<const DecoderPlan> Plan{};
  IterationCost Cost{};
  unsigned SclList = 0;
  /// The settings that the user chose, and that were not left to defaults.
  SettingValues Asked{};

  /// As far as prepare has made them.
  std::optional<PrebuiltCodec> Prebuilt{};
  std::optional<BuiltDecoder> Built{};
  std::shared_ptr<LateBuild> Late{};

  /// Without this, the reference runtime serves.
  Error prepare(Engine Choice = Engine::Prebuilt);
  std::unique_ptr<Decoder> create(const Code &TheCode) const;
  bool isFixedPoint() const { return Plan && Plan->Math.isFixedPoint(); }
};

/// \p Spec is a name, and for a BP decoder any number of `:key=value` with the
/// keys of the decoder section or `passes`. \p Earlier is the Settings that a
/// resumed run began with, which hold for what the user leaves to the planner.
Expected<Contender> makeContender(StringRef Spec, const Source &Input,
                                  const Driver &Compiler,
                                  std::optional<unsigned> Iterations = {},
                                  StringRef Earlier = "");

/// Here \p Earlier has the label and the Settings of each.
Expected<std::vector<Contender>>
makeContenders(ArrayRef<std::string> Specs, const Source &Input,
               const Driver &Compiler, std::optional<unsigned> Iterations,
               ArrayRef<std::string> Earlier);

} // namespace polarc

#include "compiler/backends/Streams.h"
#include "compiler/backends/Banner.h"
#include "compiler/program/circuit/Wires.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {

Streams::Streams(const DecoderPlan &Plan, const CircuitOptions &Options)
    : N(Plan.TheCode.frame().transmittedBits()),
      K(Plan.TheCode.frame().payloadBits()), Beats(Options.Interval),
      LlrBits(bitsOf({0, int32_t(Plan.Math.ChannelLimit)})),
      PosteriorBits(
          Options.Posteriors ? bitsOf({0, int32_t(Plan.Math.SumLimit)}) : 0) {}

static std::string simulationOptions(const Compilation &Input) {
  std::string Text = Input.Options.empty() ? "" : " " + Input.Options,
              Settings = printSettings(settingsOf(*Input.Plan));
  size_t Count = 0;
  for (StringRef Setting : llvm::split(Settings, ' '))
    (Text += Count++ % 3 == 0 ? " \\\n        --set=" : " --set=") += Setting;
  return Text;
}

Blanks describeCircuit(const Compilation &Input, const Streams &Ports,
                       unsigned Megahertz) {
  const DecoderPlan &Plan = *Input.Plan;
  const Arithmetic &Math = Plan.Math;
  const CircuitOptions &Own = Input.Unrolled->Options;
  std::string Options =
      Input.Options + formatted(" --initiation-interval=%u", Own.Interval);
  if (Own.IsTimed)
    Options += formatted(" --logic-levels=%u", Own.LogicLevels);
  if (Own.Posteriors)
    Options += " --posteriors";
  auto Banner = [&](StringRef Comment) {
    return banner(Plan, Input.M.Name, StringRef(Options).ltrim(), Comment);
  };
  Blanks Values = {
      {"NAME", makeIdentifier(Input.M.Name)},
      {"BANNER", Banner("//")},
      {"SCRIPT_BANNER", Banner("#")},
      {"REPORT_BANNER", Banner("   ")},
      {"SIMULATION", simulationOptions(Input)},
      {"LLR_SCALE", formatExact(Math.LlrScale)},
      {"BITS_PER_CLOCK", formatted("%.4g", double(Ports.K) / Ports.Beats)},
      {"OUT_CONTENTS", formatted("%u payload bit(s)", Ports.bitsPerBeat())}};
  if (Own.Posteriors)
    Values["OUT_CONTENTS"] += formatted(
        ", and above them %u posterior(s) of %u bits, in the steps of the LLRs",
        Ports.llrsPerBeat(), Ports.PosteriorBits);

  auto Count = [&](auto Matches) {
    return llvm::count_if(Input.Unrolled->Logic.Code,
                          [&](const Instruction &I) { return Matches(I.Op); });
  };
  const std::pair<const char *, int64_t> Sizes[] = {
      {"N", Ports.N},
      {"K", Ports.K},
      {"INTERVAL", Ports.Beats},
      {"MEGAHERTZ", Megahertz},
      {"MEGABITS", Megahertz * Ports.K / Ports.Beats},
      {"LLR_BITS", Ports.LlrBits},
      {"LLRS_PER_BEAT", Ports.llrsPerBeat()},
      {"LEAST_LLR", -Math.ChannelLimit - 1},
      {"MOST_LLR", Math.ChannelLimit},
      {"BITS", bitsOf({0, int32_t(Math.SumLimit)})},
      {"OFFSET", Math.Offset},
      {"NORMALIZATION", Math.Normalization * 65536},
      {"ITERATIONS", Plan.MaxIterations},
      {"SUMS", Count([](Opcode Op) { return Op == Opcode::Add; })},
      {"RULES", Count(isCheckRule)},
      {"LIMITS", Count(onlySaturates)},
      {"GATES", Count([](Opcode Op) {
         return Op >= Opcode::NonZero && Op <= Opcode::Xor;
       })}};
  for (auto [Key, Size] : Sizes)
    Values[Key] = std::to_string(Size);
  return Values;
}

} // namespace polarc

#include "simulator/search/design/DesignJob.h"
#include "compiler/frontend/description/Writer.h"
#include "support/OutputFile.h"
#include "support/Template.h"
#include "support/Text.h"

#include <mutex>

namespace polarc {
namespace {

/// A race holds the decoders of some 50 codes at once.
constexpr uint32_t LongestDesign = 32768;

Error requireDesignable(const Source &Input, ArrayRef<ChannelPoint> Points) {
  if (std::holds_alternative<Code::Nr>(Input.TheCode.description()))
    return makeError("the standard fixes this code's frozen set; to design one "
                     "like it, give N, K, crc and 'construction: 5g'");
  if (!std::holds_alternative<Code::Polar>(Input.TheCode.description()))
    return makeError("--design needs a polar code");
  if (Input.Given)
    return makeError("--design needs a description; the graph of a .pir file "
                     "holds only for its own frozen set");
  if (Input.TheCode.motherLength() > LongestDesign)
    return makeError("--design takes codes up to N = " + Twine(LongestDesign));
  if (Points.size() != 1)
    return makeError("--design needs one point, as in --ebn0=3");
  if (Points[0].Kind == ChannelKind::Noise)
    return makeError("no code can be designed for noise without a signal");
  return Error::success();
}

} // namespace

Expected<DesignJob>
DesignJob::create(const Source &Input, const Driver &Compiler,
                  ArrayRef<ChannelPoint> Points, const DesignOptions &Options,
                  StringRef Output, DecodersOf MakeDecoders) {
  POLARC_CHECK(requireDesignable(Input, Points));
  POLARC_TRY(Decoders, MakeDecoders(Input));
  if (Decoders.size() != 1)
    return makeError("--design needs one decoder");
  const Contender &Own = Decoders[0];
  DesignJob Job(Input, Points[0], Options, Output);
  Job.Settings = Own.Settings;
  Job.Flags = Compiler.describe();
  if (Own.Label != "compiled")
    Job.Flags += " --decoder=" + Own.Label;
  if (Own.Plan && Own.Plan->MaxIterations != Input.Settings.maxIterations())
    Job.Flags += " --iterations=" + std::to_string(Own.Plan->MaxIterations);

  // The planner's scale follows the rate, which a probe changes a little.
  Source Pinned = Input;
  if (Own.Plan)
    Pinned.Settings.LlrScale = Own.Plan->Math.LlrScale;
  // A plugin's passes need not be safe on several threads.
  auto Turn = std::make_shared<std::mutex>();
  bool TakesTurns = !Compiler.options().Plugins.empty();
  Job.Make = [=, Make = std::move(MakeDecoders)](
                 const Code &TheCode) -> Expected<Contender> {
    std::unique_lock Lock(*Turn, std::defer_lock);
    if (TakesTurns)
      Lock.lock();
    POLARC_TRY(Made, Make({Pinned.Name, TheCode, Pinned.Settings}));
    return std::move(Made[0]);
  };
  return Job;
}

std::string DesignJob::print(const DesignResult &Result) const {
  std::string Text = formatted(
      "# Designed by polar-sim %s with seed %ju, for %s with %s at %s = %g.\n",
      version().str().c_str(), uintmax_t(Options.Seed),
      ChannelNames[size_t(Point.Kind)].str().c_str(),
      ModulationNames[size_t(Point.Symbols)].str().c_str(),
      AxisNames[size_t(Point.GivenBy)].str().c_str(), Point.parameter());
  if (!Flags.empty())
    Text += "# Its decoder also had " + StringRef(Flags).ltrim().str() + "\n";
  for (const std::string &Line : Result.Findings)
    Text += "# " + Line + "\n";
  return Text +
         printDescription({Input.Name, Code(Result.Best), Input.Settings});
}

std::string DesignJob::digest() const {
  return polarc::digest(
      print({std::get<Code::Polar>(Input.TheCode.description()), {}}) +
      Settings +
      formatted(" %a %ju %ju %u", Point.parameter(),
                uintmax_t(Options.MaxRounds), uintmax_t(Options.Errors),
                Options.LeastCrc.value_or(0)));
}

Error DesignJob::run(const Cluster &Ranks, unsigned Threads) const {
  Track Venue(Make, Point, Ranks, Threads);
  // The root cannot just return: the other ranks would wait for it.
  std::string Unwritten;
  auto Check = [&](Error Failure) {
    if (!Failure)
      return;
    Unwritten = llvm::toString(std::move(Failure));
    Venue.interrupt();
  };
  bool Saves = Ranks.isRoot() && !isStream(Output);
  if (Saves)
    Check(OutputFile::create(Output).takeError());
  POLARC_TRY(Result, designCode(Input.TheCode, Venue, Options,
                                [&](const DesignResult &SoFar) {
                                  if (Saves)
                                    Check(writeFiles({{Output, print(SoFar)}}));
                                }));
  if (!Ranks.isRoot())
    return Error::success();
  POLARC_CHECK(writeFiles({{Output, print(Result)}}));
  for (const std::string &Line : Result.Findings)
    inform(Line);
  if (Venue.halted() != Halt::Interrupted)
    return Error::success();
  return makeError(Unwritten.empty()
                       ? "stopped before the end; the output has the best code "
                         "so far, and a new design can start from it"
                       : Unwritten);
}

} // namespace polarc

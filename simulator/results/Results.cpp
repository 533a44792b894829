#include "simulator/results/Results.h"
#include "simulator/results/Csv.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {
namespace {

using Row = std::vector<std::pair<StringRef, std::string>>;

const StringRef WorkColumns[] = {"check_activations", "messages", "sync_steps",
                                 "edge_visits"};

std::string real(double Value) {
  return std::isnan(Value) ? "nan" : formatted("%.6g", Value);
}

Row makeRow(const Experiment &Setup, size_t Task, const TaskState &State) {
  const Contender &Which = Setup.decoderOf(Task);
  const ChannelPoint &Point = Setup.pointOf(Task);
  const Counts &Seen = State.Seen;
  Rate Fer = frameErrorRate(Seen),
       Ber = bitErrorRate(Seen, Setup.TheCode.payloadBits());
  double Iterations = double(Seen.Iterations) / double(Seen.Frames);
  using std::to_string;
  Row Fields = {
      {"decoder", plainField(Which.Label)},
      {"ebn0_db", real(Point.EbN0Db)},
      {"esn0_db", real(Point.EsN0Db)},
      {"frames", to_string(Seen.Frames)},
      {"frame_errors", to_string(Seen.FrameErrors)},
      {"bit_errors", to_string(Seen.BitErrors)},
      {"fer", real(Fer.Value)},
      {"ber", real(Ber.Value)},
      {"fer_low", real(Fer.Low)},
      {"fer_high", real(Fer.High)},
      {"avg_iterations", real(Iterations)},
      {"ber_low", real(Ber.Low)},
      {"ber_high", real(Ber.High)},
      {"undetected_errors", to_string(Seen.Undetected)},
      {"check_activations", real(Iterations * Which.Cost.CheckActivations)},
      {"messages", real(Iterations * Which.Cost.Messages)},
      {"sync_steps", real(Iterations * Which.Cost.SyncSteps)},
      {"edge_visits", real(Iterations * Which.Cost.EdgeVisits)},
      {"channel", ChannelNames[size_t(Point.Kind)].str()},
      {"probability", real(Point.Probability)},
      {"stopped_by", EndingNames[size_t(State.End)].str()},
      {"seconds", real(State.Seconds)},
      {"code", textField(Setup.Name)},
      {"n", to_string(Setup.TheCode.transmittedBits())},
      {"k", to_string(Setup.TheCode.payloadBits())},
      {"seed", to_string(Setup.Seed)},
      {"settings", plainField(Which.Settings)},
      {"polarc_version", version().str()},
      {"format_version", to_string(ResultsVersion)},
      {"modulation", ModulationNames[size_t(Point.Symbols)].str()},
      {"given_by", AxisNames[size_t(Point.GivenBy)].str()},
      {"revision", to_string(SimulationRevision)}};
  for (auto &[Name, Value] : Fields)
    if (auto Kept = State.Origin.find(Name.str()); Kept != State.Origin.end())
      Value = plainField(Kept->second);
  return Fields;
}

Expected<Rate> readRate(const CsvRow &Fields, const std::string &Name) {
  POLARC_TRY(Value, Fields.number(Name, 0, 1));
  POLARC_TRY(Low, Fields.number(Name + "_low", 0, 1));
  POLARC_TRY(High, Fields.number(Name + "_high", 0, 1));
  return Rate{Value, std::isnan(Low) ? Value : Low,
              std::isnan(High) ? Value : High};
}

/// The decoder, and what is not the usual about the channel.
std::string curveName(const CsvRow &Fields) {
  std::string Name = Fields.text("decoder"), Channel = Fields.text("channel"),
              Symbols = Fields.text("modulation");
  if (!Symbols.empty() && Symbols != "bpsk")
    Name += " with " + Symbols;
  if (!Channel.empty() && Channel != "awgn")
    Name += " on " + Channel;
  return Name;
}

Expected<PlotPoint> readPlotPoint(const CsvRow &Fields) {
  POLARC_TRY(Version, Fields.number("format_version", 1, INFINITY));
  if (Version > ResultsVersion)
    return errorAt(Fields.whereIs("format_version"),
                   "these results are of a later format; update polarc");
  POLARC_TRY(EbN0, Fields.number("ebn0_db", -1000, 1000));
  POLARC_TRY(EsN0, Fields.number("esn0_db", -1000, 1000));
  POLARC_TRY(Probability, Fields.number("probability", 0, 1));
  if (std::isnan(EbN0) && std::isnan(Probability))
    return errorAt(Fields.where(),
                   "this row has neither ebn0_db nor probability");
  POLARC_TRY(Fer, readRate(Fields, "fer"));
  POLARC_TRY(Ber, readRate(Fields, "ber"));
  bool ByEsN0 = !std::isnan(EsN0) &&
                Fields.text("given_by") == AxisNames[size_t(Axis::EsN0)];
  return PlotPoint{Fields.text("code"),
                   curveName(Fields),
                   std::isnan(EbN0) ? Axis::Probability
                   : ByEsN0         ? Axis::EsN0
                                    : Axis::EbN0,
                   {EbN0, EsN0, Probability},
                   Fer,
                   Ber};
}

} // namespace

std::string printResults(const Experiment &Setup, ArrayRef<TaskState> States) {
  Row Names = makeRow(Setup, 0, {});
  std::string Text = llvm::join(llvm::make_first_range(Names), ",") + '\n';
  for (size_t Which = 0; Which < Setup.Decoders.size(); ++Which)
    for (size_t Task = Which; Task < States.size();
         Task += Setup.Decoders.size())
      if (const TaskState &State = States[Task].shown();
          State.Seen.Frames != 0) {
        Row Fields = makeRow(Setup, Task, State);
        Text += llvm::join(llvm::make_second_range(Fields), ",") + '\n';
      }
  return Text;
}

Columns originOf(const Experiment &Setup, size_t Task, const TaskState &State) {
  Columns Origin;
  for (const auto &[Name, Value] : makeRow(Setup, Task, State))
    if (llvm::is_contained(WorkColumns, Name) || Name == "settings" ||
        Name == "polarc_version" || Name == "revision")
      Origin[Name.str()] = Value;
  return Origin;
}

Expected<std::vector<SavedWork>> readWork(InputFile File) {
  std::vector<SavedWork> Rows;
  auto Read = [&](const CsvRow &Fields) -> Error {
    POLARC_TRY(Frames, Fields.number("frames", 0, INFINITY));
    POLARC_TRY(BitErrors, Fields.number("bit_errors", 0, INFINITY));
    Rows.push_back({Fields.text("decoder"), Frames, BitErrors, {}});
    for (StringRef Name : WorkColumns) {
      POLARC_TRY(Value, Fields.number(Name, 0, INFINITY));
      Rows.back().Work[Name.str()] = real(Value);
    }
    return Error::success();
  };
  POLARC_CHECK(CsvRow::forEach(std::move(File), {"decoder"}, Read));
  return Rows;
}

Expected<std::vector<PlotPoint>> readResults(InputFile File) {
  std::vector<PlotPoint> Points;
  auto Read = [&](const CsvRow &Fields) {
    return readPlotPoint(Fields).moveInto(Points.emplace_back());
  };
  POLARC_CHECK(
      CsvRow::forEach(std::move(File), {"decoder", "ebn0_db", "fer"}, Read));
  return Points;
}

} // namespace polarc

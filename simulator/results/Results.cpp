#include "simulator/results/Results.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <cmath>

namespace polarc {
namespace {

using Row = std::vector<std::pair<StringRef, std::string>>;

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
  return {{"decoder", csvField(Which.Label)},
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
          {"code", makeIdentifier(Setup.Name)},
          {"n", to_string(Setup.TheCode.transmittedBits())},
          {"k", to_string(Setup.TheCode.payloadBits())},
          {"seed", to_string(Setup.Seed)},
          {"settings", csvField(Which.Settings)},
          {"polarc_version", version().str()},
          {"format_version", to_string(ResultsVersion)}};
}

/// The fields of \p Line, without their quotes.
std::vector<StringRef> splitCsv(StringRef Line, char Separator) {
  std::vector<StringRef> Fields;
  bool Quoted = false;
  for (size_t I = 0, First = 0; I <= Line.size(); ++I) {
    if (I == Line.size() || (Line[I] == Separator && !Quoted)) {
      Fields.push_back(Line.slice(First, I).trim().trim('"'));
      First = I + 1;
    } else if (Line[I] == '"') {
      Quoted = !Quoted;
    }
  }
  return Fields;
}

class CsvReader {
public:
  Error readHeader(const Location &Line) {
    for (char Other : {';', '\t'})
      if (Line.Text.count(Other) > Line.Text.count(Separator))
        Separator = Other;
    Fields = splitCsv(Line.Text, Separator);
    NumColumns = Fields.size();
    for (size_t I = 0; I < NumColumns; ++I)
      Columns[Fields[I].lower()] = I;
    for (StringRef Name : {"decoder", "ebn0_db", "fer"})
      if (!Columns.count(Name))
        return errorAt(Line, "these are no results of polar-sim: there is no "
                             "column " +
                                 quote(Name));
    return Error::success();
  }

  Expected<PlotPoint> readRow(const Location &Line) {
    Where = Line;
    Fields = splitCsv(Line.Text, Separator);
    if (Fields.size() != NumColumns)
      return errorAt(Line, "this row has " + Twine(Fields.size()) +
                               " fields, and the header " + Twine(NumColumns));
    POLARC_TRY(Version, number("format_version", 1, INFINITY));
    if (Version > ResultsVersion)
      return errorAt(Where.at(text("format_version")),
                     "these results are of a later format; update polarc");
    POLARC_TRY(EbN0, number("ebn0_db", -1000, 1000));
    POLARC_TRY(Probability, number("probability", 0, 1));
    if (std::isnan(EbN0) && std::isnan(Probability))
      return errorAt(Line, "this row has neither ebn0_db nor probability");
    POLARC_TRY(Fer, rate("fer"));
    POLARC_TRY(Ber, rate("ber"));
    StringRef Channel = text("channel");
    return PlotPoint{text("code").str(),
                     text("decoder").str() +
                         (Channel.empty() || Channel == "awgn"
                              ? ""
                              : " on " + Channel.str()),
                     std::isnan(EbN0),
                     std::isnan(EbN0) ? Probability : EbN0,
                     Fer,
                     Ber};
  }

  bool hasHeader() const { return NumColumns != 0; }

private:
  StringRef text(StringRef Name) const {
    auto Found = Columns.find(Name);
    return Found == Columns.end() ? "" : Fields[Found->second];
  }

  Expected<double> number(StringRef Name, double Least, double Most) const {
    std::string Text = text(Name).str();
    if (Text.empty() || StringRef(Text).equals_insensitive("nan"))
      return NAN;
    std::replace(Text.begin(), Text.end(), ',', '.');
    return parseReal(Text, Where.at(text(Name)), Name, Least, Most);
  }

  Expected<Rate> rate(const std::string &Name) const {
    POLARC_TRY(Value, number(Name, 0, 1));
    POLARC_TRY(Low, number(Name + "_low", 0, 1));
    POLARC_TRY(High, number(Name + "_high", 0, 1));
    return Rate{Value, std::isnan(Low) ? Value : Low,
                std::isnan(High) ? Value : High};
  }

  char Separator = ',';
  size_t NumColumns = 0;
  llvm::StringMap<size_t> Columns;
  Location Where;
  std::vector<StringRef> Fields;
};

} // namespace

std::string csvField(StringRef Text) {
  std::string Field = Text.str();
  for (char &C : Field)
    if (!llvm::isPrint(C) || StringRef(",\"#%{}\\").contains(C))
      C = '+';
  return Field;
}

std::string printResults(const Experiment &Setup, ArrayRef<TaskState> States) {
  Row Names = makeRow(Setup, 0, {});
  std::string Text = llvm::join(llvm::make_first_range(Names), ",") + '\n';
  for (size_t Which = 0; Which < Setup.Decoders.size(); ++Which)
    for (size_t Task = Which; Task < States.size();
         Task += Setup.Decoders.size())
      if (States[Task].Seen.Frames != 0) {
        Row Fields = makeRow(Setup, Task, States[Task]);
        Text += llvm::join(llvm::make_second_range(Fields), ",") + '\n';
      }
  return Text;
}

Expected<std::vector<PlotPoint>> readResults(InputFile File) {
  LineReader Lines(std::move(File));
  CsvReader Reader;
  std::vector<PlotPoint> Points;
  while (true) {
    POLARC_TRY(More, Lines.next());
    if (!More && !Reader.hasHeader())
      return errorAt(Lines.location(), "the file is empty");
    if (!More)
      return Points;
    StringRef Line = Lines.line().trim(" \t,;");
    if (Line.empty() || Line[0] == '#' || Line.take_front(4) == "sep=")
      continue;
    if (!Reader.hasHeader()) {
      POLARC_CHECK(Reader.readHeader(Lines.location()));
      continue;
    }
    POLARC_TRY(Point, Reader.readRow(Lines.location()));
    Points.push_back(std::move(Point));
  }
}

} // namespace polarc

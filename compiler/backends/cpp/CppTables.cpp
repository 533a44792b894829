#include "compiler/backends/cpp/CppTables.h"
#include "compiler/backends/cpp/CppSteps.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

using Numbers = std::vector<uint32_t>;

/// Declares each distinct table once.
class TablePool {
public:
  /// The initializer of a kernel::Table.
  std::string add(const Twine &Name, Numbers Values) {
    if (Values.empty())
      return "{nullptr, 0}";
    size_t Size = Values.size();
    auto [Entry, IsNew] = Names.try_emplace(std::move(Values), Name.str());
    if (IsNew) {
      Text += "const Index " + Entry->second + "[] = {\n" +
              wrapNumbers(Entry->first, 4) + "};\n\n";
      Largest = std::max(
          Largest, *std::max_element(Entry->first.begin(), Entry->first.end()));
    }
    return "{" + Entry->second + ", " + std::to_string(Size) + "}";
  }

  std::string Text;
  uint32_t Largest = 0;

private:
  std::map<Numbers, std::string> Names;
};

/// Each list after its length.
Numbers flatten(const IndexLists &Sums) {
  Numbers Flat;
  for (size_t I = 0; I < Sums.size(); ++I) {
    Flat.push_back(Sums[I].size());
    llvm::append_range(Flat, Sums[I]);
  }
  return Flat;
}

/// The initializer of a kernel::Program.
std::string printProgram(const SlotProgram &Program, const StepTable &Steps,
                         uint32_t OperandScale, const std::string &Name,
                         const std::string &Suffix, TablePool &Pool) {
  Numbers Runs, Operands;
  for (const SlotNode &Node : Program.Nodes) {
    uint32_t Step = Steps.indexOf(Program.shapeOf(Node));
    if (Runs.empty() || Runs.end()[-2] != Step)
      Runs.insert(Runs.end(), {Step, 0});
    ++Runs.back();
    for (const Access &Edge : Program.accessesOf(Node)) {
      for (uint32_t Slot :
           {Edge.Near, Edge.Far, Edge.flags() & InPlace ? NoSlot : Edge.Target})
        if (Slot != NoSlot)
          Operands.push_back(Slot * OperandScale);
      if (Edge.Limit != 0)
        Operands.push_back(Edge.Limit);
    }
  }
  std::string RunTable = Pool.add(Name + "Runs" + Suffix, std::move(Runs));
  return "{" + Name + "::Steps, " + RunTable + ", " +
         Pool.add(Name + "Operands" + Suffix, std::move(Operands)) + "}";
}

/// \p Members has the graph's programs.
std::string printGraph(const GraphPlan &Graph, std::vector<std::string> Members,
                       const std::string &Suffix, TablePool &Pool) {
  Numbers Copies;
  for (auto [Position, Original] : Graph.Copies)
    Copies.insert(Copies.end(), {Position, Original});

  const Readout &Output = Graph.Output;
  Members.insert(Members.end(),
                 {Pool.add("Copies" + Suffix, std::move(Copies)),
                  std::to_string(Graph.NumDecided),
                  Pool.add("TransformInput" + Suffix, Output.TransformInput),
                  Pool.add("Frozen" + Suffix, Output.Frozen),
                  Pool.add("Checks" + Suffix, flatten(Output.Checks)),
                  Pool.add("Crc" + Suffix, flatten(Output.Crc)),
                  Pool.add("Payload" + Suffix, Output.Payload)});
  return "    {" + llvm::join(Members, ",\n     ") + "},\n";
}

std::string printEncoder(const CodeLayout &Layout, TablePool &Pool) {
  IndexLists Rules;
  for (const ParityRule &Rule :
       llvm::concat<const ParityRule>(Layout.Crc, Layout.Parity)) {
    Numbers Sum = {Rule.Position};
    llvm::append_range(Sum, Rule.Sources);
    if (Rule.Invert)
      Sum.push_back(Layout.Length);
    Rules.append(Sum);
  }
  Numbers Below;
  if (Layout.Method == Encoding::Systematic) {
    Below.push_back(0);
    for (uint8_t IsInformation : Layout.informationMask())
      Below.push_back(Below.back() + IsInformation);
  }
  std::vector<std::string> Members = {
      Pool.add("PayloadPositions", Layout.Payload),
      Pool.add("SentPositions", Layout.Sent),
      Pool.add("ParityRules", flatten(Rules)),
      Pool.add("InformationBelow", std::move(Below))};
  return "    " + llvm::join(Members, ",\n    ");
}

/// With a scale of 8, x86 forms a slot's address at no cost. A smaller one is
/// worth a shift if it halves the tables.
uint32_t chooseOperandScale(uint32_t NumSlots) {
  for (uint32_t Scale = 8; Scale > 0; Scale /= 2)
    if (NumSlots <= (1U << 16) / Scale)
      return Scale;
  return 8;
}

} // namespace

void addTables(Blanks &Values, const DecoderPlan &Plan) {
  // A program for each graph, and then perhaps the opening.
  std::vector<SlotProgram> Programs;
  uint32_t NumSlots = 0, MaxDecided = 0, MaxDegree = 1;
  for (const GraphPlan &Graph : Plan.Graphs) {
    Programs.push_back(makeSlotProgram(Plan, Graph));
    MaxDecided = std::max(MaxDecided, Graph.NumDecided);
  }
  bool HasOpening = Plan.First != Opening::None;
  if (HasOpening)
    Programs.push_back(makeOpening(Plan, Plan.Graphs[0]));

  for (SlotProgram &Program : Programs) {
    groupByShape(Program);
    if (Plan.Order == Schedule::Sweep)
      reuseSlots(Program);
    NumSlots = std::max(NumSlots, Program.NumSlots);
    for (const SlotNode &Node : Program.Nodes)
      MaxDegree = std::max(MaxDegree, Node.Degree);
  }

  uint32_t Scale = chooseOperandScale(NumSlots);
  TablePool Pool;
  Values["ENCODER"] = printEncoder(Plan.TheCode.layout(), Pool);
  std::string First = "{}";
  if (HasOpening) {
    StepTable Steps;
    Steps.add(Programs.back(), 1);
    Values["STEPS"] = Steps.print("Opening", "OpeningOf<Config>");
    First = printProgram(Programs.back(), Steps, Scale, "Opening", "", Pool);
  }
  StepTable Steps;
  size_t NumGraphs = Plan.Graphs.size();
  for (size_t I = 0; I < NumGraphs; ++I) {
    Steps.add(Programs[I], I == 0 ? 1 : 1 / double(NumGraphs));
    std::string Suffix = NumGraphs > 1 ? std::to_string(I) : "";
    std::string Iteration =
        printProgram(Programs[I], Steps, Scale, "Iteration", Suffix, Pool);
    Values["GRAPHS"] += printGraph(
        Plan.Graphs[I], {std::exchange(First, "{}"), Iteration}, Suffix, Pool);
  }
  Values["STEPS"] += Steps.print("Iteration", "Config");
  Values["TABLES"] = std::move(Pool.Text);
  Values["INDEX"] = Pool.Largest < 1U << 16 ? "uint16_t" : "uint32_t";
  Values["OPERAND_SCALE"] = std::to_string(Scale);
  Values["NUM_SLOTS"] = std::to_string(NumSlots);
  Values["MAX_DECIDED"] = std::to_string(MaxDecided);
  Values["MAX_DEGREE"] = std::to_string(MaxDegree);
}

} // namespace polarc

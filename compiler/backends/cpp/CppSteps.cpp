#include "compiler/backends/cpp/CppSteps.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <numeric>

namespace polarc {
namespace {

/// Straight-line code pays where a node's edges fit in registers, and as long
/// as all of it fits the instruction cache and builds quickly. The graphs of a
/// list run one at a time, so each brings more room.
constexpr unsigned MaxFixedDegree = 10, FirstFixedEdges = 400,
                   FixedEdgesPerGraph = 25, MaxFixedEdges = 1200;

std::string printFlags(uint8_t Flags) {
  const char *const Names[] = {"Near",    "Far",   "Stale",  "InPlace",
                               "Limited", "Sends", "Decides"};
  std::vector<std::string> Set;
  for (unsigned Bit = 0; Bit < std::size(Names); ++Bit)
    if (Flags >> Bit & 1)
      Set.emplace_back(Names[Bit]);
  return Set.empty() ? "0" : llvm::join(Set, "|");
}

std::string printVariableStep(const NodeShape &Shape, bool IsFixed) {
  auto [Flags, Degree] = Shape.Groups[0];
  const char *Node =
      Shape.Kind == NodeKind::Variable ? "VariableUpdate" : "Decision";
  const char *HasLimit = Flags & IsLimited ? "true" : "false";
  return IsFixed ? formatted("V::fixed<%s, %s, %u>, 0, nullptr", Node, HasLimit,
                             Degree)
                 : formatted("V::general<%s, %s>, %u, nullptr", Node, HasLimit,
                             Degree);
}

std::string printFixedCheckStep(const NodeShape &Shape) {
  std::vector<std::string> Edges;
  for (auto [Flags, Count] : Shape.Groups)
    Edges.insert(Edges.end(), Count, printFlags(Flags));
  return "C::fixed<" + llvm::join(Edges, ", ") + ">, 0, nullptr";
}

} // namespace

void StepTable::add(const SlotProgram &Program, double Weight) {
  ++NumPrograms;
  for (const SlotNode &Node : Program.Nodes) {
    auto [Entry, IsNew] =
        Indices.try_emplace(Program.shapeOf(Node), Uses.size());
    if (IsNew)
      Uses.push_back({Entry->first, Node.Degree, 0});
    Uses[Entry->second].Nodes += Weight;
  }
}

std::vector<bool> StepTable::chooseFixed() const {
  std::vector<uint32_t> ByUse(Uses.size());
  std::iota(ByUse.begin(), ByUse.end(), 0);
  llvm::stable_sort(ByUse, [&](uint32_t A, uint32_t B) {
    return Uses[A].Nodes > Uses[B].Nodes;
  });
  std::vector<bool> IsFixed(Uses.size());
  unsigned Edges = 0, Room = std::min(FirstFixedEdges + FixedEdgesPerGraph *
                                                            (NumPrograms - 1),
                                      MaxFixedEdges);
  for (uint32_t I : ByUse) {
    // The general code for checks starts at degree 3.
    unsigned Degree = Uses[I].Degree;
    IsFixed[I] =
        Degree <= 2 || (Degree <= MaxFixedDegree && Edges + Degree <= Room);
    Edges += IsFixed[I] ? Degree : 0;
  }
  return IsFixed;
}

std::string StepTable::print(const char *Name, const char *Config) const {
  std::vector<bool> IsFixed = chooseFixed();
  std::string Steps, Groups;
  size_t NumGroups = 0;
  for (size_t I = 0; I < Uses.size(); ++I) {
    const NodeShape &Shape = Uses[I].Shape;
    Steps += "    {";
    if (Shape.Kind != NodeKind::Check) {
      Steps += printVariableStep(Shape, IsFixed[I]);
    } else if (IsFixed[I]) {
      Steps += printFixedCheckStep(Shape);
    } else {
      Steps += formatted("C::general, %zu, Groups + %zu", Shape.Groups.size(),
                         NumGroups);
      NumGroups += Shape.Groups.size();
      Groups += "   ";
      for (auto [Flags, Count] : Shape.Groups)
        Groups +=
            formatted(" C::group<%s>(%u),", printFlags(Flags).c_str(), Count);
      Groups += '\n';
    }
    Steps += "},\n";
  }
  if (!Groups.empty())
    Groups = formatted("const EdgeGroup<%s> Groups[] = {\n%s};\n", Config,
                       Groups.c_str());
  return formatted("namespace %s {\nusing C = CheckSteps<%s>;\n"
                   "using V = VariableSteps<%s>;\n%s"
                   "const Step<%s> Steps[] = {\n%s};\n} // namespace %s\n\n",
                   Name, Config, Config, Groups.c_str(), Config, Steps.c_str(),
                   Name);
}

} // namespace polarc

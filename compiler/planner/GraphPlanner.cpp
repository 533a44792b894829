// From a graph to flat tables: variables, checks in sweep order, and a readout.

#include "compiler/planner/Planner.h"
#include "compiler/planner/Traversals.h"
#include "ir/Views.h"
#include "runtime/CodeLayout.h"

#include <numeric>

namespace polarc {
namespace {

constexpr uint32_t Absent = ~0U;

/// Returns the plan's number for each variable that has one.
std::vector<uint32_t> numberVariables(const Graph &G, GraphPlan &Plan) {
  std::vector<uint32_t> Number(G.variableBound(), Absent);
  for (VarId V : G.variables()) {
    if (G.isHidden(V))
      Number[indexOf(V)] = Plan.NumVariables++;
    if (!G.isChannel(V))
      continue;
    auto Positions = llvm::to_vector(G.positions(V));
    std::sort(Positions.begin(), Positions.end());
    Number[indexOf(V)] = Positions[0];
    for (uint32_t Copy : llvm::drop_begin(Positions))
      Plan.Copies.push_back({Copy, Positions[0]});
  }
  return Number;
}

/// Returns for each edge whether its variable is nearer u than its check.
std::vector<bool> addChecks(const Graph &G, ArrayRef<CheckId> Order,
                            ArrayRef<uint32_t> Number, GraphPlan &Plan) {
  std::vector<bool> FacesU;
  std::vector<VarId> Members;
  for (CheckId C : Order) {
    Members.clear();
    llvm::copy_if(G.variablesOf(C), std::back_inserter(Members),
                  [&](VarId V) { return !G.isFrozen(V); });
    std::sort(Members.begin(), Members.end(), [&](VarId A, VarId B) {
      return Number[indexOf(A)] < Number[indexOf(B)];
    });
    for (VarId V : Members) {
      Plan.Checks.Items.push_back(Number[indexOf(V)]);
      std::optional<Origin> Own = G.origin(V), Check = G.origin(C);
      FacesU.push_back(Own && Check && Own->Stage <= Check->Stage);
    }
    Plan.Checks.Start.push_back(Plan.Checks.Items.size());
  }
  return FacesU;
}

void addPlaces(const Graph &G, ArrayRef<CheckId> Order,
               ArrayRef<uint32_t> Number, const StageOrder &Stages,
               GraphPlan &Plan) {
  Plan.NumStages = Stages.size();
  for (CheckId C : Order)
    Plan.CheckPlaces.push_back(placeOf(G.origin(C), Stages));
  Plan.VariablePlaces.resize(Plan.NumVariables);
  for (VarId V : G.variables())
    if (!G.isFrozen(V))
      Plan.VariablePlaces[Number[indexOf(V)]] = placeOf(G.origin(V), Stages);
}

/// Adds the sums that are 0 if \p Rules hold on the bits that \p BitOf names.
void addRules(IndexLists &Sums, ArrayRef<ParityRule> Rules,
              ArrayRef<uint32_t> BitOf, uint32_t One) {
  for (const ParityRule &Rule : Rules) {
    std::vector<uint32_t> Sum = {BitOf[Rule.Position]};
    for (uint32_t Source : Rule.Sources)
      Sum.push_back(BitOf[Source]);
    if (Rule.Invert)
      Sum.push_back(One);
    Sums.append(Sum);
  }
}

/// The decision on each bit of the mother codeword. An unsent bit counts as 0:
/// that is true if it is shortened, and reaches no information bit if not.
std::vector<uint32_t> motherDecisions(const CodeLayout &Layout,
                                      const Readout &Output) {
  std::vector<uint32_t> Bits(Layout.Length, Output.Zero);
  for (uint32_t Position = Layout.Sent.size(); Position-- > 0;)
    Bits[Layout.Sent[Position]] = Output.FirstDecision + Position;
  return Bits;
}

/// Tests a polar codeword through u, which takes no decision on hidden bits.
void testByTransform(const CodeLayout &Layout, ArrayRef<uint32_t> InputBits,
                     GraphPlan &Plan) {
  Readout &Output = Plan.Output;
  std::vector<uint8_t> Information = Layout.informationMask(),
                       Punctured = Layout.puncturedMask();
  for (uint32_t I = 0; I < Layout.Length; ++I)
    if (!Information[I] && !Punctured[I])
      Output.Frozen.push_back(I);
  addRules(Output.Checks, Layout.Parity, InputBits, Output.One);

  // Repeated bits must agree, if a hand-written graph keeps them apart.
  std::vector<uint32_t> Variable(Layout.Sent.size());
  std::iota(Variable.begin(), Variable.end(), 0);
  for (auto [Position, Original] : Plan.Copies)
    Variable[Position] = Original;
  for (uint32_t Position = 0; Position < Variable.size(); ++Position) {
    uint32_t First = Output.TransformInput[Layout.Sent[Position]];
    if (Variable[First - Output.FirstDecision] != Variable[Position])
      Output.Checks.append(std::array{First, Output.FirstDecision + Position});
  }
}

void testByChecks(GraphPlan &Plan) {
  Plan.Output.Checks = Plan.Checks;
  for (uint32_t &Bit : Plan.Output.Checks.Items)
    Bit += Plan.Output.FirstDecision;
}

} // namespace

GraphPlan planGraph(const Graph &G, const DecoderPlan &Whole,
                    const StageOrder &Stages, PayloadSource From) {
  const Code &TheCode = Whole.TheCode;
  const CodeLayout &Layout = TheCode.layout();
  bool DepthFirst = Whole.Walk == Traversal::DepthFirst,
       ByChecks = Whole.Stop == StopRule::Checks || !Layout.isPolar();
  GraphPlan Plan;
  Plan.NumSent = Plan.NumVariables = TheCode.transmittedBits();
  std::vector<uint32_t> Number = numberVariables(G, Plan);
  Plan.NumDecided = ByChecks ? Plan.NumVariables : TheCode.transmittedBits();

  StageOrder Lowered = Stages.empty() ? naturalOrder(TheCode) : Stages;
  std::vector<CheckId> Order =
      DepthFirst ? depthFirstOrder(G, Lowered) : sweepOrder(G);
  llvm::erase_if(Order, [&](CheckId C) {
    return llvm::all_of(G.variablesOf(C),
                        [&](VarId V) { return G.isFrozen(V); });
  });
  std::vector<bool> FacesU = addChecks(G, Order, Number, Plan);
  if (DepthFirst && Layout.isPolar())
    addPlaces(G, Order, Number, Lowered, Plan);
  if (Whole.Order == Schedule::Sweep)
    Plan.Visits =
        DepthFirst ? visitDepthFirst(Plan, FacesU) : visitBreadthFirst(Plan);

  Readout &Output = Plan.Output;
  Output.FirstDecision = Layout.isPolar() ? Layout.Length : 0;
  Output.Zero = Output.FirstDecision + Plan.NumDecided;
  Output.One = Output.Zero + 1;
  std::vector<uint32_t> WordBits = motherDecisions(Layout, Output);
  if (Layout.isPolar())
    Output.TransformInput = WordBits;
  if (Layout.Method == Encoding::Transform) {
    std::iota(WordBits.begin(), WordBits.end(), 0);
    if (From == PayloadSource::Input)
      for (uint32_t I : Layout.Information)
        WordBits[I] = Output.FirstDecision + Number[I];
  }

  ByChecks ? testByChecks(Plan) : testByTransform(Layout, WordBits, Plan);
  addRules(Output.Crc, Layout.Crc, WordBits, Output.One);
  for (uint32_t Position : Layout.Payload)
    Output.Payload.push_back(WordBits[Position]);
  return Plan;
}

} // namespace polarc

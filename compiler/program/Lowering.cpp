// From a scheduled graph to a program: runs an iteration as the reference
// decoder does, and writes down each operation in place of its result. What is
// zero, unused or there twice is left to the passes, unless a visit merely
// repeats the last one to its check.
//
// The check c0 = x0 x1 x2, where no variable is in another check, gives x0
// this:
//
//   %4 = minsum %2, %3     from the channel values of x1 and x2
//   %5 = shrink %4         the message
//   %6 = add %1, %5        with its own channel value
//   decide %6, v0

#include "compiler/program/Lowering.h"
#include "compiler/program/CheckTrees.h"
#include "runtime/Arithmetic.h"

#include <bit>

namespace polarc {
namespace {

class IterationLowering {
public:
  IterationLowering(const GraphPlan &Graph, const Arithmetic &Math)
      : Graph(Graph), Math(Math), VariableOf(Graph.Checks.Items), Chains(Graph),
        Trees(Graph, Chains), Inward(Trees.size()), Outward(Trees.size()),
        Input(VariableOf.size()), Prior(Graph.NumVariables, Zero),
        Before(Chains.Groups.size(), Zero), After(Before.size()),
        Forward(2 * Input.size()), Backward(Forward.size()),
        Others(Forward.size(), NoValue), Sites(Forward.size()),
        Visit(2U << Graph.NumStages) {
    P.Code.reserve(5 * VariableOf.size());
    P.append({Opcode::Zero});
    for (uint32_t Group = 0; Group < Chains.Groups.size(); ++Group)
      findSites(Chains.wholeOf(Group));
    std::vector<bool> IsCopy(Graph.NumVariables);
    for (const CopiedPosition &Copy : Graph.Copies)
      IsCopy[Copy.Position] = true;
    for (uint32_t V = 0; V < Graph.NumVariables; ++V) {
      if (V < Graph.NumSent && !IsCopy[V])
        Prior[V] = P.append({.Op = Opcode::Channel, .Immediate = V});
      if (Chains.FirstEdge[V] != NoEdge)
        Before[Chains.GroupOf[Chains.FirstEdge[V]]] = Prior[V];
    }
    for (uint32_t V = 0; V < Graph.NumDecided; ++V)
      if (Chains.FirstEdge[V] == NoEdge && !IsCopy[V]) {
        ++Visit;
        decide(V, Prior[V], {});
      }
  }

  std::vector<Instruction> sweep() {
    for (size_t I = 0; I < Graph.Visits.size(); ++I) {
      beginVisit(Chains.checkOf(Graph.Visits[I]));
      for (uint32_t Packed : Graph.Visits[I]) {
        Send Sent = Send::unpack(Packed);
        Value Message = messageOf(Sent.Edge);
        Site Where = Trees[Sent.Edge].Where;
        if (Sent.Backward && Chains.Previous[Sent.Edge] == NoEdge)
          decide(VariableOf[Sent.Edge],
                 add(inputOf(Sent.Edge), Message, as(Posterior, Where)), Where);
        else
          pass(Sent, Message);
      }
      endVisit();
    }
    return std::move(P.Code);
  }

  /// The messages are what is kept, so the variables come first.
  std::vector<Instruction> flood() {
    std::vector<Memory> Messages(Input.size());
    auto SumUp = [&](uint32_t Variable, auto &&Edges) {
      ++Visit;
      Value Sum = Prior[Variable];
      for (uint32_t Edge = Chains.FirstEdge[Variable]; Edge != NoEdge;
           Edge = Chains.Next[Edge]) {
        Edges.emplace_back(Edge, Sum);
        Sum = add(Sum, read(Messages[Edge], {}), {});
      }
      return Sum;
    };
    using Sums = llvm::SmallVector<std::pair<uint32_t, Value>, 8>;
    for (uint32_t V = 0; V < Graph.NumVariables; ++V) {
      Sums Edges;
      SumUp(V, Edges);
      Value Later = Zero;
      for (auto [Edge, Earlier] : llvm::reverse(Edges)) {
        Input[Edge] = {Always, add(Earlier, Later, {})};
        Later = add(Later, Messages[Edge].Now, {});
      }
    }
    for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check) {
      beginVisit(Check);
      for (uint32_t Edge : Graph.edgesOf(Check))
        write(Messages[Edge], messageOf(Edge), {});
      endVisit();
    }
    for (uint32_t V = 0; V < Graph.NumDecided; ++V)
      if (Chains.FirstEdge[V] != NoEdge)
        decide(V, SumUp(V, Sums()), {});
    return std::move(P.Code);
  }

private:
  static constexpr Value Zero = Program::FirstZero;
  static constexpr uint32_t Always = ~0U;

  /// With the side of the butterfly, these make a Site's role.
  enum Task : uint8_t {
    IntoCheck,
    OutOfCheck,
    BothSides,
    IntoGroup,
    BackIntoGroup,
    OutOfGroup,
    AlongChain,
    BackAlongChain,
    Posterior,
  };
  static Site as(Task What, Site Where) {
    Where.Role += 2 * What;
    return Where;
  }

  /// A sum that may be read before this iteration has written it.
  struct Memory {
    Value Now = NoValue;
  };
  /// What some inputs of a check come to. Only corrected min-sum has Second.
  struct Summary {
    Value First = NoValue, Second = NoValue;
  };
  /// A result that holds throughout one visit.
  template <typename T> struct Memo {
    uint32_t Visit = 0;
    T Result{};
  };

  Value emit(Opcode Op, Value A, Value B, Site Where, uint32_t Immediate = 0) {
    if (!Where.hasStage())
      Where = {.Group = Visit};
    return P.append({Op, A, B, Immediate, Where});
  }
  Value add(Value A, Value B, Site Where) {
    return A == Zero ? B : B == Zero ? A : emit(Opcode::Add, A, B, Where);
  }
  bool isMadeOf(Value V, Value A, Value B) const {
    return V != NoValue && P.Code[V].A == A && P.Code[V].B == B;
  }
  /// As add, unless \p Last is that sum already.
  Value addAgain(Value &Last, Value A, Value B, Site Where) {
    if (A == Zero || B == Zero)
      return add(A, B, Where);
    return isMadeOf(Last, A, B) ? Last : Last = add(A, B, Where);
  }
  void decide(uint32_t Variable, Value Sum, Site Where) {
    emit(Opcode::Decide, Sum, NoValue, Where, Variable);
  }
  Value read(Memory &Cell, Site Where) {
    if (Cell.Now == NoValue)
      Cell.Now = emit(Opcode::Previous, NoValue, NoValue, Where, NumKept++);
    return Cell.Now;
  }
  void write(Memory &Cell, Value New, Site Where) {
    if (Cell.Now != NoValue)
      Keeps.push_back({Opcode::Keep, New, Cell.Now, 0, Where});
    Cell.Now = New;
  }

  // The variables.

  /// A part belongs to the butterfly at which the checks of its halves meet.
  void findSites(GroupPart Part) {
    uint32_t Late =
        Chains.Groups.Items[Part.isEdge() ? Part.First : Part.late().First];
    Sites[Part.id()] = Trees[Late].Where;
    if (Part.isEdge())
      return;
    findSites(Part.early());
    findSites(Part.late());
    auto PlaceOf = [&](uint32_t Edge) {
      return *Graph.CheckPlaces[Chains.CheckOf[Edge]];
    };
    Place At = PlaceOf(Late);
    if (uint32_t Apart = At.Row ^ PlaceOf(Chains.Groups.Items[Part.First]).Row)
      Sites[Part.id()] =
          siteAt(At.firstLeaf(), std::countr_zero(Apart), At.Row);
  }
  Site siteOf(GroupPart Part) const { return Sites[Part.id()]; }

  Value afterOf(uint32_t Group, Site Where) {
    bool IsLast = Chains.neighbour(Group, /*Backward=*/false) == NoGroup;
    return IsLast ? Zero : read(After[Group], Where);
  }

  Value inputOf(uint32_t Edge) {
    if (Input[Edge].Visit >= Visit)
      return Input[Edge].Result;
    uint32_t Group = Chains.GroupOf[Edge];
    GroupPart Part = Chains.wholeOf(Group);
    Site Where = as(BothSides, siteOf(Part));
    Value Sum = addAgain(Others[Part.id()], Before[Group],
                         afterOf(Group, Where), Where);
    while (!Part.isEdge()) {
      bool IsEarly = Chains.RankOf[Edge] < Part.early().End;
      Where = siteOf(Part);
      Where.Role = IsEarly;
      Where = as(OutOfGroup, Where);
      Value Sibling = IsEarly ? read(Backward[Part.late().id()], Where)
                              : Forward[Part.early().id()].Now;
      Part = IsEarly ? Part.early() : Part.late();
      Sum = addAgain(Others[Part.id()], Sum, Sibling, Where);
    }
    Input[Edge] = {Visit, Sum};
    return Sum;
  }

  void enter(Send Sent, Value Message, GroupPart Part) {
    std::vector<Memory> &Sums = Sent.Backward ? Backward : Forward;
    uint32_t Rank = Chains.RankOf[Sent.Edge];
    if (!Part.isEdge())
      enter(Sent, Message,
            Rank < Part.early().End ? Part.early() : Part.late());
    if (!Part.endsWith(Rank, Sent.Backward))
      return;
    Site Where = as(Sent.Backward ? BackIntoGroup : IntoGroup, siteOf(Part));
    write(Sums[Part.id()],
          Part.isEdge() ? Message
                        : add(Sums[Part.early().id()].Now,
                              Sums[Part.late().id()].Now, Where),
          Where);
  }

  void pass(Send Sent, Value Message) {
    uint32_t Group = Chains.GroupOf[Sent.Edge];
    uint32_t Next = Chains.neighbour(Group, Sent.Backward);
    GroupPart Whole = Chains.wholeOf(Group);
    enter(Sent, Message, Whole);
    if (Next == NoGroup ||
        !Whole.endsWith(Chains.RankOf[Sent.Edge], Sent.Backward))
      return;
    Site Where = as(Sent.Backward ? BackAlongChain : AlongChain, siteOf(Whole));
    if (Sent.Backward)
      write(After[Next],
            add(afterOf(Group, Where), Backward[Whole.id()].Now, Where), Where);
    else
      Before[Next] = add(Before[Group], Forward[Whole.id()].Now, Where);
  }

  // The checks.

  /// \p Last is what the wire had in an earlier visit.
  Summary combine(Summary Last, Summary A, Summary B, Site Where) {
    if (isMadeOf(Last.First, A.First, B.First))
      return Last;
    if (Math.Rule == CheckRule::SumProduct)
      return {emit(Opcode::JoinDoubts, A.First, B.First, Where)};
    Summary Sum{emit(Opcode::MinSum, A.First, B.First, Where)};
    if (Math.Rule != CheckRule::CorrectedMinSum)
      return Sum;
    Sum.Second = emit(Opcode::Greater, A.First, B.First, Where);
    for (Value Other : {A.Second, B.Second})
      if (Other != NoValue)
        Sum.Second = emit(Opcode::Lesser, Sum.Second, Other, Where);
    return Sum;
  }

  Value finish(Summary Others, Site Where) {
    Opcode Op = Math.Rule == CheckRule::SumProduct        ? Opcode::FromDoubt
                : Math.Rule == CheckRule::CorrectedMinSum ? Opcode::Correct
                : Math.Rule == CheckRule::MinSum          ? Opcode::Clamp
                                                          : Opcode::Shrink;
    return emit(Op, Others.First, Others.Second, Where);
  }

  /// What the edges below \p Wire come to.
  Summary inwardOf(uint32_t Wire) {
    if (Inward[Wire].Visit == Visit)
      return Inward[Wire].Result;
    Summary Sum;
    if (uint32_t Child = Trees[Wire].Child; Child != NoEdge) {
      Summary Low = inwardOf(Child), High = inwardOf(Trees[Child].Sibling);
      Sum = combine(Inward[Wire].Result, Low, High,
                    as(IntoCheck, Trees[Child].Where));
    } else if (Sum.First = inputOf(Wire); Math.Rule == CheckRule::SumProduct) {
      Sum.First = emit(Opcode::ToDoubt, Sum.First, NoValue,
                       as(IntoCheck, Trees[Wire].Where));
    }
    Inward[Wire] = {Visit, Sum};
    return Sum;
  }

  /// What all the other edges come to.
  Summary outwardOf(uint32_t Wire) {
    if (Outward[Wire].Visit == Visit)
      return Outward[Wire].Result;
    const CheckTrees::Wire &Own = Trees[Wire];
    Summary Sum = inwardOf(Own.Sibling);
    if (Own.Parent != NoEdge)
      Sum = combine(Outward[Wire].Result, outwardOf(Own.Parent), Sum,
                    as(OutOfCheck, Own.Where));
    Outward[Wire] = {Visit, Sum};
    return Sum;
  }

  /// Without a stage a visit stays one step. If that reads first and keeps
  /// last, a link needs one slot for both directions.
  void beginVisit(uint32_t Check) {
    ++Visit;
    for (uint32_t Edge : Graph.edgesOf(Check))
      if (!Trees[Edge].Where.hasStage())
        inwardOf(Edge);
  }

  void endVisit() {
    for (const Instruction &Keep : Keeps)
      emit(Keep.Op, Keep.A, Keep.B, Keep.Where);
    Keeps.clear();
  }

  Value messageOf(uint32_t Edge) {
    Site Where = as(OutOfCheck, Trees[Edge].Where);
    size_t Degree = Graph.Checks[Chains.CheckOf[Edge]].size();
    Value Message =
        Degree == 1 ? emit(Opcode::Certain, NoValue, NoValue, Where)
        : Degree == 2
            ? emit(Opcode::Clamp, inputOf(Trees[Edge].Sibling), NoValue, Where)
            : finish(outwardOf(Edge), Where);
    double Limit = innerLimit(Math, Chains.Crowding[Edge]);
    return Limit < Math.MessageLimit
               ? emit(Opcode::Limit, Message, NoValue, Where, uint32_t(Limit))
               : Message;
  }

  const GraphPlan &Graph;
  const Arithmetic &Math;
  const std::vector<uint32_t> &VariableOf;
  const EdgeChains Chains;
  const CheckTrees Trees;
  std::vector<Memo<Summary>> Inward, Outward;
  std::vector<Memo<Value>> Input;
  // As in the reference decoder.
  std::vector<Value> Prior, Before;
  std::vector<Memory> After, Forward, Backward;
  /// By part of a group: the latest sum of all other messages, and its site.
  std::vector<Value> Others;
  std::vector<Site> Sites;
  /// Counts on from the groups of sites that have a stage.
  uint32_t Visit;
  uint32_t NumKept = 0;
  /// Of this visit.
  std::vector<Instruction> Keeps;
  Program P;
};

} // namespace

std::vector<Instruction> lowerIteration(const GraphPlan &Graph, Schedule Order,
                                        const Arithmetic &Math) {
  IterationLowering Lower(Graph, Math);
  return Order == Schedule::Sweep ? Lower.sweep() : Lower.flood();
}

} // namespace polarc

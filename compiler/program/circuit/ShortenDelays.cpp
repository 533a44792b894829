// shorten-delays: moves each operation to the clock in which the fewest bits
// wait for it or after it. The latency stays.
//
//   clock 0   %2 = limit %1                 becomes
//   clock 9   %5 = minsum %2, %4            clock 9   %2 = limit %1
//   clock 20  %9 = add %1, %8               and only %1 waits
//
// An operation can move between its operands and its users. Sweeps from the
// outputs and from the inputs take turns, and a tie goes the way that makes
// room for those that come next. Then equal conversions of a value are merged,
// where the longer wait costs less than the conversion.

#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Timing.h"
#include "compiler/program/circuit/Wires.h"

#include <tuple>
#include <utility>

namespace polarc {
namespace {

/// Costs are in sixteenths of a lookup table.
constexpr uint64_t TableCost = 16, FlipFlopCost = TableCost / ShortLine;

/// In a long line, a bit waits in lookup tables that shift 32 each.
/// Where there are none of those, the length itself counts.
uint64_t stretchCost(uint32_t Registers) {
  return Registers <= ShortLine
             ? Registers * FlipFlopCost
             : (Registers + 31) / 32 * TableCost + Registers / 4;
}

class DelayShortener {
public:
  DelayShortener(Program &P, const CircuitOptions &Options)
      : P(P), Options(Options), Grid(Options), Starts(earliestStarts(P, Grid)),
        Users(P.Code.size()) {
    for (Value V = 0; V < P.Code.size(); ++V)
      for (Value Operand : P.Code[V].inputs())
        Users[Operand].push_back(V);
  }

  size_t run() {
    for (int Round = 0; Round < 6; ++Round) {
      for (Value V = P.Code.size(); V-- > 0;)
        move(V, /*PrefersLate=*/true);
      if (Round == 3)
        for (Value V = 0; V < P.Code.size(); ++V)
          mergeConversions(V);
      for (Value V = 0; V < P.Code.size(); ++V)
        move(V, /*PrefersLate=*/false);
    }
    size_t Rewrites = 0;
    for (Value V = 0; V < P.Code.size(); ++V)
      Rewrites += std::exchange(P.Wires[V].Clock, clockOf(V)) != clockOf(V);
    return Rewrites + P.rewrite([&](const Instruction &I, Value Old) {
      return hasResult(I.Op) && Users[Old].empty() ? NoValue : Program::Stays;
    });
  }

private:
  using Values = llvm::SmallVector<Value, 4>;
  /// A value with more users is taken to wait for them anyway.
  static constexpr size_t ManyUsers = 64;

  uint32_t clockOf(Value V) const { return Starts[V] / Grid.Ticks; }

  uint64_t lineCost(Value V) const {
    if (isConstant(P.Wires[V]) || Users[V].size() > ManyUsers)
      return 0;
    llvm::SmallVector<uint32_t, 8> Taps = {0};
    for (Value User : Users[V])
      Taps.push_back(registersFor(clockOf(User) - clockOf(V), Options));
    std::sort(Taps.begin(), Taps.end());
    uint64_t Cost = 0;
    for (size_t I = 1; I < Taps.size(); ++I)
      Cost += stretchCost(Taps[I] - Taps[I - 1]);
    return Cost * bitsOf(P.Wires[V]);
  }

  void move(Value V, bool PrefersLate) {
    const Instruction &I = P.Code[V];
    if (I.A == NoValue || Users[V].empty())
      return;
    uint32_t Ready = 0, Due = ~0U;
    for (Value Operand : I.inputs())
      Ready =
          std::max(Ready, Starts[Operand] + Grid.length(P.Code[Operand].Op));
    for (Value User : Users[V])
      Due = std::min(Due, Starts[User]);
    uint32_t First = Grid.startFrom(Ready, I.Op),
             Last = Grid.startFor(Due, I.Op);

    // The cost changes in steps, near the ends and at the operands' other taps.
    uint32_t Low = First / Grid.Ticks, High = Last / Grid.Ticks;
    Values Clocks = {clockOf(V), Low, High};
    for (Value Operand : I.inputs())
      if (Users[Operand].size() <= ManyUsers)
        for (Value Other : Users[Operand])
          Clocks.push_back(clockOf(Other));
    std::pair<uint64_t, uint32_t> Best = {UINT64_MAX, 0};
    for (uint32_t Clock : Clocks) {
      Clock = std::clamp(Clock, Low, High);
      Starts[V] =
          PrefersLate
              ? std::min(Last, Grid.startFor((Clock + 1) * Grid.Ticks, I.Op))
              : std::max(First, Clock * Grid.Ticks);
      uint64_t Cost = lineCost(V);
      for (Value Operand : I.inputs())
        Cost += lineCost(Operand);
      Best = std::min(Best, {Cost, PrefersLate ? ~Starts[V] : Starts[V]});
    }
    Starts[V] = PrefersLate ? ~Best.second : Best.second;
  }

  void mergeConversions(Value Source) {
    Values Conversions;
    for (Value User : Users[Source])
      if (P.Code[User].Op == Opcode::Limit)
        Conversions.push_back(User);
    std::sort(Conversions.begin(), Conversions.end());
    for (size_t I = 1, Kept = 0; I < Conversions.size(); ++I)
      if (!merge(Source, Conversions[Kept], Conversions[I]))
        Kept = I;
  }

  /// Lets \p Kept, which stands before \p Gone, serve its users if that pays.
  bool merge(Value Source, Value Kept, Value Gone) {
    Wire Own = P.Wires[Kept], Other = P.Wires[Gone];
    if (Own.HasMagnitude != Other.HasMagnitude || !liesWithin(Own, Other) ||
        !liesWithin(Other, Own))
      return false;
    uint64_t Apart = lineCost(Source) + lineCost(Kept) + lineCost(Gone) +
                     (bitsOf(Own) - 1) * TableCost;
    auto Saved = std::tuple(Users[Source], Users[Kept], Starts[Kept]);
    Users[Source].erase(llvm::find(Users[Source], Gone));
    Users[Kept].append(Users[Gone]);
    Starts[Kept] = std::min(Starts[Kept], Starts[Gone]);
    if (lineCost(Source) + lineCost(Kept) > Apart) {
      std::tie(Users[Source], Users[Kept], Starts[Kept]) = Saved;
      return false;
    }
    for (Value User : std::exchange(Users[Gone], {}))
      for (Value *Operand : {&P.Code[User].A, &P.Code[User].B})
        if (*Operand == Gone)
          *Operand = Kept;
    return true;
  }

  Program &P;
  const CircuitOptions &Options;
  const ClockGrid Grid;
  std::vector<uint32_t> Starts;
  std::vector<Values> Users;
};

} // namespace

size_t shortenDelays(Program &P, const CircuitContext &Context) {
  return DelayShortener(P, Context.Options).run();
}

} // namespace polarc

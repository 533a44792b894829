// assign-clocks: gives each operation the first clock in which it fits behind
// its operands. That is the least latency; a value that is read in a later
// clock waits in a delay line.

#include "compiler/program/circuit/Timing.h"
#include "compiler/program/circuit/Passes.h"
#include "compiler/program/circuit/Wires.h"

namespace polarc {

uint32_t delayOf(Opcode Op) {
  switch (Op) {
  case Opcode::Correct:
    return 6 * TicksPerLevel;
  case Opcode::Add: // Into the carry chain, along it, and saturating.
    return 3 * TicksPerLevel;
  case Opcode::MinSum:
  case Opcode::Lesser:
  case Opcode::Greater:
  case Opcode::Shrink:
    return 2 * TicksPerLevel;
  case Opcode::Clamp:
  case Opcode::Limit:
  case Opcode::Negative:
  case Opcode::NonZero:
    return TicksPerLevel;
  default:
    return Op >= Opcode::Not && Op <= Opcode::Xor;
  }
}

std::vector<uint32_t> earliestStarts(const Program &P, ClockGrid Grid) {
  std::vector<uint32_t> Starts;
  for (const Instruction &I : P.Code) {
    uint32_t Ready = 0;
    for (Value V : I.inputs())
      Ready = std::max(Ready, Starts[V] + Grid.length(P.Code[V].Op));
    Starts.push_back(Grid.startFrom(Ready, I.Op));
  }
  uint32_t Last = std::max(*std::max_element(Starts.begin(), Starts.end()), 1U);
  for (Value V = 0; V < P.Code.size(); ++V)
    if (P.Code[V].Op == Opcode::Output)
      Starts[V] = (Last + Grid.Ticks - 1) / Grid.Ticks * Grid.Ticks;
  return Starts;
}

size_t assignClocks(Program &P, const CircuitContext &Context) {
  ClockGrid Grid(Context.Options);
  std::vector<uint32_t> Starts = earliestStarts(P, Grid);
  for (Value V = 0; V < P.Code.size(); ++V)
    P.Wires[V].Clock = Starts[V] / Grid.Ticks;
  return P.Code.size();
}

IndexLists tapsOf(const Circuit &Timed) {
  const Program &P = Timed.Logic;
  IndexLists Users = usersOf(P), Taps;
  for (Value V = 0; V < P.Code.size(); ++V) {
    std::vector<uint32_t> Own;
    for (Value User : Users[V])
      if (uint32_t Wait = P.Wires[User].Clock - P.Wires[V].Clock;
          Wait != 0 && !isConstant(P.Wires[V]))
        Own.push_back(registersFor(Wait, Timed.Options));
    std::sort(Own.begin(), Own.end());
    Own.erase(std::unique(Own.begin(), Own.end()), Own.end());
    Taps.append(Own);
  }
  return Taps;
}

} // namespace polarc

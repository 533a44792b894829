// When a circuit computes what, and what has to wait.

#pragma once

#include "compiler/program/circuit/Circuit.h"

namespace polarc {

/// Time is counted in ticks. A level of lookup tables takes two of them, and
/// holds two gates in a row.
inline constexpr uint32_t TicksPerLevel = 2;
uint32_t delayOf(Opcode Op);

/// No operation runs across the end of a clock.
struct ClockGrid {
  uint32_t Ticks;

  explicit ClockGrid(const CircuitOptions &Options)
      : Ticks(Options.LogicLevels * TicksPerLevel) {}

  /// An operation that is longer than a clock gets one to itself.
  uint32_t length(Opcode Op) const { return std::min(delayOf(Op), Ticks); }
  /// The first tick from \p Ready on at which \p Op can start.
  uint32_t startFrom(uint32_t Ready, Opcode Op) const {
    return Ready % Ticks + length(Op) <= Ticks ? Ready
                                               : (Ready / Ticks + 1) * Ticks;
  }
  /// The last tick at which it can start and be done by \p Due.
  uint32_t startFor(uint32_t Due, Opcode Op) const {
    return (Due % Ticks >= length(Op) ? Due : Due / Ticks * Ticks) - length(Op);
  }
};

/// The earliest tick of each instruction. The outputs come together, from
/// registers.
std::vector<uint32_t> earliestStarts(const Program &P, ClockGrid Grid);

/// The registers that a value passes to wait for \p Clocks. Each takes it over
/// once in an interval.
inline uint32_t registersFor(uint32_t Clocks, const CircuitOptions &Options) {
  return (Clocks + Options.Interval - 1) / Options.Interval;
}

/// So many registers in a row are flip-flops, and more are a shift register.
inline constexpr uint32_t ShortLine = 8;

/// For each value: after how many registers it is read, in rising order and
/// without 0.
IndexLists tapsOf(const Circuit &Timed);

} // namespace polarc

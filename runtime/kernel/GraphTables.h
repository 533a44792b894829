// What the compiler tells the kernel of a graph.

#pragma once

#include "runtime/kernel/BitSlices.h"
#include "runtime/kernel/Steps.h"

namespace kernel {

/// An iteration.
template <typename Config> struct Program {
  const Step<Config> *Steps;
  /// Runs has pairs of an index into Steps and a number of nodes.
  Table<typename Config::Index> Runs, Operands;

  /// Memory is prefetched in turns, between so many runs.
  static constexpr size_t RunsPerTurn = 4;
  size_t turns() const { return Runs.Size / 2 / RunsPerTurn + 1; }
};

/// The readout indexes a row of words: the polar transform of TransformInput,
/// the decisions on NumDecided variables, and the constants 0 and 1.
template <typename Config> struct GraphTables {
  using Indices = Table<typename Config::Index>;

  /// Only a list's first graph can have an opening.
  Program<OpeningOf<Config>> Opening;
  Program<Config> Iteration;
  /// Pairs of a transmitted bit and the earlier one whose variable it shares.
  Indices Copies;
  size_t NumDecided;
  Indices TransformInput;
  /// The words that are 0 in a codeword, the sums that are, and those that are
  /// 0 if the CRC holds.
  Indices Frozen, Checks, Crc;
  Indices Payload;
};

} // namespace kernel

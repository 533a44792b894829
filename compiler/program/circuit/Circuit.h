// From a plan to a circuit: one program that decodes a whole frame, with every
// iteration written out. docs/hardware.md describes it for users.

#pragma once

#include "compiler/program/Pipeline.h"

namespace polarc {

struct CircuitOptions {
  /// A frame every so many clocks.
  unsigned Interval = 1;
  /// About how many 6-input lookup tables lie in a row between two registers.
  unsigned LogicLevels = 8;
  bool Posteriors = false;
  /// False if another tool places the registers.
  bool IsTimed = true;
};

/// `Channel` names a bit of the frame. The outputs are the payload, then
/// success, and then any posteriors.
struct Circuit {
  Program Logic;
  CircuitOptions Options;
};

struct CircuitContext : ProgramContext {
  const DecoderPlan &Plan;
  const CircuitOptions &Options;
};

struct CircuitPass {
  StringRef Name, Summary;
  size_t (*Run)(Program &, const CircuitContext &);
  bool Redefines = false;
};

/// Those that a circuit has beside programPasses().
ArrayRef<CircuitPass> circuitPasses();

/// Refuses, by name, what no circuit does.
Error requireCircuit(const Module &M);

Expected<Circuit> compileCircuit(const DecoderPlan &Plan,
                                 const CircuitOptions &Options,
                                 ArrayRef<PassObserver *> Observers = {});

} // namespace polarc

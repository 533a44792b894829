// Runs phases to their fixed points. Dumps, timing and checks are observers, so
// that a pass knows nothing of them.

#pragma once

#include "ir/Module.h"
#include "ir/Views.h"
#include "passes/Registry.h"

namespace polarc {

/// One run of one pass.
struct PassEvent {
  StringRef Pass;
  /// Both count from 1.
  unsigned Phase = 0, Round = 0;
  size_t Rewrites = 0;
  double Seconds = 0;
  GraphSize Before{};
};

/// The same for a pass on the second IR, which lies in compiler/program/.
struct ProgramEvent;

class PassObserver {
public:
  virtual ~PassObserver() = default;
  virtual Error start(const Module &) { return Error::success(); }
  virtual Error afterPass(const Module &M, const PassEvent &Event) = 0;
  /// Also called after a failure, when what was seen matters most.
  virtual Error finish(const Module &) { return Error::success(); }

  /// These follow, if the output is made from programs.
  virtual Error afterProgramPass(const ProgramEvent &) {
    return Error::success();
  }
  virtual Error finishPrograms() { return Error::success(); }
};

/// Fails if a phase never settles, or leaves an unsound graph.
Error runPhases(Module &M, ArrayRef<Phase> Phases,
                ArrayRef<PassObserver *> Observers = {});

} // namespace polarc

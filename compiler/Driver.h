// The pipeline from a source to a graph, and from there to a plan.

#pragma once

#include "compiler/frontend/Source.h"
#include "passes/PassManager.h"

namespace polarc {

enum class Lowering : uint8_t { FactorGraph, Dense };
inline const StringRef LoweringNames[] = {"factor-graph", "dense"};

struct DriverOptions {
  /// Each is the value of one `--passes`.
  std::vector<std::string> Passes{};
  std::vector<std::string> Plugins{};
  Lowering Start = Lowering::FactorGraph;
  /// Passes of the program that holds the compiler, as Python's are.
  std::vector<PassInfo> OwnPasses{};
};

class Driver {
public:
  static Expected<Driver> create(DriverOptions Options);

  const Registry &registry() const { return Known; }
  /// The same plugins with other passes, or another lowering.
  Expected<Driver> with(std::vector<std::string> Passes, Lowering Start) const;
  const DriverOptions &options() const { return Options; }

  /// Lowers \p Input unless it brings a graph, and runs the passes.
  Expected<Module> run(Source Input,
                       ArrayRef<PassObserver *> Observers = {}) const;

  /// A list's further graphs are lowered from the code and rewritten here.
  Expected<DecoderPlan> plan(const Module &M) const;

  /// Whether the last phase holds a `cap-cn-degree`.
  bool capsCheckDegree() const {
    return Phases.back().maxCheckDegree() != Rewriter::NoCap;
  }

  /// The options that shape the result, as they would be typed.
  std::string describe() const;

private:
  Error parsePhases();

  DriverOptions Options;
  Registry Known;
  std::vector<Phase> Phases;
};

/// Applies \p Assignments, each `key=value`, of the option \p Option.
Error overrideSettings(DecoderSettings &Settings, const Code &TheCode,
                       ArrayRef<StringRef> Assignments, const Location &Option);

} // namespace polarc

// What a backend needs, and the finished input that it gets for that.

#pragma once

#include "compiler/Driver.h"
#include "compiler/program/circuit/Circuit.h"

namespace polarc {

enum class Level : uint8_t { Graph, Plan, Programs, Circuit };

struct Needs {
  Level Reach = Level::Graph;
  /// Refuses, by name, what the backend cannot do.
  Error (*Accepts)(const Module &) = nullptr;
  /// In place of the planner's choice.
  std::optional<Traversal> Walk{};
  /// Unless the user has set a cap, a graph with checks above the first degree
  /// is split to the second.
  unsigned MostDegree = Rewriter::NoCap, Cap = 0;
  /// The plan of the factor graph as it is lowered, to compare with.
  bool WantsUnpruned = false;
  /// At Level::Circuit.
  CircuitOptions Hardware{};
};

struct Compilation {
  Module M;
  /// The options that shape the result, as they would be typed.
  std::string Options;
  /// As far as they were needed.
  std::optional<DecoderPlan> Plan{}, Unpruned{};
  std::optional<DecoderPrograms> Programs{};
  std::optional<Circuit> Unrolled{};
};

/// The whole pipeline. Its notes name the backend \p Kind.
Expected<Compilation> compileFor(const Driver &Compiler, Source Input,
                                 const Needs &Wanted, StringRef Kind = "",
                                 ArrayRef<PassObserver *> Observers = {});

} // namespace polarc

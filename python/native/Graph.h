// Graphs and nodes as Python holds them. Python may keep either for any time,
// so each use checks that it still stands for something.

#pragma once

#include "python/native/Bindings.h"

#include "polarc/Code.h"
#include "polarc/Graph.h"

#include <memory>

namespace polarc::python {

struct GraphState {
  /// A pass's graph is only lent, and null once the pass has ended.
  std::shared_ptr<const Graph> Held;
  Code TheCode;
  std::string Title;

  const Graph &get() const;
};

struct GraphHandle {
  std::shared_ptr<GraphState> State;

  GraphHandle(std::shared_ptr<const Graph> Held, Code TheCode,
              std::string Title)
      : State(std::make_shared<GraphState>(GraphState{
            std::move(Held), std::move(TheCode), std::move(Title)})) {}
};

template <typename Id> struct NodeHandle {
  std::shared_ptr<GraphState> State;
  Id Node;

  /// Throws unless the node is still in it.
  const Graph &graph() const {
    const Graph &G = State->get();
    if (!G.isLive(Node))
      refuse("the node " + G.name(Node) + " is no longer in the graph");
    return G;
  }

  /// Throws unless it is a live node of \p Owner.
  Id in(const GraphHandle &Owner) const {
    if (State->Held && State != Owner.State)
      refuse("the node " + State->get().name(Node) +
             " belongs to another graph");
    graph();
    return Node;
  }
};

using VariableHandle = NodeHandle<VarId>;
using CheckHandle = NodeHandle<CheckId>;

/// A stage and a row.
using OriginPair = std::optional<std::pair<uint32_t, uint32_t>>;

} // namespace polarc::python

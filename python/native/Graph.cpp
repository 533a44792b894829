// Reading a graph from Python.

#include "python/native/Graph.h"
#include "compiler/pictures/Pictures.h"
#include "ir/Views.h"
#include "polarc/Analysis.h"

namespace polarc::python {

const Graph &GraphState::get() const {
  if (!Held)
    refuse("this graph and its nodes were lent to a run of " + Title +
           ", which has ended; keep graph.copy() instead");
  return *Held;
}

namespace {

template <typename Id> auto liveNodes(const Graph &G) {
  if constexpr (std::is_same_v<Id, VarId>)
    return G.variables();
  else
    return G.checks();
}

template <typename Id> struct NodeView {
  GraphHandle Owner;

  size_t size() const {
    const Graph &G = Owner.State->get();
    return std::is_same_v<Id, VarId> ? G.numVariables() : G.numChecks();
  }

  NodeHandle<Id> at(ptrdiff_t Index) const {
    size_t Place = Index < 0 ? Index + size() : Index;
    if (Place >= size())
      throw nb::index_error("the graph has no node of that index");
    auto Found = liveNodes<Id>(Owner.State->get()).begin();
    std::advance(Found, Place);
    return {Owner.State, *Found};
  }
};

/// Skips the nodes that go meanwhile, and ends before those that come.
template <typename Id> struct NodeIterator {
  std::shared_ptr<GraphState> State;
  uint32_t Next, End;

  NodeHandle<Id> next() {
    for (const Graph &G = State->get(); Next < End;)
      if (Id Node = Id(Next++); G.isLive(Node))
        return {State, Node};
    throw nb::stop_iteration();
  }
};

template <typename Id>
void bindView(nb::module_ &Module, const char *Name, const char *IteratorName) {
  using Iterator = NodeIterator<Id>;
  nb::class_<Iterator>(Module, IteratorName)
      .def(
          "__iter__", [](const Iterator &Self) { return &Self; },
          nb::rv_policy::none)
      .def("__next__", &Iterator::next);
  nb::class_<NodeView<Id>>(
      Module, Name,
      "The nodes that are in a graph now, the oldest first. A loop over them\n"
      "skips those that it erases, and does not reach those that it adds.")
      .def("__len__", &NodeView<Id>::size)
      .def("__getitem__", &NodeView<Id>::at)
      .def("__iter__", [](const NodeView<Id> &Self) {
        const Graph &G = Self.Owner.State->get();
        return Iterator{Self.Owner.State, 0,
                        std::is_same_v<Id, VarId> ? G.variableBound()
                                                  : G.checkBound()};
      });
}

/// By rising id, so that a pass does not depend on the history of the edges.
template <typename Id>
std::vector<NodeHandle<Id>> handlesOf(const std::shared_ptr<GraphState> &State,
                                      Graph::Neighbors<Id> Nodes) {
  auto Sorted = llvm::to_vector(Nodes);
  llvm::sort(Sorted);
  std::vector<NodeHandle<Id>> Handles;
  Handles.reserve(Sorted.size());
  for (Id Node : Sorted)
    Handles.push_back({State, Node});
  return Handles;
}

template <typename Id> void bindNode(nb::class_<NodeHandle<Id>> &Class) {
  using Node = const NodeHandle<Id> &;
  auto IsLive = [](Node N) {
    return N.State->Held && N.State->Held->isLive(N.Node);
  };
  Class
      .def_prop_ro(
          "id", [](Node N) { return indexOf(N.Node); },
          "A number that no other node of this kind has or will get.")
      .def_prop_ro(
          "name", [](Node N) { return N.graph().name(N.Node); },
          "As in pictures and .pir files.")
      .def_prop_ro(
          "degree", [](Node N) { return N.graph().degree(N.Node); },
          "The number of its edges.")
      .def_prop_ro(
          "origin",
          [](Node N) -> OriginPair {
            if (std::optional<Origin> From = N.graph().origin(N.Node))
              return std::pair(From->Stage, From->Row);
            return std::nullopt;
          },
          "Its stage and row in the factor graph, where stage 0 is u.")
      .def_prop_ro("is_live", IsLive, "Whether it is still in its graph.")
      .def("__hash__", [](Node N) { return indexOf(N.Node); })
      .def(
          "__eq__",
          [](Node A, Node B) { return A.State == B.State && A.Node == B.Node; },
          nb::is_operator(),
          nb::sig("def __eq__(self, other: object, /) -> bool"))
      .def(
          "__lt__", [](Node A, Node B) { return A.Node < B.Node; },
          nb::is_operator())
      .def("__repr__", [=](Node N) {
        return IsLive(N) ? N.graph().name(N.Node) : "<a node that is gone>";
      });
}

void bindNodes(nb::module_ &Module) {
  using Variable = const VariableHandle &;
  nb::class_<VariableHandle> Variables(
      Module, "Variable",
      "A bit of a graph. Once it is erased, using it raises Error.");
  nb::class_<CheckHandle> Checks(
      Module, "Check",
      "Says that its variables sum to 0. Once it is erased, using it raises\n"
      "Error.");
  bindNode(Variables);
  bindNode(Checks);
  Variables
      .def_prop_ro(
          "checks",
          [](Variable V) {
            return handlesOf(V.State, V.graph().checksOf(V.Node));
          },
          "A new list of its checks, the oldest first.")
      .def_prop_ro(
          "is_channel", [](Variable V) { return V.graph().isChannel(V.Node); },
          "Whether it stands for transmitted bits.")
      .def_prop_ro(
          "is_hidden", [](Variable V) { return V.graph().isHidden(V.Node); },
          "Whether it is neither transmitted nor known.")
      .def_prop_ro(
          "is_frozen", [](Variable V) { return V.graph().isFrozen(V.Node); },
          "Whether it is known to be 0.")
      .def_prop_ro(
          "positions",
          [](Variable V) { return V.graph().positions(V.Node).vec(); },
          "The transmitted bits that it stands for.");
  Checks.def_prop_ro(
      "variables",
      [](const CheckHandle &C) {
        return handlesOf(C.State, C.graph().variablesOf(C.Node));
      },
      "A new list of its variables, the oldest first.");
}

void bindCode(nb::module_ &Module) {
  nb::class_<Code>(Module, "Code", "The sizes and positions of a code.")
      .def_prop_ro("N", &Code::transmittedBits, "The transmitted bits.")
      .def_prop_ro("K", &Code::payloadBits,
                   "The payload bits, without the CRC.")
      .def_prop_ro("mother_length", &Code::motherLength,
                   "The length before rate matching.")
      .def_prop_ro("information", &Code::information,
                   "The positions of payload, CRC and parity-check bits.");
}

} // namespace

void bindGraph(nb::module_ &Module) {
  bindCode(Module);
  bindNodes(Module);
  bindView<VarId>(Module, "Variables", "VariableIterator");
  bindView<CheckId>(Module, "Checks", "CheckIterator");

  using Self = const GraphHandle &;
  auto Draw = [](Self H) {
    return drawGraph({H.State->get(), H.State->get()}, H.State->Title);
  };
  nb::class_<GraphHandle>(
      Module, "Graph",
      "Variables and parity checks. Its solutions, read at the channel\n"
      "variables, are the code. In a notebook it shows as a picture.")
      .def_prop_ro(
          "variables", [](Self H) { return NodeView<VarId>{H}; },
          "Its variables.")
      .def_prop_ro(
          "checks", [](Self H) { return NodeView<CheckId>{H}; }, "Its checks.")
      .def_prop_ro(
          "num_edges", [](Self H) { return H.State->get().numEdges(); },
          "The sum of the checks' degrees.")
      .def_prop_ro(
          "code", [](Self H) { return H.State->TheCode; },
          "The code that it stands for: one block of a frame.")
      .def_prop_ro(
          "has_crc_checks",
          [](Self H) { return H.State->get().hasCrcChecks(); },
          "Whether its solutions also have a valid CRC.")
      .def(
          "has_edge",
          [](Self H, const CheckHandle &C, const VariableHandle &V) {
            return H.State->get().hasEdge(C.in(H), V.in(H));
          },
          "check"_a, "variable"_a, "Whether the check has the variable.")
      .def(
          "copy",
          [](Self H) {
            return GraphHandle(std::make_shared<Graph>(H.State->get()),
                               H.State->TheCode, H.State->Title);
          },
          "The graph as it is now, with nodes of its own. It outlives a pass.")
      .def(
          "girth", [](Self H) { return girth(H.State->get()); },
          "The length of the shortest cycle; None if there is none.")
      .def(
          "short_cycles",
          [](Self H) {
            CycleCounts Cycles = countShortCycles(H.State->get());
            return std::pair(Cycles.Four, Cycles.Six);
          },
          "The numbers of cycles of length 4 and of length 6.")
      .def(
          "components", [](Self H) { return countComponents(H.State->get()); },
          "The number of connected parts.")
      .def(
          "dimension", [](Self H) { return codeDimension(H.State->get()); },
          "The dimension of its code, by elimination.")
      .def("svg", Draw,
           "A picture: of the nodes, or of the matrix if there are too many.")
      .def("_repr_svg_", Draw)
      .def("__repr__", [](Self H) {
        return "<Graph of " + H.State->Title + ": " +
               (H.State->Held ? GraphSize::of(*H.State->Held).str() : "gone") +
               ">";
      });
}

} // namespace polarc::python

// Editing a graph from Python, and running a function as a pass.

#include "python/native/Passes.h"
#include "ir/Verifier.h"
#include "python/native/Graph.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/ADT/ScopeExit.h"

#include <bit>
#include <thread>

namespace polarc::python {
namespace {

struct RewriterHandle {
  GraphHandle Lent;
  /// Valid while the graph is lent.
  Rewriter *Target;
  std::thread::id Thread = std::this_thread::get_id();

  Rewriter *operator->() const {
    Lent.State->get();
    // Another thread could still be inside a visit when the pass ends.
    if (Thread != std::this_thread::get_id())
      refuse("only the thread that runs a pass may use its rewriter");
    return Target;
  }

  template <typename Id> NodeHandle<Id> wrap(Id Node) const {
    return {Lent.State, Node};
  }

  /// Variables have one stage more than checks.
  std::optional<Origin> origin(OriginPair From, bool OfVariable) const {
    if (!From)
      return std::nullopt;
    const Code &TheCode = Lent.State->TheCode;
    auto [Stage, Row] = *From;
    uint32_t Stages = std::countr_zero(TheCode.motherLength()) + OfVariable;
    if (!TheCode.layout().isPolar() || Stage >= Stages ||
        Row >= TheCode.motherLength())
      refuse("the factor graph has no stage " + Twine(Stage) + " with a row " +
             Twine(Row));
    return Origin{Stage, Row};
  }
};

template <typename Id>
using Visitor = nb::typed<nb::callable, nb::object(NodeHandle<Id>)>;

void bindRewriter(nb::module_ &Module) {
  using Self = const RewriterHandle &;
  using Variable = const VariableHandle &;
  using Check = const CheckHandle &;
  nb::class_<RewriterHandle>(
      Module, "Rewriter",
      "Makes a pass's edits. Together they must keep the code; one alone need\n"
      "not.")
      .def(
          "for_each_variable",
          [](Self R, const Visitor<VarId> &Visit) {
            R->forEachVariable([&](VarId V) { Visit(R.wrap(V)); });
          },
          "visit"_a,
          "Visits each variable, and again if its edges change meanwhile.")
      .def(
          "for_each_check",
          [](Self R, const Visitor<CheckId> &Visit) {
            R->forEachCheck([&](CheckId C) { Visit(R.wrap(C)); });
          },
          "visit"_a,
          "Visits each check, and again if its edges change meanwhile.")
      .def(
          "allows_degree",
          [](Self R, unsigned Degree) { return R->allowsDegree(Degree); },
          "degree"_a,
          "False above the phase's cap-cn-degree. Ask before a check grows.")
      .def(
          "degree_of_sum",
          [](Self R, Check A, Check B) {
            return R->degreeOfSum(A.in(R.Lent), B.in(R.Lent));
          },
          "a"_a, "b"_a,
          "The degree of the sum of two checks, in which shared edges cancel.")
      .def(
          "add_into",
          [](Self R, Check From, Check To) {
            R->addInto(From.in(R.Lent), To.in(R.Lent));
          },
          "source"_a, "target"_a,
          "Adds one check to another. This always keeps the code.")
      .def(
          "merge_checks",
          [](Self R, Check A, Check B) {
            return R.wrap(R->mergeChecks(A.in(R.Lent), B.in(R.Lent)));
          },
          "a"_a, "b"_a, "Replaces two checks by their sum, and returns that.")
      .def(
          "merge_variables",
          [](Self R, Variable A, Variable B) {
            return R.wrap(R->mergeVariables(A.in(R.Lent), B.in(R.Lent)));
          },
          "a"_a, "b"_a,
          "Replaces two variables that are always equal by one, and returns "
          "it.")
      .def(
          "add_hidden",
          [](Self R, OriginPair From) {
            return R.wrap(R->addHidden(R.origin(From, /*OfVariable=*/true)));
          },
          "origin"_a = nb::none(), "Adds a hidden variable without edges.")
      .def(
          "add_check",
          [](Self R, const nb::typed<nb::iterable, VariableHandle> &Variables,
             OriginPair From) {
            // Iterating runs Python, which may edit; so check only afterwards.
            std::vector<VarId> Members;
            for (nb::handle Item : nb::list(Variables)) {
              if (!nb::isinstance<VariableHandle>(Item))
                throw nb::type_error("a check is made of variables");
              Members.push_back(nb::cast<Variable>(Item).in(R.Lent));
            }
            return R.wrap(
                R->addCheck(Members, R.origin(From, /*OfVariable=*/false)));
          },
          "variables"_a, "origin"_a = nb::none(),
          "Adds a check. A variable that is named twice cancels.")
      .def(
          "toggle_edge",
          [](Self R, Check C, Variable V) {
            R->toggleEdge(C.in(R.Lent), V.in(R.Lent));
          },
          "check"_a, "variable"_a,
          "Adds the edge, or removes it if it is there.")
      .def(
          "erase", [](Self R, Variable V) { R->erase(V.in(R.Lent)); }, "node"_a,
          "Removes a variable with its edges.")
      .def(
          "erase", [](Self R, Check C) { R->erase(C.in(R.Lent)); }, "node"_a,
          "Removes a check with its edges.")
      .def(
          "set_has_crc_checks", [](Self R) { R->setHasCrcChecks(); },
          "Records that the graph now holds the CRC too.");
}

/// What the function raises passes through the pass manager, with its
/// traceback.
void runFunction(const std::string &Name, nb::handle Function, StringRef Value,
                 Rewriter &R) {
  {
    nb::gil_scoped_acquire Held;
    GraphHandle Lent({std::shared_ptr<void>(), &R.graph()}, R.code(),
                     "pass " + quote(Name));
    auto TakeBack = llvm::make_scope_exit([&] { Lent.State->Held.reset(); });
    Function(GraphHandle(Lent), RewriterHandle{Lent, &R}, Value.str());
  }
  if (R.numRewrites() == 0)
    return;
  Error Failure = verifyStructure(R.graph(), R.code());
  if (!Failure)
    Failure = verifyCode(R.graph(), R.code());
  if (Failure)
    refuse("it broke the graph: " + llvm::toString(std::move(Failure)));
}

} // namespace

Driver PipelineSpec::makeDriver() const {
  DriverOptions Options{Phases};
  Options.Start = Lowering(take(parseKeyword(Start, {"lowering", 1, 1, Start},
                                             "lowering", LoweringNames)));
  for (const auto &[Name, Parameter, Summary, Owner] : Definitions)
    Options.OwnPasses.push_back(
        {Name, Parameter, Summary,
         [Name = Name, Function = nb::handle(Owner)](StringRef Text) {
           return Pass{[=, Value = Text.str()](Rewriter &R) {
             runFunction(Name, Function, Value, R);
           }};
         }});
  return take(Driver::create(std::move(Options)));
}

void bindPasses(nb::module_ &Module) {
  bindRewriter(Module);
  nb::class_<PipelineSpec>(Module, "Pipeline")
      .def(nb::init<std::vector<std::string>, std::string,
                    std::vector<PipelineSpec::Definition>>())
      .def("describe", [](const PipelineSpec &Spec) {
        return Spec.makeDriver().registry().describe();
      });
  Module.def("is_built_in", [](const std::string &Name) {
    Registry Known;
    return !llvm::errorToBool(Known.requirePass(Name, {})) ||
           !llvm::errorToBool(Known.parse(Name).takeError());
  });
}

} // namespace polarc::python

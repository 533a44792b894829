// The sizes and degree profiles of a graph.

#include "compiler/backends/Backends.h"
#include "runtime/CodeLayout.h"
#include "runtime/RateMatching.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {

static std::string jsonProfile(const DegreeProfile &Shares) {
  std::vector<std::string> Members;
  for (auto [Degree, Share] : Shares)
    Members.push_back(formatted("\"%u\": ", Degree) + formatExact(Share));
  return "{" + llvm::join(Members, ", ") + "}";
}

static std::string jsonIndices(ArrayRef<uint32_t> Indices) {
  return Indices.empty() ? "[]" : "[\n" + wrapNumbers(Indices, 2) + "\n]";
}

/// As a description would list them.
static UnsentBits unsentBitsOf(const Code &TheCode) {
  if (const auto *Polar = std::get_if<Code::Polar>(&TheCode.description()))
    return {Polar->Shortened, Polar->Punctured};
  UnsentBits Unsent{TheCode.layout().Shortened};
  std::vector<uint8_t> IsPunctured = TheCode.layout().puncturedMask();
  for (uint32_t Bit = 0; Bit < IsPunctured.size(); ++Bit)
    if (IsPunctured[Bit])
      Unsent.Punctured.push_back(Bit);
  return Unsent;
}

std::string printJson(const Module &M) {
  const Graph &G = M.TheGraph;
  size_t Hidden = 0, Frozen = 0;
  for (VarId V : G.variables()) {
    Hidden += G.isHidden(V);
    Frozen += G.isFrozen(V);
  }
  double Cells = double(G.numChecks()) * double(G.numVariables());
  DegreeProfile Lambda = variableProfile(G), Rho = checkProfile(G);
  Code Frame = M.TheCode.frame();
  UnsentBits Unsent = unsentBitsOf(Frame);
  using std::to_string;
  return jsonObject(
             {{"name", jsonString(M.Name)},
              {"N", to_string(Frame.transmittedBits())},
              {"K", to_string(Frame.payloadBits())},
              {"mother_length", to_string(M.TheCode.motherLength())},
              {"checks", to_string(G.numChecks())},
              {"variables", to_string(G.numVariables())},
              {"hidden", to_string(Hidden)},
              {"frozen", to_string(Frozen)},
              {"edges", to_string(G.numEdges())},
              {"density",
               formatExact(Cells == 0 ? 0 : double(G.numEdges()) / Cells)},
              {"max_check_degree", to_string(maxDegree(Rho))},
              {"max_variable_degree", to_string(maxDegree(Lambda))},
              {"lambda", jsonProfile(Lambda)},
              {"rho", jsonProfile(Rho)},
              {"information", jsonIndices(Frame.information())},
              {"shortened", jsonIndices(Unsent.Shortened)},
              {"punctured", jsonIndices(Unsent.Punctured)},
              {"blocks",
               to_string(Frame.framing() ? Frame.framing()->Blocks : 1)}}) +
         '\n';
}

} // namespace polarc

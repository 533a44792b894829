// Arikan's factor graph has a variable for each row at each stage, from u to x.
// A butterfly joins two rows by two checks. All of N = 2 is one butterfly:
//
//   x0 = u0 + u1     the check  u0 u1 x0
//   x1 = u1          the check  u1 x1

#include "compiler/frontend/Lowering.h"
#include "runtime/CodeLayout.h"

#include <bit>

namespace polarc {
namespace {

constexpr uint64_t MaxDenseEdges = 1U << 26;

/// Adds a variable for each bit of the mother codeword, and returns the index
/// of the first.
uint32_t addCodeword(Graph &G, const CodeLayout &Layout) {
  std::vector<VarKind> Kinds(Layout.Length, VarKind::Hidden);
  for (uint32_t Row : Layout.Shortened)
    Kinds[Row] = VarKind::Frozen;
  for (uint32_t Row : Layout.Sent)
    Kinds[Row] = VarKind::Channel;
  uint32_t First = G.variableBound(), Stage = std::countr_zero(Layout.Length);
  for (uint32_t Row = 0; Row < Layout.Length; ++Row)
    G.addVariable(Kinds[Row], Layout.isPolar() ? Origin{Stage, Row}
                                               : std::optional<Origin>());
  for (uint32_t Position = 0; Position < Layout.Sent.size(); ++Position)
    G.addPosition(VarId(First + Layout.Sent[Position]), Position);
  return First;
}

/// The variables of u, which the caller has given the first ids, or of a
/// matrix code's bits.
void addParityChecks(Graph &G, const CodeLayout &Layout) {
  for (const ParityRule &Rule : Layout.Parity) {
    CheckId C = G.addCheck();
    G.addEdge(C, VarId(Rule.Position));
    for (uint32_t Source : Rule.Sources)
      G.addEdge(C, VarId(Source));
  }
}

Graph lowerMatrix(const Code::Matrix &Matrix, const CodeLayout &Layout) {
  Graph G;
  for (uint32_t Column = 0; Column < Matrix.Hidden; ++Column)
    G.addVariable(VarKind::Hidden);
  addCodeword(G, Layout);
  for (const std::vector<uint32_t> &Row : Matrix.Rows) {
    CheckId C = G.addCheck();
    for (uint32_t Column : Row)
      G.addEdge(C, VarId(Column));
  }
  return G;
}

} // namespace

Graph lowerToFactorGraph(const Code &TheCode, const StageOrder &Order) {
  const CodeLayout &Layout = TheCode.layout();
  if (const auto *Matrix = std::get_if<Code::Matrix>(&TheCode.description()))
    return lowerMatrix(*Matrix, Layout);

  uint32_t N = Layout.Length, Stages = std::countr_zero(N);
  std::vector<uint8_t> IsInformation = Layout.informationMask();
  Graph G;
  // The spare room lets passes add nodes without moving all the others.
  G.reserve(size_t(N) * (Stages + 3), size_t(N) * (Stages + 3));
  for (uint32_t Stage = 0; Stage < Stages; ++Stage)
    for (uint32_t Row = 0; Row < N; ++Row)
      G.addVariable(Stage == 0 && !IsInformation[Row] ? VarKind::Frozen
                                                      : VarKind::Hidden,
                    Origin{Stage, Row});
  addCodeword(G, Layout);

  for (uint32_t Stage = 0; Stage < Stages; ++Stage) {
    uint32_t Partner = 1U << (Order.empty() ? Stage : Order[Stage]);
    for (uint32_t Row = 0; Row < N; ++Row) {
      CheckId C = G.addCheck(Origin{Stage, Row});
      G.addEdge(C, VarId(Stage * N + Row));
      if ((Row & Partner) == 0)
        G.addEdge(C, VarId(Stage * N + Row + Partner));
      G.addEdge(C, VarId((Stage + 1) * N + Row));
    }
  }
  addParityChecks(G, Layout);
  return G;
}

Expected<Graph> lowerToDenseMatrix(const Code &TheCode) {
  const CodeLayout &Layout = TheCode.layout();
  Graph G;
  addCodeword(G, Layout);
  if (!Layout.isPolar()) {
    addParityChecks(G, Layout);
    return G;
  }

  // u[I] is the sum of the x[J] whose index has all the bits of I.
  uint32_t N = Layout.Length;
  auto AddInputBit = [&](CheckId C, uint32_t I) {
    for (uint32_t J = I; J < N; J = (J + 1) | I)
      G.toggleEdge(C, VarId(J));
  };
  std::vector<uint8_t> IsInformation = Layout.informationMask();
  std::vector<uint8_t> IsPunctured = Layout.puncturedMask();
  std::vector<uint32_t> Frozen;
  uint64_t Edges = 0;
  for (uint32_t I = 0; I < N; ++I)
    if (!IsInformation[I] && !IsPunctured[I]) {
      Frozen.push_back(I);
      Edges += N >> std::popcount(I);
    }
  if (Edges > MaxDenseEdges)
    return makeError("the dense matrix would have " + Twine(Edges) +
                     " ones, past the limit of " + Twine(MaxDenseEdges));
  for (uint32_t I : Frozen) {
    CheckId C = G.addCheck();
    for (uint32_t J = I; J < N; J = (J + 1) | I)
      G.addEdge(C, VarId(J));
  }
  for (const ParityRule &Rule : Layout.Parity) {
    CheckId C = G.addCheck();
    AddInputBit(C, Rule.Position);
    for (uint32_t Source : Rule.Sources)
      AddInputBit(C, Source);
  }
  return G;
}

} // namespace polarc

#include "runtime/CodeLayout.h"
#include "runtime/EdgeChains.h"
#include "test/unit/Testing.h"
#include <cmath>

using namespace polarc;
using namespace polarc::testing;

namespace {

using Llrs = std::vector<double>;

/// Soft cancellation with min-sum, by recursion: what a code says of each bit.
Llrs extrinsic(const Llrs &Input, std::span<const uint8_t> IsInformation) {
  if (Input.size() == 1)
    return {IsInformation[0] ? 0 : double(INFINITY)};
  auto Sum = [](double A, double B) {
    return std::min(std::abs(A), std::abs(B)) * ((A < 0) != (B < 0) ? -1 : 1);
  };
  size_t Half = Input.size() / 2;
  Llrs Down(Half), Result(Input.size());
  for (size_t I = 0; I < Half; ++I)
    Down[I] = Sum(Input[I], Input[Half + I]);
  Llrs First = extrinsic(Down, IsInformation.first(Half));
  for (size_t I = 0; I < Half; ++I)
    Down[I] = Input[Half + I] + Sum(Input[I], First[I]);
  Llrs Second = extrinsic(Down, IsInformation.last(Half));
  for (size_t I = 0; I < Half; ++I) {
    Result[I] = Sum(First[I], Input[Half + I] + Second[I]);
    Result[Half + I] = Second[I] + Sum(Input[I], First[I]);
  }
  return Result;
}

/// Follows a sweep, in which each edge must be reached, left, returned to and
/// answered, in that order.
void requireWholeSweep(const GraphPlan &Graph) {
  const EdgeChains Chains(Graph);
  Indices Forward(Chains.Next.size()), Backward = Forward;
  bool InOrder = true;
  for (size_t Visit = 0; Visit < Graph.Visits.size(); ++Visit) {
    uint32_t Check = Chains.checkOf(Graph.Visits[Visit]);
    for (uint32_t Edge : Graph.edgesOf(Check))
      InOrder &= Chains.Previous[Edge] == NoEdge ||
                 Forward[Chains.Previous[Edge]] == 1;
    for (uint32_t Packed : Graph.Visits[Visit]) {
      auto [Edge, IsBackward] = Send::unpack(Packed);
      InOrder &= Chains.CheckOf[Edge] == Check;
      if (IsBackward && Chains.Next[Edge] != NoEdge)
        InOrder &= Backward[Chains.Next[Edge]] == 1;
      ++(IsBackward ? Backward : Forward)[Edge];
    }
  }
  REQUIRE(InOrder);
  Indices HasNext, IsRead;
  for (uint32_t Edge = 0; Edge < Forward.size(); ++Edge) {
    HasNext.push_back(Chains.Next[Edge] != NoEdge);
    IsRead.push_back(Chains.Previous[Edge] != NoEdge ||
                     Graph.Checks.Items[Edge] < Graph.NumDecided);
  }
  REQUIRE(Forward == HasNext);
  REQUIRE(Backward == IsRead);
}

} // namespace

TEST_CASE("pruning leaves a depth-first iteration equal to soft cancellation") {
  std::mt19937 Random(21);
  for (uint32_t N : {8, 64, 256})
    for (uint32_t K = 1; K < N; K += N / 8)
      for (const char *Passes : {"none", "paper", "default"}) {
        CAPTURE(N);
        CAPTURE(K);
        CAPTURE(std::string(Passes));
        Source Input = paperCode(
            N, K,
            "decoder: {rule: min-sum, precision: float, max_iterations: 1}");
        std::vector<float> Llr = transmit(Bits(N), 1, Random), Posterior(N);
        referenceFor(Input, {Passes})
            ->decodeSoft(Llr.data(), 1, Posterior.data(), nullptr, nullptr);
        Llrs Wanted = extrinsic({Llr.begin(), Llr.end()},
                                Input.TheCode.layout().informationMask());
        double Worst = 0;
        for (size_t I = 0; I < N; ++I)
          Worst = std::max(Worst, std::abs(Llr[I] + Wanted[I] - Posterior[I]));
        CHECK(Worst < 1e-3);
      }
}

TEST_CASE("both traversals sweep any graph there and back once") {
  std::mt19937 Random(22);
  for (unsigned Round = 0; Round < 12; ++Round)
    for (const char *Passes :
         {"none", "default", "thorough", "default,cap-cn-degree=3"})
      for (auto Walk : {Traversal::DepthFirst, Traversal::BreadthFirst}) {
        Source Input =
            Round % 3 == 0
                ? paperCode(64, 5 + 3 * Round, "crc: crc11\ndecoder: {list: 3}")
                : Source{"any",
                         Code(Code::Polar{32, randomInformation(32, Random)}),
                         {}};
        Input.Settings.Walk = Walk;
        Input.Settings.Stop = Round % 2 ? StopRule::Checks : StopRule::Codeword;
        for (const GraphPlan &Graph : planOf(Input, {Passes}).Graphs)
          requireWholeSweep(Graph);
      }
}

TEST_CASE("depth first stays linear at a wide check and a wide variable") {
  // Each bit of the first row is also in a row that answers at once, and all
  // those rows share a hidden variable in the second matrix.
  constexpr uint32_t Width = 3000;
  for (uint32_t Hidden : {0, 1}) {
    Code::Matrix Rows{2 * Width + Hidden, Hidden, {{}}};
    for (uint32_t I = Hidden; I < Width + Hidden; ++I) {
      Rows.Rows[0].push_back(I);
      Rows.Rows.push_back(Hidden ? Indices{0, I, Width + I}
                                 : Indices{I, Width + I});
    }
    if (Hidden)
      Rows.Rows.push_back({0});
    Source Input{"wide", Code(Rows), {}};
    Input.Settings.Walk = Traversal::DepthFirst;
    GraphPlan Graph = planOf(Input, {"none"}).Graphs[0];
    requireWholeSweep(Graph);
    const EdgeChains Chains(Graph);
    size_t EdgeVisits = 0;
    for (size_t I = 0; I < Graph.Visits.size(); ++I)
      EdgeVisits += Graph.Checks[Chains.checkOf(Graph.Visits[I])].size();
    CHECK(EdgeVisits < 10 * Graph.Checks.Items.size());
  }
}

TEST_CASE("a graph without stages is swept breadth-first, with no opening") {
  DecoderPlan Staged = planOf(paperCode(8, 4)),
              Plain = planOf({"m", Code(Code::Matrix{3, 0, {{0, 1, 2}}}), {}});
  CHECK(Staged.Walk == Traversal::DepthFirst);
  CHECK(Staged.First == Opening::MinSum);
  CHECK(Plain.Walk == Traversal::BreadthFirst);
  CHECK(Plain.First == Opening::None);
}

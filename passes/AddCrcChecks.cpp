// add-crc-checks: the CRC joins the graph, as checks on u that are as sparse as
// sums of its rows allow.
//
// Of two CRC bits whose checks are u3 u5 u6 u9 and u3 u5 u6 u12, one is
// replaced by their sum, u9 u12.
//
// Narrows the graph's code to the words whose CRC holds, and the graph records
// that. A graph is linear, so where a constant is added to the CRC, as for an
// RNTI, one check is lost to cancelling it. Fires once.

#include "passes/Passes.h"
#include "runtime/CodeLayout.h"

#include <bit>
#include <stdexcept>

namespace polarc {
namespace {

using Rows = std::vector<llvm::BitVector>;

/// The CRC's checks, by position in u.
Rows crcOnInput(const CodeLayout &Layout) {
  std::vector<uint8_t> IsInformation = Layout.informationMask();
  Rows Checks;
  llvm::BitVector Inverted;
  for (const ParityRule &Rule : Layout.Crc) {
    // x[J] sums the u[I] whose index has all the bits of J. With the indices
    // complemented, that is the polar transform.
    std::vector<uint8_t> Mirrored(Layout.Length);
    uint32_t Last = Layout.Length - 1;
    Mirrored[Last - Rule.Position] = 1;
    for (uint32_t Source : Rule.Sources)
      Mirrored[Last - Source] = 1;
    if (Layout.Method == Encoding::Systematic)
      polarTransform(std::span(Mirrored));
    llvm::BitVector Row(Layout.Length);
    for (uint32_t I : Layout.Information)
      Row[I] = Mirrored[Last - I];
    if (Rule.Invert && Inverted.empty())
      Inverted = Row;
    else
      Checks.push_back(Rule.Invert ? Row ^= Inverted : Row);
  }
  return Checks;
}

/// Replaces rows by lighter sums, trying every sum within a window of rows.
void sparsify(Rows &Checks) {
  size_t Window = std::min<size_t>(Checks.size(), 12);
  for (size_t Quiet = 0; Quiet < Checks.size(); ++Quiet) {
    llvm::BitVector Sum = Checks[0];
    // A Gray code reaches each sum with one addition.
    for (uint32_t Step = 1; Step < 1U << (Window - 1); ++Step) {
      Sum ^= Checks[1 + std::countr_zero(Step)];
      if (Sum.count() < Checks[0].count()) {
        Checks[0] = Sum;
        Quiet = 0;
      }
    }
    std::rotate(Checks.begin(), Checks.begin() + 1, Checks.end());
  }
}

} // namespace

void addCrcChecks(Rewriter &R) {
  const Graph &G = R.graph();
  const CodeLayout &Layout = R.code().layout();
  if (G.hasCrcChecks() || Layout.Crc.empty())
    return;
  // Lowering numbers u by its rows, and a new variable gets a higher number.
  llvm::DenseMap<uint32_t, VarId> Input;
  for (VarId V : G.variables())
    if (std::optional<Origin> From = G.origin(V);
        From && From->Stage == 0 &&
        G.name(V) == "h" + std::to_string(From->Row))
      Input[From->Row] = V;
  if (!llvm::all_of(Layout.Information,
                    [&](uint32_t Row) { return Input.count(Row); }))
    throw std::runtime_error("it needs u, so it must come before the passes "
                             "that prune the factor graph");

  Rows Checks = crcOnInput(Layout);
  sparsify(Checks);
  for (const llvm::BitVector &Row : Checks) {
    llvm::SmallVector<VarId> Members;
    for (uint32_t I : Row.set_bits())
      Members.push_back(Input[I]);
    R.addCheck(Members);
  }
  R.setHasCrcChecks();
}

} // namespace polarc

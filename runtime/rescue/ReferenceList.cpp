// The specification of a list: its arithmetic, its leaves and its ties.
//
// A path's cost is the sum of the magnitudes of the LLRs that its words
// contradict. At a free leaf with the LLRs 5, -1, 9, -2 the signs say 0101. The
// path splits on the weakest bit, into 0101 and, for 1 more, 0001. The best
// half of all paths go on to split on the next weakest, for 2.

#include "runtime/rescue/ReferenceList.h"
#include "runtime/kernel/rescue/Tables.h"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace polarc {
namespace {

using rescue::LeafKind;
using Llrs = std::vector<int>;
using BitRow = std::vector<uint8_t>;

constexpr int MaxCost = 255;

int limitLlr(int Value) { return std::clamp(Value, -128, 127); }

int minSumOf(int A, int B) {
  int Least = std::min(std::abs(A), std::abs(B));
  return limitLlr((A < 0) != (B < 0) ? -Least : Least);
}

int costOf(const Llrs &Input, const BitRow &Bits) {
  int Sum = 0;
  for (size_t I = 0; I < Bits.size(); ++I)
    Sum += (Input[I] < 0) != Bits[I] ? std::abs(Input[I]) : 0;
  return Sum;
}

/// Rows by magnitude, and then by index.
std::vector<size_t> weakestFirst(const Llrs &Input) {
  std::vector<size_t> Rows(Input.size());
  std::iota(Rows.begin(), Rows.end(), 0);
  std::stable_sort(Rows.begin(), Rows.end(), [&](size_t A, size_t B) {
    return std::abs(Input[A]) < std::abs(Input[B]);
  });
  return Rows;
}

/// A path as it leaves a node.
struct Branch {
  /// Which of the paths that entered the node it continues.
  size_t Origin;
  int Cost;
  BitRow Bits;
};
using Branches = std::vector<Branch>;

int leastCost(const Branches &List) {
  int Least = List[0].Cost;
  for (const Branch &Path : List)
    Least = std::min(Least, Path.Cost);
  return Least;
}

/// Counts the costs from \p Base, and limits them to a byte.
void rebase(Branches &List, int Base) {
  for (Branch &Path : List)
    Path.Cost = std::min(Path.Cost - Base, MaxCost);
}

class ListWalk {
public:
  ListWalk(const CodeLayout &Layout, std::span<const uint8_t> Leaves,
           unsigned Paths)
      : Layout(Layout), Leaves(Leaves), Costs(Paths, MaxCost), Inputs(Paths) {
    // At first there is one path, and the others are hopeless copies of it.
    Costs[0] = 0;
  }

  /// \p Input has the node's LLRs on each path.
  Branches decodeNode(const std::vector<Llrs> &Input) {
    size_t Half = Input[0].size() / 2;
    if (Input[0].size() == size_t(1) << rescue::levelOf(Leaves.front()))
      return takeLeaf(Input);

    std::vector<Llrs> Child(Input.size(), Llrs(Half));
    for (size_t P = 0; P < Input.size(); ++P)
      for (size_t I = 0; I < Half; ++I)
        Child[P][I] = minSumOf(Input[P][I], Input[P][Half + I]);
    Branches Left = decodeNode(Child);

    for (size_t P = 0; P < Input.size(); ++P) {
      const Llrs &Own = Input[Left[P].Origin];
      for (size_t I = 0; I < Half; ++I)
        Child[P][I] = limitLlr(Own[Half + I] +
                               limitLlr(Left[P].Bits[I] ? -Own[I] : Own[I]));
    }
    Branches Result = decodeNode(Child);

    for (Branch &Path : Result) {
      const Branch &Before = Left[Path.Origin];
      Path.Origin = Before.Origin;
      Path.Bits.resize(2 * Half);
      for (size_t I = 0; I < Half; ++I) {
        Path.Bits[Half + I] = Path.Bits[I];
        Path.Bits[I] ^= Before.Bits[I];
      }
    }
    return Result;
  }

private:
  Branches takeLeaf(const std::vector<Llrs> &Input) {
    Branches Result = decideLeaf(rescue::kindOf(Leaves.front()), Input);
    Leaves = Leaves.subspan(1);
    rebase(Result, leastCost(Result));
    for (size_t P = 0; P < Result.size(); ++P)
      Costs[P] = Result[P].Cost;
    if (!Layout.Parity.empty())
      recordInputs(Result);
    return Result;
  }

  Branches decideLeaf(LeafKind Kind, const std::vector<Llrs> &Input) const {
    size_t Size = Input[0].size();
    auto OnAll = [&](auto WordOf) {
      Branches Result;
      for (size_t P = 0; P < Input.size(); ++P) {
        BitRow Bits = WordOf(P);
        int Price = Kind == LeafKind::Leading ? 0 : costOf(Input[P], Bits);
        Result.push_back({P, Costs[P] + Price, Bits});
      }
      return Result;
    };
    auto Zeros = [&](size_t) { return BitRow(Size, 0); };
    if (Kind == LeafKind::Leading || Kind == LeafKind::Frozen)
      return OnAll(Zeros);
    if (Kind == LeafKind::Parity) {
      Branches Result =
          OnAll([&](size_t P) { return BitRow{parityBit(Inputs[P])}; });
      rebase(Result, 0);
      return Result;
    }
    if (Kind == LeafKind::Repetition) {
      Branches Kept = OnAll(Zeros),
               Flipped = OnAll([&](size_t) { return BitRow(Size, 1); });
      int Least = std::min(leastCost(Kept), leastCost(Flipped));
      rebase(Kept, Least);
      rebase(Flipped, Least);
      return keepBest(Kept, Flipped);
    }

    // The weakest bit of all keeps the weight even.
    bool IsEven = Kind == LeafKind::EvenWeight;
    std::vector<std::vector<size_t>> Weakest;
    std::transform(Input.begin(), Input.end(), std::back_inserter(Weakest),
                   weakestFirst);
    Branches Result = OnAll([&](size_t P) {
      BitRow Signs;
      for (int Value : Input[P])
        Signs.push_back(Value < 0);
      Signs[Weakest[P][0]] ^=
          IsEven && std::count(Signs.begin(), Signs.end(), 1) % 2 != 0;
      return Signs;
    });
    rebase(Result, 0);
    size_t Tried =
        std::min<size_t>(rescue::forksOf(Input.size()) + IsEven, Size);
    for (size_t Rank = IsEven; Rank < Tried; ++Rank) {
      Branches Flipped = Result;
      for (Branch &Path : Flipped) {
        const Llrs &Own = Input[Path.Origin];
        int Before = costOf(Own, Path.Bits);
        Path.Bits[Weakest[Path.Origin][Rank]] ^= 1;
        Path.Bits[Weakest[Path.Origin][0]] ^= IsEven;
        Path.Cost =
            std::min(Path.Cost + costOf(Own, Path.Bits) - Before, MaxCost);
      }
      Result = keepBest(Result, Flipped);
    }
    return Result;
  }

  /// The I-th place goes to the I-th best of \p Kept, unless the I-th worst of
  /// \p Flipped costs less. That keeps the best half of them all.
  static Branches keepBest(Branches Kept, Branches Flipped) {
    auto IsCheaper = [](const Branch &A, const Branch &B) {
      return A.Cost < B.Cost;
    };
    std::stable_sort(Kept.begin(), Kept.end(), IsCheaper);
    std::stable_sort(Flipped.begin(), Flipped.end(), IsCheaper);
    std::reverse(Flipped.begin(), Flipped.end());
    for (size_t I = 0; I < Kept.size(); ++I)
      if (IsCheaper(Flipped[I], Kept[I]))
        Kept[I] = std::move(Flipped[I]);
    return Kept;
  }

  void recordInputs(const Branches &Decided) {
    std::vector<BitRow> Longer;
    for (const Branch &Path : Decided) {
      BitRow Added = Path.Bits;
      polarTransform(std::span(Added));
      Longer.push_back(Inputs[Path.Origin]);
      Longer.back().insert(Longer.back().end(), Added.begin(), Added.end());
    }
    Inputs = std::move(Longer);
  }

  /// The bit of u that follows \p Earlier.
  uint8_t parityBit(const BitRow &Earlier) const {
    uint8_t Sum = 0;
    for (const ParityRule &Rule : Layout.Parity)
      if (Rule.Position == Earlier.size())
        for (uint32_t Source : Rule.Sources)
          Sum ^= Earlier[Source];
    return Sum;
  }

  const CodeLayout &Layout;
  /// Those still to come.
  std::span<const uint8_t> Leaves;
  std::vector<int> Costs;
  /// Each path's u so far, if the code has parity-check bits.
  std::vector<BitRow> Inputs;
};

} // namespace

std::vector<ListEntry> decodeList(const CodeLayout &Layout,
                                  std::span<const uint8_t> Leaves,
                                  unsigned Paths,
                                  const std::vector<int> &Channel) {
  std::vector<ListEntry> Result;
  for (Branch &Path :
       ListWalk(Layout, Leaves, Paths).decodeNode(std::vector(Paths, Channel)))
    Result.push_back({Path.Cost, std::move(Path.Bits)});
  return Result;
}

} // namespace polarc

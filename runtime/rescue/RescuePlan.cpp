// Cuts the code's tree into leaves, and restates its checks for their words.
//
// With 0 for a frozen bit of u and 1 for a free one, the code 0001 0111 is a
// repetition leaf and a leaf of even weight. Were it 0000 0101, it would be a
// leading leaf and two repetition leaves.

#include "runtime/rescue/RescuePlan.h"
#include "runtime/CodeLayout.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <stdexcept>

namespace polarc {
namespace {

using rescue::LeafKind;

/// The cost of a leaf must stay below 2^15.
constexpr size_t LongestFrozenLeaf = 128;
/// A list tries only a few bits of a leaf, which must be enough.
constexpr size_t LongestFreeLeaf = 64;

/// A short list takes a wrong word that passes the CRC, where a longer one
/// would have found the right word. With fewer bits than this, that shows.
constexpr size_t LeastCrcForShortLists = 10;

enum class Role : uint8_t { Frozen, Free, Parity };

std::vector<Role> rolesOf(const CodeLayout &Layout) {
  std::vector<Role> Roles(Layout.Length, Role::Frozen);
  for (uint32_t Position : Layout.Information)
    Roles[Position] = Role::Free;
  for (const ParityRule &Rule : Layout.Parity)
    Roles[Rule.Position] = Role::Parity;
  return Roles;
}

std::optional<LeafKind> classify(std::span<const Role> Node, bool IsLeading) {
  auto AllAre = [](std::span<const Role> Part, Role Wanted) {
    return std::all_of(Part.begin(), Part.end(),
                       [=](Role Own) { return Own == Wanted; });
  };
  size_t Size = Node.size();
  if (IsLeading && AllAre(Node, Role::Frozen))
    return LeafKind::Leading;
  if (Size == 1 && Node[0] == Role::Parity)
    return LeafKind::Parity;
  if (Size <= LongestFrozenLeaf && Node.back() != Role::Parity &&
      AllAre(Node.first(Size - 1), Role::Frozen))
    return Node.back() == Role::Free ? LeafKind::Repetition : LeafKind::Frozen;
  if (Size <= LongestFreeLeaf && AllAre(Node, Role::Free))
    return LeafKind::Free;
  if (Size <= LongestFreeLeaf && Node[0] == Role::Frozen &&
      AllAre(Node.subspan(1), Role::Free))
    return LeafKind::EvenWeight;
  return std::nullopt;
}

void addLeaves(std::span<const Role> Node, std::vector<uint8_t> &Leaves) {
  bool IsLeading =
      Leaves.empty() || rescue::kindOf(Leaves.back()) == LeafKind::Leading;
  if (std::optional<LeafKind> Kind = classify(Node, IsLeading))
    return Leaves.push_back(
        rescue::packLeaf(*Kind, std::countr_zero(Node.size())));
  addLeaves(Node.first(Node.size() / 2), Leaves);
  addLeaves(Node.last(Node.size() / 2), Leaves);
}

/// Turns the weights of a sum over u into those of the same sum over x: the
/// polar transform, transposed.
template <typename T> void weighCodeword(std::span<T> Weights) {
  std::reverse(Weights.begin(), Weights.end());
  polarTransform(Weights);
  std::reverse(Weights.begin(), Weights.end());
}

std::vector<uint8_t> planFeeds(const CodeLayout &Layout,
                               std::span<const uint8_t> Leaves) {
  if (Layout.Parity.empty())
    return {};
  std::vector<uint8_t> Feeds(Layout.Length + rescue::Padding);
  for (const ParityRule &Rule : Layout.Parity) {
    auto IsEarlier = [&](uint32_t Other) { return Other < Rule.Position; };
    auto Rank = std::count_if(
        Layout.Parity.begin(), Layout.Parity.end(),
        [&](const ParityRule &Other) { return IsEarlier(Other.Position); });
    if (Layout.Method != Encoding::Transform || Rank >= 8 || Rule.Invert ||
        !std::all_of(Rule.Sources.begin(), Rule.Sources.end(), IsEarlier))
      throw std::invalid_argument("rescue takes at most 8 parity-check bits, "
                                  "each a sum of earlier bits of u");
    for (uint32_t Source : Rule.Sources)
      Feeds[Source] ^= 1U << Rank;
  }
  size_t First = 0;
  for (uint8_t Leaf : Leaves) {
    size_t Size = size_t(1) << rescue::levelOf(Leaf);
    weighCodeword(std::span(Feeds).subspan(First, Size));
    First += Size;
  }
  return Feeds;
}

std::vector<uint8_t> planSyndromes(const CodeLayout &Layout) {
  size_t Stride = Layout.Length + rescue::Padding;
  std::vector<uint8_t> Weights((Layout.Crc.size() + 7) / 8 * Stride);
  for (size_t I = 0; I < Layout.Crc.size(); ++I) {
    uint8_t *Table = &Weights[I / 8 * Stride];
    Table[Layout.Crc[I].Position] ^= 1U << I % 8;
    for (uint32_t Source : Layout.Crc[I].Sources)
      Table[Source] ^= 1U << I % 8;
  }
  if (Layout.Method == Encoding::Transform)
    for (size_t First = 0; First < Weights.size(); First += Stride)
      weighCodeword(std::span(Weights).subspan(First, Layout.Length));
  return Weights;
}

/// Each list has a quarter of the paths of the next, and at least two. A first
/// list that the plan names replaces those of up to twice its paths.
uint32_t chooseListSizes(const DecoderPlan &Plan, size_t CrcBits) {
  uint32_t First = Plan.RescueFirst, Sizes = Plan.Rescue | First;
  if (First == 0 && CrcBits < LeastCrcForShortLists)
    return Sizes;
  for (uint32_t Shorter = Plan.Rescue / 4; Shorter > std::max(2 * First, 1U);
       Shorter /= 4)
    Sizes |= Shorter;
  return Sizes;
}

template <typename T> const T *dataOrNull(const std::vector<T> &Table) {
  return Table.empty() ? nullptr : Table.data();
}

} // namespace

RescuePlan::RescuePlan(const DecoderPlan &Plan) {
  const CodeLayout &Layout = Plan.TheCode.layout();
  addLeaves(rolesOf(Layout), Leaves);
  Feeds = planFeeds(Layout, Leaves);
  Syndromes = planSyndromes(Layout);
  Payload = Layout.Payload;
  if (std::adjacent_find(Layout.Sent.begin(), Layout.Sent.end(),
                         [](uint32_t A, uint32_t B) { return B != A + 1; }) !=
      Layout.Sent.end())
    Sent = Layout.Sent;
  if (!Layout.Shortened.empty())
    Known.resize(Layout.Length);
  for (uint32_t Position : Layout.Shortened)
    Known[Position] = 127;

  Numbers.Length = Layout.Length;
  Numbers.NumSent = Layout.Sent.size();
  Numbers.NumPayload = Payload.size();
  Numbers.ListSizes = chooseListSizes(Plan, Layout.Crc.size());
  Numbers.FirstSent = Layout.Sent.front();
  std::vector<bool> Seen(Layout.Length);
  for (uint32_t Position : Layout.Sent) {
    Numbers.HasRepeats |= Seen[Position];
    Seen[Position] = true;
  }
  Numbers.NumShortened = Layout.Shortened.size();
  Numbers.CrcBits = Layout.Crc.size();
  for (size_t I = 0; I < Layout.Crc.size(); ++I)
    Numbers.CrcOffset |= uint32_t(Layout.Crc[I].Invert) << I;
  Numbers.IsSystematic = Layout.Method == Encoding::Systematic;
  Numbers.LlrScale = Plan.Math.LlrScale;
  Numbers.Threshold = std::lround(Plan.RescueThreshold * rescue::NoThreshold);
  Numbers.FollowsBp = Plan.MaxIterations != 0;
}

rescue::Tables RescuePlan::tables() const {
  rescue::Tables Result = Numbers;
  Result.Leaves = Leaves.data();
  Result.Sent = dataOrNull(Sent);
  Result.Known = dataOrNull(Known);
  Result.Feeds = dataOrNull(Feeds);
  Result.Syndromes = dataOrNull(Syndromes);
  Result.Payload = Payload.data();
  return Result;
}

} // namespace polarc

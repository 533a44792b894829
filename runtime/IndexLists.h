// Ranges and lists of indices.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace polarc {

/// Successive indices, for a loop. Clang 14 cannot compile libstdc++'s views.
struct IndexRange {
  struct Iterator {
    uint32_t Index;

    uint32_t operator*() const { return Index; }
    void operator++() { ++Index; }
    bool operator==(const Iterator &) const = default;
  };
  uint32_t First, End;

  Iterator begin() const { return {First}; }
  Iterator end() const { return {End}; }
};

/// Lists of indices, stored end to end.
struct IndexLists {
  std::vector<uint32_t> Start{0};
  std::vector<uint32_t> Items;

  size_t size() const { return Start.size() - 1; }
  std::span<const uint32_t> operator[](size_t I) const {
    return std::span(Items).subspan(Start[I], Start[I + 1] - Start[I]);
  }
  void append(std::span<const uint32_t> List) {
    Items.insert(Items.end(), List.begin(), List.end());
    Start.push_back(Items.size());
  }
};

/// The inverse of a relation: for each of \p NumTargets, the sources below
/// \p NumSources for which ForEachTarget(Source, Visit) visits it.
template <typename Fn>
IndexLists invert(size_t NumSources, size_t NumTargets, Fn ForEachTarget) {
  IndexLists Result;
  Result.Start.resize(NumTargets + 2);
  for (uint32_t Source = 0; Source < NumSources; ++Source)
    ForEachTarget(Source, [&](uint32_t Target) { ++Result.Start[Target + 2]; });
  for (size_t I = 1; I < Result.Start.size(); ++I)
    Result.Start[I] += Result.Start[I - 1];
  Result.Items.resize(Result.Start.back());
  for (uint32_t Source = 0; Source < NumSources; ++Source)
    ForEachTarget(Source, [&](uint32_t Target) {
      Result.Items[Result.Start[Target + 1]++] = Source;
    });
  Result.Start.pop_back();
  return Result;
}

} // namespace polarc

// A decoder as the tables that the kernel in runtime/kernel/ reads. The C++
// backend prints them.

#pragma once

#include "compiler/program/Pipeline.h"
#include "runtime/kernel/Tables.h"

namespace polarc {

/// The index of the kernel's loop around the code of a shape.
inline uint32_t loopOf(uint32_t Shape, bool IsStrided) {
  return 2 * Shape + IsStrided;
}

/// For each port of a shape, its place among the numbers that a step has in the
/// tables. Ports that always have the same number share one.
using PortPlaces = std::vector<uint16_t>;

/// Owns the items of tables. They stay in place when it is moved.
class TableStore {
public:
  template <typename T> kernel::Table<T> keep(std::vector<T> Items) {
    auto Owner = std::make_shared<const std::vector<T>>(std::move(Items));
    Owners.push_back(Owner);
    return {Owner->data(), Owner->size()};
  }

private:
  std::vector<std::shared_ptr<const void>> Owners;
};

struct KernelImage {
  kernel::Numbers Math{};
  kernel::Settings Settings{};
  uint32_t PortScale = 0;
  /// By loop, and by shape. Both are empty for a prebuilt kernel, which has all
  /// loops and a number for every port.
  std::vector<bool> IsUsed;
  std::vector<PortPlaces> Ports;
  std::vector<kernel::GraphTables<uint32_t>> Graphs;
  std::optional<kernel::RowTables<uint32_t>> Rows;
  kernel::EncoderTables<uint32_t> Encoder{};
  TableStore Store;
};

inline constexpr uint32_t PrebuiltPortScale = 8;

/// \p Stock is that of compilePrograms.
KernelImage makeImage(const DecoderPlan &Plan, const DecoderPrograms &Programs,
                      const ShapeTable *Stock = nullptr);

// Its parts.

/// Encodes each program into its table. Fills the loops and the ports of
/// \p Image, and returns the patterns.
std::vector<uint8_t> encodeRuns(
    ArrayRef<std::pair<const Program *, kernel::Table<uint32_t> *>> Programs,
    const ShapeTable &Shapes, KernelImage &Image);
/// Fills the tables that lead from the input to \p P and from there on.
void addRowTables(const GraphPlan &Graph, const Program &P, KernelImage &Image);

} // namespace polarc

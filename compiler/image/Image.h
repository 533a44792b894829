// A decoder as the tables that the kernel in runtime/kernel/ reads. The C++
// backend prints them.

#pragma once

#include "compiler/program/Pipeline.h"
#include "runtime/kernel/Tables.h"

namespace polarc {

/// One of the kernel's loops, around the code of one shape.
struct StepLoop {
  uint32_t Shape;
  bool InRows, IsStrided;

  auto operator<=>(const StepLoop &) const = default;
};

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
  /// What the programs' runs index.
  std::vector<StepLoop> Loops;
  /// By shape.
  std::vector<PortPlaces> Ports;
  std::vector<kernel::GraphTables<uint32_t>> Graphs;
  std::optional<kernel::RowTables<uint32_t>> Rows;
  kernel::EncoderTables<uint32_t> Encoder{};
  TableStore Store;
};

/// With a \p PortScale of 0, it chooses the one that keeps the tables small.
KernelImage makeImage(const DecoderPlan &Plan, const DecoderPrograms &Programs,
                      uint32_t PortScale = 0);

// Its parts.

/// Encodes each program into its table. Fills the loops and the ports of
/// \p Image, and returns the patterns.
std::vector<uint8_t> encodeRuns(
    ArrayRef<std::pair<const Program *, kernel::Table<uint32_t> *>> Programs,
    KernelImage &Image);
/// Fills the tables that lead from the input to \p P and from there on.
void addRowTables(const GraphPlan &Graph, const Program &P, KernelImage &Image);

} // namespace polarc

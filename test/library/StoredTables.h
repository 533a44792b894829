// A prebuilt kernel's tables on their way to another little-endian, 64-bit
// machine: each struct as it is, and then what it points to.

#pragma once

#include "engine/prebuilt/Kernel.h"

namespace polarc::testing {

/// Calls Visit on each table of BP and the encoder, in a fixed order.
template <typename Fn>
void forEachTable(KernelTables &T, kernel::GraphTables<uint32_t> &Graph,
                  Fn Visit) {
  [&](auto &...Tables) {
    (Visit(Tables), ...);
  }(Graph.Opening, Graph.Iteration, Graph.Copies, Graph.TransformInput,
    Graph.Frozen, Graph.Checks, Graph.Crc, Graph.Payload, T.Rows.Opening,
    T.Rows.Iteration, T.Rows.Patterns, T.Rows.Gathered, T.Rows.Pieces,
    T.Rows.Places, T.Rows.Sent, T.Rows.Frozen, T.Rows.Checks, T.Rows.Crc,
    T.Rows.CheckBits, T.Rows.CrcBits, T.Rows.Windows, T.Rows.Selectors,
    T.Rows.Tail, T.Encoder.Payload, T.Encoder.Sent, T.Encoder.Rules,
    T.Encoder.InformationBelow);
}

} // namespace polarc::testing

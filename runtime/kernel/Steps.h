// Runs a program: for each run of steps, a loop around the code of their shape.
//
// Values cross from step to step in slots. With a frame in each lane, a slot is
// a vector. With a row in each lane it is a block of 16 bytes, and a loop over
// successive slots takes as many at once as a vector holds.
//
// A Config has the types Element and Index, the constant PortScale, and the
// functions math() and settings(). A port names a slot in units of
// 1 / PortScale slots, which spares x86 a shift.

#pragma once

#include "runtime/kernel/Operations.h"

namespace kernel {

template <typename Config> struct Memory {
  /// All ones in the lanes whose frames have had an iteration. In the others,
  /// what was kept counts as 0.
  Vector Kept;
  char *Slots;
  /// With a frame in each lane, null without soft output.
  char *Posterior;
  Mask *Decisions;
  const uint8_t *Patterns;
  Config Own;
};

struct InFrames {
  static constexpr bool IsRows = false;
  static constexpr size_t SlotBytes = Width;
};
struct InRows {
  static constexpr bool IsRows = true;
  static constexpr size_t SlotBytes = 16;
};

/// What the code of a shape sees. It works on \p Bytes at each port, which is
/// a block or a vector, from Offset on.
template <typename Config, typename Layout, size_t Bytes, typename Port>
class Step : public Operations<typename Config::Element> {
  using Element = typename Config::Element;

public:
  POLARC_INLINE Step(const Memory<Config> &Shared, const Port *Given,
                     size_t Start)
      : Operations<Element>(Shared.Own.math()), M(Shared), Ports(Given),
        Offset(Start) {}

  POLARC_INLINE Vector load(unsigned P) const {
    const char *From = M.Slots + placeOf(P);
    return Bytes == Width ? kernel::load(From) : repeatBlock(From);
  }
  POLARC_INLINE void store(Vector A, unsigned P) const {
    memcpy(M.Slots + placeOf(P), &A, Bytes);
  }
  POLARC_INLINE Vector previous(unsigned P) const {
    return bitAnd(load(P), M.Kept);
  }
  POLARC_INLINE void keep(Vector A, unsigned P) const { store(A, P); }
  POLARC_INLINE void decide(Vector A, unsigned P) const {
    size_t Place = placeOf(P);
    if (!Layout::IsRows)
      M.Decisions[Place / Width] = Simd<Element>::negativeLanes(A);
    if (Layout::IsRows || M.Posterior)
      memcpy(M.Posterior + Place, &A, Bytes);
  }

  POLARC_INLINE Vector limit(Vector A, unsigned P) const {
    return Operations<Element>::limit(A, Ports[P]);
  }
  POLARC_INLINE Vector pick(Vector A, unsigned P) const {
    return shuffleBlocks(A, patternOf(P));
  }
  POLARC_INLINE Vector blend(Vector A, Vector B, unsigned P) const {
    return selectBytes(patternOf(P), B, A);
  }

private:
  POLARC_INLINE size_t placeOf(unsigned P) const {
    return size_t(Ports[P]) * (Layout::SlotBytes / Config::PortScale) + Offset;
  }
  POLARC_INLINE Vector patternOf(unsigned P) const {
    return repeatBlock(M.Patterns + size_t(Ports[P]) * 16);
  }

  const Memory<Config> &M;
  const Port *Ports;
  size_t Offset;
};

/// Runs \p Count steps of one shape, and returns what follows their ports.
template <typename Config>
using StepFunction =
    const typename Config::Index *(*)(const Memory<Config> &,
                                      const typename Config::Index *Ports,
                                      size_t Count);

// Stores to slots might alias the Memory, so each loop works on a copy.

/// Each step has ports of its own.
template <typename Config, typename Layout, typename Shape,
          typename Index = typename Config::Index>
const Index *listed(const Memory<Config> &Shared, const Index *Ports,
                    size_t Count) {
  const Memory<Config> M = Shared;
  do {
    Shape::run(Step<Config, Layout, Layout::SlotBytes, Index>(M, Ports, 0));
    Ports += Shape::NumPorts;
  } while (--Count > 0);
  return Ports;
}

/// Each step has the slots after those of the one before.
template <typename Config, typename Layout, typename Shape,
          typename Index = typename Config::Index>
const Index *strided(const Memory<Config> &Shared, const Index *Ports,
                     size_t Count) {
  const Memory<Config> M = Shared;
  size_t First[Shape::NumPorts];
  POLARC_UNROLL
  for (unsigned P = 0; P < Shape::NumPorts; ++P)
    First[P] = Ports[P];
  size_t Offset = 0, End = Count * Layout::SlotBytes;
  constexpr size_t AtOnce = Layout::IsRows ? 1 : StepsPerStride;
  for (size_t Whole = End - End % (AtOnce * Width); Offset != Whole;
       Offset += AtOnce * Width) {
    POLARC_UNROLL
    for (size_t I = 0; I < AtOnce; ++I)
      Shape::run(
          Step<Config, Layout, Width, size_t>(M, First, Offset + I * Width));
  }
  for (; Layout::SlotBytes < Width && Offset < End; Offset += 16)
    Shape::run(
        Step<Config, Layout, Layout::SlotBytes, size_t>(M, First, Offset));
  return Ports + Shape::NumPorts;
}

/// All that a decoder runs.
template <typename Config> struct Programs {
  using Index = typename Config::Index;

  const StepFunction<Config> *Steps;
  const GraphTables<Index> *Graphs;
  /// Not read if the first graph did not pack.
  const RowTables<Index> *Rows;

  /// Between runs, calls Between(Turns) for each PortsPerTurn that are done.
  static constexpr size_t PortsPerTurn = 32;
  template <typename Fn>
  POLARC_INLINE void run(Table<Index> Program, const Memory<Config> &M,
                         Fn Between) const {
    const Index *Served = Program.begin();
    for (const Index *Next = Served; Next != Program.end();) {
      Next = Steps[Next[0]](M, Next + 2, Next[1]);
      if (size_t Turns = size_t(Next - Served) / PortsPerTurn) {
        Between(Turns);
        Served += Turns * PortsPerTurn;
      }
    }
  }
};

} // namespace kernel

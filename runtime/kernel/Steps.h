// The steps of an iteration. Each works on all lanes at once, a frame per lane.
//
// Values live in slots, a vector each. Slot I below N holds the channel value
// of bit I. A step runs through nodes of one shape and takes their slots from a
// stream of operands, which count in units of 1 / Config::OperandScale slots.

#pragma once

#include "runtime/kernel/Rules.h"

namespace kernel {

/// What a node keeps of each edge between reading and writing.
template <typename Rule> struct EdgeState {
  /// Base is what the message is added to.
  Vector Input, Base;
  typename Rule::Summary Own, Before;
  size_t Target, Limit;
};

template <typename Config> struct Memory {
  /// All ones in the lanes whose frames have had an iteration. In the others,
  /// what the slots hold of earlier messages counts as 0.
  Vector Kept;
  Vector *Slots;
  /// Null without soft output.
  Vector *Posterior;
  Mask *Decisions;
  /// Has room for the largest degree.
  EdgeState<typename Config::Rule> *Scratch;

  POLARC_INLINE Vector &slot(size_t Operand) const {
    return *reinterpret_cast<Vector *>(reinterpret_cast<char *>(Slots) +
                                       Operand *
                                           (Width / Config::OperandScale));
  }
  POLARC_INLINE void decide(size_t Operand, Vector Value) const {
    size_t Variable = Operand / Config::OperandScale;
    Decisions[Variable] = Numbers<Config>::Ops::negativeLanes(Value);
    if (Posterior)
      Posterior[Variable] = Value;
  }
};

template <typename Config> struct EdgeGroup;

/// Runs \p Count nodes of one shape, and returns the operands that follow.
/// Stores to slots might alias the Memory, so each works on a copy.
template <typename Config> struct Step {
  using Index = typename Config::Index;
  const Index *(*Run)(const Memory<Config> &, const Step &, const Index *,
                      size_t Count);
  /// The shape, for code that serves many: a variable's degree, or a check's
  /// groups of edges.
  size_t Size;
  const EdgeGroup<Config> *Groups;
};

struct PlainLoop {
  template <typename Fn>
  POLARC_INLINE void operator()(size_t Count, Fn Visit) const {
    for (size_t I = 0; I < Count; ++I)
      Visit(I);
  }
};

/// For a Count that is known to be at most \p Most. No pragma unrolls a loop
/// early enough for its arrays to become registers.
template <size_t Most> struct UnrolledLoop {
  template <typename Fn>
  POLARC_INLINE void operator()(size_t Count, Fn Visit) const {
    UnrolledLoop<Most - 1>()(Count, Visit);
    if (Most <= Count)
      Visit(Most - 1);
  }
};
template <> struct UnrolledLoop<0> {
  template <typename Fn> void operator()(size_t, Fn) const {}
};

} // namespace kernel

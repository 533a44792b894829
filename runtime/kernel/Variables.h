// The steps that visit variables, which a sweep needs only for those in no
// check.

#pragma once

#include "runtime/kernel/Steps.h"

namespace kernel {

/// The operands of a variable: its channel value, the first of its adjacent
/// edge slots, and perhaps a limit for all its messages but the outer two.
template <typename Config> struct Variable {
  POLARC_INLINE Variable(const Memory<Config> &M, size_t Edges, bool HasLimit,
                         const typename Config::Index *&Operands)
      : Degree(Edges), IsLimited(HasLimit), Prior(Operands[0]),
        Slots(&M.slot(Operands[1])), Limit(IsLimited ? Operands[2] : 0) {
    Operands += IsLimited ? 3 : 2;
  }

  POLARC_INLINE Vector message(size_t I) const {
    return IsLimited && I != 0 && I != Degree - 1
               ? Numbers<Config>::within(Slots[I], Limit)
               : Slots[I];
  }

  size_t Degree;
  bool IsLimited;
  size_t Prior;
  Vector *Slots;
  size_t Limit;
};

/// Flooding: turns a variable's messages into its checks' inputs.
struct VariableUpdate {
  /// \p Each(Count, Visit) is the loop over the edges.
  template <typename Config, typename State, typename Loop>
  static POLARC_INLINE void run(const Memory<Config> &M,
                                const Variable<Config> &V, State *Edges,
                                Loop Each) {
    Vector Before = M.slot(V.Prior), After = zero();
    Each(V.Degree, [&](size_t I) POLARC_INLINE_LAMBDA {
      Edges[I].Base = Before;
      Edges[I].Input = bitAnd(V.message(I), M.Kept);
      Before = Numbers<Config>::add(Before, Edges[I].Input);
    });
    Each(V.Degree, [&](size_t Done) POLARC_INLINE_LAMBDA {
      size_t I = V.Degree - 1 - Done;
      V.Slots[I] = Numbers<Config>::add(Edges[I].Base, After);
      After = Numbers<Config>::add(After, Edges[I].Input);
    });
  }
};

/// Decides on a variable from its messages.
struct Decision {
  template <typename Config, typename State, typename Loop>
  static POLARC_INLINE void run(const Memory<Config> &M,
                                const Variable<Config> &V, State *, Loop Each) {
    Vector Sum = M.slot(V.Prior);
    Each(V.Degree, [&](size_t I) POLARC_INLINE_LAMBDA {
      Sum = Numbers<Config>::add(Sum, V.message(I));
    });
    M.decide(V.Prior, Sum);
  }
};

template <typename Config> struct VariableSteps {
  using Index = typename Config::Index;

  /// Straight-line code for one degree.
  template <typename Node, bool IsLimited, size_t Degree>
  static const Index *fixed(const Memory<Config> &Shared, const Step<Config> &,
                            const Index *Operands, size_t Count) {
    const Memory<Config> M = Shared;
    for (; Count > 0; --Count) {
      EdgeState<typename Config::Rule> Local[Degree + 1];
      Node::run(M, Variable<Config>(M, Degree, IsLimited, Operands), Local,
                UnrolledLoop<Degree>());
    }
    return Operands;
  }

  template <typename Node, bool IsLimited>
  static const Index *general(const Memory<Config> &Shared,
                              const Step<Config> &S, const Index *Operands,
                              size_t Count) {
    const Memory<Config> M = Shared;
    for (; Count > 0; --Count)
      Node::run(M, Variable<Config>(M, S.Size, IsLimited, Operands), M.Scratch,
                PlainLoop());
    return Operands;
  }
};

} // namespace kernel

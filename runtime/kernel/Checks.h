// The steps that visit checks. A check reads its edges in order, and then sends
// in reverse: each message combines the inputs before its edge with those
// after.

#pragma once

#include "runtime/kernel/Steps.h"

namespace kernel {

/// What a check does with an edge. Its input is the sum of the near and the far
/// slot, or 0 without them. Edges that only read come first.
enum EdgeFlag : uint8_t {
  Near = 1,     ///< An operand.
  Far = 2,      ///< An operand.
  Stale = 4,    ///< The far slot dates from the last iteration.
  InPlace = 8,  ///< The far slot is the target, which is otherwise an operand.
  Limited = 16, ///< An operand limits the message.
  Sends = 32,   ///< The target gets near + message.
  Decides = 64, ///< Input + message is the posterior of the near slot.
};

/// Successive edges with the same flags.
template <typename Config> struct EdgeGroup {
  using Index = typename Config::Index;
  using Rule = typename Config::Rule;

  /// How far a check has come.
  struct Cursor {
    typename Rule::Summary Sum;
    const Index *Operands;
    EdgeState<Rule> *Edge;
  };

  void (*Gather)(const Memory<Config> &, Cursor &, size_t Count);
  /// Null if the edges only read.
  void (*Scatter)(const Memory<Config> &, Cursor &, size_t Count);
  size_t Count;
};

template <typename Config> class CheckSteps {
  using Index = typename Config::Index;
  using Math = Numbers<Config>;
  using Group = EdgeGroup<Config>;
  using Rule = typename Config::Rule;

public:
  /// Straight-line code for one shape, with the edges in registers.
  template <unsigned... Shape>
  static const Index *fixed(const Memory<Config> &Shared, const Step<Config> &,
                            const Index *Operands, size_t Count) {
    const Memory<Config> M = Shared;
    do
      update<typename FastestRule<Config, sizeof...(Shape) <= 4>::Rule,
             Shape...>(M, Operands);
    while (--Count > 0);
    return Operands;
  }

  /// Serves any shape of degree 3 and up.
  static const Index *general(const Memory<Config> &M, const Step<Config> &S,
                              const Index *Operands, size_t Count) {
    typename Group::Cursor At = {Rule::neutral(), Operands, M.Scratch};
    for (; Count > 0; --Count) {
      for (size_t I = 0; I < S.Size; ++I)
        S.Groups[I].Gather(M, At, S.Groups[I].Count);
      At.Sum = Rule::neutral();
      for (size_t I = S.Size; I > 0 && S.Groups[I - 1].Scatter; --I)
        S.Groups[I - 1].Scatter(M, At, S.Groups[I - 1].Count);
      At.Sum = Rule::neutral();
    }
    return At.Operands;
  }

  template <unsigned Flags> static constexpr Group group(size_t Count) {
    return {gather<Flags>, Flags >= Sends ? scatter<Flags> : nullptr, Count};
  }

private:
  template <typename State>
  static POLARC_INLINE Vector read(const Memory<Config> &M, unsigned Flags,
                                   const Index *&Operands, State &E) {
    Vector Own = zero(), Input = zero();
    size_t Operand = 0;
    if (Flags & Near)
      Input = Own = M.slot(Operand = *Operands++);
    if (Flags & Decides)
      E.Target = Operand;
    if (Flags & Far) {
      Input = M.slot(Operand = *Operands++);
      Input = Flags & Stale ? bitAnd(Input, M.Kept) : Input;
      Input = Flags & Near ? Math::add(Own, Input) : Input;
    }
    if (Flags & Sends)
      E.Target = Flags & InPlace ? Operand : *Operands++;
    if (Flags & Limited)
      E.Limit = *Operands++;
    if (Flags >= Sends && (Flags & Near))
      E.Base = Flags & Decides ? Input : Own;
    return Input;
  }

  template <typename State>
  static POLARC_INLINE void write(const Memory<Config> &M, unsigned Flags,
                                  const State &E, Vector Message) {
    if (Flags & Limited)
      Message = Math::within(Message, E.Limit);
    Vector Sum = Flags & Near ? Math::add(E.Base, Message) : Message;
    if (Flags & Decides)
      M.decide(E.Target, Sum);
    else
      M.slot(E.Target) = Sum;
  }

  template <typename Chosen, unsigned... Shape>
  static POLARC_INLINE void update(const Memory<Config> &M,
                                   const Index *&Operands) {
    constexpr size_t Degree = sizeof...(Shape);
    static constexpr unsigned Flags[] = {Shape...};
    EdgeState<Chosen> Edges[Degree] = {};
    typename Chosen::Summary Sum = Chosen::neutral();
    UnrolledLoop<Degree>()(Degree, [&](size_t I) POLARC_INLINE_LAMBDA {
      EdgeState<Chosen> &E = Edges[I];
      E.Input = read(M, Flags[I], Operands, E);
      E.Before = Sum;
      E.Own = Chosen::lift(E.Input);
      Sum = I == 0 ? E.Own : Chosen::combine(Sum, E.Own);
    });
    UnrolledLoop<Degree>()(Degree, [&](size_t Done) POLARC_INLINE_LAMBDA {
      size_t I = Degree - 1 - Done;
      if (Flags[I] < Sends)
        return;
      const EdgeState<Chosen> &E = Edges[I];
      write(M, Flags[I], E,
            Degree == 1 ? Math::splat(Config::MessageLimit)
            : Degree == 2
                ? passOn(Edges[Done].Input)
                : Chosen::finish(Done == 0 ? E.Before
                                 : I == 0  ? Sum
                                           : Chosen::combine(E.Before, Sum)));
      Sum = Done == 0 ? E.Own : Chosen::combine(Sum, E.Own);
    });
  }

  static POLARC_INLINE Vector passOn(Vector Input) {
    return Math::message(Math::Ops::magnitude(Input), Input);
  }

  template <unsigned Flags>
  static void gather(const Memory<Config> &Shared,
                     typename Group::Cursor &Place, size_t Count) {
    const Memory<Config> M = Shared;
    typename Rule::Summary Sum = Place.Sum;
    const Index *Operands = Place.Operands;
    EdgeState<Rule> *E = Place.Edge;
    do {
      typename Rule::Summary Own = Rule::lift(read(M, Flags, Operands, *E));
      if (Flags >= Sends) {
        E->Before = Sum;
        E++->Own = Own;
      }
      Sum = Rule::combine(Sum, Own);
    } while (--Count > 0);
    Place = {Sum, Operands, E};
  }

  template <unsigned Flags>
  static void scatter(const Memory<Config> &Shared,
                      typename Group::Cursor &Place, size_t Count) {
    const Memory<Config> M = Shared;
    typename Rule::Summary Sum = Place.Sum;
    EdgeState<Rule> *E = Place.Edge;
    do {
      --E;
      write(M, Flags, *E, Rule::finish(Rule::combine(E->Before, Sum)));
      Sum = Rule::combine(Sum, E->Own);
    } while (--Count > 0);
    Place.Sum = Sum;
    Place.Edge = E;
  }
};

} // namespace kernel

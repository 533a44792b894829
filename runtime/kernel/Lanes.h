// Belief propagation on one graph, with a frame in each lane.

#pragma once

#include "runtime/kernel/Batch.h"
#include "runtime/kernel/Checks.h"
#include "runtime/kernel/Conversions.h"
#include "runtime/kernel/GraphTables.h"
#include "runtime/kernel/Variables.h"

namespace kernel {

template <typename Config> class Lanes {
  using Element = typename Config::Element;
  using Index = typename Config::Index;
  using Graph = GraphTables<Config>;
  using Math = Numbers<Config>;
  using Convert = Conversions<Config>;
  static constexpr size_t N = Config::N, Tile = 16 / sizeof(Element);
  /// At such a distance, the rows of all lanes would overfill the few sets of
  /// the cache that they share.
  static constexpr bool RowsCollide = N * Width % 32768 == 0;

public:
  static constexpr unsigned Count = Width / sizeof(Element);

  void start(const Graph &G) {
    // Hidden variables have no channel value.
    for (size_t I = N; I <= G.NumDecided; ++I)
      Slots[I] = zero();
    decisions()[G.NumDecided] = 0;
    decisions()[G.NumDecided + 1] = Mask(-1);
  }

  /// Gives \p Lane a frame, which the next iteration starts on.
  template <typename Input> void assign(unsigned Lane, const Input *Llr) {
    Rows[Lane] = received(Lane, Llr);
    Fresh |= Mask(Mask(1) << Lane);
  }

  void iterate(const Graph &G, bool Soft, Lookahead<Config> &Ahead) {
    run(G, G.Iteration, Scratch, loadFresh(G), Soft, Ahead);
  }

  /// Runs the opening on the first \p Frames of \p Llr, which fit the lanes.
  template <typename Input>
  void open(const Graph &G, const Input *Llr, unsigned Frames, bool Soft,
            Lookahead<Config> &Ahead) {
    for (unsigned Lane = 0; Lane < Count; ++Lane)
      Rows[Lane] = Lane < Frames ? received(Lane, Llr + Lane * N) : Rows[0];
    Informed = loadRows(G, [](Vector, Vector New)
                               POLARC_INLINE_LAMBDA { return New; });
    run(G, G.Opening, OpeningScratch, zero(), Soft, Ahead);
  }

  /// The lanes whose decisions form a codeword, and not from ties alone.
  Mask codewords(const Graph &G) {
    if (Config::TransformLength != 0)
      polarTransform<Config::Length>(
          Words, [&](size_t I) { return Words[G.TransformInput.Items[I]]; });
    Mask Wrong = anySum(G.Checks, Words);
    for (Index Bit : G.Frozen)
      Wrong |= Words[Bit];
    return Mask(Informed & ~Wrong);
  }

  // The rest reads the outcome, and comes after codewords.

  Mask crcHolds(const Graph &G) const { return Mask(~anySum(G.Crc, Words)); }

  /// How much of the frame \p Llr the decisions of \p Lane contradict.
  template <typename Input> double distance(unsigned Lane, const Input *Llr) {
    const Element *Row = received(Lane, Llr);
    double Sum = 0;
    for (size_t I = 0; I < N; ++I) {
      double Against = (decisions()[I] >> Lane & 1) ? Row[I] : -Row[I];
      Sum += Against > 0 ? Against : 0;
    }
    return Sum;
  }

  /// Writes to Target(Lane) for each of \p Chosen.
  template <typename Fn>
  void writePayloads(const Graph &G, Mask Chosen, Fn Target) {
    Payload.gather(Words, G.Payload.Items);
    forEachLane(Chosen,
                [&](unsigned Lane) { Payload.write(Lane, Target(Lane)); });
  }

  template <typename Fn> void writePosteriors(Mask Chosen, Fn Target) {
    for (size_t First = 0; First < N; First += Tile)
      transpose<Element, Tile>(Posterior + First);
    forEachLane(Chosen, [&](unsigned Lane) {
      auto Block = [&](size_t First) {
        return reinterpret_cast<const Element *>(Posterior + First +
                                                 Lane % Tile) +
               Lane / Tile * Tile;
      };
      float *Row = Target(Lane), Last[Tile];
      for (size_t First = 0; First + Tile <= N; First += Tile)
        Convert::toLlrs(Block(First), Row + First);
      if (N % Tile != 0) {
        Convert::toLlrs(Block(N - N % Tile), Last);
        memcpy(Row + N - N % Tile, Last, N % Tile * sizeof(float));
      }
    });
  }

private:
  Mask *decisions() { return Words + Config::TransformLength; }

  /// The frame as a row of the decoder's type, at least a block long.
  template <typename Input>
  const Element *received(unsigned Lane, const Input *Llr) {
    if (sizeof(Input) == 1 && sizeof(Element) == 1 && N >= Tile && !RowsCollide)
      return reinterpret_cast<const Element *>(Llr);
    Convert::receive(Llr, N, Staged[Lane]);
    return Staged[Lane];
  }

  template <typename Variant>
  void run(const Graph &G, const Program<Variant> &P,
           EdgeState<typename Variant::Rule> *Edges, Vector Kept, bool Soft,
           Lookahead<Config> &Ahead) {
    const Memory<Variant> M = {Kept, Slots, Soft ? Posterior : nullptr,
                               decisions(), Edges};
    const Index *Operands = P.Operands.Items;
    for (size_t Run = 0; 2 * Run < P.Runs.Size; ++Run) {
      if (Run % P.RunsPerTurn == 0)
        Ahead.advance();
      const Step<Variant> &S = P.Steps[P.Runs.Items[2 * Run]];
      Operands = S.Run(M, S, Operands, P.Runs.Items[2 * Run + 1]);
    }
    for (const Index *Copy = G.Copies.begin(); Copy != G.Copies.end();
         Copy += 2) {
      decisions()[Copy[0]] = decisions()[Copy[1]];
      if (Soft)
        Posterior[Copy[0]] = Posterior[Copy[1]];
    }
  }

  /// Puts the newly assigned frames into their lanes, and returns the others.
  Vector loadFresh(const Graph &G) {
    if (Fresh == 0)
      return Bytes::splat(-1);
    // All lanes are transposed, so the others need some row to read.
    const Element *Any = Rows[firstLane(Fresh)];
    unsigned char Flags[Count][sizeof(Element)];
    for (unsigned Lane = 0; Lane < Count; ++Lane) {
      bool IsFresh = (Fresh >> Lane & 1) != 0;
      Rows[Lane] = IsFresh ? Rows[Lane] : Any;
      memset(Flags[Lane], IsFresh ? 0 : 0xFF, sizeof(Element));
    }
    Vector Kept = load(Flags);
    Mask Seen = loadRows(G, [=](Vector Old, Vector New) POLARC_INLINE_LAMBDA {
      return select(Kept, Old, New);
    });
    Informed = Mask((Informed & ~Fresh) | (Seen & Fresh));
    Fresh = 0;
    return Kept;
  }

  /// Sets each channel value to Merge(itself, that of Rows). Returns the lanes
  /// whose rows are not all zeros.
  template <typename Fn> Mask loadRows(const Graph &G, Fn Merge) {
    Vector Seen = zero();
    forEachColumn(Rows, N < Tile ? Tile : N,
                  [&](size_t I, Vector Value) POLARC_INLINE_LAMBDA {
                    if (N < Tile && I >= N)
                      return;
                    Seen = bitOr(Seen, Value);
                    Slots[I] = Merge(
                        Slots[I], Math::saturate(Value, Config::ChannelLimit));
                  });
    for (const Index *Copy = G.Copies.begin(); Copy != G.Copies.end();
         Copy += 2) {
      Vector &Sum = Slots[Copy[1]];
      Sum = Merge(Sum, Math::add(Sum, Slots[Copy[0]]));
    }
    // Any bit but a float's sign makes a value that is not 0; the exponent's
    // bits may add up to a NaN, so the test is on integers.
    Vector Nonzero = Bytes::lesser(
        Math::IsFixedPoint ? Seen : Floats::magnitude(Seen), Bytes::splat(1));
    if (sizeof(Element) == 1)
      return Bytes::negativeLanes(Bytes::subtract(zero(), Nonzero));
    unsigned char Evidence[Count][sizeof(Element)];
    const unsigned char None[sizeof(Element)] = {};
    store(Evidence, Nonzero);
    Mask Result = 0;
    for (unsigned Lane = 0; Lane < Count; ++Lane)
      Result |=
          Mask(Mask(memcmp(Evidence[Lane], None, sizeof(None)) != 0) << Lane);
    return Result;
  }

  Vector Slots[Config::NumSlots];
  Vector Posterior[roundUp(Config::MaxDecided, Tile)];
  union {
    EdgeState<typename Config::Rule> Scratch[Config::MaxDegree];
    EdgeState<typename OpeningOf<Config>::Rule>
        OpeningScratch[Config::MaxDegree];
  };
  /// Padded, so that its rows never collide.
  alignas(Width) Element Staged[Count][roundUp(N, 128) + 64 / sizeof(Element)];
  alignas(Width) Mask Words[Config::TransformLength + Config::MaxDecided + 2];
  BitRows<Config::K> Payload;
  const Element *Rows[Count];
  /// The lanes that wait for their first iteration, and those whose frames are
  /// not all zeros.
  Mask Fresh, Informed;
};

} // namespace kernel

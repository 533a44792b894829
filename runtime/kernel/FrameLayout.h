// Belief propagation on one graph, with a frame in each lane.

#pragma once

#include "runtime/kernel/FrameReadout.h"
#include "runtime/kernel/Prefetch.h"
#include "runtime/kernel/Staging.h"
#include "runtime/kernel/Steps.h"

namespace kernel {

/// Slot I below N holds the channel value of bit I.
template <typename Config> class FrameLayout {
  using Element = typename Config::Element;
  using Index = typename Config::Index;
  using Graph = GraphTables<Index>;
  static constexpr size_t Tile = 16 / sizeof(Element);

public:
  static constexpr unsigned Count = Width / sizeof(Element);

  FrameLayout(Arena &Parts, const Config &Given, const Programs<Config> &All)
      : Output(Parts, Given), Own(Given), Code(All),
        Slots(Parts.take<Vector>(Own.settings().NumSlots)),
        Posterior(Parts.take<Vector>(roundUp(Own.settings().NumDecided, Tile))),
        Staged(Parts, Count, Own.settings().N),
        Outgoing(Parts, Count, Own.settings().N) {}

  /// Forgets any frames that were assigned and then given up.
  void start(const Graph &Next) {
    Output.start(*(G = &Next));
    Fresh = 0;
  }

  /// Readies \p Ahead for a run of \p Program on frames up to \p NextFrame.
  static void plan(Lookahead &Ahead, Table<Index> Program, size_t NextFrame) {
    Ahead.plan(NextFrame, Count, Program.Size / Programs<Config>::PortsPerTurn);
  }

  /// Gives \p Lane a frame, which the next iteration starts on.
  template <typename Input> void assign(unsigned Lane, const Input *Llr) {
    Rows[Lane] = received(Lane, Llr);
    Fresh |= Mask(Mask(1) << Lane);
  }

  void iterate(bool Soft, Lookahead &Ahead) {
    run(G->Iteration, loadFresh(), Soft, Ahead);
  }

  /// Runs the opening on the first \p Frames of \p Llr, which fit the lanes.
  template <typename Input>
  void open(const Input *Llr, unsigned Frames, bool Soft, Lookahead &Ahead) {
    const size_t N = Own.settings().N;
    if (Frames == Count && sizeof(Input) + sizeof(Element) == 2 &&
        !mustCopy()) {
      const auto *First = reinterpret_cast<const Element *>(Llr);
      Informed = loadRows([=](unsigned Lane)
                              POLARC_INLINE_LAMBDA { return First + Lane * N; },
                          Replace());
    } else {
      // The other lanes take whatever their rows hold.
      for (unsigned Lane = 0; Lane < Frames; ++Lane) {
        Ahead.advanceByRow();
        Staged.receive(Lane, Llr + Lane * N, N, Own.math(), /*MustCopy=*/true);
      }
      Informed = loadRows(rowsOf(Staged), Replace());
    }
    run(G->Opening, zero(), Soft, Ahead);
  }

  /// The frame as a row of the decoder's type, at least a block long.
  template <typename Input>
  const Element *received(unsigned Lane, const Input *Llr) {
    return Staged.receive(Lane, Llr, Own.settings().N, Own.math(), mustCopy());
  }

  /// Calls Visit(Lane, its posteriors) for each of \p Chosen.
  template <typename Fn> void forEachPosterior(Mask Chosen, Fn Visit) {
    const auto Row = rowsOf(Outgoing);
    for (size_t First = 0; First < Own.settings().N; First += Tile) {
      Vector Columns[Tile];
      POLARC_UNROLL
      for (unsigned I = 0; I < Tile; ++I)
        Columns[I] = Posterior[First + I];
      transpose<Element, Tile>(Columns);
      POLARC_UNROLL
      for (unsigned I = 0; I < Tile; ++I)
        storeBlocks(Columns[I], [&](unsigned Block) POLARC_INLINE_LAMBDA {
          return Row(Block * Tile + I) + First;
        });
    }
    forEachLane(Chosen, [&](unsigned Lane) { Visit(Lane, Row(Lane)); });
  }

  FrameReadout<Config> Output;
  /// The lanes whose frames are not all zeros.
  Mask Informed = 0;
  const Staging<Element> &input() const { return Staged; }

private:
  /// At a distance of many pages, the rows of all lanes would overfill the few
  /// sets of the cache that they share.
  bool mustCopy() const {
    return Own.settings().N < Tile || Own.settings().N * Width % 32768 == 0;
  }

  /// As its row(), but with a stride that a generated decoder knows.
  POLARC_INLINE auto rowsOf(const Staging<Element> &Room) const {
    return [First = Room.row(0),
            Stride = Room.strideFor(Own.settings().N)](unsigned Lane)
               POLARC_INLINE_LAMBDA { return First + Lane * Stride; };
  }
  struct Replace {
    POLARC_INLINE Vector operator()(Vector, Vector New) const { return New; }
  };

  void run(Table<Index> Program, Vector Kept, bool Soft, Lookahead &Ahead) {
    Mask *Decisions = Output.decisions();
    Code.run(Program,
             {Kept, reinterpret_cast<char *>(Slots),
              Soft ? reinterpret_cast<char *>(Posterior) : nullptr, Decisions,
              nullptr, Own},
             [&](size_t Turns) POLARC_INLINE_LAMBDA { Ahead.advance(Turns); });
    for (const Index *Copy = G->Copies.begin(); Copy != G->Copies.end();
         Copy += 2) {
      Decisions[Copy[0]] = Decisions[Copy[1]];
      if (Soft)
        Posterior[Copy[0]] = Posterior[Copy[1]];
    }
  }

  /// Puts the newly assigned frames into their lanes, and returns the others.
  Vector loadFresh() {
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
    Mask Seen =
        loadRows([&](unsigned Lane) POLARC_INLINE_LAMBDA { return Rows[Lane]; },
                 [=](Vector Old, Vector New) POLARC_INLINE_LAMBDA {
                   return selectBytes(Kept, Old, New);
                 });
    Informed = Mask((Informed & ~Fresh) | (Seen & Fresh));
    Fresh = 0;
    return Kept;
  }

  /// Sets each channel value to Merge(itself, that of Row(its lane)). Returns
  /// the lanes whose rows are not all zeros.
  template <typename RowFn, typename Fn> Mask loadRows(RowFn Row, Fn Merge) {
    const Operations<Element> Math(Own.math());
    const size_t N = Own.settings().N;
    Vector Seen = zero(), *Channel = Slots;
    forEachColumn<Element>(Row, N < Tile ? Tile : N,
                           [&](size_t I, Vector Value) POLARC_INLINE_LAMBDA {
                             if (N < Tile && I >= N)
                               return;
                             Seen = bitOr(Seen, Value);
                             Channel[I] =
                                 Merge(Channel[I], Math.channel(Value));
                           });
    for (const Index *Copy = G->Copies.begin(); Copy != G->Copies.end();
         Copy += 2) {
      Vector &Sum = Channel[Copy[1]];
      Sum = Merge(Sum, Math.add(Sum, Channel[Copy[0]]));
    }
    Mask Evidence = bytesSet(evidenceIn<Element>(Seen)), Result = 0;
    if (sizeof(Element) == 1)
      return Evidence;
    for (unsigned Byte = 0; Byte < Width; ++Byte)
      Result |= Mask(Mask(Evidence >> Byte & 1) << Byte / sizeof(Element));
    return Result;
  }

  Config Own;
  Programs<Config> Code;
  const Graph *G = nullptr;
  Vector *Slots, *Posterior;
  Staging<Element> Staged, Outgoing;
  const Element *Rows[Count] = {};
  /// The lanes that wait for their first iteration.
  Mask Fresh = 0;
};

} // namespace kernel

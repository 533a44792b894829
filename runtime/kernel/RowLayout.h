// Belief propagation on one frame, with a row in each lane. To the scheduler it
// is a FrameLayout with a single lane.

#pragma once

#include "runtime/kernel/Prefetch.h"
#include "runtime/kernel/RowReadout.h"
#include "runtime/kernel/Staging.h"
#include "runtime/kernel/Steps.h"

namespace kernel {

/// The first slots hold the channel values, by place.
template <typename Config> class RowLayout {
  using Element = typename Config::Element;
  using Index = typename Config::Index;
  static constexpr size_t Tile = 16 / sizeof(Element),
                          PerVector = Width / sizeof(Element);

public:
  static constexpr unsigned Count = 1;

  RowLayout(Arena &Parts, const Config &Given, const Programs<Config> &All)
      : Output(Parts, Given, All.Rows), Own(Given), Code(All),
        Slots(Parts.take<Element>(Own.settings().NumRowSlots * Tile)),
        Staged(Parts, 1, Own.settings().N + 1 + Own.settings().NumGathered),
        Outgoing(Parts, 1, Own.settings().N) {}

  void start(const GraphTables<Index> &) {}
  static void plan(Lookahead &, Table<Index>, size_t) {}

  template <typename Input>
  POLARC_INLINE void assign(unsigned, const Input *Llr) {
    bool IsInOrder = Code.Rows->Pieces.Size == 0;
    const Element *Row =
        Staged.receive(0, Llr, Own.settings().N, Own.math(), !IsInOrder);
    Vector Seen = IsInOrder ? loadInOrder(Row) : loadPieces();
    Informed = bytesSet(evidenceIn<Element>(Seen)) != 0;
    IsFresh = true;
  }

  void iterate(bool, Lookahead &) {
    run(Code.Rows->Iteration, Bytes::splat(IsFresh ? 0 : -1));
    IsFresh = false;
  }

  template <typename Input>
  POLARC_INLINE void open(const Input *Llr, unsigned, bool, Lookahead &) {
    assign(0, Llr);
    run(Code.Rows->Opening, zero());
  }

  template <typename Input>
  const Element *received(unsigned, const Input *Llr) {
    return Staged.receive(0, Llr, Own.settings().N, Own.math(), false);
  }

  template <typename Fn> void forEachPosterior(Mask, Fn Visit) {
    const Table<Index> Places = Code.Rows->Places;
    Element *Posterior = Output.posterior(), *Row = Outgoing.row(0);
    for (size_t I = 0; I < Places.Size; ++I)
      Row[I] = Posterior[Places.Items[I]];
    Visit(0, Places.Size != 0 ? Row : Posterior);
  }

  RowReadout<Config> Output;
  Mask Informed = 0;
  const Staging<Element> &input() const { return Staged; }

private:
  POLARC_INLINE void run(Table<Index> Program, Vector Kept) {
    Code.run(Program,
             {Kept, reinterpret_cast<char *>(Slots),
              reinterpret_cast<char *>(Output.posterior()), nullptr,
              Code.Rows->Patterns.Items, Own},
             [](size_t) {});
  }

  // Both return the bitwise or of the input.

  /// There are whole blocks of it.
  POLARC_INLINE Vector loadInOrder(const Element *Row) {
    const Operations<Element> Math(Own.math());
    const size_t N = Own.settings().N;
    Element *Channel = Slots;
    Vector Seen = zero();
    size_t I = 0;
    for (; I + PerVector <= N; I += PerVector) {
      Seen = bitOr(Seen, load(Row + I));
      store(Channel + I, Math.channel(load(Row + I)));
    }
    for (; I < N; I += Tile) {
      Vector Block = repeatBlock(Row + I);
      Seen = bitOr(Seen, Block);
      Block = Math.channel(Block);
      memcpy(Channel + I, &Block, 16);
    }
    return Seen;
  }

  Vector loadPieces() {
    const Operations<Element> Math(Own.math());
    const Table<Index> Gathered = Code.Rows->Gathered,
                       Pieces = Code.Rows->Pieces;
    Element *Row = Staged.row(0), *Rest = Row + Own.settings().N,
            *Channel = Slots;
    *Rest++ = 0;
    POLARC_UNROLL
    for (size_t I = 0; I < Gathered.Size; ++I)
      Rest[I] = Row[Gathered.Items[I]];
    memset(Channel, 0, Own.settings().NumPlaces * sizeof(Element));
    Vector Seen = zero();
    for (const Index *Piece = Pieces.begin(); Piece != Pieces.end();
         Piece += 2) {
      Element *Slot = Channel + Piece[0] * Tile;
      Vector Block = repeatBlock(Row + Piece[1]);
      Seen = bitOr(Seen, Block);
      Block = Math.add(repeatBlock(Slot), Math.channel(Block));
      memcpy(Slot, &Block, 16);
    }
    return Seen;
  }

  Config Own;
  Programs<Config> Code;
  Element *Slots;
  Staging<Element> Staged, Outgoing;
  bool IsFresh = false;
};

} // namespace kernel

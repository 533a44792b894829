// Successive cancellation with a list: a walk from leaf to leaf.
//
// A node with the LLRs (a, b) gives its left child minsum(a, b). Once that has
// the word v, the right child gets b + a, or b - a where v is 1. With that
// child's word w, the node's is (v + w, w). Paths fork inside the children, so
// a, b and v are read through the ancestors that the children leave behind.

#pragma once

#include "runtime/kernel/rescue/Leaves.h"

namespace kernel {
namespace lists {

constexpr unsigned MaxLevels = 21;

/// Where a walk keeps its values, for a root of RootSize bytes or fewer.
struct WalkMemory {
  uint8_t *Start;
  size_t RootSize;

  static constexpr size_t bytesFor(size_t Size) {
    return 3 * (Size + MaxLevels * PackBytes) + PackBytes;
  }
  /// What the left child at a level has left for its parent: the ancestors, and
  /// the last pack of its word.
  uint8_t *leftAncestors(unsigned Level) const {
    return Start + 2 * Level * PackBytes;
  }
  uint8_t *leftWord(unsigned Level) const {
    return leftAncestors(Level) + PackBytes;
  }
  /// Of the node in progress at a level, which has \p Size bytes.
  uint8_t *llrs(unsigned Level, size_t Size) const {
    return Start + (2 * MaxLevels + Level) * PackBytes + wholePacks(Size);
  }
  /// Of the node that starts \p Offset bytes into the root's word. One that is
  /// shorter than a pack borrows all of the pack that it lies in.
  uint8_t *bits(size_t Offset = 0) const {
    return llrs(MaxLevels, 2 * RootSize) + wholePacks(Offset);
  }

private:
  static size_t wholePacks(size_t Size) { return Size / PackBytes * PackBytes; }
};

inline unsigned depthOf(const Tables &Code) {
  unsigned Depth = 0;
  while (Code.Length >> Depth > 1)
    ++Depth;
  return Depth;
}

template <unsigned L, unsigned RowBytes> class Walk {
public:
  /// From the root's LLRs to its word on each path. \p Costs gets a pack.
  static void run(const Tables &Code, WalkMemory Memory, uint8_t *Costs) {
    const unsigned Depth = depthOf(Code);
    const uint8_t *Feeds = Code.Feeds;
    Paths<L, RowBytes> List;
    Pack Parities = all(0);
    Pack Last = loadPack(llrs(Memory, Depth) +
                         (sizeOf(Depth) - 1) / PackBytes * PackBytes);
    unsigned Level = Depth, NextParity = 1;
    size_t Row = 0;
    for (const uint8_t *Next = Code.Leaves;; ++Next) {
      const LeafKind Kind = kindOf(*Next);
      const unsigned Target = levelOf(*Next);
      for (; Level > Target + (Kind == LeafKind::Leading); --Level)
        Last = enterLeft(Memory, Level - 1, Last);
      Level = Target;

      const Node Leaf = {llrs(Memory, Level), Memory.bits(Row * RowBytes),
                         sizeOf(Level), Last};
      Pack Word;
      if (Kind == LeafKind::EvenWeight) {
        Word = List.template decideFree<true>(Leaf);
      } else if (Kind == LeafKind::Repetition) {
        Word = List.decideRepetition(Leaf);
      } else if (Kind == LeafKind::Free) {
        Word = List.template decideFree<false>(Leaf);
      } else if (Kind == LeafKind::Frozen) {
        Word = List.decideFrozen(Leaf);
      } else if (Kind == LeafKind::Leading) {
        Word = List.decideLeading(Leaf);
      } else {
        Word =
            List.decideParity(Leaf, ~equal(Parities & all(NextParity), all(0)));
        NextParity *= 2;
      }
      if (Feeds)
        Parities = List.From.pick(Parities) ^
                   weigh<RowBytes>(Leaf.Bits, Leaf.Size, Feeds + Row);

      for (; Row >> Level & 1; ++Level) {
        Row -= size_t(1) << Level;
        Word = join(Memory, Level, Row, List.From, Word);
        List.From.extend(Ancestors<L>(loadPack(Memory.leftAncestors(Level))));
      }
      if (Level == Depth)
        break;
      Last = enterRight(Memory, Level, Row, List.From, Word);
      Row += size_t(1) << Level;
    }
    storePack(Costs, List.Costs);
  }

private:
  static size_t sizeOf(unsigned Level) { return size_t(RowBytes) << Level; }
  static uint8_t *llrs(WalkMemory Memory, unsigned Level) {
    return Memory.llrs(Level, sizeOf(Level));
  }
  /// Whether two siblings share a pack.
  static bool isShort(unsigned Level) {
    return RowBytes < PackBytes && sizeOf(Level) < PackBytes;
  }

  static POLARC_INLINE Pack minSum(Pack A, Pack B) {
    return maxLlr(minLlr(A, B), subtractLlrs(all(0), maxLlr(A, B)));
  }

  // Each of these takes the children's level. Those that enter a child return
  // the last pack of its LLRs.

  static POLARC_INLINE Pack enterLeft(WalkMemory Memory, unsigned Level,
                                      Pack Last) {
    const size_t Size = sizeOf(Level);
    const uint8_t *Parent = llrs(Memory, Level + 1);
    uint8_t *Child = llrs(Memory, Level);
    if (isShort(Level)) {
      Last = minSum(Last, exchange(Last, Size));
      storePack(Child, Last);
      return Last;
    }
    size_t I = 0;
    do {
      Last = minSum(loadPack(Parent + I), loadPack(Parent + Size + I));
      storePack(Child + I, Last);
    } while ((I += PackBytes) < Size);
    return Last;
  }

  static POLARC_INLINE Pack enterRight(WalkMemory Memory, unsigned Level,
                                       size_t Row, Ancestors<L> From,
                                       Pack Word) {
    const size_t Size = sizeOf(Level);
    const uint8_t *Parent = llrs(Memory, Level + 1);
    uint8_t *Child = llrs(Memory, Level);
    storePack(Memory.leftAncestors(Level), From.indices());
    Pack Last;
    if (isShort(Level)) {
      storePack(Memory.leftWord(Level), Word);
      Pack Terms =
          negateWhere(From.pick(loadPack(Parent)), Word & lanesWithout(Size));
      Last = addLlrs(Terms, exchange(Terms, Size));
      storePack(Child, Last);
      return Last;
    }
    const uint8_t *Left = Memory.bits(Row * RowBytes);
    size_t I = 0;
    do {
      Last = addLlrs(
          negateWhere(From.pick(loadPack(Parent + I)), loadPack(Left + I)),
          From.pick(loadPack(Parent + Size + I)));
      storePack(Child + I, Last);
    } while ((I += PackBytes) < Size);
    return Last;
  }

  /// Makes the parent's word. \p Word and the result matter only while the
  /// children are short.
  static POLARC_INLINE Pack join(WalkMemory Memory, unsigned Level, size_t Row,
                                 Ancestors<L> From, Pack Word) {
    const size_t Size = sizeOf(Level);
    uint8_t *Left = Memory.bits(Row * RowBytes);
    if (isShort(Level)) {
      Word = Word ^
             (From.pick(loadPack(Memory.leftWord(Level))) & lanesWithout(Size));
      storePack(Left, Word);
      return Word;
    }
    size_t I = 0;
    do
      storePack(Left + I,
                From.pick(loadPack(Left + I)) ^ loadPack(Left + Size + I));
    while ((I += PackBytes) < Size);
    return Word;
  }
};

} // namespace lists
} // namespace kernel

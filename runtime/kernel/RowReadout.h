// From the posteriors of one frame to its verdict and its payload. The signs go
// into words of 64 bits, where the polar transform is shifts and masks.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/Simd.h"
#include "runtime/kernel/Tables.h"

namespace kernel {

inline bool hasOddWeight(uint64_t Word) {
#ifdef __GNUC__
  return __builtin_parityll(Word) != 0;
#else
  for (unsigned Shift = 32; Shift > 0; Shift /= 2)
    Word ^= Word >> Shift;
  return (Word & 1) != 0;
#endif
}

template <typename Config> class RowReadout {
  using Element = typename Config::Element;
  using Index = typename Config::Index;

public:
  /// A window may reach two words past the last.
  RowReadout(Arena &Parts, const Config &Given, const RowTables<Index> *Tables)
      : Own(Given), T(Tables),
        Posterior(Parts.take<Element>(64 * decisionWords())),
        Words(Parts.take<uint64_t>(transformWords() + decisionWords() + 3)) {}

  Element *posterior() const { return Posterior; }

  /// \p Busy if the decisions form a codeword.
  POLARC_INLINE Mask codewords(Mask Busy) {
    constexpr size_t PerVector = Width / sizeof(Element);
    uint64_t *__restrict Bits = Words, *__restrict Signs =
                                           Bits + transformWords();
    for (size_t I = 0; I < decisionWords(); ++I) {
      uint64_t Word = 0;
      POLARC_UNROLL
      for (size_t Bit = 0; Bit < 64; Bit += PerVector)
        Word |= uint64_t(Simd<Element>::negativeLanes(
                    load(Posterior + 64 * I + Bit)))
                << Bit;
      Signs[I] = Word;
    }
    Signs[decisionWords()] = 2;

    uint64_t Wrong = transform(Signs, T->Sent.Items, T->Frozen.Items, Bits);
    forEachSum(T->Checks, T->CheckBits.Items, [&](Mask Sum) { Wrong |= Sum; });
    return Wrong == 0 ? Busy : 0;
  }

  // The rest comes after codewords.

  template <typename Fn> void forEachCrcSum(Fn Visit) const {
    forEachSum(T->Crc, T->CrcBits.Items, Visit);
  }

  bool decision(unsigned, size_t Position) const {
    return Posterior[T->Places.Size ? T->Places.Items[Position] : Position] < 0;
  }

  template <typename Fn> POLARC_INLINE void writePayloads(Mask, Fn Target) {
    const Table<Index> Windows = T->Windows, Tail = T->Tail;
    const uint8_t *Selectors = T->Selectors.Items;
    const uint64_t *Bits = Words;
    uint8_t *Payload = Target(0);
    for (const Index *Window = Windows.begin(); Window != Windows.end();
         Window += 2, Selectors += 32) {
      Vector Block =
          shuffleBlocks(windowAt(Bits, Window[1]), repeatBlock(Selectors));
      Block = Bytes::lesser(bitAnd(Block, repeatBlock(Selectors + 16)),
                            Bytes::splat(1));
      memcpy(Payload + Window[0], &Block, 16);
    }
    Payload += Own.settings().K - Tail.Size;
    for (Index Bit : Tail)
      *Payload++ = Bits[Bit / 64] >> Bit % 64 & 1;
  }

private:
  size_t transformWords() const {
    return Own.settings().NumPlaces ? (Own.settings().Length + 63) / 64 : 0;
  }
  size_t decisionWords() const { return (Own.settings().NumPlaces + 63) / 64; }

  /// Returns the frozen bits that are 1.
  POLARC_INLINE uint64_t transform(const uint64_t *__restrict Signs,
                                   const uint64_t *__restrict Sent,
                                   const uint64_t *__restrict Frozen,
                                   uint64_t *__restrict Bits) const {
    const size_t Count = transformWords(), Length = Own.settings().Length;
    for (size_t I = 0; I < Count; ++I) {
      uint64_t Word = Signs[I] & Sent[I];
      POLARC_UNROLL
      for (unsigned Half = 1; Half < 64; Half *= 2)
        if (Half < Length) // The mask has the lower half of each run.
          Word ^= Word >> Half & ~uint64_t(0) / ((uint64_t(1) << Half) + 1);
      Bits[I] = Word;
    }
    POLARC_UNROLL
    for (size_t Half = 1; Half < Count; Half *= 2)
      for (size_t First = 0; First < Count; First += 2 * Half)
        for (size_t I = First; I < First + Half; ++I)
          Bits[I] ^= Bits[I + Half];
    uint64_t Wrong = 0;
    for (size_t I = 0; I < Count; ++I)
      Wrong |= Bits[I] & Frozen[I];
    return Wrong;
  }

  template <typename Fn>
  POLARC_INLINE void forEachSum(Table<Index> Sums, const uint64_t *Counted,
                                Fn Visit) const {
    for (const Index *Next = Sums.begin(); Next != Sums.end();) {
      uint64_t Sum = 0;
      for (size_t Left = *Next++; Left > 0; --Left)
        Sum ^= Words[*Next++] & *Counted++;
      Visit(Mask(hasOddWeight(Sum)));
    }
  }

  /// The 16 bytes of \p Bits from \p First on, the lowest bits first.
  static POLARC_INLINE Vector windowAt(const uint64_t *Bits, size_t First) {
    if (isLittleEndian())
      return repeatBlock(reinterpret_cast<const char *>(Bits) + First);
    uint8_t Block[16];
    for (size_t I = 0; I < 16; ++I)
      Block[I] = uint8_t(Bits[(First + I) / 8] >> (First + I) % 8 * 8);
    return repeatBlock(Block);
  }

  Config Own;
  const RowTables<Index> *T;
  Element *Posterior;
  uint64_t *Words;
};

} // namespace kernel

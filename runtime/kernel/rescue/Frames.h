// Between the caller's frames and the rows of the mother code.

#pragma once

#include "runtime/kernel/Conversions.h"
#include "runtime/kernel/rescue/Packs.h"

namespace kernel {
namespace lists {

/// The arguments of one call. One of Real and Quantized has the LLRs, and any
/// output may be null.
struct Request {
  const float *Real;
  const int8_t *Quantized;
  float *Posterior;
  uint8_t *Payload;
  int32_t *Status;
  CrcTest Test;
  uint32_t *Syndrome;
};

/// The bytes for a frame's LLRs by position. A short code's repeat to fill
/// them.
constexpr size_t channelBytes(size_t Length) { return roundUp(Length, 64); }

/// Undoes rate matching.
inline void placeReceived(const Tables &Code, const int8_t *Received,
                          int8_t *__restrict Channel) {
  const uint32_t *Sent = Code.Sent;
  const size_t Count = Code.NumSent;
  if (!Sent) {
    memcpy(Channel + Code.FirstSent, Received, Count);
  } else if (!Code.HasRepeats) {
    POLARC_UNROLL
    for (size_t I = 0; I < Count; ++I)
      Channel[Sent[I]] = Received[I];
  } else {
    for (size_t I = 0; I < Count; ++I) {
      int Sum = Channel[Sent[I]] + Received[I];
      Channel[Sent[I]] = int8_t(Sum < -128 ? -128 : Sum > 127 ? 127 : Sum);
    }
  }
}

/// Fills \p Channel, and returns whether any LLR was other than 0. \p Spare has
/// room for a frame.
inline bool receiveFrame(const Tables &Code, const Request &Call, size_t Frame,
                         int8_t *Spare, int8_t *Channel) {
  const size_t Count = Code.NumSent;
  const int8_t *Received = Spare;
  Numbers Math = {};
  Math.LlrScale = Code.LlrScale;
  if (Call.Real)
    receive(Math, Call.Real + Frame * Count, Count, Spare);
  else
    Received = Call.Quantized + Frame * Count;

  if (Code.Known)
    memcpy(Channel, Code.Known, Code.Length);
  else if (Code.HasRepeats || Count != Code.Length)
    memset(Channel, 0, Code.Length);
  placeReceived(Code, Received, Channel);
  for (size_t I = Code.Length; I < channelBytes(1); ++I)
    Channel[I] = Channel[I - Code.Length];

  for (size_t I = 0; I < Count; ++I)
    if (Received[I] != 0)
      return true;
  return false;
}

/// Gives the L lanes of each frame its LLRs, in rows of one pack. The code has
/// at least 16 positions.
template <unsigned L>
void interleaveChannels(const int8_t *Channels, size_t Length, uint8_t *Rows) {
  const size_t Stride = channelBytes(Length);
  for (size_t First = 0; First < Length; First += 16)
    for (unsigned Part = 0; Part < PackBytes; Part += Width) {
      // The compiler shares the work on equal vectors.
      Vector Tile[16];
      POLARC_UNROLL
      for (unsigned Lane = 0; Lane < 16; ++Lane)
        Tile[Lane] = loadBlocks([&](unsigned Block) POLARC_INLINE_LAMBDA {
          return Channels + (Part + 16 * Block + Lane) / L * Stride + First;
        });
      transpose<int8_t, 16>(Tile);
      POLARC_UNROLL
      for (unsigned I = 0; I < 16; ++I)
        store(Rows + (First + I) * PackBytes + Part, Tile[I]);
    }
}

/// One lane of a node's bits.
struct PathWord {
  const uint8_t *First;
  size_t RowBytes;

  unsigned operator[](size_t Position) const {
    return First[Position * RowBytes] & 1U;
  }
};

/// Whether \p Word contradicts little enough of what was received.
inline bool meetsThreshold(const Tables &Code, const int8_t *Channel,
                           PathWord Word) {
  if (Code.Threshold == NoThreshold)
    return true;
  uint64_t Against = 0, Total = 0;
  for (size_t I = 0; I < Code.Length; ++I) {
    auto Magnitude = unsigned(abs(Channel[I]));
    Total += Magnitude;
    Against += Magnitude * (Word[I] ^ unsigned(Channel[I] < 0));
  }
  return Against * NoThreshold <=
         (Total - uint64_t(127) * Code.NumShortened) * Code.Threshold;
}

/// Each LLR moves \p Confidence steps towards \p Word, and ends at least one
/// step on its side.
inline void writePosterior(const Tables &Code, const float *Llr, PathWord Word,
                           unsigned Confidence, float *Posterior) {
  const float Step = 1 / Code.LlrScale, Most = 1e30F;
  const float Extrinsic = float(Confidence) / Code.LlrScale;
  for (size_t I = 0; I < Code.NumSent; ++I) {
    // By its bits, since -ffast-math would drop a test for NaN.
    uint32_t Bits;
    memcpy(&Bits, Llr + I, sizeof(Bits));
    uint32_t Sign = Word[Code.Sent ? Code.Sent[I] : Code.FirstSent + I] << 31;
    Bits = (Bits & 0x7FFFFFFF) > 0x7F800000 ? 0 : Bits ^ Sign;
    float Value;
    memcpy(&Value, &Bits, sizeof(Value));
    Value += Extrinsic;
    Value = Value > Step ? Value : Step;
    Value = Value < Most ? Value : Most;
    memcpy(&Bits, &Value, sizeof(Bits));
    Bits ^= Sign;
    memcpy(Posterior + I, &Bits, sizeof(Bits));
  }
}

inline void writePayload(const Tables &Code, PathWord Word,
                         uint8_t *__restrict Payload) {
  const uint32_t *Positions = Code.Payload;
  const size_t Count = Code.NumPayload;
  POLARC_UNROLL
  for (size_t I = 0; I < Count; ++I)
    Payload[I] = uint8_t(Word[Positions[I]]);
}

/// The lane that a frame's payload comes from, and where it goes.
struct Delivery {
  unsigned Lane;
  uint8_t *Payload;
};

/// The same for several frames, whose rows are packs, 16 bits at a time.
inline void writePayloads(const Tables &Code, const uint8_t *Bits,
                          const Delivery *Frames, unsigned Count) {
  const size_t Size = Code.NumPayload;
  alignas(PackBytes) uint8_t Tile[16][PackBytes];
  for (size_t Next = 0; Next < Size; Next += 16) {
    const size_t First = Next + 16 <= Size ? Next : Size - 16;
    const uint32_t *Positions = Code.Payload + First;
    for (size_t Part = 0; Part < PackBytes; Part += Width) {
      Vector Rows[16];
      POLARC_UNROLL
      for (size_t I = 0; I < 16; ++I)
        Rows[I] = bitAnd(load(Bits + size_t(Positions[I]) * PackBytes + Part),
                         Bytes::splat(1));
      transpose<int8_t, 16>(Rows);
      POLARC_UNROLL
      for (size_t I = 0; I < 16; ++I)
        store(Tile[I] + Part, Rows[I]);
    }
    for (const Delivery *To = Frames; To != Frames + Count; ++To)
      memcpy(To->Payload + First, Tile[To->Lane % 16] + To->Lane / 16 * 16, 16);
  }
}

/// Turns the codewords of all lanes into u.
template <unsigned RowBytes> void transformRows(uint8_t *Bits, size_t Size) {
  for (size_t I = 0; RowBytes < PackBytes && I < Size; I += PackBytes) {
    Pack Rows = loadPack(Bits + I);
    POLARC_UNROLL
    for (unsigned Step = 0; Step < 6; ++Step)
      if (RowBytes << Step < PackBytes && RowBytes << Step < Size)
        Rows = Rows ^ (exchange(Rows, RowBytes << Step) &
                       lanesWithout(RowBytes << Step));
    storePack(Bits + I, Rows);
  }
  size_t Apart = PackBytes;
  // Two stages at a time halve the traffic.
  for (; 4 * Apart <= Size; Apart *= 4)
    for (uint8_t *Block = Bits; Block < Bits + Size; Block += 4 * Apart)
      for (uint8_t *At = Block; At < Block + Apart; At += PackBytes) {
        Pack Second = loadPack(At + Apart), Fourth = loadPack(At + 3 * Apart);
        Pack Third = loadPack(At + 2 * Apart) ^ Fourth;
        storePack(At, loadPack(At) ^ Second ^ Third);
        storePack(At + Apart, Second ^ Fourth);
        storePack(At + 2 * Apart, Third);
      }
  for (size_t I = 0; Apart < Size && I < Apart; I += PackBytes)
    storePack(Bits + I, loadPack(Bits + I) ^ loadPack(Bits + Apart + I));
}

} // namespace lists
} // namespace kernel

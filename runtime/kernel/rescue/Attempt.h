// One list on one frame, or on several side by side: from LLRs to verdicts and
// outputs.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/rescue/Frames.h"
#include "runtime/kernel/rescue/Walk.h"

namespace kernel {
namespace lists {

/// Frames, each with a list of L paths, share the rows of a pack unless the
/// code is so long that their values would overflow the cache.
constexpr unsigned framesPerPack(size_t Length, unsigned L) {
  return Length >= 16 && Length <= 4096 ? PackBytes / L : 1;
}

/// The working memory.
struct Workspace {
  Workspace(Arena &Parts, const Tables &Code)
      : Received(Parts.take<int8_t>(Code.NumSent)),
        Channels(Parts.take<int8_t>(
            framesPerPack(Code.Length, shortestOf(Code.ListSizes)) *
                channelBytes(Code.Length) +
            Padding)),
        Tree(Parts.take<uint8_t>(
            WalkMemory::bytesFor(Code.Length * widestRow(Code)))) {}

  /// One frame as it was sent, and all of a group by position.
  int8_t *Received, *Channels;
  uint8_t *Tree;

private:
  static size_t widestRow(const Tables &Code) {
    unsigned Longest = longestOf(Code.ListSizes);
    return size_t(Longest) * framesPerPack(Code.Length, Longest);
  }
};

/// What each lane ended with.
struct Endings {
  alignas(PackBytes) uint8_t Costs[PackBytes];
  /// Not 0 where the CRC fails.
  alignas(PackBytes) uint8_t Faults[PackBytes];
  alignas(PackBytes) uint8_t SyndromeBytes[4][PackBytes];

  /// The cheapest of \p Count lanes that passes, or else the cheapest.
  unsigned winner(unsigned First, unsigned Count) const {
    unsigned Best = ~0U;
    for (unsigned Lane = First; Lane < First + Count; ++Lane) {
      unsigned Key =
          unsigned(Faults[Lane] != 0) << 16 | unsigned(Costs[Lane]) << 8 | Lane;
      Best = Key < Best ? Key : Best;
    }
    return Best & 0xFF;
  }

  /// By how much the other lanes lost, at least; 0 if there are none.
  unsigned lead(unsigned First, unsigned Count, unsigned Winner) const {
    unsigned Second = Count == 1 ? 0 : 255;
    for (unsigned Lane = First; Lane < First + Count; ++Lane)
      if (Lane != Winner && Costs[Lane] < Second)
        Second = Costs[Lane];
    return Second;
  }

  uint32_t syndrome(const Tables &Code, unsigned Lane) const {
    uint32_t Sum = Code.CrcOffset;
    for (unsigned Bit = 0; Bit < Code.CrcBits; Bit += 8)
      Sum ^= uint32_t(SyndromeBytes[Bit / 8][Lane]) << Bit;
    return Sum;
  }
};

/// Frames that are decoded together.
struct Group {
  const Tables &Code;
  const Request &Call;
  const Workspace &Memory;
  const size_t *Frames;
  unsigned Count;
  /// Whether a frame that fails gets outputs too.
  bool IsLastWord;
};

/// The steps of an attempt that depend on how the lanes are laid out.
struct Shape {
  unsigned Paths, RowBytes;
  void (*Decode)(const Group &, const int8_t *Channels, WalkMemory, Endings &);
  void (*Transform)(uint8_t *Bits, size_t Size);
};

template <unsigned L, unsigned RowBytes>
void decodeLanes(const Group &Work, const int8_t *Channels, WalkMemory Memory,
                 Endings &Result) {
  const Tables &Code = Work.Code;
  const size_t Length = Code.Length, Size = Length * RowBytes;
  uint8_t *Root = Memory.llrs(depthOf(Code), Size);
  if (RowBytes == L) {
    const auto *Channel = reinterpret_cast<const uint8_t *>(Channels);
    for (size_t I = 0; I < Size; I += PackBytes)
      storePack(Root + I, spread<L>(Channel + I / L));
  } else {
    interleaveChannels<L>(Channels, Length, Root);
  }

  Walk<L, RowBytes>::run(Code, Memory, Result.Costs);

  const CrcTest Test = Work.Call.Test;
  const uint8_t *Weights = Code.Syndromes;
  Pack Faults = all(0);
  for (unsigned Bit = 0; Bit < Code.CrcBits; Bit += 8) {
    Pack Byte = weigh<RowBytes>(Memory.bits(), Size, Weights);
    storePack(Result.SyndromeBytes[Bit / 8], Byte);
    Faults = Faults | ((Byte ^ all((Code.CrcOffset ^ Test.Flip) >> Bit)) &
                       all(checkedBits(Code.CrcBits, Test) >> Bit));
    Weights += Length + Padding;
  }
  storePack(Result.Faults, Faults);
}

template <unsigned L, unsigned RowBytes> constexpr Shape shapeOf() {
  return {L, RowBytes, decodeLanes<L, RowBytes>, transformRows<RowBytes>};
}

/// Bit I of the result is set if frame I of the group was decoded.
inline uint64_t attempt(const Group &Work, const Shape &Lanes) {
  const Tables &Code = Work.Code;
  const Request &Call = Work.Call;
  const size_t Size = size_t(Code.Length) * Lanes.RowBytes;
  const WalkMemory Memory = {Work.Memory.Tree, Size};
  int8_t *Channels = Work.Memory.Channels;
  auto ChannelOf = [&](size_t I) {
    return Channels + I * channelBytes(Code.Length);
  };

  uint64_t Informed = 0, Decoded = 0;
  for (unsigned I = 0; I < Work.Count; ++I)
    Informed |= uint64_t(receiveFrame(Code, Call, Work.Frames[I],
                                      Work.Memory.Received, ChannelOf(I)))
                << I;
  Endings Result;
  Lanes.Decode(Work, Channels, Memory, Result);

  Delivery Deliveries[PackBytes];
  unsigned NumDeliveries = 0;
  for (unsigned I = 0; I < Work.Count; ++I) {
    const size_t Frame = Work.Frames[I];
    const unsigned First = I * Lanes.Paths,
                   Lane = Result.winner(First, Lanes.Paths);
    const PathWord Word = {Memory.bits() + Lane, Lanes.RowBytes};
    const bool Passes = Result.Faults[Lane] == 0 && (Informed >> I & 1) &&
                        meetsThreshold(Code, ChannelOf(I), Word);
    Decoded |= uint64_t(Passes) << I;
    if (!Passes && !Work.IsLastWord)
      continue;
    if (Call.Syndrome)
      Call.Syndrome[Frame] = Result.syndrome(Code, Lane);
    if (Call.Payload)
      Deliveries[NumDeliveries++] = {Lane,
                                     Call.Payload + Frame * Code.NumPayload};
    if (!Call.Posterior)
      continue;
    unsigned Confidence = Code.CrcBits != 0
                              ? CrcConfidence
                              : Result.lead(First, Lanes.Paths, Lane);
    writePosterior(Code, Call.Real + Frame * Code.NumSent, Word,
                   Passes ? Confidence : 0,
                   Call.Posterior + Frame * Code.NumSent);
  }

  if (NumDeliveries != 0 && !Code.IsSystematic)
    Lanes.Transform(Memory.bits(), Size);
  if (NumDeliveries > 2 && Code.NumPayload >= 16)
    writePayloads(Code, Memory.bits(), Deliveries, NumDeliveries);
  else
    for (const Delivery *To = Deliveries; To != Deliveries + NumDeliveries;
         ++To)
      writePayload(Code, {Memory.bits() + To->Lane, Lanes.RowBytes},
                   To->Payload);
  return Decoded;
}

} // namespace lists
} // namespace kernel

// One list on one frame, or on several side by side: from LLRs to verdicts and
// outputs.

#pragma once

#include "runtime/kernel/rescue/Frames.h"
#include "runtime/kernel/rescue/Walk.h"

namespace kernel {
namespace lists {

/// Frames, each with a list of L paths, share the rows of a pack unless the
/// code is so long that their values would overflow the cache.
constexpr unsigned framesPerPack(size_t Length, unsigned L) {
  return Length >= 16 && Length <= 4096 ? PackBytes / L : 1;
}

/// The parts of the working memory.
class Workspace {
public:
  /// Each part starts at a multiple of 64 bytes.
  constexpr Workspace(size_t Length, size_t NumSent, unsigned ListSizes)
      : RootSize(Length * widestRow(Length, ListSizes)),
        SpareAt(sizeof(int32_t) * MaxBpFrames),
        ChannelsAt(SpareAt + roundUp(NumSent, 64)),
        WalkAt(ChannelsAt + Padding +
               framesPerPack(Length, ListSizes & (0 - ListSizes)) *
                   channelBytes(Length)) {}

  constexpr size_t bytes() const {
    return roundUp(WalkAt + WalkMemory::bytesFor(RootSize), 64);
  }
  static int32_t *status(void *Memory) {
    return static_cast<int32_t *>(Memory);
  }
  int8_t *spare(void *Memory) const {
    return static_cast<int8_t *>(Memory) + SpareAt;
  }
  int8_t *channels(void *Memory) const {
    return static_cast<int8_t *>(Memory) + ChannelsAt;
  }
  uint8_t *walk(void *Memory) const {
    return static_cast<uint8_t *>(Memory) + WalkAt;
  }

private:
  static constexpr size_t widestRow(size_t Length, unsigned ListSizes) {
    while ((ListSizes & (ListSizes - 1)) != 0)
      ListSizes &= ListSizes - 1;
    return size_t(ListSizes) * framesPerPack(Length, ListSizes);
  }

  size_t RootSize, SpareAt, ChannelsAt, WalkAt;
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
  void *Memory;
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
  const Workspace Parts(Code.Length, Code.NumSent, Code.ListSizes);
  const size_t Size = size_t(Code.Length) * Lanes.RowBytes;
  const WalkMemory Memory = {Parts.walk(Work.Memory), Size};
  int8_t *Channels = Parts.channels(Work.Memory);
  auto ChannelOf = [&](size_t I) {
    return Channels + I * channelBytes(Code.Length);
  };

  uint64_t Informed = 0, Decoded = 0;
  for (unsigned I = 0; I < Work.Count; ++I)
    Informed |= uint64_t(receiveFrame(Code, Call, Work.Frames[I],
                                      Parts.spare(Work.Memory), ChannelOf(I)))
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

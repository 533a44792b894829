// Gives the frames that BP leaves to ever longer lists. They wait for each list
// until they fill a pack, or the call ends.

#pragma once

#include "runtime/kernel/Batch.h"
#include "runtime/kernel/rescue/Attempt.h"

namespace kernel {
namespace lists {

constexpr unsigned AllListSizes = 2 * MaxPaths - 1;

/// The working memory that decodeWithRescue needs. It starts at a multiple of
/// 64 bytes, and holds zeros or what an earlier call left.
constexpr size_t rescueMemoryBytes(size_t Length, size_t NumSent,
                                   unsigned ListSizes) {
  return Workspace(Length, NumSent, ListSizes).bytes();
}

/// Only the lists in \p Sizes are compiled.
template <unsigned Sizes, unsigned L = MaxPaths, bool = (Sizes & L) != 0>
struct Shapes {
  static Shape find(unsigned Paths, bool IsShared) {
    if (Paths != L)
      return Shapes<Sizes, L / 2>::find(Paths, IsShared);
    return IsShared ? shapeOf<L, PackBytes>() : shapeOf<L, L>();
  }
};
template <unsigned Sizes, unsigned L>
struct Shapes<Sizes, L, false> : Shapes<Sizes, L / 2> {};
template <unsigned Sizes> struct Shapes<Sizes, 0, false> {
  static Shape find(unsigned, bool) { abort(); }
};

class Rescuer {
public:
  using FindShape = Shape(unsigned Paths, bool IsShared);

  Rescuer(const Tables &Tables, const Request &Request, void *Workspace,
          FindShape *Finder)
      : Code(Tables), Call(Request), Memory(Workspace), Find(Finder) {
    uint32_t Sizes =
        listsToTry(Code.ListSizes, checkedBits(Code.CrcBits, Call.Test));
    for (; Sizes != 0; Sizes &= Sizes - 1, ++NumQueues) {
      Queues[NumQueues].Paths = Sizes & (0 - Sizes);
      Queues[NumQueues].Count = 0;
    }
  }

  /// The frame's status must be 0 or less.
  void add(size_t Frame) { enqueue(0, Frame); }

  /// Returns how many frames were decoded.
  size_t finish() {
    for (unsigned Stage = 0; Stage < NumQueues; ++Stage)
      drain(Stage);
    return Successes;
  }

private:
  /// Up to this many frames are quicker one by one than in a shared pack.
  static constexpr unsigned MostAlone = 2;

  struct Queue {
    unsigned Paths, Count;
    size_t Frames[PackBytes];
  };

  void enqueue(unsigned Stage, size_t Frame) {
    Queue &Waiting = Queues[Stage];
    Waiting.Frames[Waiting.Count++] = Frame;
    if (Waiting.Count == framesPerPack(Code.Length, Waiting.Paths))
      drain(Stage);
  }

  void drain(unsigned Stage) {
    Queue &Waiting = Queues[Stage];
    if (Waiting.Count > MostAlone ||
        (Waiting.Count > 1 && Waiting.Count * Waiting.Paths == PackBytes))
      run(Stage, Waiting.Frames, Waiting.Count);
    else
      for (unsigned I = 0; I < Waiting.Count; ++I)
        run(Stage, Waiting.Frames + I, 1);
    Waiting.Count = 0;
  }

  void run(unsigned Stage, const size_t *Frames, unsigned Count) {
    const bool IsLast = Stage + 1 == NumQueues;
    const uint64_t Decoded = attempt(
        {Code, Call, Memory, Frames, Count, IsLast && Code.BpFrames == 0},
        Find(Queues[Stage].Paths, Count > 1));
    for (unsigned I = 0; I < Count; ++I) {
      const bool Success = Decoded >> I & 1;
      Successes += Success;
      if (Call.Status) {
        int32_t &Status = Call.Status[Frames[I]];
        Status = Success ? 1 - Status : Status - 1;
      }
      if (!Success && !IsLast)
        enqueue(Stage + 1, Frames[I]);
    }
  }

  const Tables &Code;
  const Request &Call;
  void *Memory;
  FindShape *Find;
  Queue Queues[6];
  unsigned NumQueues = 0;
  size_t Successes = 0;
};

inline Request requestFor(const Batch<float> &Call, CrcTest Test,
                          uint32_t *Syndrome) {
  return {Call.Llr,    nullptr, Call.Posterior, Call.Payload,
          Call.Status, Test,    Syndrome};
}
inline Request requestFor(const Batch<int8_t> &Call, CrcTest Test,
                          uint32_t *Syndrome) {
  return {nullptr,     Call.Llr, nullptr, Call.Payload,
          Call.Status, Test,     Syndrome};
}

/// Stands in for BP where the lists decode alone.
struct NoBp {
  template <typename Input>
  size_t operator()(const Batch<Input> &, size_t) const {
    abort();
  }
};

/// Runs Bp(Part, First) on each part of \p Call, with the index of its first
/// frame, and then the lists on the frames that it leaves. Like \p Bp, returns
/// the number of successes. \p Syndrome may be null, and gets that of each word
/// that the lists give. Code.ListSizes must be among \p Sizes.
template <unsigned Sizes = AllListSizes, typename Input, typename Fn>
size_t decodeWithRescue(const Tables &Code, void *Memory,
                        const Batch<Input> &Call, Fn Bp, CrcTest Test = {},
                        uint32_t *Syndrome = nullptr) {
  const Request Whole = requestFor(Call, Test, Syndrome);
  Rescuer Lists(Code, Whole, Memory, Shapes<Sizes>::find);
  for (size_t Frame = 0; Code.BpFrames == 0 && Frame < Call.Frames; ++Frame) {
    if (Call.Status)
      Call.Status[Frame] = 0;
    Lists.add(Frame);
  }

  size_t Successes = 0;
  for (size_t First = 0; Code.BpFrames != 0 && First < Call.Frames;
       First += Code.BpFrames) {
    const size_t Left = Call.Frames - First;
    const Batch<Input> Part = {
        Call.Llr + First * Code.NumSent,
        Left < Code.BpFrames ? Left : Code.BpFrames,
        Call.Posterior ? Call.Posterior + First * Code.NumSent : nullptr,
        Call.Payload ? Call.Payload + First * Code.NumPayload : nullptr,
        Call.Status ? Call.Status + First : Workspace::status(Memory)};
    const size_t Decoded = Bp(Part, First);
    Successes += Decoded;
    for (size_t I = 0, Failed = Part.Frames - Decoded; Failed != 0; ++I)
      if (Part.Status[I] < 0) {
        --Failed;
        Lists.add(First + I);
      }
  }
  return Successes + Lists.finish();
}

} // namespace lists
} // namespace kernel

// Gives the frames that BP leaves to ever longer lists. They wait for each list
// until they fill a pack, or the call ends.

#pragma once

#include "runtime/kernel/Batch.h"
#include "runtime/kernel/rescue/Attempt.h"

namespace kernel {
namespace lists {

constexpr unsigned AllListSizes = 2 * MaxPaths - 1;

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

/// The lists' side of one call.
class Rescuer {
public:
  using FindShape = Shape(unsigned Paths, bool IsShared);

  Rescuer(const Tables &Given, const Request &Asked, const Workspace &Parts,
          FindShape *Finder)
      : Code(Given), Call(Asked), Memory(Parts), Find(Finder) {
    uint32_t Sizes = listsToTry(Code.ListSizes, Call.Test);
    for (; Sizes != 0; Sizes &= Sizes - 1, ++NumQueues) {
      Queues[NumQueues].Paths = shortestOf(Sizes);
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
    const uint64_t Decoded =
        attempt({Code, Call, Memory, Frames, Count, IsLast && !Code.FollowsBp},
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
  const Workspace &Memory;
  FindShape *Find;
  Queue Queues[6];
  unsigned NumQueues = 0;
  size_t Successes = 0;
};

inline void setInput(Request &Call, const float *Llr) { Call.Real = Llr; }
inline void setInput(Request &Call, const int8_t *Llr) { Call.Quantized = Llr; }

/// Stands in for BP where the lists decode alone.
struct NoBp {
  template <typename... Args> explicit NoBp(Arena &, const Args &...) {}
  template <typename Input> size_t decode(const Batch<Input> &) { abort(); }
};

/// The decoder \p Bp with the lists behind it. Their sizes must be among
/// \p Sizes. Tables of all zeros leave Bp alone.
template <typename Bp, unsigned Sizes = AllListSizes> class RescuingDecoder {
public:
  /// \p Rest goes to the constructor of Bp.
  template <typename... Args>
  RescuingDecoder(Arena &Parts, const Tables &Given, const Args &...Rest)
      : Code(Given), First(Parts, Rest...), Memory(Parts, Given),
        OwnStatus(Parts.take<int32_t>(Given.FollowsBp ? BpFrames : 0)) {}

  template <typename Input> size_t decode(const Batch<Input> &Call) {
    if (Code.ListSizes == 0)
      return First.decode(Call);
    Request Whole = {nullptr,      nullptr,     Call.Posterior,
                     Call.Payload, Call.Status, {Call.CrcFlip, Call.CrcIgnored},
                     Call.Syndrome};
    setInput(Whole, Call.Llr);
    Rescuer Lists(Code, Whole, Memory, Shapes<Sizes>::find);
    size_t Successes = 0;
    if (Code.FollowsBp) {
      for (size_t Frame = 0; Frame < Call.Frames; Frame += BpFrames)
        Successes += propagate(Call, Frame, Lists);
    } else {
      for (size_t Frame = 0; Frame < Call.Frames; ++Frame) {
        if (Call.Status)
          Call.Status[Frame] = 0;
        Lists.add(Frame);
      }
    }
    return Successes + Lists.finish();
  }

private:
  /// BP takes this many frames at a time, so that their status has a place.
  static constexpr size_t BpFrames = 4096;

  /// Gives BP the frames from \p Start on, and \p Lists those that it leaves.
  template <typename Input>
  size_t propagate(const Batch<Input> &Call, size_t Start, Rescuer &Lists) {
    Batch<Input> Part = Call;
    Part.Llr += Start * Code.NumSent;
    Part.Frames =
        Call.Frames - Start < BpFrames ? Call.Frames - Start : BpFrames;
    Part.Posterior += Call.Posterior ? Start * Code.NumSent : 0;
    Part.Payload += Call.Payload ? Start * Code.NumPayload : 0;
    Part.Syndrome += Call.Syndrome ? Start : 0;
    Part.Status = Call.Status ? Call.Status + Start : OwnStatus;
    const size_t Successes = First.decode(Part);
    for (size_t I = 0, Failed = Part.Frames - Successes; Failed != 0; ++I)
      if (Part.Status[I] < 0) {
        --Failed;
        Lists.add(Start + I);
      }
    return Successes;
  }

  Tables Code;
  Bp First;
  Workspace Memory;
  int32_t *OwnStatus;
};

} // namespace lists
} // namespace kernel

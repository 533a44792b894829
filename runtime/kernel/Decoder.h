// Gives frames to the two layouts, and keeps their lanes full.
//
// Many frames take a lane each, and a lane takes the next frame as soon as its
// own is done, so none waits for the slowest. The frames that the opening does
// not decode, or that need another graph of a list, wait in a queue until there
// are many. A few frames, such as the last of a call, run one at a time with
// their rows in the lanes. Both layouts compute the same bits.

#pragma once

#include "runtime/kernel/FrameLayout.h"
#include "runtime/kernel/Outcomes.h"
#include "runtime/kernel/RowLayout.h"

namespace kernel {

template <typename Config> class Decoder {
  static constexpr unsigned NumLanes = FrameLayout<Config>::Count;

public:
  Decoder(Arena &Parts, const Config &Given, const Programs<Config> &All)
      : Own(Given), Graphs(All.Graphs), Frames(Parts, Given, All),
        Row(Parts, Given, All), Queue(Parts.take<Job>(queueSize())) {}

  template <typename Input> size_t decode(const Batch<Input> &Call) {
    const Settings &S = Own.settings();
    NextFrame = Successes = 0;
    while (NextFrame < Call.Frames) {
      if (S.HasOpening && !areFew(Call.Frames - NextFrame))
        runOpening(Frames, Call);
      if (S.HasOpening && S.NumRowSlots != 0 && canTakeFrames(Call.Frames))
        runOpening(Row, Call);
      for (size_t I = 0; I < S.NumGraphs; ++I)
        if (NumQueued != 0 || (I == 0 && !S.HasOpening))
          runGraph(I, Call);
    }
    return Successes;
  }

private:
  struct Job {
    size_t Frame;
    /// On the graphs so far.
    int32_t Iterations;
    bool Solved;
    /// Of the nearest codeword so far, in a list without a CRC.
    double Distance;
  };

  /// A pass over the frames that need one graph.
  struct Round {
    bool IsFirst, IsLast;
    /// Without an opening, the first graph takes new frames until the queue may
    /// fill. Otherwise it takes the queue.
    bool TakesNew;
    /// The opening counts as an iteration on the first graph.
    uint32_t Spent;
    size_t Taken, Waiting;
    /// Of Returned.
    unsigned NumReturned;
  };

  static Mask firstLanes(unsigned Count) {
    return Mask(Mask(-1) >> (Width - Count));
  }
  bool isList() const { return Own.settings().NumGraphs > 1; }
  size_t queueSize() const {
    return isList() || Own.settings().HasOpening ? 4096 : NumLanes;
  }
  bool canTakeFrames(size_t Count) const {
    return NextFrame < Count && NumQueued + NumLanes <= queueSize();
  }
  /// Whether so many frames are faster one at a time, on the first graph.
  bool areFew(size_t Count) const {
    const Settings &S = Own.settings();
    return S.NumRowSlots != 0 && Count < NumLanes &&
           Count * S.RowCost < S.FrameCost;
  }

  /// Gives new frames their opening, and queues those that it does not decode.
  template <typename Layout, typename Input>
  void runOpening(Layout &Group, const Batch<Input> &Call) {
    const Settings &S = Own.settings();
    const bool IsAll = S.MaxIterations == 1;
    Lookahead Ahead(Call, S, NextFrame);
    Group.start(Graphs[0]);
    do {
      size_t First = NextFrame, Left = Call.Frames - First;
      unsigned Count = Left < Layout::Count ? unsigned(Left) : Layout::Count;
      NextFrame += Count;
      Group.plan(Ahead, Graphs[0].Opening, NextFrame);
      Group.open(Call.Llr + First * S.N, Count, Call.Posterior != nullptr,
                 Ahead);
      Mask Busy = firstLanes(Count);
      Mask Solved = Group.Output.codewords(Busy & Group.Informed);
      Solved &= crcHolds(Group, Call);
      writeOutputs(Group, Own, IsAll ? Busy : Solved, Call, Ahead,
                   [&](unsigned Lane) { return First + Lane; });
      for (size_t Frame = First; Call.Status && Frame < NextFrame; ++Frame)
        Call.Status[Frame] = 1;
      Successes += Count;
      forEachLane(Busy ^ Solved, [&](unsigned Lane) {
        --Successes;
        if (!IsAll)
          Queue[NumQueued++] = {First + Lane, 0, false, 0};
        else if (Call.Status)
          Call.Status[First + Lane] = -1;
      });
    } while (canTakeFrames(Call.Frames) &&
             (Layout::Count == 1 || !areFew(Call.Frames - NextFrame)));
  }

  template <typename Input>
  void runGraph(size_t Which, const Batch<Input> &Call) {
    const Settings &S = Own.settings();
    bool IsFirst = Which == 0;
    Round R = {IsFirst,
               Which + 1 == S.NumGraphs,
               IsFirst && !S.HasOpening,
               IsFirst && S.HasOpening,
               0,
               NumQueued,
               0};
    NumQueued = 0;
    if (!IsFirst || !areFew(R.TakesNew ? Call.Frames - NextFrame : R.Waiting))
      iterate(Frames, Graphs[Which], R, Call);
    if (IsFirst && S.NumRowSlots != 0)
      iterate(Row, Graphs[Which], R, Call);
  }

  bool takeJob(Round &R, size_t NumFrames, Job &Next) {
    if (R.NumReturned != 0)
      Next = Returned[--R.NumReturned];
    else if (R.TakesNew ? canTakeFrames(NumFrames) : R.Taken < R.Waiting)
      Next = R.TakesNew ? Job{NextFrame++, 0, false, 0} : Queue[R.Taken++];
    else
      return false;
    return true;
  }

  template <typename Layout, typename Input>
  void iterate(Layout &Group, const GraphTables<typename Config::Index> &G,
               Round &R, const Batch<Input> &Call) {
    const Settings &S = Own.settings();
    Lookahead Ahead(Call, S, NextFrame);
    Group.start(G);
    NextDeadline = Clock + S.MaxIterations - R.Spent;
    uint64_t Wasted = 0;
    for (Mask Busy = 0;;) {
      for (Mask Idle = firstLanes(Layout::Count) & Mask(~Busy);
           Idle != 0 && takeJob(R, Call.Frames, Jobs[firstLane(Idle)]);
           Idle = Mask(Idle & (Idle - 1))) {
        unsigned Lane = firstLane(Idle);
        Busy |= Mask(Mask(1) << Lane);
        Started[Lane] = Clock - R.Spent;
        Group.assign(Lane, Call.Llr + Jobs[Lane].Frame * S.N);
      }
      if (Busy == 0 ||
          (Layout::Count > 1 && R.IsFirst && giveUpLanes(Busy, R, Wasted)))
        return;
      if (R.TakesNew)
        Group.plan(Ahead, G.Iteration, NextFrame);
      Group.iterate(Call.Posterior != nullptr, Ahead);
      ++Clock;
      Mask Done = Clock == NextDeadline ? expired(Busy, R.Spent) : 0;
      if (!S.EarlyStop && Done == 0)
        continue;
      Mask Codewords = Group.Output.codewords(Busy & Group.Informed);
      Mask Solved = Codewords != 0 ? Codewords & crcHolds(Group, Call) : 0;
      // A wrong codeword rarely changes, so a list turns to its next graph.
      if (S.EarlyStop)
        Done |= mayStop(isList() ? Codewords : Solved);
      Busy &= Mask(~Done);
      retire(Group, Done, Solved, R, Call, Ahead);
    }
  }

  /// The last few frames start again in rows, once the idle lanes have wasted
  /// more time than that loses.
  bool giveUpLanes(Mask Busy, Round &R, uint64_t &Wasted) {
    const Settings &S = Own.settings();
    if (S.NumRowSlots == 0 || Busy == firstLanes(NumLanes))
      return false;
    uint64_t Count = 0, Iterations = 0;
    forEachLane(Busy, [&](unsigned Lane) {
      ++Count;
      Iterations += Clock - Started[Lane] - R.Spent;
    });
    if (!areFew(Count))
      return false;
    Wasted += S.FrameCost - Count * S.RowCost;
    if (Wasted < Iterations * S.RowCost)
      return false;
    forEachLane(Busy,
                [&](unsigned Lane) { Returned[R.NumReturned++] = Jobs[Lane]; });
    return true;
  }

  /// The candidates that are in their first iteration or past the least.
  Mask mayStop(Mask Candidates) const {
    const uint32_t Least = Own.settings().MinIterations;
    Mask Early = 0;
    if (Least > 2)
      forEachLane(Candidates, [&](unsigned Lane) {
        uint64_t Age = Clock - Started[Lane];
        Early |= Mask(Mask(Age > 1 && Age < Least) << Lane);
      });
    return Candidates ^ Early;
  }

  /// The lanes that are out of iterations. Also finds when to look again.
  Mask expired(Mask Busy, uint32_t Spent) {
    const uint32_t Most = Own.settings().MaxIterations;
    Mask Result = 0;
    NextDeadline = Clock + Most - Spent;
    forEachLane(Busy, [&](unsigned Lane) {
      uint64_t Deadline = Started[Lane] + Most;
      if (Deadline == Clock)
        Result |= Mask(Mask(1) << Lane);
      else if (Deadline < NextDeadline)
        NextDeadline = Deadline;
    });
    return Result;
  }

  /// With a CRC the first graph to succeed wins, and without one the nearest
  /// codeword. If all fail, the first graph's outcome stands.
  template <typename Layout, typename Input>
  void retire(Layout &Group, Mask Done, Mask Solved, const Round &R,
              const Batch<Input> &Call, Lookahead &Ahead) {
    const Settings &S = Own.settings();
    const bool TriesAll = isList() && Graphs[0].Crc.Size == 0;
    Mask Best = R.IsFirst ? Done : 0;
    forEachLane(Done, [&](unsigned Lane) {
      Job &J = Jobs[Lane];
      J.Iterations += int32_t(Clock - Started[Lane]);
      if (Solved >> Lane & 1) {
        double Distance =
            TriesAll ? distance(Group, Lane, Call.Llr + J.Frame * S.N, S.N) : 0;
        if (!J.Solved || Distance < J.Distance) {
          Best |= Mask(Mask(1) << Lane);
          J.Distance = Distance;
        }
        J.Solved = true;
      }
      if (!R.IsLast && (TriesAll || !J.Solved)) {
        Queue[NumQueued++] = J;
        return;
      }
      Successes += J.Solved;
      if (Call.Status)
        Call.Status[J.Frame] = J.Solved ? J.Iterations : -J.Iterations;
    });
    writeOutputs(Group, Own, Best, Call, Ahead,
                 [&](unsigned Lane) { return Jobs[Lane].Frame; });
  }

  Config Own;
  const GraphTables<typename Config::Index> *Graphs;
  FrameLayout<Config> Frames;
  RowLayout<Config> Row;
  /// By lane; and those that the lanes have given up.
  Job Jobs[NumLanes] = {}, Returned[NumLanes] = {};
  Job *Queue;
  /// The clock counts iterations.
  uint64_t Clock = 0, NextDeadline = 0, Started[NumLanes] = {};
  size_t NextFrame = 0, NumQueued = 0, Successes = 0;
};

} // namespace kernel

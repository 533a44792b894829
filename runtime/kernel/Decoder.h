// Keeps the lanes full. A lane takes the next frame as soon as its own is done,
// so none waits for the slowest. The frames that the opening does not decode,
// or that need another graph of a list, wait in a queue until there are many.

#pragma once

#include "runtime/kernel/Lanes.h"

namespace kernel {

/// All zeros is a valid state.
template <typename Config> class Decoder {
  using Graph = GraphTables<Config>;
  static constexpr size_t N = Config::N, K = Config::K;
  static constexpr unsigned NumLanes = Lanes<Config>::Count;
  static constexpr Mask AllLanes = Mask(Mask(-1) >> (Width - NumLanes));
  static constexpr bool IsList = Config::NumGraphs > 1;
  static constexpr size_t QueueSize =
      IsList || Config::HasOpening ? 4096 : NumLanes;

public:
  template <typename Input>
  size_t decode(const Graph *Graphs, unsigned Count, const Batch<Input> &Call) {
    NextFrame = Successes = 0;
    while (NextFrame < Call.Frames) {
      if (Config::HasOpening)
        runOpening(Graphs[0], Call);
      for (unsigned I = 0; I < Count && (I == 0 || NumQueued != 0); ++I)
        runGraph(Graphs[I], I == 0, I + 1 == Count, Call);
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

  bool canTakeFrames(size_t Frames) const {
    return NextFrame < Frames && NumQueued + NumLanes <= QueueSize;
  }

  /// Gives new frames their opening, and queues those that it does not decode.
  template <typename Input>
  void runOpening(const Graph &G, const Batch<Input> &Call) {
    Lookahead<Config> Ahead(Call, NextFrame);
    Group.start(G);
    while (canTakeFrames(Call.Frames)) {
      size_t First = NextFrame, Left = Call.Frames - First;
      unsigned Count = Left < NumLanes ? unsigned(Left) : NumLanes;
      NextFrame += Count;
      Ahead.plan(NextFrame, NumLanes, G.Opening.turns());
      Group.open(G, Call.Llr + First * N, Count, Call.Posterior != nullptr,
                 Ahead);
      Mask Busy = Mask(AllLanes >> (NumLanes - Count));
      Mask Solved = Group.codewords(G) & Busy;
      Solved &= Group.crcHolds(G);
      writeOutputs(G, Solved, Call,
                   [&](unsigned Lane) { return First + Lane; });
      for (size_t Frame = First; Call.Status && Frame < NextFrame; ++Frame)
        Call.Status[Frame] = 1;
      Successes += Count;
      forEachLane(Busy ^ Solved, [&](unsigned Lane) {
        Queue[NumQueued++] = {First + Lane, 0, false, 0};
        --Successes;
      });
    }
  }

  /// Without an opening, the first graph takes new frames until the queue may
  /// fill. Otherwise a graph takes the queue.
  template <typename Input>
  void runGraph(const Graph &G, bool IsFirst, bool IsLast,
                const Batch<Input> &Call) {
    const bool TakesNew = IsFirst && !Config::HasOpening;
    // The opening counts as an iteration on the first graph.
    const uint32_t Spent = IsFirst && Config::HasOpening;
    size_t Taken = 0, Waiting = NumQueued;
    NumQueued = 0;
    auto HasWork = [&] {
      return TakesNew ? canTakeFrames(Call.Frames) : Taken < Waiting;
    };
    Lookahead<Config> Ahead(Call, NextFrame);
    Group.start(G);
    NextDeadline = Clock + Config::MaxIterations - Spent;
    for (Mask Busy = 0;;) {
      for (Mask Idle = AllLanes & Mask(~Busy); Idle != 0 && HasWork();) {
        unsigned Lane = firstLane(Idle);
        Idle = Mask(Idle & (Idle - 1));
        Busy |= Mask(Mask(1) << Lane);
        Jobs[Lane] = TakesNew ? Job{NextFrame++, 0, false, 0} : Queue[Taken++];
        Started[Lane] = Clock - Spent;
        Group.assign(Lane, Call.Llr + Jobs[Lane].Frame * N);
      }
      if (Busy == 0)
        return;
      if (TakesNew)
        Ahead.plan(NextFrame, NumLanes, G.Iteration.turns());
      Group.iterate(G, Call.Posterior != nullptr, Ahead);
      ++Clock;
      Mask Done = Clock == NextDeadline ? expired(Busy, Spent) : 0;
      if (!Config::EarlyStop && Done == 0)
        continue;
      Mask Codewords = Group.codewords(G) & Busy;
      Mask Solved = Codewords != 0 ? Codewords & Group.crcHolds(G) : 0;
      // A wrong codeword rarely changes, so a list turns to its next graph.
      if (Config::EarlyStop)
        Done |= mayStop(IsList ? Codewords : Solved);
      Busy &= Mask(~Done);
      retire(G, Done, Solved, IsFirst, IsLast, Call);
    }
  }

  /// The candidates that are in their first iteration or past the least.
  Mask mayStop(Mask Candidates) const {
    Mask Early = 0;
    if (Config::MinIterations > 2)
      forEachLane(Candidates, [&](unsigned Lane) {
        uint64_t Age = Clock - Started[Lane];
        Early |= Mask(Mask(Age > 1 && Age < Config::MinIterations) << Lane);
      });
    return Candidates ^ Early;
  }

  /// The lanes that are out of iterations. Also finds when to look again.
  Mask expired(Mask Busy, uint32_t Spent) {
    Mask Result = 0;
    NextDeadline = Clock + Config::MaxIterations - Spent;
    forEachLane(Busy, [&](unsigned Lane) {
      uint64_t Deadline = Started[Lane] + Config::MaxIterations;
      if (Deadline == Clock)
        Result |= Mask(Mask(1) << Lane);
      else if (Deadline < NextDeadline)
        NextDeadline = Deadline;
    });
    return Result;
  }

  /// With a CRC the first graph to succeed wins, and without one the nearest
  /// codeword. If all fail, the first graph's outcome stands.
  template <typename Input>
  void retire(const Graph &G, Mask Done, Mask Solved, bool IsFirst, bool IsLast,
              const Batch<Input> &Call) {
    const bool TriesAll = IsList && G.Crc.Size == 0;
    Mask Best = IsFirst ? Done : 0;
    forEachLane(Done, [&](unsigned Lane) {
      Job &J = Jobs[Lane];
      J.Iterations += int32_t(Clock - Started[Lane]);
      if (Solved >> Lane & 1) {
        double Distance =
            TriesAll ? Group.distance(Lane, Call.Llr + J.Frame * N) : 0;
        if (!J.Solved || Distance < J.Distance) {
          Best |= Mask(Mask(1) << Lane);
          J.Distance = Distance;
        }
        J.Solved = true;
      }
      if (IsList && !IsLast && (TriesAll || !J.Solved)) {
        Queue[NumQueued++] = J;
        return;
      }
      Successes += J.Solved;
      if (Call.Status)
        Call.Status[J.Frame] = J.Solved ? J.Iterations : -J.Iterations;
    });
    writeOutputs(G, Best, Call,
                 [&](unsigned Lane) { return Jobs[Lane].Frame; });
  }

  template <typename Input, typename Fn>
  void writeOutputs(const Graph &G, Mask Chosen, const Batch<Input> &Call,
                    Fn FrameOf) {
    if (Chosen != 0 && Call.Payload)
      Group.writePayloads(G, Chosen, [&](unsigned Lane) {
        return Call.Payload + FrameOf(Lane) * K;
      });
    if (Chosen != 0 && Call.Posterior)
      Group.writePosteriors(Chosen, [&](unsigned Lane) {
        return Call.Posterior + FrameOf(Lane) * N;
      });
  }

  Lanes<Config> Group;
  Job Jobs[NumLanes], Queue[QueueSize];
  /// The clock counts iterations.
  uint64_t Clock, NextDeadline, Started[NumLanes];
  size_t NextFrame, NumQueued, Successes;
};

} // namespace kernel

// group-steps: reorders the steps into long runs of one shape, each of which is
// one loop.
//
// With a letter for the shape, and where each B needs only the A before it:
//
//   A0 B0 A1 B1 A2 B2     becomes     A0 A1 A2 B0 B1 B2
//
// The earliest step that has not run is always ready. Its shape runs until no
// more steps of that shape are. Where the runs are long already, as `order`
// leaves those of most polar codes, they stay.

#include "compiler/program/passes/Passes.h"

#include <queue>

size_t polarc::groupSteps(Program &P, const ProgramContext &Context) {
  const std::vector<Step> &Steps = P.Steps;
  constexpr size_t LongEnough = 8;
  size_t NumRuns = 1;
  for (size_t S = 1; S < Steps.size(); ++S)
    NumRuns += Steps[S].Shape != Steps[S - 1].Shape;
  if (NumRuns * LongEnough <= Steps.size())
    return 0;

  constexpr uint32_t NoStep = ~0U;
  std::vector<uint32_t> StepOf(P.Code.size(), NoStep), Awaited(Steps.size());
  for (uint32_t S = 0; S < Steps.size(); ++S)
    std::fill_n(&StepOf[Steps[S].First], Steps[S].End - Steps[S].First, S);
  IndexLists Waiting =
      invert(Steps.size(), Steps.size(), [&](uint32_t S, auto Visit) {
        for (Value V = Steps[S].First; V < Steps[S].End; ++V)
          for (Value Operand : {P.Code[V].A, P.Code[V].B})
            if (Operand < Steps[S].First && StepOf[Operand] != NoStep)
              Visit(StepOf[Operand]);
      });
  for (uint32_t Later : Waiting.Items)
    ++Awaited[Later];

  using Queue =
      std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>>;
  std::vector<Queue> Ready(
      (Context.Stock ? *Context.Stock : Context.Shapes).size());
  for (uint32_t S = 0; S < Steps.size(); ++S)
    if (Awaited[S] == 0)
      Ready[Steps[S].Shape].push(S);

  std::vector<Step> Order;
  std::vector<bool> HasRun(Steps.size());
  size_t Moved = 0;
  for (uint32_t Earliest = 0; Earliest < Steps.size(); ++Earliest) {
    if (HasRun[Earliest])
      continue;
    for (Queue &Run = Ready[Steps[Earliest].Shape]; !Run.empty();) {
      uint32_t S = Run.top();
      Run.pop();
      HasRun[S] = true;
      Moved += S != Order.size();
      Order.push_back(Steps[S]);
      for (uint32_t Later : Waiting[S])
        if (--Awaited[Later] == 0)
          Ready[Steps[Later].Shape].push(Later);
    }
  }
  P.Steps = std::move(Order);
  return Moved;
}

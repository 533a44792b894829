#include "simulator/run/Progress.h"
#include "simulator/run/Scheduler.h"
#include "support/Text.h"

#include "llvm/Support/Process.h"

#include <utility>

namespace polarc {

static std::string duration(double Seconds) {
  return Seconds < 100    ? formatted("%.1fs", Seconds)
         : Seconds < 6000 ? formatted("%.0fmin", Seconds / 60)
                          : formatted("%.1fh", Seconds / 3600);
}

ProgressTable::ProgressTable(const Experiment &Setup,
                             ArrayRef<TaskState> States, Sink Output)
    : Setup(Setup), States(States), Output(std::move(Output)),
      IsLive(this->Output || llvm::sys::Process::StandardErrIsDisplayed()) {
  for (const Contender &Which : Setup.Decoders)
    LabelWidth = std::max(LabelWidth, int(Which.Label.size()));
  const char *const Headings[] = {"Eb/N0", "Es/N0", "p"};
  show(formatted("%-*s %6s %10s %6s %9s %9s %6s %7s", LabelWidth, "decoder",
                 Headings[size_t(Setup.Points[0].GivenBy)], "frames", "errors",
                 "FER", "BER", "iter.", "time"),
       /*IsFinal=*/true);
  for (size_t Task = 0; Task < States.size(); ++Task)
    if (States[Task].End != Ending::Unfinished)
      show(row(Task), /*IsFinal=*/true);
}

void ProgressTable::close() {
  if (std::exchange(LineIsOpen, false))
    llvm::errs() << '\n';
}

std::string ProgressTable::row(size_t Task) const {
  const Counts &Seen = States[Task].Seen;
  auto Show = [&](Rate Errors) {
    return Errors.Value > 0 ? formatted("%.2e", Errors.Value)
                            : formatted("<%.1e", Errors.High);
  };
  return formatted(
      "%-*s %6g %10ju %6ju %9s %9s %6.2f %7s", LabelWidth,
      Setup.decoderOf(Task).Label.c_str(), Setup.pointOf(Task).parameter(),
      uintmax_t(Seen.Frames), uintmax_t(Seen.FrameErrors),
      Show(frameErrorRate(Seen)).c_str(),
      Show(bitErrorRate(Seen, Setup.TheCode.payloadBits())).c_str(),
      double(Seen.Iterations) / std::max(double(Seen.Frames), 1.0),
      duration(States[Task].Seconds).c_str());
}

void ProgressTable::update(size_t Task) {
  const TaskState &State = States[Task];
  bool Ended = State.End != Ending::Unfinished;
  if (!Ended && State.Seconds < LastShown + (IsLive ? 0.2 : 30))
    return;
  LastShown = Ended ? 0 : State.Seconds;
  std::string Line = row(Task);
  if (double Share = progressOf(Setup, State); !Ended && Share > 0)
    Line += formatted(" %2.0f%%, %s left", 100 * Share,
                      duration(State.Seconds * (1 - Share) / Share).c_str());
  show(Line, Ended);
}

void ProgressTable::show(const std::string &Line, bool IsFinal) {
  if (Output)
    return Output(Line, IsFinal);
  if (!IsLive)
    return inform(Line);
  // With wrapping off, a narrow terminal clips the live line and stays on it.
  llvm::errs() << (IsFinal ? "\r\033[K" + Line + "\n"
                           : "\r\033[K\033[?7l" + Line + "\033[?7h");
  LineIsOpen = !IsFinal;
}

} // namespace polarc

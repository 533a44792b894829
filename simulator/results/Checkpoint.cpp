// JSON is YAML too, and that reader locates errors and limits nesting.

#include "simulator/results/Checkpoint.h"
#include "compiler/frontend/Yaml.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {
namespace {

constexpr llvm::StringLiteral FormatName = "polar-sim checkpoint";

const std::pair<StringRef, uint64_t Counts::*> CountKeys[] = {
    {"frames", &Counts::Frames},
    {"frame_errors", &Counts::FrameErrors},
    {"bit_errors", &Counts::BitErrors},
    {"squared_bit_errors", &Counts::SquaredBitErrors},
    {"undetected_errors", &Counts::Undetected},
    {"iterations", &Counts::Iterations}};

std::string jsonStrings(ArrayRef<std::string> Texts) {
  return jsonArray(llvm::to_vector(llvm::map_range(Texts, jsonString)));
}

JsonMembers settingsOf(const Experiment &Setup) {
  std::vector<std::string> Code, Decoders, Points;
  std::string Lines = printCode(Setup.TheCode);
  for (StringRef Line : llvm::split(StringRef(Lines).rtrim(), '\n'))
    Code.push_back(Line.str());
  for (const Contender &Which : Setup.Decoders)
    Decoders.push_back(Which.Label + " " + Which.Settings);
  for (const ChannelPoint &Point : Setup.Points)
    Points.push_back((std::isnan(Point.EbN0Db) ? "probability=" : "ebn0_db=") +
                     formatExact(Point.parameter()));
  // Readers of JSON round large numbers, so the seed is a string.
  return {{"code", jsonStrings(Code)},
          {"decoders", jsonStrings(Decoders)},
          {"channel", jsonString(ChannelNames[size_t(Setup.Points[0].Kind)])},
          {"points", jsonStrings(Points)},
          {"seed", jsonString(std::to_string(Setup.Seed))},
          {"frame_errors", std::to_string(Setup.FrameErrors)},
          {"max_frames", std::to_string(Setup.MaxFrames)}};
}

/// The value of \p Key, or an empty node at the place of \p Map.
YamlNode member(const YamlNode &Map, StringRef Key) {
  for (size_t I = 0; Map.Kind == YamlNode::Mapping && I < Map.Items.size();
       I += 2)
    if (Map.Items[I].Text == Key)
      return Map.Items[I + 1];
  return {YamlNode::Scalar, Map.Where};
}

Expected<std::unique_ptr<YamlDocument>> parse(InputFile File) {
  POLARC_TRY(Document, parseYaml(std::move(File)));
  if (member(Document->Root, "format").Text != FormatName)
    return errorAt({Document->Name}, "this is no checkpoint of polar-sim");
  YamlNode Version = member(Document->Root, "format_version");
  if (Version.Text != "1" && Version.Text != std::to_string(CheckpointVersion))
    return errorAt(Version.Where, "the checkpoint has format version " +
                                      quote(Version.Text) + "; update polarc");
  return std::move(Document);
}

Expected<std::unique_ptr<YamlDocument>> parseAt(StringRef Path) {
  POLARC_TRY(File, InputFile::open(Path, MaxCheckpointBytes));
  return parse(std::move(File));
}

/// Fails at the first value of \p Saved that is not as in \p Wanted.
Error requireSame(const YamlNode &Saved, const YamlNode &Wanted,
                  StringRef Key) {
  auto Other = [&](const Twine &Cause) {
    return errorAt(Saved.Where,
                   "the checkpoint is of other settings: " + Cause);
  };
  if (Saved.Text != Wanted.Text) {
    // Settings are long, so the message starts at the word that differs.
    size_t Same = std::mismatch(Saved.Text.begin(), Saved.Text.end(),
                                Wanted.Text.begin(), Wanted.Text.end())
                      .first -
                  Saved.Text.begin();
    size_t Word = StringRef(Saved.Text).take_front(Same).rfind(' ') + 1;
    return Other(quote(Key) + " has " + quote(Saved.Text.substr(Word)) +
                 ", not " + quote(Wanted.Text.substr(Word)));
  }
  for (auto [A, B] : llvm::zip(Saved.Items, Wanted.Items))
    POLARC_CHECK(requireSame(A, B, Key));
  if (Saved.Items.size() != Wanted.Items.size())
    return Other(quote(Key) + " has " + Twine(Saved.Items.size()) +
                 " entries, not " + Twine(Wanted.Items.size()));
  return Error::success();
}

bool isReachable(const TaskState &State, const Experiment &Setup) {
  const Counts &Seen = State.Seen;
  bool CanGoOn = Seen.Frames % FrameGroup == 0 &&
                 Seen.Frames < Setup.MaxFrames &&
                 Seen.FrameErrors < Setup.FrameErrors;
  auto Bits = double(Seen.BitErrors);
  return (CanGoOn || State.End == Ending::Errors ||
          State.End == Ending::Frames) &&
         Seen.FrameErrors <= std::min(Seen.Frames, Seen.BitErrors) &&
         Seen.BitErrors <= Seen.SquaredBitErrors &&
         Bits * Bits <= double(Seen.FrameErrors) *
                            double(Seen.SquaredBitErrors) * (1 + 1e-9);
}

Expected<TaskState> readTask(const YamlNode &Task, const Experiment &Setup) {
  TaskState State;
  for (auto [Key, Member] : CountKeys) {
    YamlNode Node = member(Task, Key);
    POLARC_TRY(Count, parseInteger(Node.Text, Node.Where, Key, 0, 1ULL << 62));
    State.Seen.*Member = Count;
  }
  YamlNode Time = member(Task, "seconds"), Stopped = member(Task, "stopped_by");
  POLARC_TRY(Seconds, parseReal(Time.Text, Time.Where, "seconds", 0, 1e12));
  POLARC_TRY(End,
             parseKeyword(Stopped.Text, Stopped.Where, "ending", EndingNames));
  State.Seconds = Seconds;
  State.End = Ending(End);
  if (!isReachable(State, Setup))
    return errorAt(Task.Where,
                   "the checkpoint is damaged: no run has these counts");
  // A longer time limit lets the task go on.
  if (State.End == Ending::Time && State.Seconds < Setup.MaxSeconds)
    State.End = Ending::Unfinished;
  return State;
}

} // namespace

std::string digestOf(const Experiment &Setup) {
  return digest(jsonObject(settingsOf(Setup)));
}

std::string printCheckpoint(const Experiment &Setup, ArrayRef<TaskState> States,
                            ArrayRef<std::string> Command) {
  std::vector<std::string> Tasks;
  for (const TaskState &State : States) {
    JsonMembers Task = {
        {"stopped_by", jsonString(EndingNames[size_t(State.End)])},
        {"seconds", formatExact(State.Seconds)}};
    for (auto [Key, Member] : CountKeys)
      Task.emplace_back(Key, std::to_string(State.Seen.*Member));
    Tasks.push_back(jsonObject(Task));
  }
  return jsonObject({{"format", jsonString(FormatName)},
                     {"format_version", std::to_string(Setup.Version)},
                     {"polarc_version", jsonString(version())},
                     {"command", jsonStrings(Command)},
                     {"settings", jsonObject(settingsOf(Setup))},
                     {"tasks", jsonArray(Tasks)}}) +
         '\n';
}

Expected<std::vector<TaskState>> readCheckpoint(InputFile File,
                                                const Experiment &Setup) {
  POLARC_TRY(Document, parse(std::move(File)));
  YamlNode Saved = member(Document->Root, "settings"),
           Tasks = member(Document->Root, "tasks");
  for (const auto &[Key, Value] : settingsOf(Setup)) {
    POLARC_TRY(Wanted, parseYaml(InputFile::fromString("settings", Value)));
    POLARC_CHECK(requireSame(member(Saved, Key), Wanted->Root, Key));
  }
  if (Tasks.Items.size() != Setup.numTasks())
    return errorAt(Tasks.Where, "the checkpoint is damaged: it should have " +
                                    Twine(Setup.numTasks()) + " tasks");
  std::vector<TaskState> States;
  for (const YamlNode &Task : Tasks.Items) {
    POLARC_TRY(State, readTask(Task, Setup));
    States.push_back(State);
  }
  return States;
}

unsigned checkpointVersionOf(StringRef Path) {
  auto Read = [&]() -> Expected<unsigned> {
    POLARC_TRY(Document, parseAt(Path));
    return std::stoi(member(Document->Root, "format_version").Text);
  };
  Expected<unsigned> Version = Read();
  if (Version)
    return *Version;
  llvm::consumeError(Version.takeError()); // readCheckpoint will report it.
  return CheckpointVersion;
}

bool holdsUnfinishedRun(StringRef Path) {
  auto Read = [&]() -> Expected<bool> {
    POLARC_TRY(Document, parseAt(Path));
    return llvm::any_of(
        member(Document->Root, "tasks").Items, [](const YamlNode &Task) {
          return member(Task, "stopped_by").Text == EndingNames[0];
        });
  };
  Expected<bool> Unfinished = Read();
  return Unfinished ? *Unfinished : !llvm::errorToBool(Unfinished.takeError());
}

} // namespace polarc

// A checkpoint of another revision cannot go on, because its frames or decoders
// are no longer ours. Its finished tasks stay as they are, with the columns
// that tell their origin, and the others start again. Versions 1 and 2 of the
// format were written by the revisions of those numbers.
//
// JSON is YAML too, and that reader locates errors and limits nesting.

#include "simulator/results/Checkpoint.h"
#include "compiler/frontend/Yaml.h"
#include "simulator/results/Csv.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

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
    Points.push_back(AxisNames[size_t(Point.GivenBy)].str() + "=" +
                     formatExact(Point.parameter()));
  // Readers of JSON round large numbers, so the seed is a string.
  return {{"code", jsonStrings(Code)},
          {"decoders", jsonStrings(Decoders)},
          {"channel", jsonString(ChannelNames[size_t(Setup.Points[0].Kind)])},
          {"modulation",
           jsonString(ModulationNames[size_t(Setup.Points[0].Symbols)])},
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

struct SavedRun {
  std::unique_ptr<YamlDocument> Document;
  uint64_t Version, Revision, FirstRevision;

  YamlNode operator[](StringRef Key) const {
    return member(Document->Root, Key);
  }

  /// Each decoder's label and settings. Version 1 did not name its traversal.
  YamlNode decoders() const {
    constexpr llvm::StringLiteral Sweep = " schedule=sweep ";
    YamlNode List = member((*this)["settings"], "decoders");
    for (YamlNode &Item : List.Items)
      if (size_t At = Item.Text.find(Sweep);
          Version == 1 && At != std::string::npos &&
          !StringRef(Item.Text).contains(" traversal="))
        Item.Text.insert(At + Sweep.size(),
                         "traversal=breadth-first opening=none ");
    return List;
  }
};

Expected<uint64_t> readCount(const YamlNode &Map, StringRef Key,
                             uint64_t Most) {
  YamlNode Node = member(Map, Key);
  return parseInteger(Node.Text, Node.Where, Key, 0, Most);
}

Expected<SavedRun> parse(InputFile File) {
  POLARC_TRY(Document, parseYaml(std::move(File)));
  const YamlNode &Root = Document->Root;
  if (member(Root, "format").Text != FormatName)
    return errorAt({Document->Name}, "this is no checkpoint of polar-sim");
  YamlNode Node = member(Root, "format_version");
  uint64_t Version = 0;
  if (StringRef(Node.Text).getAsInteger(10, Version) || Version == 0 ||
      Version > CheckpointVersion)
    return errorAt(Node.Where, "the checkpoint has format version " +
                                   quote(Node.Text) + "; update polarc");
  if (Version < 3)
    return SavedRun{std::move(Document), Version, Version, Version};
  POLARC_TRY(Revision, readCount(Root, "revision", 1U << 30));
  POLARC_TRY(First, readCount(Root, "first_revision", 1U << 30));
  return SavedRun{std::move(Document), Version, Revision, First};
}

Expected<SavedRun> parseAt(StringRef Path) {
  POLARC_TRY(File, InputFile::open(Path, MaxCheckpointBytes));
  return parse(std::move(File));
}

Error otherSettings(const Location &Where, const Twine &Cause) {
  return errorAt(Where, "the checkpoint is of other settings: " + Cause);
}

/// Fails at the first value of \p Saved that is not as in \p Wanted.
Error requireSame(const YamlNode &Saved, const YamlNode &Wanted,
                  StringRef Key) {
  if (Saved.Text != Wanted.Text) {
    // Settings are long, so the message starts at the word that differs.
    size_t Same = std::mismatch(Saved.Text.begin(), Saved.Text.end(),
                                Wanted.Text.begin(), Wanted.Text.end())
                      .first -
                  Saved.Text.begin();
    size_t Word = StringRef(Saved.Text).take_front(Same).rfind(' ') + 1;
    return otherSettings(Saved.Where,
                         quote(Key) + " has " + quote(Saved.Text.substr(Word)) +
                             ", not " + quote(Wanted.Text.substr(Word)));
  }
  for (auto [A, B] : llvm::zip(Saved.Items, Wanted.Items))
    POLARC_CHECK(requireSame(A, B, Key));
  if (Saved.Items.size() != Wanted.Items.size())
    return otherSettings(Saved.Where,
                         quote(Key) + " has " + Twine(Saved.Items.size()) +
                             " entries, not " + Twine(Wanted.Items.size()));
  return Error::success();
}

/// Compares a decoder with one of another revision, whose graphs may differ,
/// and which may know other settings.
Error requireAlike(const YamlNode &Saved, const Contender &Which) {
  StringRef Text = Saved.Text;
  if (!Text.consume_front(Which.Label + " "))
    return otherSettings(Saved.Where, "'decoders' has " +
                                          quote(Text.split(' ').first) +
                                          ", not " + quote(Which.Label));
  SettingValues Then = splitSettings(Text), Now = splitSettings(Which.Settings);
  auto Differs = [&](const std::string &Key) {
    auto Show = [&](const SettingValues &Side) {
      return Side.count(Key) ? quote(Key + "=" + Side.at(Key)) : "no " + Key;
    };
    return otherSettings(Saved.Where,
                         "'decoders' has " + Show(Then) + ", not " + Show(Now));
  };
  for (const auto &[Key, Value] : Then)
    if (Key != "graphs" && (!Now.count(Key) || Now[Key] != Value))
      return Differs(Key);
  for (const auto &[Key, Value] : Which.Asked)
    if (Now.count(Key) && !Then.count(Key))
      return Differs(Key);
  return Error::success();
}

/// The options in \p Command that shape a decoder beside its description.
std::string shapingOptionsOf(ArrayRef<std::string> Command) {
  std::vector<std::string> Found;
  for (StringRef Name : {"iterations", "lowering", "passes"})
    for (size_t I = 0; I < Command.size(); ++I) {
      auto [Flag, Value] = StringRef(Command[I]).split('=');
      if (Flag.take_front() != "-" || Flag.ltrim('-') != Name)
        continue;
      if (Flag == Command[I] && I + 1 < Command.size())
        Value = Command[++I];
      Found.push_back(("--" + Name + "=" + Value).str());
    }
  return Found.empty() ? "default options" : llvm::join(Found, " ");
}

Error requireSameOptions(const YamlNode &Saved, ArrayRef<std::string> Command) {
  std::vector<std::string> Words;
  Words.reserve(Saved.Items.size());
  for (const YamlNode &Word : Saved.Items)
    Words.push_back(Word.Text);
  std::string Then = shapingOptionsOf(Words), Now = shapingOptionsOf(Command);
  if (Then == Now)
    return Error::success();
  return otherSettings(Saved.Where,
                       "'command' has " + quote(Then) + ", not " + quote(Now));
}

Error compareSettings(const SavedRun &Run, const Experiment &Setup,
                      ArrayRef<std::string> Command) {
  for (const auto &[Key, Value] : settingsOf(Setup)) {
    YamlNode Saved = member(Run["settings"], Key);
    if (Key == "modulation" && Run.Version < 3)
      Saved.Text = ModulationNames[size_t(Modulation::Bpsk)];
    if (Key == "decoders" && Run.Revision != SimulationRevision) {
      Saved = Run.decoders();
      if (Saved.Items.size() != Setup.Decoders.size())
        return otherSettings(
            Saved.Where, "'decoders' has " + Twine(Saved.Items.size()) +
                             " entries, not " + Twine(Setup.Decoders.size()));
      for (auto [Item, Which] : llvm::zip(Saved.Items, Setup.Decoders))
        POLARC_CHECK(requireAlike(Item, Which));
      POLARC_CHECK(requireSameOptions(Run["command"], Command));
      continue;
    }
    POLARC_TRY(Wanted, parseYaml(InputFile::fromString("settings", Value)));
    POLARC_CHECK(requireSame(Saved, Wanted->Root, Key));
  }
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
    POLARC_TRY(Count, readCount(Task, Key, 1ULL << 62));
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
  YamlNode Origin = member(Task, "origin");
  if (member(Origin, "revision").Text != std::to_string(SimulationRevision))
    for (const auto &[Name, Unused] : originOf(Setup, 0, {})) {
      std::string Value = member(Origin, Name).Text;
      State.Origin[Name] = Value.empty() ? "nan" : Value;
    }
  return State;
}

/// Before version 3, a task did not record its origin.
void recoverOrigin(TaskState &State, const SavedRun &Run,
                   const Experiment &Setup, size_t Task,
                   ArrayRef<SavedWork> Work) {
  const std::string &Label = Setup.decoderOf(Task).Label;
  State.Origin["settings"] = member(Run["settings"], "decoders")
                                 .Items[Task % Setup.Decoders.size()]
                                 .Text.substr(Label.size() + 1);
  State.Origin["polarc_version"] = Run["polarc_version"].Text;
  State.Origin["revision"] = std::to_string(Run.Revision);
  for (const SavedWork &Saved : Work)
    if (Saved.Frames == double(State.Seen.Frames) &&
        Saved.BitErrors == double(State.Seen.BitErrors) &&
        Saved.Decoder == plainField(Label))
      for (const auto &[Name, Value] : Saved.Work)
        State.Origin[Name] = Value;
}

std::string printTask(const Experiment &Setup, size_t Task,
                      const TaskState &State) {
  JsonMembers Members = {
      {"stopped_by", jsonString(EndingNames[size_t(State.End)])},
      {"seconds", formatExact(State.Seconds)}};
  for (auto [Key, Member] : CountKeys)
    Members.emplace_back(Key, std::to_string(State.Seen.*Member));
  Columns Origin = originOf(Setup, Task, State);
  JsonMembers Fields;
  for (const auto &[Name, Value] : Origin)
    Fields.emplace_back(Name, jsonString(Value));
  Members.emplace_back("origin", jsonObject(Fields));
  if (&State.shown() != &State)
    Members.emplace_back("replaces", printTask(Setup, Task, State.shown()));
  return jsonObject(Members);
}

} // namespace

std::string digestOf(const Experiment &Setup) {
  return digest(jsonObject(settingsOf(Setup)) +
                std::to_string(SimulationRevision));
}

std::string printCheckpoint(const Experiment &Setup, ArrayRef<TaskState> States,
                            ArrayRef<std::string> Command) {
  std::vector<std::string> Tasks;
  Tasks.reserve(States.size());
  for (size_t Task = 0; Task < States.size(); ++Task)
    Tasks.push_back(printTask(Setup, Task, States[Task]));
  return jsonObject({{"format", jsonString(FormatName)},
                     {"format_version", std::to_string(CheckpointVersion)},
                     {"polarc_version", jsonString(version())},
                     {"revision", std::to_string(SimulationRevision)},
                     {"first_revision", std::to_string(Setup.FirstRevision)},
                     {"command", jsonStrings(Command)},
                     {"settings", jsonObject(settingsOf(Setup))},
                     {"tasks", jsonArray(Tasks)}}) +
         '\n';
}

Expected<Resumed> readCheckpoint(InputFile File, const Experiment &Setup,
                                 ArrayRef<std::string> Command,
                                 ArrayRef<SavedWork> Work) {
  POLARC_TRY(Run, parse(std::move(File)));
  POLARC_CHECK(compareSettings(Run, Setup, Command));
  YamlNode Tasks = Run["tasks"];
  if (Tasks.Items.size() != Setup.numTasks())
    return errorAt(Tasks.Where, "the checkpoint is damaged: it should have " +
                                    Twine(Setup.numTasks()) + " tasks");
  Resumed Result{{}, unsigned(Run.Revision)};
  for (const YamlNode &Task : Tasks.Items) {
    POLARC_TRY(State, readTask(Task, Setup));
    if (Run.Version < 3)
      recoverOrigin(State, Run, Setup, Result.States.size(), Work);
    if (YamlNode Earlier = member(Task, "replaces"); !Earlier.Items.empty()) {
      POLARC_TRY(Replaced, readTask(Earlier, Setup));
      State.Replaced = std::make_shared<TaskState>(Replaced);
    }
    // A longer time limit lets the task go on.
    bool GoesOn =
        State.End == Ending::Unfinished ||
        (State.End == Ending::Time && State.Seconds < Setup.MaxSeconds);
    if (GoesOn && !State.Origin.empty()) {
      auto Earlier = std::make_shared<TaskState>(State.shown());
      Earlier->Replaced.reset();
      Result.Restarted += Earlier->Seen.Frames != 0;
      State = {.Replaced = Earlier};
    } else if (GoesOn) {
      State.End = Ending::Unfinished;
    }
    Result.States.push_back(State);
  }
  return Result;
}

RunOrigin originOfRun(StringRef Path) {
  Expected<SavedRun> Run = parseAt(Path);
  if (!Run) {
    llvm::consumeError(Run.takeError()); // readCheckpoint will report it.
    return {};
  }
  RunOrigin Origin{unsigned(Run->FirstRevision)};
  if (Run->FirstRevision != SimulationRevision ||
      Run->Revision != SimulationRevision) {
    YamlNode Decoders = Run->decoders();
    for (const YamlNode &Item : Decoders.Items)
      Origin.Decoders.push_back(Item.Text);
  }
  return Origin;
}

bool holdsUnfinishedRun(StringRef Path) {
  Expected<SavedRun> Run = parseAt(Path);
  if (!Run)
    return !llvm::errorToBool(Run.takeError());
  return llvm::any_of((*Run)["tasks"].Items, [](const YamlNode &Task) {
    return member(Task, "stopped_by").Text == EndingNames[0];
  });
}

} // namespace polarc

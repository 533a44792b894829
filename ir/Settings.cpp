#include "ir/Settings.h"
#include "runtime/CodeLayout.h"
#include "runtime/kernel/rescue/Tables.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>
#include <numeric>

namespace polarc {
namespace {

// The kinds of value. Each parses into a member and prints it.

template <typename Enum> struct Keyword {
  /// In the order of the enumerators.
  std::vector<StringRef> Names;

  Expected<Enum> parse(StringRef Text, const Location &Where,
                       StringRef Key) const {
    POLARC_TRY(Index, parseKeyword(Text, Where, Key, Names));
    return Enum(Index);
  }
  std::string print(Enum Value) const { return Names[size_t(Value)].str(); }
};

struct Count {
  unsigned Least, Most;

  Expected<uint64_t> parse(StringRef Text, const Location &Where,
                           StringRef Key) const {
    return parseInteger(Text, Where, Key, Least, Most);
  }
  static std::string print(unsigned Value) { return std::to_string(Value); }
};

/// 0 or a power of two.
struct PathCount : Count {
  Expected<uint64_t> parse(StringRef Text, const Location &Where,
                           StringRef Key) const {
    POLARC_TRY(Value, Count::parse(Text, Where, Key));
    if (std::popcount(Value) > 1)
      return errorAt(Where, Key + " must be 0 or a power of two, such as " +
                                Twine(std::bit_floor(Value)) + " or " +
                                Twine(std::bit_ceil(Value)));
    return Value;
  }
};

struct Real {
  double Least, Most;

  Expected<float> parse(StringRef Text, const Location &Where,
                        StringRef Key) const {
    POLARC_TRY(Value, parseReal(Text, Where, Key, Least, Most));
    return float(Value);
  }
  static std::string print(float Value) { return formatExact(Value); }
};

struct Orders {
  static Expected<std::vector<StageOrder>>
  parse(StringRef Text, const Location &Where, StringRef Key) {
    std::vector<StageOrder> Result;
    for (StringRef Order : llvm::split(Text, '/')) {
      if (Result.size() == MaxListSize)
        return errorAt(Where, Key + " has more than " + Twine(MaxListSize) +
                                  " orders");
      Result.emplace_back();
      for (StringRef Stage : llvm::split(Order, ',')) {
        POLARC_TRY(Value, parseInteger(Stage.trim(), Where, "a stage", 0, 19));
        Result.back().push_back(Value);
      }
    }
    return Result;
  }
  static std::string print(const std::vector<StageOrder> &Value) {
    std::string Text;
    for (const StageOrder &Order : Value)
      for (const unsigned &Stage : Order) {
        if (!Text.empty())
          Text += &Stage == Order.data() ? '/' : ',';
        Text += std::to_string(Stage);
      }
    return Text;
  }
};

struct Setting {
  StringRef Key;
  std::function<Error(DecoderSettings &, StringRef, const Location &)> Parse;
  /// Empty if the setting is absent.
  std::function<std::string(const DecoderSettings &)> Print;
};

template <typename T, typename Kind>
Setting setting(StringRef Key, T DecoderSettings::*Member, const Kind &Values) {
  return {Key,
          [=](DecoderSettings &Into, StringRef Text,
              const Location &Where) -> Error {
            POLARC_TRY(Value, Values.parse(Text, Where, Key));
            Into.*Member = Value;
            return Error::success();
          },
          [=](const DecoderSettings &From) {
            const T &Value = From.*Member;
            if constexpr (requires { Value.has_value(); })
              return Value ? Values.print(*Value) : "";
            else
              return Values.print(Value);
          }};
}

ArrayRef<Setting> allSettings() {
  using S = DecoderSettings;
  static const Setting Table[] = {
      setting("schedule", &S::Order, Keyword<Schedule>{{"sweep", "flooding"}}),
      setting("traversal", &S::Walk,
              Keyword<Traversal>{{"depth-first", "breadth-first"}}),
      setting("opening", &S::First, Keyword<Opening>{{"min-sum", "none"}}),
      setting(
          "rule", &S::Rule,
          Keyword<CheckRule>{{"min-sum", "offset-min-sum", "normalized-min-sum",
                              "corrected-min-sum", "sum-product"}}),
      setting("precision", &S::Type,
              Keyword<Precision>{{"int8", "int16", "float"}}),
      setting("min_iterations", &S::MinIterations, Count{1, 1'000'000}),
      setting("max_iterations", &S::MaxIterations, Count{0, 1'000'000}),
      setting("early_stop", &S::Stop,
              Keyword<StopRule>{{"codeword", "checks", "never"}}),
      setting("list", &S::List, Count{1, MaxListSize}),
      setting("rescue", &S::Rescue, PathCount{{0, rescue::MaxPaths}}),
      setting("rescue_first", &S::RescueFirst,
              PathCount{{0, rescue::MaxPaths}}),
      setting("rescue_threshold", &S::RescueThreshold, Real{0, 1}),
      setting("llr_scale", &S::LlrScale, Real{0.01, 1000}),
      setting("message_bits", &S::MessageBits, Count{4, 16}),
      setting("offset", &S::Offset, Real{0, 16}),
      setting("normalization", &S::Normalization, Real{0.01, 1}),
      setting("stage_orders", &S::StageOrders, Orders{})};
  return Table;
}

/// Settings that do not go together, the likeliest culprit first.
struct Conflict {
  std::vector<StringRef> Keys;
  std::string Cause;
};

std::optional<Conflict> findArithmeticConflict(const DecoderSettings &S) {
  bool Fixed = S.precision() != Precision::Float;
  if (S.Rule == CheckRule::SumProduct && Fixed)
    return {{{"precision", "rule"},
             "rule sum-product needs precision float; corrected-min-sum comes "
             "close to it in fixed point"}};
  if (S.Offset && S.Rule != CheckRule::OffsetMinSum)
    return {{{"offset", "rule"}, "offset needs rule offset-min-sum"}};
  if (S.Normalization && S.Rule != CheckRule::NormalizedMinSum)
    return {{{"normalization", "rule"},
             "normalization needs rule normalized-min-sum"}};
  if (S.MinIterations > S.maxIterations())
    return {{{"min_iterations", "max_iterations"},
             "min_iterations is above max_iterations"}};
  if (S.MessageBits && !Fixed)
    return {{{"message_bits", "precision", "rule"},
             "message_bits needs precision int8 or int16"}};
  if (S.MessageBits > 8U && S.precision() == Precision::Int8)
    return {{{"message_bits", "precision"},
             "message_bits above 8 needs precision int16"}};
  return std::nullopt;
}

std::optional<Conflict> findScheduleConflict(const DecoderSettings &S,
                                             const Code &TheCode) {
  if (S.Walk && S.Order != Schedule::Sweep)
    return {{{"traversal", "schedule"}, "traversal needs schedule sweep"}};
  if (S.First == Opening::MinSum && !S.allowsOpening(TheCode))
    return {{{"opening", "schedule", "early_stop", "max_iterations", "list",
              "stage_orders"},
             "opening min-sum needs schedule sweep, an early stop, at least 2 "
             "iterations, and in a list a CRC"}};
  return std::nullopt;
}

std::optional<Conflict> findListConflict(const DecoderSettings &S,
                                         const Code &TheCode) {
  if (S.listSize() == 1 && S.StageOrders.empty())
    return std::nullopt;
  if (!TheCode.layout().isPolar())
    return {{{"list", "stage_orders"},
             "list and stage_orders need a polar code; a parity-check matrix "
             "has no stages"}};
  StageOrder Natural = naturalOrder(TheCode);
  for (StageOrder Order : S.StageOrders) {
    std::sort(Order.begin(), Order.end());
    if (Order != Natural)
      return {{{"stage_orders"},
               "each of stage_orders must hold the stages 0 to " +
                   std::to_string(Natural.size() - 1) + " once"}};
  }
  uint64_t Available = 1;
  for (unsigned Stage : Natural)
    Available *= Stage + 1;
  if (!S.StageOrders.empty())
    Available = S.StageOrders.size();
  if (S.listSize() > Available)
    return {{{"list", "stage_orders"},
             "list is " + std::to_string(S.listSize()) +
                 ", but the number of stage orders is " +
                 std::to_string(Available)}};
  return std::nullopt;
}

std::optional<Conflict> findRescueConflict(const DecoderSettings &S,
                                           const Code &TheCode) {
  if (S.rescues() && !TheCode.layout().isPolar())
    return {{{"rescue"},
             "rescue needs a polar code; a parity-check matrix has no stages"}};
  if (S.RescueThreshold && !S.Rescue)
    return {{{"rescue_threshold"}, "rescue_threshold needs rescue"}};
  if (S.RescueFirst > 0U && (!S.Rescue || TheCode.layout().Crc.empty()))
    return {{{"rescue_first"}, "rescue_first needs rescue and a CRC"}};
  if (S.rescues() && S.RescueFirst > S.Rescue)
    return {{{"rescue_first", "rescue"}, "rescue_first is above rescue"}};
  if (S.maxIterations() == 0 && !S.rescues())
    return {{{"max_iterations", "rescue"},
             "max_iterations 0 leaves no decoder; it needs rescue"}};
  if (S.maxIterations() == 0 && S.listSize() > 1)
    return {{{"list", "stage_orders", "max_iterations"},
             "a list of graphs needs max_iterations above 0"}};
  return std::nullopt;
}

} // namespace

StageOrder naturalOrder(const Code &TheCode) {
  StageOrder Order(std::countr_zero(TheCode.motherLength()));
  std::iota(Order.begin(), Order.end(), 0);
  return Order;
}

/// A second depth-first iteration costs more than the list that it may spare.
unsigned DecoderSettings::maxIterations() const {
  bool OneIsEnough = rescues() && Order == Schedule::Sweep &&
                     Walk != Traversal::BreadthFirst && listSize() == 1;
  return MaxIterations.value_or(OneIsEnough ? MinIterations.value_or(1) : 50);
}

bool DecoderSettings::allowsOpening(const Code &TheCode) const {
  return Order == Schedule::Sweep && Stop != StopRule::Never &&
         maxIterations() > (rescues() && listSize() == 1 ? 0 : 1) &&
         (listSize() == 1 || !TheCode.layout().Crc.empty());
}

Error SettingsParser::set(StringRef Key, const Location &KeyAt, StringRef Value,
                          const Location &ValueAt) {
  auto Keys = llvm::to_vector(
      llvm::map_range(allSettings(), [](const Setting &S) { return S.Key; }));
  POLARC_TRY(Index, parseKeyword(Key, KeyAt, "decoder key", Keys));
  if (llvm::is_contained(llvm::make_first_range(Given), Keys[Index]))
    return errorAt(KeyAt, "key " + quote(Key) + " is repeated");
  Given.emplace_back(Keys[Index], ValueAt);
  return allSettings()[Index].Parse(Settings, Value, ValueAt);
}

Error SettingsParser::assign(StringRef Assignment, const Location &Where) {
  auto [Key, Value] = Assignment.split('=');
  if (Value.empty())
    return errorAt(Where.at(Assignment),
                   "expected key=value, not " + quote(Assignment));
  return set(Key, Where.at(Key), Value, Where.at(Value));
}

Expected<DecoderSettings> SettingsParser::finish(const Code &TheCode) const {
  std::optional<Conflict> Found = findRescueConflict(Settings, TheCode);
  if (!Found)
    Found = findArithmeticConflict(Settings);
  if (!Found)
    Found = findScheduleConflict(Settings, TheCode);
  if (!Found)
    Found = findListConflict(Settings, TheCode);
  if (!Found)
    return Settings;
  for (StringRef Culprit : Found->Keys)
    for (const auto &[Key, Where] : Given)
      if (Key == Culprit)
        return errorAt(Where, Found->Cause);
  return makeError(Found->Cause);
}

std::string printSettings(DecoderSettings Settings) {
  // A stored file of plain BP says where that stops.
  if (!Settings.rescues())
    Settings.MaxIterations = Settings.maxIterations();
  std::vector<std::string> Parts;
  for (const Setting &S : allSettings())
    if (std::string Value = S.Print(Settings); !Value.empty())
      Parts.push_back(S.Key.str() + "=" + Value);
  return llvm::join(Parts, " ");
}

DecoderSettings settingsOf(const DecoderPlan &Plan) {
  const Arithmetic &Math = Plan.Math;
  DecoderSettings Settings;
  Settings.Order = Plan.Order;
  if (Plan.Order == Schedule::Sweep) {
    Settings.Walk = Plan.Walk;
    Settings.First = Plan.First;
  }
  Settings.Rule = Math.Rule;
  Settings.Type = Math.Type;
  Settings.Stop = Plan.Stop;
  Settings.MaxIterations = Plan.MaxIterations;
  if (Plan.MaxIterations != 0)
    Settings.MinIterations = Plan.MinIterations;
  if (Plan.Rescue != 0)
    Settings.Rescue = Plan.Rescue;
  if (Plan.Rescue != 0 && Plan.RescueFirst != 0)
    Settings.RescueFirst = Plan.RescueFirst;
  if (Plan.Rescue != 0 && Plan.RescueThreshold < 1)
    Settings.RescueThreshold = Plan.RescueThreshold;
  Settings.List = Plan.Graphs.size();
  Settings.LlrScale = Math.LlrScale;
  if (Math.isFixedPoint())
    Settings.MessageBits = std::bit_width(uint32_t(Math.SumLimit)) + 1;
  if (Math.Rule == CheckRule::OffsetMinSum)
    Settings.Offset = Math.Offset / (Math.isFixedPoint() ? Math.LlrScale : 1);
  if (Math.Rule == CheckRule::NormalizedMinSum)
    Settings.Normalization = Math.Normalization;
  return Settings;
}

} // namespace polarc

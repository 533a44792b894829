// The list decoder's part of a generated file.

#include "compiler/backends/cpp/CppRescue.h"
#include "runtime/rescue/RescuePlan.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

/// Declares \p Values in \p Text, and returns a pointer to them.
template <typename T>
std::string declareTable(std::string &Text, const char *Type, const char *Name,
                         const std::vector<T> &Values) {
  if (Values.empty())
    return "nullptr";
  Text += formatted("const %s Rescue%s[] = {\n", Type, Name) +
          wrapNumbers(std::vector<uint32_t>(Values.begin(), Values.end()), 4) +
          "};\n\n";
  return std::string("Rescue") + Name;
}

/// The members of a rescue::Tables, in order.
std::string printMembers(const RescuePlan &Lists, std::string &Text) {
  const rescue::Tables T = Lists.tables();
  auto Number = [](uint32_t Value) { return std::to_string(Value) + "U"; };
  auto Truth = [](bool Value) { return Value ? "true" : "false"; };
  const std::pair<const char *, std::string> Members[] = {
      {"Length", Number(T.Length)},
      {"NumSent", Number(T.NumSent)},
      {"NumPayload", Number(T.NumPayload)},
      {"ListSizes", Number(T.ListSizes)},
      {"Leaves", declareTable(Text, "uint8_t", "Leaves", Lists.Leaves)},
      {"Sent", declareTable(Text, "uint32_t", "Sent", Lists.Sent)},
      {"FirstSent", Number(T.FirstSent)},
      {"HasRepeats", Truth(T.HasRepeats)},
      {"Known", declareTable(Text, "int8_t", "Known", Lists.Known)},
      {"NumShortened", Number(T.NumShortened)},
      {"Feeds", declareTable(Text, "uint8_t", "Feeds", Lists.Feeds)},
      {"Syndromes",
       declareTable(Text, "uint8_t", "Syndromes", Lists.Syndromes)},
      {"CrcBits", Number(T.CrcBits)},
      {"CrcOffset", Number(T.CrcOffset)},
      {"Payload", declareTable(Text, "uint32_t", "Payload", Lists.Payload)},
      {"IsSystematic", Truth(T.IsSystematic)},
      {"LlrScale", "OwnMath.LlrScale"},
      {"Threshold", Number(T.Threshold)},
      {"FollowsBp", Truth(T.FollowsBp)}};
  std::vector<std::string> Lines;
  for (const auto &[Name, Value] : Members)
    Lines.push_back(formatted("    /*%s=*/%s", Name, Value.c_str()));
  return llvm::join(Lines, ",\n");
}

} // namespace

std::string printState(const DecoderPlan &Plan, KernelText &Kernel) {
  if (Plan.Rescue == 0)
    return "using State = Decoder<Config>;\n";
  const RescuePlan Lists(Plan);
  const rescue::Tables T = Lists.tables();
  std::string Tables, Members = printMembers(Lists, Tables);
  return fillTemplate(
      "compiler/backends/cpp/rescue.cpp.in",
      {{"KERNEL", Kernel.include("rescue/Rescuer.h")},
       {"TABLES", Tables},
       {"MEMBERS", Members},
       {"LIST_SIZES", std::to_string(T.ListSizes)},
       {"BP", T.FollowsBp ? "Decoder<Config>" : "lists::NoBp"}});
}

} // namespace polarc

// The C++ decoder: the kernel's headers, a plan's tables and the C API, in one
// file.

#include "compiler/backends/cpp/Cpp.h"
#include "compiler/backends/Backends.h"
#include "compiler/backends/Banner.h"
#include "compiler/backends/cpp/CppRescue.h"
#include "compiler/backends/cpp/CppTables.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace polarc {
namespace {

constexpr llvm::StringLiteral Folder = "compiler/backends/cpp/";

/// The headers end to end, without the lines that tie them together.
std::string inlineHeaders(ArrayRef<StringRef> Names) {
  std::string Text;
  for (StringRef Name : Names)
    for (StringRef Line : llvm::split(
             embeddedFile(("runtime/kernel/" + Name + ".h").str()), '\n')) {
      bool IsTie =
          Line == "#pragma once" || Line.take_front(10) == "#include \"";
      if (!IsTie && !(Line.empty() && StringRef(Text).take_back(2) == "\n\n"))
        (Text += Line) += '\n';
    }
  Text.pop_back();
  return Text;
}

std::string floatLiteral(float Value) {
  std::string Text = formatExact(Value);
  return Text + (Text.find_first_of(".e") == std::string::npos ? "" : "F");
}

void addArithmetic(Blanks &Values, const Arithmetic &Math) {
  const char *const Elements[] = {"int8_t", "int16_t", "float"};
  Values["ELEMENT"] = Elements[size_t(Math.Type)];
  Values["RULE"] = Math.Rule == CheckRule::SumProduct        ? "SumProduct"
                   : Math.Rule == CheckRule::CorrectedMinSum ? "CorrectedMinSum"
                                                             : "MinSum";
  Values["LLR_SCALE"] = floatLiteral(Math.LlrScale);
  Values["CHANNEL_LIMIT"] = floatLiteral(Math.ChannelLimit);
  Values["MESSAGE_LIMIT"] = floatLiteral(Math.MessageLimit);
  Values["SUM_LIMIT"] = floatLiteral(Math.SumLimit);
  Values["OFFSET"] = floatLiteral(Math.Offset);
  Values["NORMALIZATION"] = floatLiteral(Math.Normalization);
}

} // namespace

CppDecoder generateCpp(const DecoderPlan &Plan, StringRef Name,
                       StringRef Options) {
  Blanks Values = {
      {"NAME", makeIdentifier(Name)},
      {"BANNER", banner(Plan, Name, Options, "//")},
      {"N", std::to_string(Plan.TheCode.transmittedBits())},
      {"K", std::to_string(Plan.TheCode.payloadBits())},
      {"LENGTH", std::to_string(Plan.TheCode.motherLength())},
      {"TRANSFORM_LENGTH",
       std::to_string(Plan.Graphs[0].Output.TransformInput.size())},
      {"MIN_ITERATIONS", std::to_string(Plan.MinIterations)},
      {"MAX_ITERATIONS", std::to_string(Plan.MaxIterations)},
      {"EARLY_STOP", Plan.Stop == StopRule::Never ? "false" : "true"},
      {"HAS_OPENING", Plan.First == Opening::None ? "false" : "true"},
      {"NUM_GRAPHS", std::to_string(Plan.Graphs.size())},
      {"PLATFORM", inlineHeaders({"Platform"})},
      {"KERNEL",
       inlineHeaders({"SimdPortable", "SimdX86", "SimdNeon", "Simd", "Rules",
                      "Steps", "Checks", "Variables", "BitSlices", "Allocation",
                      "Encoder", "Conversions", "Batch", "GraphTables", "Lanes",
                      "Decoder"})}};
  addArithmetic(Values, Plan.Math);
  addTables(Values, Plan);
  Values["STATE"] = printState(Plan, inlineHeaders(rescueHeaders()));
  std::string Header = Values["HEADER"] =
      fillTemplate((Folder + "decoder.h.in").str(), Values);
  return {fillTemplate((Folder + "decoder.cpp.in").str(), Values),
          Values["BANNER"] + "\n\n" + Header};
}

Expected<Files> emitCpp(const EmitRequest &Request) {
  POLARC_TRY(Plan, Request.Compiler.plan(Request.M));
  if (!Request.M.Settings.Rescue && !Plan.TheCode.layout().Crc.empty())
    inform("note: with a CRC, 'decoder: {rescue: 8}' gives far fewer errors; "
           "'rescue: 0' keeps BP alone without this note");
  CppDecoder Text =
      generateCpp(Plan, Request.M.Name, Request.Compiler.describe());
  Files Result = {{Request.Output, std::move(Text.Source)}};
  // The source holds the header too, so a stream needs nothing beside it.
  if (isStream(Request.Output))
    return Result;
  llvm::SmallString<128> HeaderPath(Request.Output);
  llvm::sys::path::replace_extension(HeaderPath, "h");
  if (HeaderPath == Request.Output)
    return makeError(quote(Request.Output) +
                     " is the name of the header; give that of the source");
  Result.push_back({HeaderPath.str().str(), std::move(Text.Header)});
  return Result;
}

} // namespace polarc

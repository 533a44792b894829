// The C++ decoder: the kernel's headers, a plan's tables and the C API, in one
// file.

#include "compiler/backends/cpp/Cpp.h"
#include "compiler/backends/Backends.h"
#include "compiler/backends/Banner.h"
#include "compiler/backends/cpp/CppRescue.h"
#include "compiler/backends/cpp/CppShapes.h"
#include "compiler/backends/cpp/CppTables.h"
#include "compiler/backends/cpp/CppWrappers.h"
#include "compiler/backends/cpp/KernelText.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"

#include "llvm/Support/Path.h"

namespace polarc {

CppDecoder generateCpp(const DecoderPlan &Plan, const DecoderPrograms &Programs,
                       StringRef Name, StringRef Options) {
  constexpr llvm::StringLiteral Folder = "compiler/backends/cpp/";
  const char *const Elements[] = {"int8_t", "int16_t", "float"};
  KernelImage Image = makeImage(Plan, Programs);
  KernelText Kernel;
  Code Frame = Plan.TheCode.frame();
  Blanks Values = {{"NAME", makeIdentifier(Name)},
                   {"BANNER", banner(Plan, Name, Options, "//")},
                   {"N", std::to_string(Frame.transmittedBits())},
                   {"K", std::to_string(Frame.payloadBits())},
                   {"ELEMENT", Elements[size_t(Plan.Math.Type)]},
                   {"PLATFORM", Kernel.include("Platform.h")},
                   {"STEPS", printSteps(Programs.Shapes, Image)}};
  for (StringRef Header : {"Encoder.h", "Decoder.h"})
    Values["KERNEL"] += Kernel.include(Header);
  addTables(Values, Image);
  Values["STATE"] = printState(Plan, Kernel);
  addWrappers(Values, Plan, Kernel);
  std::string Header = Values["HEADER"] =
      fillTemplate((Folder + "decoder.h.in").str(), Values);
  return {fillTemplate((Folder + "decoder.cpp.in").str(), Values),
          Values["BANNER"] + "\n\n" + Header};
}

Expected<Files> emitCpp(const EmitRequest &Request) {
  const Compilation &Input = Request.Input;
  if (!Input.M.Settings.Rescue && !Input.M.TheCode.layout().Crc.empty())
    inform("note: with a CRC, 'decoder: {rescue: 8}' gives far fewer errors; "
           "'rescue: 0' keeps BP alone without this note");
  CppDecoder Text =
      generateCpp(*Input.Plan, *Input.Programs, Input.M.Name, Input.Options);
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

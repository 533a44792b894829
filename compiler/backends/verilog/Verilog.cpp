// The Verilog folder: the circuit, its streams, a test bench, scripts and a
// report.

#include "compiler/backends/Backends.h"
#include "compiler/backends/verilog/Core.h"
#include "compiler/program/circuit/Timing.h"
#include "support/Text.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

#include <bit>

namespace polarc {
namespace {

std::string verilogTemplate(StringRef File) {
  return ("compiler/backends/verilog/" + File + ".in").str();
}

Error requireModuleName(const std::string &Name) {
  llvm::SmallVector<StringRef> Keywords;
  llvm::SplitString(embeddedFile(verilogTemplate("keywords.txt")), Keywords);
  if (llvm::is_contained(Keywords, Name))
    return makeError(quote(Name) + " is a keyword of Verilog or SystemVerilog; "
                                   "give the module another with --name");
  return Error::success();
}

uint32_t inWholeBytes(uint32_t Bits) { return (Bits + 7) / 8 * 8; }

/// The sizes of top.v.in.
void addStreamSizes(Blanks &Values, const Streams &Ports, uint32_t Clocks) {
  // A clock each to collect a frame, to queue it and to load it from the queue.
  uint32_t Latency = Clocks + 3;
  // A place is reserved from a frame's first beat until it leaves the queue.
  uint32_t PlaceBits = std::bit_width(Latency / Ports.Beats + 2);
  const std::pair<const char *, uint32_t> Sizes[] = {
      {"SHORT_LINE", ShortLine},
      {"CLOCKS", Clocks},
      {"LATENCY", Latency},
      {"IN_BITS", Ports.inputBits()},
      {"IN_DATA_BITS", inWholeBytes(Ports.inputBits())},
      {"OUT_BITS", Ports.outputBits()},
      {"OUT_DATA_BITS", inWholeBytes(Ports.outputBits())},
      {"LAST_BEAT", Ports.Beats - 1},
      {"BEAT_BITS", std::bit_width((Ports.Beats - 1) | 1)},
      {"PLACE_BITS", PlaceBits},
      {"PLACES", 1U << PlaceBits}};
  for (auto [Key, Size] : Sizes)
    Values[Key] = std::to_string(Size);
}

/// A line for `$readmemh`.
std::string hexLine(const llvm::APInt &Beat) {
  std::string Line;
  llvm::APInt Padded = Beat.zext(Beat.getBitWidth() + 4);
  for (unsigned Digit = (Beat.getBitWidth() + 3) / 4; Digit-- > 0;)
    Line += llvm::hexdigit(Padded.extractBitsAsZExtValue(4, 4 * Digit),
                           /*LowerCase=*/true);
  return Line + '\n';
}

/// What goes in and what must come out, a beat to a line.
std::pair<std::string, std::string> printBeats(ArrayRef<TestVector> Frames,
                                               const Streams &Ports) {
  std::string Inputs, Outputs;
  uint32_t In = Ports.inputBits(), Out = Ports.outputBits();
  for (const TestVector &Frame : Frames) {
    llvm::APInt Llrs(Ports.Beats * In, 0), Results(Ports.Beats * Out, 0);
    for (uint32_t I = 0; I < Ports.N; ++I)
      Llrs.insertBits(uint8_t(Frame.Llr[I]), I * Ports.LlrBits, Ports.LlrBits);
    for (uint32_t I = 0; I < Ports.K; ++I)
      Results.setBitVal(Ports.placeOfPayload(I), Frame.Payload[I] != 0);
    for (uint32_t I = 0; Ports.PosteriorBits != 0 && I < Ports.N; ++I)
      Results.insertBits(uint16_t(Frame.Posterior[I]),
                         Ports.placeOfPosterior(I), Ports.PosteriorBits);
    for (uint32_t Beat = 0; Beat < Ports.Beats; ++Beat) {
      Inputs += hexLine(Llrs.extractBits(In, Beat * In));
      llvm::APInt Word =
          Results.extractBits(Out, Beat * Out).zext(inWholeBytes(Out) + 1);
      Word.setBitVal(inWholeBytes(Out), Frame.Status > 0);
      Outputs += hexLine(Word);
    }
  }
  return {Inputs, Outputs};
}

} // namespace

Expected<Files> emitVerilog(const EmitRequest &Request) {
  const Compilation &Input = Request.Input;
  std::string Name = makeIdentifier(Input.M.Name);
  POLARC_CHECK(requireModuleName(Name));

  Streams Ports(*Input.Plan, Input.Unrolled->Options);
  VerilogCore Core = printCore(*Input.Unrolled, Input.Plan->Math, Ports, Name);
  std::vector<TestVector> Frames = makeCircuitVectors(*Input.Plan);
  Blanks Values = describeCircuit(Input, Ports, /*Megahertz=*/100);
  addStreamSizes(Values, Ports, Input.Unrolled->Logic.Wires.back().Clock);
  Values["FRAMES"] = std::to_string(Frames.size());
  Values["DELAY_BITS"] = std::to_string(Core.DelayBits);
  Values["FORMATS"] = std::move(Core.Formats);
  Values["BODY"] = std::move(Core.Body);

  Files Out;
  auto Write = [&](const std::string &File, StringRef Template) {
    Out.push_back({Request.Output + "/" + File,
                   fillTemplate(verilogTemplate(Template), Values)});
  };
  Write(Name + ".v", "top.v");
  Values["SOURCES"] = Name + ".v";
  Core.Cells.insert("core");
  for (const std::string &Module : Core.Cells) {
    std::string File = formatted("%s_%s.v", Name.c_str(), Module.c_str());
    Write(File, Module + ".v");
    Values["SOURCES"] += " " + File;
  }
  for (const char *File : {"Makefile", "cells.awk", "report.md"})
    Write(File, File);
  Write("sim/" + Name + "_bench.v", "bench.v");
  Write("sim/main.cpp", "main.cpp");
  auto [Inputs, Outputs] = printBeats(Frames, Ports);
  Out.push_back({Request.Output + "/sim/inputs.mem", std::move(Inputs)});
  Out.push_back({Request.Output + "/sim/outputs.mem", std::move(Outputs)});
  return Out;
}

} // namespace polarc

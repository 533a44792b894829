// The HLS folder for a circuit: one pipelined function between two streams.
// Vitis places the registers.

#include "compiler/backends/Backends.h"
#include "compiler/backends/Streams.h"
#include "compiler/backends/hls/HlsReport.h"
#include "compiler/program/circuit/Wires.h"
#include "support/Text.h"

#include "llvm/Support/Path.h"

namespace polarc {

static std::string hlsExpression(const Program &P, Value V,
                                 const Arithmetic &Math) {
  const Instruction &I = P.Code[V];
  Wire Own = P.Wires[V];
  if (isConstant(Own))
    return std::to_string(Own.Most);
  if (I.Op == Opcode::Channel)
    return formatted("llr[%u]", I.Immediate);
  if (I.Op == Opcode::Not)
    return formatted("~v%u", I.A);
  if (I.Op >= Opcode::And)
    return formatted("v%u %c v%u", I.A,
                     "&|^"[size_t(I.Op) - size_t(Opcode::And)], I.B);

  std::string Text = formatted("v%u", I.A);
  if (I.B != NoValue)
    Text += formatted(", v%u", I.B);
  if (!onlySaturates(I.Op))
    Text = infoOf(I.Op == Opcode::Lesser ? Opcode::MinSum : I.Op).Name +
           ("(" + Text + ")");
  return liesWithin(exactRange(I, P, Math), Own)
             ? Text
             : formatted("fit<%d, %d>(%s)", Own.Least, Own.Most, Text.c_str());
}

static std::string hlsStatement(const Program &P, Value V,
                                const Arithmetic &Math, uint32_t K) {
  const Instruction &I = P.Code[V];
  if (I.Op != Opcode::Output)
    return formatted("  const int_t<%u> v%u = %s;\n", bitsOf(P.Wires[V]), V,
                     hlsExpression(P, V, Math).c_str());
  if (I.Immediate < K)
    return formatted("  out.payload[%u] = v%u != 0;\n", I.Immediate, I.A);
  if (I.Immediate == K)
    return formatted("  out.success = v%u != 0;\n", I.A);
  return formatted("  out.posterior[%u] = v%u;\n", I.Immediate - K - 1, I.A);
}

Expected<Files> emitHlsPipeline(const EmitRequest &Request) {
  const Compilation &Input = Request.Input;
  const auto &[Logic, Options] = *Input.Unrolled;
  Streams Ports(*Input.Plan, Options);
  std::vector<TestVector> Frames = makeCircuitVectors(*Input.Plan);
  Blanks Values = describeCircuit(Input, Ports, HlsMegahertz);
  Values["TOP"] = Values["NAME"] + "_decode_stream";
  Values["FRAMES"] = std::to_string(Frames.size());
  Values["BITS_PER_BEAT"] = std::to_string(Ports.bitsPerBeat());
  Values["POSTERIORS"] = Options.Posteriors ? "1" : "0";
  for (Value V = 0; V < Logic.Code.size(); ++V)
    Values["BODY"] += hlsStatement(Logic, V, Input.Plan->Math, Ports.K);

  std::string Folder = Request.Output + "/";
  Files Out = printVectors(Frames, Folder);
  for (StringRef File :
       {"pipeline/decoder.h", "pipeline/decoder.cpp", "pipeline/testbench.cpp",
        "pipeline/report.md", "Makefile", "vitis.tcl"})
    Out.push_back({Folder + llvm::sys::path::filename(File).str(),
                   fillTemplate(("compiler/backends/hls/" + File + ".in").str(),
                                Values)});
  return Out;
}

} // namespace polarc

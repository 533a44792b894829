// Chooses among the classes of runtime/kernel/Wrappers.h.

#include "compiler/backends/cpp/CppWrappers.h"
#include "runtime/Framing.h"
#include "support/Text.h"

namespace polarc {

static std::string printShape(const kernel::FrameShape &Shape) {
  std::string Text = "const FrameRun FrameRuns[] = {\n";
  for (auto [InFrame, InBlocks, Count] : std::span(Shape.Runs, Shape.NumRuns))
    Text += formatted("    {%u, %u, %u},\n", InFrame, InBlocks, Count);
  return Text + formatted("};\n\nconst FrameShape OwnFrames = {\n"
                          "    /*Blocks=*/%zu, /*BlockN=*/%zu, /*BlockK=*/%zu, "
                          "/*N=*/%zu, /*K=*/%zu,\n    FrameRuns, %zu};\n\n",
                          Shape.Blocks, Shape.BlockN, Shape.BlockK, Shape.N,
                          Shape.K, Shape.NumRuns);
}

void addWrappers(Blanks &Values, const DecoderPlan &Plan, KernelText &Kernel) {
  Code Frame = Plan.TheCode.frame();
  std::optional<uint16_t> Rnti = Frame.layout().Rnti;
  Values["WHOLE_ENCODER"] = "Encoder<Config>";
  Values["WHOLE_DECODER"] = "State";
  for (const char *Key : {"WRAPPERS", "ENCODER_ARGUMENT", "DECODER_ARGUMENT",
                          "RNTI_DECLARATIONS", "RNTI_DEFINITIONS"})
    Values[Key] = "";

  if (Frame.framing()) {
    Values["WRAPPERS"] =
        Kernel.include("Wrappers.h") + printShape(frameShape(Frame));
    Values["WHOLE_ENCODER"] = "FramedEncoder<Encoder<Config>>";
    Values["WHOLE_DECODER"] = "FramedDecoder<State>";
    Values["ENCODER_ARGUMENT"] = Values["DECODER_ARGUMENT"] = "OwnFrames, ";
  } else if (Rnti && Plan.HasCrcChecks) {
    Values["RNTI_DECLARATIONS"] = "\n/* The RNTI is fixed, because the graph "
                                  "holds the CRC's checks. */\n";
  } else if (Rnti) {
    Blanks Own = {{"NAME", Values["NAME"]},
                  {"RNTI", formatted("0x%04X", *Rnti)}};
    Values["WRAPPERS"] = Kernel.include("Wrappers.h") +
                         "constexpr uint16_t CompiledRnti = " + Own["RNTI"] +
                         ";\n\n";
    Values["WHOLE_DECODER"] = "PdcchDecoder<State>";
    Values["DECODER_ARGUMENT"] = "CompiledRnti, ";
    Values["RNTI_DECLARATIONS"] =
        fillTemplate("compiler/backends/cpp/rnti.h.in", Own);
    Values["RNTI_DEFINITIONS"] =
        fillTemplate("compiler/backends/cpp/rnti.cpp.in", Own);
  }
}

} // namespace polarc

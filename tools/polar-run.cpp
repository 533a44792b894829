// polar-run: encodes and decodes files of frames.

#include "engine/Batches.h"
#include "runtime/CodeLayout.h"
#include "support/Text.h"
#include "support/numbers/FrameFile.h"
#include "support/numbers/LlrSurvey.h"
#include "tools/common/DecoderOptions.h"
#include "tools/common/Tool.h"

#include <cfloat>

using namespace polarc;

namespace {

const cl::cat Own(toolOptions());
using Option = cl::opt<std::string>;

Option Action(cl::Positional, Own, cl::Required,
              cl::desc("<encode or decode>"));
Option CodePath(cl::Positional, Own, cl::Required, cl::desc("<code.yaml>"));
Option FramesPath(cl::Positional, Own, cl::Required,
                  cl::desc("<payloads or LLRs: a file, file:variable or ->"));
Option
    InputFormat("format", Own, cl::init("auto"), cl::value_desc("kind"),
                cl::desc("The input's format, whatever its name: text, npy, "
                         "npz, mat, or raw f16, f32, f64, i8, u8, i16, i32"));
Option Frames("frames", Own, cl::init("auto"), cl::value_desc("layout"),
              cl::desc("Where the input's frames lie: rows, columns or flat"));
Option Output("o", Own, cl::init("-"), cl::value_desc("file"),
              cl::desc("Text, or .npy, .mat or a raw type such as .f32 by its "
                       "extension"));
Option OutputFormat("output-format", Own, cl::init("auto"),
                    cl::value_desc("kind"),
                    cl::desc("The output's format, whatever its name"));
cl::opt<bool> Soft("soft", Own,
                   cl::desc("Write each transmitted bit's posterior LLR"));
cl::opt<bool> Hard("hard", Own,
                   cl::desc("The input holds received bits, not LLRs"));
cl::opt<bool> Negate("negate-llr", Own,
                     cl::desc("The LLRs, in and out, are ln P(1)/P(0)"));
Option Scale("scale", Own, cl::value_desc("factor"),
             cl::desc("Multiply the input to get LLRs; auto finds the factor"));
Option Center("center", Own, cl::value_desc("value"),
              cl::desc("The input that stands for an LLR of 0, such as 128"));
Option
    StatusPath("status", Own, cl::value_desc("file"),
               cl::desc("Write each frame's iterations, negated on failure"));
Option RntiPath("recover-rnti", Own, cl::value_desc("file"),
                cl::desc("Take frames for any RNTI, and write each frame's"));

size_t framesAtOnce(const Code &TheCode) {
  return std::max<size_t>(MiB / TheCode.transmittedBits(), FrameGroup);
}

double rateOf(const Code &TheCode) {
  return double(TheCode.payloadBits()) / TheCode.transmittedBits();
}

Error encode(const Code &TheCode, FrameReader &Reader, FrameWriter &Writer) {
  std::vector<float> Values;
  while (true) {
    POLARC_CHECK(Reader.read(framesAtOnce(TheCode), Values));
    if (Values.empty())
      return Writer.commit();
    std::vector<uint8_t> Payload(Values.begin(), Values.end());
    size_t Count = Payload.size() / TheCode.payloadBits();
    std::vector<uint8_t> Codewords(Count * TheCode.transmittedBits());
    TheCode.encode(Payload.data(), Count, Codewords.data());
    POLARC_CHECK(Writer.write(Codewords));
  }
}

/// How the file's numbers relate to LLRs.
class Units {
public:
  static Expected<Units> fromOptions() {
    Units Made;
    if (!Center.empty())
      POLARC_CHECK(parseReal(Center, placeOf("--center", Center), "the center",
                             -1e18, 1e18)
                       .moveInto(Made.Zero));
    if (StringRef(Scale).equals_insensitive("auto") ||
        (Hard && Scale.empty())) {
      Made.Factor.reset();
    } else if (!Scale.empty()) {
      POLARC_TRY(Given,
                 parseReal(Scale, placeOf("--scale", Scale),
                           "the scale, unless it is auto,", 1e-30, 1e30));
      Made.Factor = Given;
    }
    return Made;
  }

  void toLlrs(std::vector<float> &Values, double Rate, LlrSurvey &Survey) {
    for (float &Value : Values)
      Value = Hard ? 1 - 2 * Value : float(Value - Zero);
    Survey.addGiven(Values);
    if (!Factor) {
      Factor = fittingScale(Values, Rate);
      if (Factor && !Hard)
        inform("scaling the input by " + formatExact(*Factor));
    }
    multiply(Values, Factor.value_or(1));
    Survey.addDecoded(Values);
  }

  void fromLlrs(std::vector<float> &Llrs) const {
    multiply(Llrs, Hard ? 1 : 1 / Factor.value_or(1));
  }

private:
  static void multiply(std::vector<float> &Values, double By) {
    for (float &Value : Values) {
      double Product = Negate ? 0 - Value * By : Value * By;
      Value = float(std::abs(Product) > FLT_MAX ? Product * INFINITY : Product);
    }
  }

  double Zero = 0;
  /// None until the first values that have a size.
  std::optional<double> Factor = 1;
};

/// Tries the first frames with the opposite sign, if most of them failed. That
/// tells nothing where the word of all ones is a codeword.
void warnIfNegated(Decoder &Engine, const Code &TheCode, ArrayRef<float> Llrs,
                   ArrayRef<int32_t> Status) {
  Status = Status.take_front(FrameGroup);
  size_t Succeeded =
      llvm::count_if(Status, [](int32_t Iterations) { return Iterations > 0; });
  if (2 * Succeeded >= Status.size())
    return;
  std::vector<float> Opposite;
  for (float Llr : Llrs.take_front(Status.size() * TheCode.transmittedBits()))
    Opposite.push_back(-Llr);
  std::vector<uint8_t> Payload(Status.size() * TheCode.payloadBits());
  size_t Then =
      Engine.decode(Opposite.data(), Status.size(), Payload.data(), nullptr);
  if (Then > 3 * Succeeded && 4 * Then >= Status.size())
    warn("of the first " + Twine(Status.size()) + " frames " +
         Twine(Succeeded) + " succeeded, but " + Twine(Then) +
         " would with the opposite sign; " + (Negate ? "leave out" : "give") +
         " --negate-llr");
}

LlrSurvey surveyFor(const Code &TheCode, const Contender &Which) {
  if (!Which.isFixedPoint())
    return LlrSurvey(rateOf(TheCode));
  float Step = 1 / Which.Plan->Math.LlrScale;
  return LlrSurvey(rateOf(TheCode), Step, Which.Plan->Math.ChannelLimit * Step);
}

/// Decodes a file batch by batch, into the outputs that the options name.
class FileDecoder {
public:
  FileDecoder(const Code &TheCode, const Contender &Which, Units Input,
              FrameWriter &Writer)
      : TheCode(TheCode), Engine(Which.create(TheCode)), Input(Input),
        Survey(surveyFor(TheCode, Which)), Writer(Writer) {}

  Error run(FrameReader &Reader) {
    if (!StatusPath.empty())
      POLARC_CHECK(FrameWriter::create(StatusPath, FrameValues::Statuses, 1)
                       .moveInto(StatusFile));
    if (!RntiPath.empty())
      POLARC_CHECK(FrameWriter::create(RntiPath, FrameValues::Rntis, 1)
                       .moveInto(RntiFile));
    for (std::vector<float> Llr;;) {
      POLARC_CHECK(Reader.read(framesAtOnce(TheCode), Llr));
      if (Llr.empty())
        return commit();
      Input.toLlrs(Llr, rateOf(TheCode), Survey);
      std::vector<int32_t> Status(Llr.size() / TheCode.transmittedBits());
      POLARC_CHECK(Soft ? writePosteriors(Llr, Status)
                        : writePayloads(Llr, Status));
      if (Total == 0)
        warnIfNegated(*Engine, TheCode, Llr, Status);
      Total += Status.size();
      if (StatusFile)
        POLARC_CHECK(StatusFile->write(Status));
    }
  }

private:
  Error writePosteriors(ArrayRef<float> Llr, std::vector<int32_t> &Status) {
    std::vector<float> Posterior(Llr.size());
    Succeeded += Engine->decodeSoft(Llr.data(), Status.size(), Posterior.data(),
                                    nullptr, Status.data());
    Input.fromLlrs(Posterior);
    return Writer.write(Posterior);
  }

  Error writePayloads(ArrayRef<float> Llr, std::vector<int32_t> &Status) {
    size_t Count = Status.size();
    std::vector<uint8_t> Payload(Count * TheCode.payloadBits());
    if (!RntiFile) {
      Succeeded +=
          Engine->decode(Llr.data(), Count, Payload.data(), Status.data());
      return Writer.write(Payload);
    }
    std::vector<uint16_t> Rntis(Count);
    try {
      Succeeded += Engine->recoverRnti(Llr.data(), Count, Payload.data(),
                                       Rntis.data(), Status.data());
    } catch (const std::logic_error &Cause) {
      return makeError(Twine("--recover-rnti: ") + Cause.what());
    }
    POLARC_CHECK(
        RntiFile->write(std::vector<int32_t>(Rntis.begin(), Rntis.end())));
    return Writer.write(Payload);
  }

  /// No output replaces a file before all are whole.
  Error commit() {
    std::vector<FrameWriter *> Outputs = {&Writer};
    for (std::optional<FrameWriter> *Other : {&StatusFile, &RntiFile})
      if (Other->has_value())
        Outputs.push_back(&**Other);
    for (FrameWriter *File : Outputs)
      POLARC_CHECK(File->finish());
    for (FrameWriter *File : Outputs)
      POLARC_CHECK(File->commit());
    for (const std::string &Warning : Survey.warnings(Succeeded != Total))
      warn(Warning);
    inform(Twine(Succeeded) + " of " + Twine(Total) + " frames succeeded");
    return Error::success();
  }

  const Code &TheCode;
  std::unique_ptr<Decoder> Engine;
  Units Input;
  LlrSurvey Survey;
  FrameWriter &Writer;
  std::optional<FrameWriter> StatusFile, RntiFile;
  uint64_t Total = 0, Succeeded = 0;
};

Error checkOptions(bool Decodes) {
  if (!Decodes && (Soft || Negate || !StatusPath.empty()))
    return makeError("--soft, --negate-llr and --status go with decode");
  if (!Decodes &&
      (Hard || !Scale.empty() || !Center.empty() || !RntiPath.empty()))
    return makeError(
        "--hard, --scale, --center and --recover-rnti go with decode");
  if (Soft && !RntiPath.empty())
    return makeError("--recover-rnti does not go with --soft");
  if (!RntiPath.empty() && (RntiPath == Output || RntiPath == StatusPath))
    return makeError("the RNTIs need a file of their own");
  if (Hard && !Center.empty())
    return makeError("--center does not go with --hard");
  if (CodePath == "-" && FramesPath == "-")
    return makeError("only one input can be standard input");
  if (StatusPath == Output)
    return makeError("the status and the output need different files");
  return Error::success();
}

Expected<FrameReader> openInput(FrameValues Kind, size_t Length) {
  POLARC_TRY(Format,
             FileFormat::parse(InputFormat, placeOf("--format", InputFormat)));
  POLARC_TRY(Layout, parseKeyword(Frames, placeOf("--frames", Frames), "layout",
                                  {"auto", "rows", "columns", "flat"}));
  POLARC_TRY(File, InputFile::open(FramesPath, Unlimited));
  return FrameReader::open(std::move(File), Kind, Length, Format,
                           FrameLayout(Layout));
}

Expected<FrameWriter> createOutput(FrameValues Kind, size_t Length) {
  POLARC_TRY(Format, FileFormat::parse(OutputFormat, placeOf("--output-format",
                                                             OutputFormat)));
  return FrameWriter::create(Output, Kind, Length, Format);
}

Error run() {
  POLARC_TRY(Verb, parseKeyword(Action, placeOf("action", Action), "action",
                                {"encode", "decode"}));
  bool Decodes = Verb == 1;
  POLARC_CHECK(checkOptions(Decodes));
  POLARC_TRY(InputUnits, Units::fromOptions());
  POLARC_TRY(Compiler, makeDriver());
  POLARC_TRY(Input, loadSource(CodePath));
  Input.Files.push_back(FramesPath);
  POLARC_CHECK(spareSource(Input, Output));
  POLARC_CHECK(spareSource(Input, StatusPath));
  POLARC_CHECK(spareSource(Input, RntiPath));
  if (!RntiPath.empty() && !Input.TheCode.layout().Rnti)
    return makeError(
        "--recover-rnti needs a code with the key 'rnti', whatever its value");
  size_t N = Input.TheCode.transmittedBits(), K = Input.TheCode.payloadBits();
  if (K == 0)
    return makeError("the code has no payload");

  POLARC_TRY(Reader,
             openInput(Decodes && !Hard ? FrameValues::Llrs : FrameValues::Bits,
                       Decodes ? N : K));
  POLARC_TRY(Writer, createOutput(Soft ? FrameValues::Llrs : FrameValues::Bits,
                                  Decodes && !Soft ? K : N));
  if (!Decodes)
    return encode(Input.TheCode, Reader, Writer);
  POLARC_TRY(Decoders, makeContenders(Input, Compiler, Engine::Prebuilt));
  if (Decoders.size() != 1)
    return makeError("give one --decoder");
  if (Soft && !Decoders[0].Plan)
    return makeError("--soft needs a BP decoder");
  if (!RntiPath.empty() && Decoders[0].Built)
    return makeError("an RNTI is recovered without --generated");
  return FileDecoder(Input.TheCode, Decoders[0], InputUnits, Writer)
      .run(Reader);
}

} // namespace

int main(int Argc, char **Argv) {
  return runTool(Argc, Argv, "polar-run",
                 "Encodes payloads or decodes LLRs, from files of frames\n",
                 run);
}

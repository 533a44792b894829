// polar-run: encodes and decodes files of frames.

#include "engine/Batches.h"
#include "support/FrameFile.h"
#include "support/Text.h"
#include "tools/common/DecoderOptions.h"
#include "tools/common/Tool.h"

#include <cmath>

using namespace polarc;

namespace {

const cl::cat Own(toolOptions());
using Option = cl::opt<std::string>;

Option Action(cl::Positional, Own, cl::Required,
              cl::desc("<encode or decode>"));
Option CodePath(cl::Positional, Own, cl::Required, cl::desc("<code.yaml>"));
Option FramesPath(cl::Positional, Own, cl::Required,
                  cl::desc("<payloads or LLRs: text, .npy, .f32 or ->"));
Option Output("o", Own, cl::init("-"), cl::value_desc("file"),
              cl::desc("Text, or .npy or .f32 by its extension"));
cl::opt<bool> Soft("soft", Own,
                   cl::desc("Write each transmitted bit's posterior LLR"));
cl::opt<bool> Negate("negate-llr", Own,
                     cl::desc("The LLRs, in and out, are ln P(1)/P(0)"));
Option
    StatusPath("status", Own, cl::value_desc("file"),
               cl::desc("Write each frame's iterations, negated on failure"));

size_t framesAtOnce(const Code &TheCode) {
  return std::max<size_t>(MiB / TheCode.transmittedBits(), FrameGroup);
}

Error encode(const Code &TheCode, FrameReader &Reader, FrameWriter &Writer) {
  std::vector<float> Values;
  while (true) {
    POLARC_CHECK(Reader.read(framesAtOnce(TheCode), Values));
    if (Values.empty())
      return Writer.commit();
    std::vector<uint8_t> Payload(Values.begin(), Values.end());
    size_t Frames = Payload.size() / TheCode.payloadBits();
    std::vector<uint8_t> Codewords(Frames * TheCode.transmittedBits());
    TheCode.encode(Payload.data(), Frames, Codewords.data());
    POLARC_CHECK(Writer.write(Codewords));
  }
}

/// Notices LLRs that are likely to be in the wrong units.
class LlrSurvey {
public:
  explicit LlrSurvey(const Contender &Which) {
    if (Which.isFixedPoint()) {
      Step = 1 / Which.Plan->Math.LlrScale;
      Limit = Which.Plan->Math.ChannelLimit * Step;
    }
  }

  void add(ArrayRef<float> Llrs) {
    Total += Llrs.size();
    for (float Llr : Llrs) {
      Saturated += std::abs(Llr) > Limit;
      Vanished += Llr != 0 && std::abs(Llr) <= Step / 2;
      LikeBits += Llr == 0 || std::abs(Llr) == 1;
      Zeros += Llr == 0;
      NaNs += std::isnan(Llr);
    }
  }

  void report() const {
    if (2 * Saturated > Total)
      warn("most LLRs saturate: the decoder's range ends at " +
           formatExact(Limit) + "; scale them, or set llr_scale");
    if (2 * Vanished > Total)
      warn("most LLRs round to 0: the decoder's step is " + formatExact(Step) +
           "; scale them, or set llr_scale");
    if (LikeBits == Total && Zeros != 0 && Zeros != Total)
      warn("the values look like bits; an LLR is positive for 0, negative for "
           "1");
    if (NaNs != 0)
      warn(Twine(NaNs) + " LLRs are NaN, and count as 0");
  }

private:
  float Step = 0, Limit = INFINITY;
  uint64_t Total = 0, Saturated = 0, Vanished = 0, LikeBits = 0, Zeros = 0,
           NaNs = 0;
};

void negateIfAsked(std::vector<float> &Llrs) {
  if (Negate)
    for (float &Llr : Llrs)
      Llr = 0 - Llr;
}

Error decode(const Code &TheCode, const Contender &Which, FrameReader &Reader,
             FrameWriter &Writer) {
  std::unique_ptr<OutputFile> StatusFile;
  if (!StatusPath.empty())
    POLARC_CHECK(OutputFile::create(StatusPath).moveInto(StatusFile));
  std::unique_ptr<Decoder> Engine = Which.create(TheCode);
  LlrSurvey Survey(Which);
  uint64_t Total = 0, Succeeded = 0;
  for (std::vector<float> Llr;;) {
    POLARC_CHECK(Reader.read(framesAtOnce(TheCode), Llr));
    size_t Frames = Llr.size() / TheCode.transmittedBits();
    if (Frames == 0)
      break;
    Survey.add(Llr);
    negateIfAsked(Llr);
    Total += Frames;
    std::vector<int32_t> Status(Frames);
    if (Soft) {
      std::vector<float> Posterior(Llr.size());
      Succeeded += Engine->decodeSoft(Llr.data(), Frames, Posterior.data(),
                                      nullptr, Status.data());
      negateIfAsked(Posterior);
      POLARC_CHECK(Writer.write(Posterior));
    } else {
      std::vector<uint8_t> Payload(Frames * TheCode.payloadBits());
      Succeeded +=
          Engine->decode(Llr.data(), Frames, Payload.data(), Status.data());
      POLARC_CHECK(Writer.write(Payload));
    }
    for (size_t I = 0; StatusFile && I < Frames; ++I)
      POLARC_CHECK(StatusFile->write(std::to_string(Status[I]) + '\n'));
  }
  if (StatusFile)
    POLARC_CHECK(StatusFile->flush());
  POLARC_CHECK(Writer.commit());
  Survey.report();
  inform(Twine(Succeeded) + " of " + Twine(Total) + " frames succeeded");
  return StatusFile ? StatusFile->commit() : Error::success();
}

Error run() {
  POLARC_TRY(Verb, parseKeyword(Action, placeOf("action", Action), "action",
                                {"encode", "decode"}));
  bool Decodes = Verb == 1;
  if (!Decodes && (Soft || Negate || !StatusPath.empty()))
    return makeError("--soft, --negate-llr and --status go with decode");
  if (CodePath == "-" && FramesPath == "-")
    return makeError("only one input can be standard input");
  if (StatusPath == Output)
    return makeError("the status and the output need different files");
  POLARC_TRY(Compiler, makeDriver());
  POLARC_TRY(Input, loadSource(CodePath));
  Input.Files.push_back(FramesPath);
  POLARC_CHECK(spareSource(Input, Output));
  POLARC_CHECK(spareSource(Input, StatusPath));
  size_t N = Input.TheCode.transmittedBits(), K = Input.TheCode.payloadBits();
  if (K == 0)
    return makeError("the code has no payload");

  POLARC_TRY(File, InputFile::open(FramesPath, Unlimited));
  POLARC_TRY(Reader,
             FrameReader::open(std::move(File),
                               Decodes ? FrameValues::Llrs : FrameValues::Bits,
                               Decodes ? N : K));
  POLARC_TRY(Writer, FrameWriter::create(
                         Output, Soft ? FrameValues::Llrs : FrameValues::Bits,
                         Decodes && !Soft ? K : N));
  if (!Decodes)
    return encode(Input.TheCode, Reader, Writer);
  POLARC_TRY(Decoders, makeContenders(Input, Compiler));
  if (Decoders.size() != 1)
    return makeError("give one --decoder");
  if (Soft && !Decoders[0].Plan)
    return makeError("--soft needs a BP decoder");
  return decode(Input.TheCode, Decoders[0], Reader, Writer);
}

} // namespace

int main(int Argc, char **Argv) {
  return runTool(Argc, Argv, "polar-run",
                 "Encodes payloads or decodes LLRs, a frame per line\n", run);
}

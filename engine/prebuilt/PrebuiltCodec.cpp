#include "engine/prebuilt/PrebuiltCodec.h"
#include "compiler/image/Image.h"
#include "engine/prebuilt/Kernel.h"
#include "engine/prebuilt/Stock.h"
#include "runtime/Framing.h"
#include "runtime/kernel/Wrappers.h"
#include "runtime/rescue/RescuePlan.h"
#include "support/Text.h"

namespace polarc {

struct PrebuiltCodec::State {
  /// With its blocks.
  Code Frame;
  /// If a decoder can take others.
  std::optional<uint16_t> Rnti;
  const PrebuiltKernel *Kernel;
  const KernelDecoder *Functions = nullptr;
  KernelImage Image{};
  std::optional<RescuePlan> Lists{};
  KernelTables Tables{};
  bool IsOutrun = false;
};

namespace {

using Shared = PrebuiltCodec::State;

std::vector<const PrebuiltKernel *> availableKernels() {
  std::vector<const PrebuiltKernel *> Kernels;
#ifdef POLARC_X86_KERNELS
  if (__builtin_cpu_supports("avx512bw"))
    Kernels.push_back(&Avx512Kernel);
  if (__builtin_cpu_supports("avx2"))
    Kernels.push_back(&Avx2Kernel);
#endif
  Kernels.push_back(&BaselineKernel);
  return Kernels;
}

// The kernel's functions as the classes that its wrappers take.

class DecoderOfBlock {
public:
  DecoderOfBlock(kernel::Arena &Parts, const Shared *Codec)
      : Functions(Codec->Functions) {
    if (void *Memory = Parts.take<char>(Functions->Bytes(Codec->Tables)))
      Object = Functions->Construct(Memory, Codec->Tables);
  }
  size_t decode(const kernel::Batch<float> &Call) {
    return Functions->DecodeFloats(Object, Call);
  }
  size_t decode(const kernel::Batch<int8_t> &Call) {
    return Functions->DecodeBytes(Object, Call);
  }

private:
  const KernelDecoder *Functions;
  void *Object = nullptr;
};

class EncoderOfBlock {
public:
  EncoderOfBlock(kernel::Arena &Parts, const Shared *Codec)
      : Codec(Codec),
        Memory(Parts.take<char>(Codec->Kernel->EncoderBytes(Codec->Tables))) {}
  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword,
              uint32_t CrcFlip = 0) {
    Codec->Kernel->Encode(Memory, Codec->Tables, Payload, Frames, Codeword,
                          CrcFlip);
  }

private:
  const Shared *Codec;
  void *Memory;
};

template <typename T> using KernelObject = std::unique_ptr<T, void (*)(void *)>;

template <typename T, typename... Args>
KernelObject<T> makeKernelObject(const Args &...Given) {
  KernelObject<T> Object(kernel::allocate<T>(Given...), kernel::release);
  if (!Object)
    throw std::bad_alloc();
  return Object;
}

/// Calls \p Use with a null pointer to the type of decoder that the frames of
/// \p Codec need, and with the arguments that this takes before \p Codec.
template <typename Fn> auto withWrappers(const Shared &Codec, Fn Use) {
  using namespace kernel;
  if (Codec.Frame.framing())
    return Use(static_cast<FramedDecoder<DecoderOfBlock> *>(nullptr),
               frameShape(Codec.Frame));
  if (Codec.Rnti)
    return Use(static_cast<PdcchDecoder<DecoderOfBlock> *>(nullptr),
               *Codec.Rnti);
  return Use(static_cast<DecoderOfBlock *>(nullptr));
}

class EncoderOfFrames {
public:
  explicit EncoderOfFrames(const Shared &Codec) {
    if (Codec.Frame.framing())
      Framed = makeKernelObject<kernel::FramedEncoder<EncoderOfBlock>>(
          frameShape(Codec.Frame), &Codec);
    else
      Plain = makeKernelObject<EncoderOfBlock>(&Codec);
  }

  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword,
              uint32_t CrcFlip) const {
    Framed ? Framed->encode(Payload, Frames, Codeword)
           : Plain->encode(Payload, Frames, Codeword, CrcFlip);
  }

private:
  KernelObject<kernel::FramedEncoder<EncoderOfBlock>> Framed{nullptr, nullptr};
  KernelObject<EncoderOfBlock> Plain{nullptr, nullptr};
};

template <typename Whole> class Worker final : public PrebuiltWorker {
  static constexpr bool HasRnti =
      std::is_same_v<Whole, kernel::PdcchDecoder<DecoderOfBlock>>;

public:
  template <typename... Args>
  explicit Worker(std::shared_ptr<const Shared> Given, const Args &...First)
      : Codec(std::move(Given)), Encoding(*Codec),
        Decoding(makeKernelObject<Whole>(First..., Codec.get())) {}

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return decodeSoft(Llr, Frames, nullptr, Payload, Status);
  }
  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return Decoding->decode(
        kernel::Batch<int8_t>{Llr, Frames, nullptr, Payload, Status});
  }
  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    return Decoding->decode(
        kernel::Batch<float>{Llr, Frames, Posterior, Payload, Status});
  }
  float llrScale() const override { return Codec->Tables.Math.LlrScale; }

  void encode(const uint8_t *Payload, size_t Frames,
              uint8_t *Codeword) override {
    Encoding.encode(Payload, Frames, Codeword, CrcFlip);
  }

  void setRnti(uint16_t Rnti) override {
    if constexpr (HasRnti) {
      Decoding->setRnti(Rnti);
      CrcFlip = kernel::syndromeOf(Rnti, *Codec->Rnti);
    } else {
      throw fixedRnti();
    }
  }
  size_t recoverRnti(const float *Llr, size_t Frames, uint8_t *Payload,
                     uint16_t *Rnti, int32_t *Status) override {
    return recover<float>({Llr, Frames, nullptr, Payload, Status}, Rnti);
  }
  size_t recoverRntiQuantized(const int8_t *Llr, size_t Frames,
                              uint8_t *Payload, uint16_t *Rnti,
                              int32_t *Status) override {
    return recover<int8_t>({Llr, Frames, nullptr, Payload, Status}, Rnti);
  }

private:
  template <typename Input>
  size_t recover(const kernel::Batch<Input> &Call, uint16_t *Rnti) {
    const kernel::Settings &S = Codec->Tables.Settings;
    if constexpr (HasRnti)
      return Decoding->recover(Call, S.N, S.K, Rnti);
    throw fixedRnti();
  }

  std::shared_ptr<const Shared> Codec;
  EncoderOfFrames Encoding;
  KernelObject<Whole> Decoding;
  uint32_t CrcFlip = 0;
};

Expected<const PrebuiltKernel *> findKernel(StringRef Name) {
  const char *Chosen = std::getenv("POLARC_ISA");
  StringRef Source = Name.empty() ? "POLARC_ISA" : "the instruction set";
  if (Name.empty() && Chosen)
    Name = Chosen;
  if (Name.empty())
    return availableKernels()[0];
  POLARC_TRY(Index, parseKeyword(Name, {Source, 1, 1, Name}, "instruction set",
                                 prebuiltInstructionSets()));
  return availableKernels()[Index];
}

bool hasStandardLimits(const Arithmetic &Math) {
  constexpr kernel::Numbers Standard = withStandardLimits({});
  return Math.Type == Precision::Int8 &&
         Math.ChannelLimit == Standard.ChannelLimit &&
         Math.SumLimit == Standard.SumLimit &&
         Math.Normalization == Standard.Normalization;
}

} // namespace

std::vector<StringRef> prebuiltInstructionSets() {
  std::vector<StringRef> Names;
  for (const PrebuiltKernel *Kernel : availableKernels())
    Names.emplace_back(Kernel->InstructionSet);
  return Names;
}

Expected<PrebuiltCodec> PrebuiltCodec::create(const DecoderPlan &Plan,
                                              StringRef InstructionSet) {
  POLARC_TRY(Kernel, findKernel(InstructionSet));
  auto Made = std::make_shared<State>(State{
      Plan.TheCode.frame(),
      Plan.HasCrcChecks ? std::nullopt : Plan.TheCode.layout().Rnti, Kernel});
  bool IsStandard = Kernel->Standard && hasStandardLimits(Plan.Math);
  Made->Functions =
      IsStandard ? Kernel->Standard : &Kernel->General[size_t(Plan.Math.Type)];
  const ShapeTable &Stock = IsStandard ? wholeStock() : basicStock();
  POLARC_TRY(Programs, compilePrograms(Plan, {}, &Stock));
  const KernelImage &Image = Made->Image = makeImage(Plan, Programs, &Stock);
  if (Plan.Rescue != 0)
    Made->Lists.emplace(Plan);
  Made->Tables = {Image.Math,
                  Image.Settings,
                  Image.Graphs.data(),
                  Image.Rows.value_or(kernel::RowTables<uint32_t>()),
                  Image.Encoder,
                  Made->Lists ? Made->Lists->tables() : rescue::Tables()};
  Made->IsOutrun =
      Plan.MaxIterations != 0 &&
      !(IsStandard && Programs.Rows.pays() && Plan.Graphs.size() == 1 &&
        Plan.Math.Rule != CheckRule::CorrectedMinSum);
  PrebuiltCodec Result;
  Result.Self = std::move(Made);
  return Result;
}

std::unique_ptr<PrebuiltWorker> PrebuiltCodec::makeDecoder() const {
  return withWrappers(*Self, [&]<typename Whole>(Whole *, auto... First) {
    return std::unique_ptr<PrebuiltWorker>(
        std::make_unique<Worker<Whole>>(Self, First...));
  });
}

size_t PrebuiltCodec::memoryBytes() const {
  return withWrappers(*Self, [&]<typename Whole>(Whole *, auto... First) {
    return kernel::bytesFor<Whole>(First..., Self.get());
  });
}

void PrebuiltCodec::encode(const uint8_t *Payload, size_t Frames,
                           uint8_t *Codeword) const {
  EncoderOfFrames(*Self).encode(Payload, Frames, Codeword, 0);
}

void PrebuiltCodec::quantize(const float *Llr, size_t Count,
                             int8_t *Quantized) const {
  Self->Kernel->Quantize(Self->Tables.Math, Llr, Count, Quantized);
}

bool PrebuiltCodec::hasRnti() const { return Self->Rnti.has_value(); }

StringRef PrebuiltCodec::instructionSet() const {
  return Self->Kernel->InstructionSet;
}

bool PrebuiltCodec::isOutrunByGenerated() const { return Self->IsOutrun; }

} // namespace polarc

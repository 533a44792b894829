// Built once for each instruction set, with POLARC_KERNEL as the name of the
// result. The kernel's headers go into a namespace of this file's own, so that
// the linker cannot mistake one instruction set's functions for another's.

#include "engine/prebuilt/Kernel.h"

namespace polarc {
namespace {

namespace kernel {
using namespace ::kernel;
} // namespace kernel

#include "runtime/kernel/Decoder.h"
#include "runtime/kernel/Encoder.h"
#include "runtime/kernel/rescue/Rescuer.h"

using namespace kernel;

#include "StockSteps.inc"

template <typename T, bool IsStandard = false> struct RunTimeConfig {
  using Element = T;
  using Index = uint32_t;
  static constexpr size_t PortScale = 8;

  explicit RunTimeConfig(const KernelTables &Tables)
      : Math(Tables.Math), Sizes(&Tables.Settings) {}

  POLARC_INLINE Numbers math() const {
    return IsStandard ? withStandardLimits(Math) : Math;
  }
  const Settings &settings() const { return *Sizes; }

  Numbers Math;
  const Settings *Sizes;
};

/// BP, and then the lists if the tables have any.
template <typename Config, const StepFunction<Config> *Steps>
class BlockDecoder {
public:
  BlockDecoder(Arena &Parts, const KernelTables &Tables)
      : Both(Parts, Tables.Rescue, Config(Tables),
             Programs<Config>{Steps, Tables.Graphs, &Tables.Rows}) {}

  static constexpr KernelDecoder functions() {
    return {bytesFor<BlockDecoder, KernelTables>,
            [](void *Memory, const KernelTables &Tables) -> void * {
              return construct<BlockDecoder>(Memory, Tables);
            },
            decode<float>, decode<int8_t>};
  }

private:
  template <typename Input>
  static size_t decode(void *Object, const Batch<Input> &Call) {
    return static_cast<BlockDecoder *>(Object)->Both.decode(Call);
  }

  lists::RescuingDecoder<Decoder<Config>> Both;
};

template <typename T, typename Config = RunTimeConfig<T>>
constexpr KernelDecoder GeneralDecoder =
    BlockDecoder<Config, BasicSteps<Config>>::functions();

#ifdef POLARC_WHOLE_STOCK
using StandardConfig = RunTimeConfig<int8_t, true>;
constexpr KernelDecoder StandardFunctions =
    BlockDecoder<StandardConfig, AllSteps<StandardConfig>>::functions();
constexpr const KernelDecoder *StandardDecoder = &StandardFunctions;
#else
constexpr const KernelDecoder *StandardDecoder = nullptr;
#endif

using EncoderConfig = RunTimeConfig<int8_t>;

size_t encoderBytes(const KernelTables &Tables) {
  return bytesFor<Encoder<EncoderConfig>>(EncoderConfig(Tables),
                                          Tables.Encoder);
}

void encode(void *Memory, const KernelTables &Tables, const uint8_t *Payload,
            size_t Frames, uint8_t *Codeword, uint32_t CrcFlip) {
  construct<Encoder<EncoderConfig>>(Memory, EncoderConfig(Tables),
                                    Tables.Encoder)
      ->encode(Payload, Frames, Codeword, CrcFlip);
}

void quantize(const Numbers &Math, const float *Llr, size_t Count,
              int8_t *Quantized) {
  receive(Math, Llr, Count, Quantized);
}

} // namespace

constexpr PrebuiltKernel POLARC_KERNEL = {
    InstructionSet,
    {GeneralDecoder<int8_t>, GeneralDecoder<int16_t>, GeneralDecoder<float>},
    StandardDecoder,
    encoderBytes,
    encode,
    quantize};

} // namespace polarc

#include "engine/Jit.h"
#include "compiler/backends/cpp/Cpp.h"
#include "engine/LibraryCache.h"

#include <dlfcn.h>

namespace polarc {
namespace {

template <typename Fn> Fn *functionOf(void *Library, const char *Name) {
  return reinterpret_cast<Fn *>(dlsym(Library, Name));
}

class LoadedDecoder final : public Decoder {
public:
  explicit LoadedDecoder(void *Library)
      : Library(Library),
        State(functionOf<void *()>(Library, "jit_create")(),
              functionOf<void(void *)>(Library, "jit_destroy")) {
    if (!State)
      throw std::bad_alloc();
  }

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return Soft(State.get(), Llr, Frames, nullptr, Payload, Status);
  }
  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return Quantized(State.get(), Llr, Frames, Payload, Status);
  }
  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    return Soft(State.get(), Llr, Frames, Posterior, Payload, Status);
  }
  float llrScale() const override {
    return functionOf<float()>(Library, "jit_llr_scale")();
  }

private:
  using SoftFn = size_t(void *, const float *, size_t, float *, uint8_t *,
                        int32_t *);
  using QuantizedFn = size_t(void *, const int8_t *, size_t, uint8_t *,
                             int32_t *);

  void *Library;
  std::unique_ptr<void, void (*)(void *)> State;
  SoftFn *Soft = functionOf<SoftFn>(Library, "jit_decode_soft");
  QuantizedFn *Quantized = functionOf<QuantizedFn>(Library, "jit_decode_i8");
};

} // namespace

Expected<std::optional<BuiltDecoder>>
BuiltDecoder::build(const DecoderPlan &Plan, ArrayRef<std::string> Flags) {
  POLARC_TRY(Programs, compilePrograms(Plan));
  POLARC_TRY(Library,
             loadCompiled(generateCpp(Plan, Programs, "jit").Source, Flags));
  if (!Library)
    return std::nullopt;
  if (!dlsym(Library, "jit_create"))
    return makeError("the decoder was built without its functions; CXX or "
                     "POLARC_CXXFLAGS must not hide a library's symbols");
  return BuiltDecoder(Library);
}

std::unique_ptr<Decoder> BuiltDecoder::create() const {
  return std::make_unique<LoadedDecoder>(Library);
}

size_t BuiltDecoder::memoryBytes() const {
  return functionOf<size_t()>(Library, "jit_memory_bytes")();
}

StringRef BuiltDecoder::instructionSet() const {
  return functionOf<const char *()>(Library, "jit_instruction_set")();
}

} // namespace polarc

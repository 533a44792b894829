#include "engine/Jit.h"
#include "compiler/backends/cpp/Cpp.h"
#include "engine/LibraryCache.h"

#include <dlfcn.h>

namespace polarc {
namespace {

class LoadedDecoder final : public Decoder {
public:
  explicit LoadedDecoder(const BuiltDecoder &Library)
      : Library(Library), State(Library.createState()) {}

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
    return Library.function<float()>("jit_llr_scale")();
  }

private:
  using SoftFn = size_t(void *, const float *, size_t, float *, uint8_t *,
                        int32_t *);
  using QuantizedFn = size_t(void *, const int8_t *, size_t, uint8_t *,
                             int32_t *);

  BuiltDecoder Library;
  std::shared_ptr<void> State;
  SoftFn *Soft = Library.function<SoftFn>("jit_decode_soft");
  QuantizedFn *Quantized = Library.function<QuantizedFn>("jit_decode_i8");
};

} // namespace

Expected<std::optional<BuiltDecoder>>
BuiltDecoder::build(const DecoderPlan &Plan, StringRef Appendix,
                    ArrayRef<std::string> Flags) {
  POLARC_TRY(Programs, compilePrograms(Plan));
  POLARC_TRY(Library, loadCompiled(generateCpp(Plan, Programs, "jit").Source +
                                       Appendix.str(),
                                   Flags));
  if (!Library)
    return std::nullopt;
  if (!dlsym(Library, "jit_create"))
    return makeError("the decoder was built without its functions; CXX or "
                     "POLARC_CXXFLAGS must not hide a library's symbols");
  return BuiltDecoder(Library);
}

void *BuiltDecoder::symbol(const char *Name) const {
  return dlsym(Library, Name);
}

std::unique_ptr<Decoder> BuiltDecoder::create() const {
  return std::make_unique<LoadedDecoder>(*this);
}

std::shared_ptr<void> BuiltDecoder::createState() const {
  void *State = function<void *()>("jit_create")();
  if (!State)
    throw std::bad_alloc();
  return {State, function<void(void *)>("jit_destroy")};
}

size_t BuiltDecoder::memoryBytes() const {
  return function<size_t()>("jit_memory_bytes")();
}

StringRef BuiltDecoder::instructionSet() const {
  return function<const char *()>("jit_instruction_set")();
}

} // namespace polarc

// The C API of libpolarc.

#include "compiler/Driver.h"
#include "engine/prebuilt/PrebuiltCodec.h"
#include "polarc/polarc.h"

#include "llvm/Support/ErrorHandling.h"

using namespace polarc;

// NOLINTBEGIN(readability-identifier-naming): these are names of C.

struct polarc_codec {
  PrebuiltCodec Compiled;
  size_t N, K;
  std::unique_ptr<PrebuiltWorker> Worker = Compiled.makeDecoder();
};

static Expected<polarc_codec *> openCodec(StringRef Description) {
  // This is the library's own copy of LLVM, which would otherwise abort.
  [[maybe_unused]] static const bool IsInstalled = [] {
    llvm::install_bad_alloc_error_handler(
        [](void *, const char *, bool) { throw std::bad_alloc(); });
    return true;
  }();
  POLARC_TRY(Input, readDescription(
                        InputFile::fromString("description", Description.str()),
                        "code", ""));
  size_t N = Input.TheCode.transmittedBits(), K = Input.TheCode.payloadBits();
  POLARC_TRY(Compiler, Driver::create({}));
  POLARC_TRY(M, Compiler.run(std::move(Input)));
  POLARC_TRY(Plan, Compiler.plan(M));
  POLARC_TRY(Compiled, PrebuiltCodec::create(Plan));
  return new polarc_codec{Compiled, N, K};
}

/// Cuts \p Text between characters.
static void copyMessage(StringRef Text, char *Buffer, size_t Size) {
  if (!Buffer || Size == 0)
    return;
  size_t Length = std::min(Text.size(), Size - 1);
  while (Length > 0 && Length < Text.size() && (Text[Length] & 0xC0) == 0x80)
    --Length;
  *std::copy_n(Text.begin(), Length, Buffer) = '\0';
}

polarc_codec *polarc_open(const char *description, char *error,
                          size_t error_size) {
  try {
    std::string Warnings;
    DiagnosticCapture Capture([&](bool IsWarning, StringRef Text) {
      if (IsWarning)
        Warnings += (Warnings.empty() ? "" : "\n") + Text.str();
    });
    Expected<polarc_codec *> Codec = openCodec(description ? description : "");
    if (Codec) {
      copyMessage(Warnings, error, error_size);
      return *Codec;
    }
    copyMessage(llvm::toString(Codec.takeError()), error, error_size);
  } catch (const std::bad_alloc &) {
    copyMessage("out of memory", error, error_size);
  } catch (const std::exception &Cause) {
    copyMessage(Cause.what(), error, error_size);
  }
  return nullptr;
}

polarc_codec *polarc_clone(const polarc_codec *codec) {
  try {
    return new polarc_codec{codec->Compiled, codec->N, codec->K};
  } catch (const std::bad_alloc &) {
    return nullptr;
  }
}

void polarc_close(polarc_codec *codec) { delete codec; }

size_t polarc_transmitted_bits(const polarc_codec *codec) { return codec->N; }

size_t polarc_payload_bits(const polarc_codec *codec) { return codec->K; }

void polarc_encode(polarc_codec *codec, const uint8_t *payload, size_t frames,
                   uint8_t *codeword) {
  codec->Worker->encode(payload, frames, codeword);
}

float polarc_llr_scale(const polarc_codec *codec) {
  return codec->Worker->llrScale();
}

void polarc_quantize(const polarc_codec *codec, const float *llr, size_t count,
                     int8_t *out) {
  codec->Compiled.quantize(llr, count, out);
}

size_t polarc_decode(polarc_codec *codec, const float *llr, size_t frames,
                     uint8_t *payload, int32_t *status) {
  return codec->Worker->decode(llr, frames, payload, status);
}

size_t polarc_decode_i8(polarc_codec *codec, const int8_t *llr, size_t frames,
                        uint8_t *payload, int32_t *status) {
  return codec->Worker->decodeQuantized(llr, frames, payload, status);
}

size_t polarc_decode_soft(polarc_codec *codec, const float *llr, size_t frames,
                          float *posterior, uint8_t *payload, int32_t *status) {
  return codec->Worker->decodeSoft(llr, frames, posterior, payload, status);
}

int polarc_set_rnti(polarc_codec *codec, uint16_t rnti) {
  if (!codec->Compiled.hasRnti())
    return -1;
  codec->Worker->setRnti(rnti);
  return 0;
}

size_t polarc_recover_rnti(polarc_codec *codec, const float *llr, size_t frames,
                           uint8_t *payload, uint16_t *rnti, int32_t *status) {
  if (!codec->Compiled.hasRnti())
    return 0;
  return codec->Worker->recoverRnti(llr, frames, payload, rnti, status);
}

size_t polarc_recover_rnti_i8(polarc_codec *codec, const int8_t *llr,
                              size_t frames, uint8_t *payload, uint16_t *rnti,
                              int32_t *status) {
  if (!codec->Compiled.hasRnti())
    return 0;
  return codec->Worker->recoverRntiQuantized(llr, frames, payload, rnti,
                                             status);
}

size_t polarc_memory_bytes(const polarc_codec *codec) {
  return codec->Compiled.memoryBytes();
}

const char *polarc_instruction_set(const polarc_codec *codec) {
  return codec->Compiled.instructionSet().data();
}

// NOLINTEND(readability-identifier-naming)

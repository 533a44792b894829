/* libpolarc: decodes any code that polarc can describe, with no C++ compiler.
 *
 * The calls mean what those of a generated decoder do, and give the same bits.
 * Frames follow one another, in any number and with any alignment. A bit is a
 * byte, 0 or 1. An LLR is ln P(0)/P(1); NaN counts as 0.
 *
 * No call prints, exits or throws, and only polarc_open and polarc_clone
 * allocate. Threads may open codes at once. */

#ifndef POLARC_POLARC_H
#define POLARC_POLARC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(readability-identifier-naming): these are names of C. */

/* A code, its decoder and working memory; one per thread. */
typedef struct polarc_codec polarc_codec;

/* description is YAML text, whose paths start from the current folder. On
 * failure the result is null. error, which may be null, gets as much as fits of
 * the message: the cause of a failure, else any warnings, else "". */
polarc_codec *polarc_open(const char *description, char *error,
                          size_t error_size);
/* The same code as it was opened, with working memory of its own, at no cost of
 * compiling. Any thread may call it. Null if there is no memory. */
polarc_codec *polarc_clone(const polarc_codec *codec);
/* codec may be null. Its clones stay open. */
void polarc_close(polarc_codec *codec);

size_t polarc_transmitted_bits(const polarc_codec *codec);
size_t polarc_payload_bits(const polarc_codec *codec);

void polarc_encode(polarc_codec *codec, const uint8_t *payload, size_t frames,
                   uint8_t *codeword);

/* int8 input is round(LLR * scale), which is what polarc_quantize computes. */
float polarc_llr_scale(const polarc_codec *codec);
void polarc_quantize(const polarc_codec *codec, const float *llr, size_t count,
                     int8_t *out);

/* Each returns the number of frames that succeeded. status, which may be null,
 * gets each frame's iterations, negated on failure. */
size_t polarc_decode(polarc_codec *codec, const float *llr, size_t frames,
                     uint8_t *payload, int32_t *status);
size_t polarc_decode_i8(polarc_codec *codec, const int8_t *llr, size_t frames,
                        uint8_t *payload, int32_t *status);
/* posterior gets an LLR per transmitted bit: the given one plus the decoder's
 * extrinsic value. payload may be null. */
size_t polarc_decode_soft(polarc_codec *codec, const float *llr, size_t frames,
                          float *posterior, uint8_t *payload, int32_t *status);

/* For a description with an rnti: from now on, this codec encodes for the given
 * one, and only its frames succeed. Returns 0, or -1 for any other code. */
int polarc_set_rnti(polarc_codec *codec, uint16_t rnti);
/* These take frames for any RNTI, and give each frame's in rnti. That leaves 8
 * of the CRC's 24 bits to detect errors. For a code without an rnti they write
 * nothing, and return 0. */
size_t polarc_recover_rnti(polarc_codec *codec, const float *llr, size_t frames,
                           uint8_t *payload, uint16_t *rnti, int32_t *status);
size_t polarc_recover_rnti_i8(polarc_codec *codec, const int8_t *llr,
                              size_t frames, uint8_t *payload, uint16_t *rnti,
                              int32_t *status);

/* The size of the decoder's working memory, and the kernel that it runs on. */
size_t polarc_memory_bytes(const polarc_codec *codec);
const char *polarc_instruction_set(const polarc_codec *codec);

/* NOLINTEND(readability-identifier-naming) */

#ifdef __cplusplus
}
#endif

#endif

// Uses a generated PDCCH decoder for RNTIs other than its own, and prints for
// each call how many frames succeeded and how many came out right.

#include "pdcch.h"
#include "other.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// More than recover_rnti takes at a time.
enum { Frames = 4200, N = pdcch_N, K = pdcch_K, OtherRnti = 0x8A31 };

static uint8_t Payload[Frames][K], Decoded[Frames][K], Wanted[Frames][K];
static uint8_t Sent[Frames][N], SentByOther[Frames][N];
static float Llr[Frames][N];
static int8_t Steps[Frames][N];
static int32_t Status[Frames], WantedStatus[Frames];
static uint16_t Found[Frames];

/// One bit in 16 comes out wrong, but weakly.
static void transmit(void) {
  for (int F = 0; F < Frames; ++F)
    for (int I = 0; I < N; ++I)
      Llr[F][I] = (Sent[F][I] ? -1.0F : 1.0F) * (rand() % 16 ? 3.0F : -1.0F);
}

static uint16_t rntiOf(int Frame) { return (uint16_t)(Frame * 40503); }

static void reportRecovery(const char *Call, size_t Successes) {
  int Right = 0;
  for (int F = 0; F < Frames; ++F)
    Right += Status[F] > 0 && Found[F] == rntiOf(F) &&
             memcmp(Decoded[F], Payload[F], K) == 0;
  printf("%s: %zu succeed, %d right\n", Call, Successes, Right);
  memset(Found, 0, sizeof(Found));
}

int main(void) {
  pdcch_decoder *Decoder = pdcch_create();
  other_decoder *Other = other_create();
  for (int F = 0; F < Frames; ++F)
    for (int I = 0; I < K; ++I)
      Payload[F][I] = rand() % 2;

  pdcch_encode_rnti(*Payload, Frames, OtherRnti, *Sent);
  other_encode(*Payload, Frames, *SentByOther);
  printf("encodings differ: %d\n", !!memcmp(Sent, SentByOther, sizeof(Sent)));
  transmit();
  printf("own RNTI: %zu succeed\n",
         pdcch_decode(Decoder, *Llr, 100, *Decoded, Status));
  pdcch_set_rnti(Decoder, OtherRnti);
  printf("set RNTI: %zu succeed\n",
         pdcch_decode(Decoder, *Llr, Frames, *Decoded, Status));
  other_decode(Other, *Llr, Frames, *Wanted, WantedStatus);
  printf("results differ: %d\n",
         memcmp(Decoded, Wanted, sizeof(Wanted)) ||
             memcmp(Status, WantedStatus, sizeof(Status)));

  for (int F = 0; F < Frames; ++F)
    pdcch_encode_rnti(Payload[F], 1, rntiOf(F), Sent[F]);
  transmit();
  reportRecovery("float", pdcch_recover_rnti(Decoder, *Llr, Frames, *Decoded,
                                             Found, Status));
  pdcch_quantize(*Llr, (size_t)Frames * N, *Steps);
  size_t Successes = 0;
  for (int F = 0; F < Frames; ++F)
    Successes += pdcch_recover_rnti_i8(Decoder, Steps[F], 1, Decoded[F],
                                       &Found[F], &Status[F]);
  reportRecovery("int8, one by one", Successes);
  pdcch_destroy(Decoder);
  other_destroy(Other);
  return 0;
}

/* Blind decoding of a slot's PDCCH. A phone does not know where in the control
 * region its messages lie, nor at which aggregation level they were sent. It
 * tries every candidate, and only the right ones pass the CRC with its RNTI.
 *
 *   cc blind.c $(pkg-config --cflags --libs polarc) -lm -o blind && ./blind */

#include <math.h>
#include <polarc/polarc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The region has 32 control channel elements (CCEs) of 108 bits. A message at
 * level L takes L of them, from a multiple of L on. */
enum { CCES = 32, CCE_BITS = 108, LEVELS = 5, DCI_BITS = 39 };
enum { OUR_RNTI = 0x4601, OTHER_RNTI = 0x1234 };

static polarc_codec *codecs[LEVELS];
static float llr[CCES * CCE_BITS];
static uint8_t sent[CCES][DCI_BITS];
static const double sigma = 0.7;

static double gaussian(void) {
  double u = (rand() + 1.0) / (RAND_MAX + 1.0), v = rand() / (RAND_MAX + 1.0);
  return sqrt(-2 * log(u)) * cos(6.283185307179586 * v);
}

/* The base station's side: adds a random message to the noise. */
static void transmit(int level, int cce, uint16_t rnti) {
  uint8_t bits[CCE_BITS << (LEVELS - 1)];
  for (int i = 0; i < DCI_BITS; ++i)
    sent[cce][i] = rand() % 2;
  polarc_set_rnti(codecs[level], rnti);
  polarc_encode(codecs[level], sent[cce], 1, bits);
  for (int i = 0; i < CCE_BITS << level; ++i)
    llr[cce * CCE_BITS + i] += (bits[i] ? -2 : 2) / (sigma * sigma);
}

int main(void) {
  for (int level = 0; level < LEVELS; ++level) {
    char description[200], error[200];
    snprintf(description, sizeof(description),
             "{standard: nr-downlink, K: %d, E: %d, rnti: %d,"
             " decoder: {rescue: 8}}",
             DCI_BITS, CCE_BITS << level, OUR_RNTI);
    if (!(codecs[level] = polarc_open(description, error, sizeof(error)))) {
      fprintf(stderr, "%s\n", error);
      return 1;
    }
  }

  for (int i = 0; i < CCES * CCE_BITS; ++i)
    llr[i] = 2 * gaussian() / sigma;
  transmit(1, 2, OUR_RNTI);
  transmit(2, 4, OTHER_RNTI);
  transmit(3, 16, OUR_RNTI);

  /* A level's candidates lie end to end, so one call takes them all. Levels 8
   * and 16 repeat the same 512 bits, so both find the message at CCE 16. */
  for (int level = 0; level < LEVELS; ++level) {
    uint8_t payload[CCES][DCI_BITS];
    int32_t status[CCES];
    polarc_set_rnti(codecs[level], OUR_RNTI);
    polarc_decode(codecs[level], llr, CCES >> level, payload[0], status);
    for (int i = 0; i < CCES >> level; ++i)
      if (status[i] > 0)
        printf("level %d, CCE %d: %s\n", 1 << level, i << level,
               memcmp(payload[i], sent[i << level], DCI_BITS) ? "a false alarm"
                                                              : "our message");
    polarc_close(codecs[level]);
  }
  return 0;
}

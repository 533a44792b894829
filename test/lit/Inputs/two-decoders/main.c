#include "renamed.h"
#include "up.h"

#include <stdio.h>

int main(void) {
  uint8_t Payload[4] = {1, 1, 1, 1}, Sent[9] = {0};
  downlink_encode(Payload, 1, Sent);
  printf("%d %d\n", Sent[3], Sent[4]);
  code_encode(Payload, 1, Sent);
  printf("%d %d\n", Sent[7], Sent[8]);
  return 0;
}

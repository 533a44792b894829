// The RNTI of a PDCCH, at run time. It is added to the last 16 of the CRC's 24
// bits (TS 38.212, 7.3.2), so it changes no check of the graph.
//
// A decoder compiled for RNTI 0x0064 that gets a frame for 0x8064 finds one sum
// of the CRC to be 1: sum 8, which belongs to the highest bit. To expect that
// is to set the RNTI. To ignore sums 8 to 23, and read them, is to recover it.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace kernel {

/// The sums that an RNTI reaches.
constexpr uint32_t RntiSums = 0xFFFF00;

/// The sums that are 1 for \p Rnti, in a decoder for \p Compiled.
constexpr uint32_t syndromeOf(uint16_t Rnti, uint16_t Compiled) {
  uint32_t Syndrome = 0;
  for (unsigned Bit = 0; Bit < 16; ++Bit)
    Syndrome |= (uint32_t(Rnti ^ Compiled) >> Bit & 1) << (23 - Bit);
  return Syndrome;
}

constexpr uint16_t rntiOf(uint32_t Syndrome, uint16_t Compiled) {
  for (unsigned Bit = 0; Bit < 16; ++Bit)
    Compiled = uint16_t(Compiled ^ (Syndrome >> (23 - Bit) & 1) << Bit);
  return Compiled;
}

} // namespace kernel

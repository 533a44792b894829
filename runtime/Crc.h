// Cyclic redundancy checks, as parity rules.

#pragma once

#include "runtime/CodeLayout.h"

#include <array>
#include <string_view>

namespace polarc {

struct NamedCrc {
  std::string_view Name;
  uint64_t Polynomial;
};

inline constexpr uint64_t Crc6 = 0x61, Crc11 = 0xE21, Crc24C = 0x1B2B117;

/// The polynomials of TS 38.212, section 5.1, and those of ATM's CRC-8 and
/// Ethernet's CRC-32.
inline constexpr std::array<NamedCrc, 8> NamedCrcs = {{{"crc6", Crc6},
                                                       {"crc8", 0x107},
                                                       {"crc11", Crc11},
                                                       {"crc16", 0x11021},
                                                       {"crc24a", 0x1864CFB},
                                                       {"crc24b", 0x1800063},
                                                       {"crc24c", Crc24C},
                                                       {"crc32", 0x104C11DB7}}};

inline constexpr unsigned MaxCrcBits = 32;

/// The number of CRC bits; 0 for the polynomial 0, which stands for no CRC.
/// Throws std::invalid_argument for a polynomial that makes no CRC.
unsigned crcLength(uint64_t Polynomial);

/// Fills Layout.Payload and Layout.Crc. \p Positions has a place for each
/// payload bit and then for each CRC bit, high bit first. The CRC covers
/// \p LeadingOnes ones before the payload, and \p Mask is added to it.
void placePayloadAndCrc(CodeLayout &Layout, std::span<const uint32_t> Positions,
                        uint64_t Polynomial, unsigned LeadingOnes = 0,
                        uint64_t Mask = 0);

} // namespace polarc

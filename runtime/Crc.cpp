#include "runtime/Crc.h"

#include <bit>
#include <stdexcept>

namespace polarc {

unsigned crcLength(uint64_t Polynomial) {
  if (Polynomial == 0)
    return 0;
  if (Polynomial % 2 == 0 || Polynomial == 1 || Polynomial >> MaxCrcBits > 1)
    throw std::invalid_argument(
        "a CRC polynomial has degree 1 to 32 and includes its highest term "
        "and its constant term, as 0xE21 does");
  return std::bit_width(Polynomial) - 1;
}

void placePayloadAndCrc(CodeLayout &Layout, std::span<const uint32_t> Positions,
                        uint64_t Polynomial, unsigned LeadingOnes,
                        uint64_t Mask) {
  unsigned Length = crcLength(Polynomial);
  auto Payload = Positions.first(Positions.size() - Length);
  Layout.Payload.assign(Payload.begin(), Payload.end());
  if (Length == 0)
    return;

  // What a one contributes to the remainder, from the last payload bit back.
  uint64_t Term = uint64_t(1) << (Length - 1);
  auto NextTerm = [&] {
    Term <<= 1;
    if (Term >> Length)
      Term ^= Polynomial;
    return Term;
  };
  Layout.Crc.resize(Length);
  for (size_t I = Payload.size(); I-- > 0;) {
    uint64_t Remainder = NextTerm();
    for (unsigned Bit = 0; Bit < Length; ++Bit)
      if (Remainder >> (Length - 1 - Bit) & 1)
        Layout.Crc[Bit].Sources.push_back(Payload[I]);
  }
  for (unsigned I = 0; I < LeadingOnes; ++I)
    Mask ^= NextTerm();
  for (unsigned Bit = 0; Bit < Length; ++Bit) {
    Layout.Crc[Bit].Position = Positions[Payload.size() + Bit];
    Layout.Crc[Bit].Invert = Mask >> (Length - 1 - Bit) & 1;
  }
}

} // namespace polarc

// A code and its encoder. Needs the standard library alone.
//
// x = u F^(kron n) in natural order, indices count from 0, frozen bits are 0.

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace polarc {

struct CodeLayout;
struct Framing;

/// An immutable code; copies are cheap.
class Code {
public:
  /// The longest code, in bits.
  static constexpr uint32_t MaxLength = 1U << 20;

  struct Polar {
    uint32_t N = 0;
    /// The positions of the payload and then of the CRC, once sorted.
    std::vector<uint32_t> Information{};
    bool Systematic = true;
    /// The full polynomial, such as 0xE21; 0 for no CRC.
    uint64_t Crc = 0;
    /// Sends the code bits in bit-reversed order.
    bool ReversedCodeword = false;
    /// The transmitted length; 0 for all bits that the lists below leave. Past
    /// N, the bits are sent again from the first.
    uint32_t E = 0;
    /// The bits of that word of N which are not sent: shortened ones are always
    /// 0, and punctured ones are dropped. If E is below N and both lists are
    /// empty, they are chosen to suit Information.
    std::vector<uint32_t> Shortened{}, Punctured{};
  };

  /// A control channel of 3GPP TS 38.212: K payload bits sent as E, in one
  /// code block or two.
  struct Nr {
    bool Downlink = false;
    uint32_t K = 0;
    uint32_t E = 0;
    /// Selects the CRC and mask of the PDCCH.
    std::optional<uint16_t> Rnti{};
  };

  /// Any binary linear code, by its parity checks. The payload sits on the
  /// earliest transmitted bits that are independent.
  struct Matrix {
    uint32_t Columns = 0;
    /// This many leading columns are not transmitted.
    uint32_t Hidden = 0;
    std::vector<std::vector<uint32_t>> Rows{};
  };

  using Description = std::variant<Polar, Nr, Matrix>;

  /// Throws std::invalid_argument if \p Source describes no code.
  explicit Code(Description Source);

  const Description &description() const;
  uint32_t payloadBits() const;
  uint32_t transmittedBits() const;
  /// The length of a block before rate matching.
  uint32_t motherLength() const;
  /// A block's positions of payload, CRC and parity-check bits, rising.
  const std::vector<uint32_t> &information() const;

  /// Frames follow one another, one byte (0 or 1) per bit.
  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword) const;

  /// The code that a graph stands for. It is this one, unless a frame has two
  /// blocks or punctured bits that the graph keeps. It shares description().
  Code block() const { return {Self, true}; }
  /// Leads back from block().
  Code frame() const { return {Self, false}; }

  // For polarc's own libraries; the types are not installed.

  /// That of a block.
  const CodeLayout &layout() const;
  /// Null if this code is its own block.
  const Framing *framing() const;

private:
  struct State;
  Code(std::shared_ptr<const State> Self, bool IsBlock)
      : Self(std::move(Self)), IsBlock(IsBlock) {}

  std::shared_ptr<const State> Self;
  bool IsBlock = false;
};

} // namespace polarc

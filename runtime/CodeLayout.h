// Where a code keeps which bit. Polar, NR and matrix codes all reduce to this
// form, so that no encoder, decoder or backend tells them apart.

#pragma once

#include "polarc/Code.h"
#include "runtime/kernel/Frames.h"

#include <span>

namespace polarc {

/// Word[Position] is the sum of Word[Sources], plus one if Invert.
struct ParityRule {
  uint32_t Position = 0;
  std::vector<uint32_t> Sources{};
  bool Invert = false;
};

/// How the word that holds the information bits becomes the mother codeword.
enum class Encoding : uint8_t {
  Transform,  ///< The word is u.
  Systematic, ///< The word is x on the information positions.
  Direct,     ///< The word is x: the parity rules have filled it.
};

/// How a frame is made of blocks, which stand end to end. Their payload is the
/// frame's, after as many zeros as it takes.
struct Framing {
  uint32_t Blocks = 1, SentBits = 0, PayloadBits = 0;
  /// A bit of the blocks that is in no run is punctured. Bits of the frame that
  /// come after the last run are 0.
  std::vector<kernel::FrameRun> Runs{};

  /// Makes bit \p InBlocks the next of the frame.
  void send(uint32_t InBlocks);
};

/// One block.
struct CodeLayout {
  Encoding Method = Encoding::Direct;
  uint32_t Length = 0;
  std::vector<uint32_t> Information;
  /// For a systematic code: how many of them lie below each of 0 to Length.
  std::vector<uint32_t> InformationBelow;
  /// The position of each payload bit.
  std::vector<uint32_t> Payload;
  /// The CRC bits, from the payload.
  std::vector<ParityRule> Crc;
  /// NR's parity-check bits, or a matrix's dependent bits. They come after the
  /// CRC, and each may use those before it.
  std::vector<ParityRule> Parity;
  /// The position in the mother codeword of each transmitted bit.
  std::vector<uint32_t> Sent;
  /// Positions that are not sent because they are always 0. The other unsent
  /// ones are punctured: frozen, and no information bit depends on them.
  std::vector<uint32_t> Shortened;
  /// What is added to the last 16 CRC bits of a PDCCH, high bit first.
  std::optional<uint16_t> Rnti;
  /// Absent if a frame is just this block.
  std::optional<Framing> Frame;

  bool isPolar() const { return Method != Encoding::Direct; }
  /// 1 at the information positions.
  std::vector<uint8_t> informationMask() const;
  /// 1 at the punctured positions.
  std::vector<uint8_t> puncturedMask() const;

  /// Turns \p Word, which holds the payload and the CRC and is 0 elsewhere,
  /// into the mother codeword. Each bit of an element is a frame of its own.
  void completeCodeword(std::span<uint64_t> Word) const;
};

/// Checks \p Source, sorts its lists, and settles E and the unsent bits.
void complete(Code::Polar &Source);
/// Turns code bits in the order in which \p Source sends them into natural
/// order, or back. The result is sorted.
std::vector<uint32_t> reorderCodeBits(const Code::Polar &Source,
                                      std::vector<uint32_t> Bits);

/// \p Source must be complete.
CodeLayout layOut(const Code::Polar &Source);
CodeLayout layOut(const Code::Nr &Source);
CodeLayout layOut(const Code::Matrix &Source);

void applyRules(std::span<const ParityRule> Rules, std::span<uint64_t> Word);

/// Reverses the digits of \p Index, which is below \p Length, a power of two.
uint32_t reverseBits(uint32_t Index, uint32_t Length);

/// Multiplies by F^(kron n), which is its own inverse.
template <typename T> void polarTransform(std::span<T> Word) {
  for (size_t Half = 1; Half < Word.size(); Half *= 2)
    for (size_t Block = 0; Block < Word.size(); Block += 2 * Half)
      for (size_t I = Block; I < Block + Half; ++I)
        Word[I] ^= Word[I + Half];
}

} // namespace polarc

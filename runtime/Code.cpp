// The encoder that serves every kind of code.

#include "runtime/CodeLayout.h"
#include "runtime/Framing.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace polarc {

struct Code::State {
  Description Source;
  CodeLayout Layout;
};

Code::Code(Description Source) {
  if (auto *Plain = std::get_if<Polar>(&Source))
    complete(*Plain);
  CodeLayout Layout =
      std::visit([](const auto &Kind) { return layOut(Kind); }, Source);
  Self = std::make_shared<State>(State{std::move(Source), std::move(Layout)});
}

const Code::Description &Code::description() const { return Self->Source; }
const CodeLayout &Code::layout() const { return Self->Layout; }
uint32_t Code::motherLength() const { return layout().Length; }

const Framing *Code::framing() const {
  const std::optional<Framing> &Frame = layout().Frame;
  return Frame && !IsBlock ? &*Frame : nullptr;
}

uint32_t Code::payloadBits() const {
  return framing() ? framing()->PayloadBits : layout().Payload.size();
}

uint32_t Code::transmittedBits() const {
  return framing() ? framing()->SentBits : layout().Sent.size();
}

const std::vector<uint32_t> &Code::information() const {
  return layout().Information;
}

void Code::encode(const uint8_t *Payload, size_t Frames,
                  uint8_t *Codeword) const {
  std::vector<uint64_t> Given, Sent(transmittedBits()), Scratch;
  for (size_t First = 0; First < Frames; First += 64) {
    size_t Count = std::min<size_t>(64, Frames - First);
    Given.assign(payloadBits(), 0);
    for (size_t Frame = 0; Frame < Count; ++Frame)
      for (uint64_t &Slice : Given)
        Slice |= uint64_t(*Payload++ & 1) << Frame;
    encodeSlices(*this, Given, Sent, Scratch);
    for (size_t Frame = 0; Frame < Count; ++Frame)
      for (uint64_t Slice : Sent)
        *Codeword++ = Slice >> Frame & 1;
  }
}

/// In pairs, which compilers turn into vectors even at -O2.
static void addSecondHalf(uint64_t *Word, size_t Half) {
  if (Half == 1)
    Word[0] ^= Word[1];
  for (size_t I = 0; I + 1 < Half; I += 2) {
    uint64_t Even = Word[I] ^ Word[Half + I],
             Odd = Word[I + 1] ^ Word[Half + I + 1];
    Word[I] = Even;
    Word[I + 1] = Odd;
  }
}

/// Finds the codeword that agrees with \p Word on the information positions.
/// Unlike encoding twice, this is right for every frozen set: a codeword is
/// (a + b, b), b is settled by the second half alone, and then so is a.
/// \p Below counts the information positions below each position.
static void solveSystematic(uint64_t *Word, size_t Size,
                            const uint32_t *Below) {
  size_t Information = Below[Size] - Below[0], Half = Size / 2;
  if (Information == Size)
    return;
  if (Information == 0) {
    std::fill_n(Word, Size, 0);
  } else if (Information == 1 && Below[Size - 1] == Below[0]) {
    std::fill_n(Word, Size - 1, Word[Size - 1]); // A repetition code.
  } else if (Information == Size - 1 && Below[1] == Below[0]) {
    Word[0] = std::reduce(Word + 2, Word + Size, Word[1], std::bit_xor());
  } else {
    solveSystematic(Word + Half, Half, Below + Half);
    addSecondHalf(Word, Half);
    solveSystematic(Word, Half, Below);
    addSecondHalf(Word, Half);
  }
}

void CodeLayout::completeCodeword(std::span<uint64_t> Word) const {
  applyRules(Parity, Word);
  if (Method == Encoding::Transform)
    polarTransform(Word);
  else if (Method == Encoding::Systematic)
    solveSystematic(Word.data(), Word.size(), InformationBelow.data());
}

std::vector<uint8_t> CodeLayout::informationMask() const {
  std::vector<uint8_t> Mask(Length, 0);
  for (uint32_t Position : Information)
    Mask[Position] = 1;
  return Mask;
}

std::vector<uint8_t> CodeLayout::puncturedMask() const {
  std::vector<uint8_t> Mask(Length, 1);
  for (const auto *Known : {&Sent, &Shortened})
    for (uint32_t Position : *Known)
      Mask[Position] = 0;
  return Mask;
}

void Framing::send(uint32_t InBlocks) {
  if (Runs.empty() || Runs.back().InBlocks + Runs.back().Count != InBlocks)
    Runs.push_back({SentBits, InBlocks, 0});
  ++Runs.back().Count;
  ++SentBits;
}

void applyRules(std::span<const ParityRule> Rules, std::span<uint64_t> Word) {
  for (const ParityRule &Rule : Rules) {
    uint64_t Sum = Rule.Invert ? ~uint64_t(0) : 0;
    for (uint32_t Source : Rule.Sources)
      Sum ^= Word[Source];
    Word[Rule.Position] = Sum;
  }
}

uint32_t reverseBits(uint32_t Index, uint32_t Length) {
  uint32_t Reversed = 0;
  for (; Length > 1; Length /= 2, Index /= 2)
    Reversed = 2 * Reversed + Index % 2;
  return Reversed;
}

} // namespace polarc

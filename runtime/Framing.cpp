#include "runtime/Framing.h"

#include <algorithm>

namespace polarc {
namespace {

class FrameDecoder final : public Decoder {
public:
  FrameDecoder(Code Whole, std::unique_ptr<Decoder> OfBlock)
      : TheCode(std::move(Whole)), OfBlock(std::move(OfBlock)),
        Shape(frameShape(TheCode)), BlockLlr(Shape.copiedPerCall()),
        BlockPayload(Shape.blocksPerCall() * Shape.BlockK),
        BlockStatus(Shape.blocksPerCall()) {}

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return kernel::decodeFrames(
        Shape, buffers(), Llr, Frames, nullptr, Payload, Status,
        [&](const float *In, size_t Blocks, float *, auto... Out) {
          OfBlock->decode(In, Blocks, Out...);
        });
  }

  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return kernel::decodeFrames(
        Shape, buffers(), Llr, Frames, nullptr, Payload, Status,
        [&](const int8_t *In, size_t Blocks, float *, auto... Out) {
          OfBlock->decodeQuantized(In, Blocks, Out...);
        });
  }

  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    BlockPosterior.resize(Shape.copiedPerCall());
    return kernel::decodeFrames(
        Shape, buffers(), Llr, Frames, Posterior, Payload, Status,
        [&](auto... Arguments) { OfBlock->decodeSoft(Arguments...); });
  }

  float llrScale() const override { return OfBlock->llrScale(); }

private:
  kernel::FrameBuffers buffers() {
    return {BlockLlr.data(), BlockPosterior.data(), BlockPayload.data(),
            BlockStatus.data()};
  }

  Code TheCode;
  std::unique_ptr<Decoder> OfBlock;
  kernel::FrameShape Shape;
  std::vector<float> BlockLlr, BlockPosterior;
  std::vector<uint8_t> BlockPayload;
  std::vector<int32_t> BlockStatus;
};

/// The payload of the block is \p Padding zeros and then \p Payload.
void encodeBlockSlices(const CodeLayout &Layout, size_t Padding,
                       const uint64_t *Payload, std::span<uint64_t> Word,
                       uint64_t *Sent) {
  std::fill(Word.begin(), Word.end(), 0);
  for (uint32_t Position : std::span(Layout.Payload).subspan(Padding))
    Word[Position] = *Payload++;
  applyRules(Layout.Crc, Word);
  Layout.completeCodeword(Word);
  for (uint32_t Position : Layout.Sent)
    *Sent++ = Word[Position];
}

} // namespace

kernel::FrameShape frameShape(const Code &TheCode) {
  const Framing &Frame = *TheCode.framing();
  Code Block = TheCode.block();
  return {Frame.Blocks,     Block.transmittedBits(), Block.payloadBits(),
          Frame.SentBits,   Frame.PayloadBits,       Frame.Runs.data(),
          Frame.Runs.size()};
}

void encodeSlices(const Code &TheCode, std::span<const uint64_t> Payload,
                  std::span<uint64_t> Sent, std::vector<uint64_t> &Scratch) {
  const CodeLayout &Layout = TheCode.layout();
  const Framing *Frame = TheCode.framing();
  size_t BlockN = Layout.Sent.size(), BlockK = Layout.Payload.size();
  Scratch.resize(Layout.Length + (Frame ? Frame->Blocks * BlockN : 0));
  auto Word = std::span(Scratch).first(Layout.Length);
  if (!Frame)
    return encodeBlockSlices(Layout, 0, Payload.data(), Word, Sent.data());

  uint64_t *Blocks = &Scratch[Layout.Length];
  size_t Padding = Frame->Blocks * BlockK - Frame->PayloadBits;
  encodeBlockSlices(Layout, Padding, Payload.data(), Word, Blocks);
  for (size_t I = 1; I < Frame->Blocks; ++I)
    encodeBlockSlices(Layout, 0, &Payload[I * BlockK - Padding], Word,
                      Blocks + I * BlockN);
  std::fill_n(Sent.begin(), Frame->SentBits, 0);
  for (auto [InFrame, InBlocks, Count] : Frame->Runs)
    std::copy_n(Blocks + InBlocks, Count, &Sent[InFrame]);
}

std::unique_ptr<Decoder> decodeInBlocks(const Code &TheCode,
                                        std::unique_ptr<Decoder> OfBlock) {
  if (!TheCode.framing())
    return OfBlock;
  return std::make_unique<FrameDecoder>(TheCode, std::move(OfBlock));
}

} // namespace polarc

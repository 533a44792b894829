// What stands between the C API and the encoder or decoder of one block. Each
// class is built and called as the one that it wraps, with one more argument.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/Batch.h"
#include "runtime/kernel/Frames.h"
#include "runtime/kernel/Rnti.h"

namespace kernel {

template <typename Inner> class FramedEncoder {
public:
  template <typename... Args>
  FramedEncoder(Arena &Parts, const FrameShape &Given, const Args &...Rest)
      : OfBlock(Parts, Rest...), Shape(Given),
        Scratch(Parts.take<uint8_t>(Room * Given.Blocks *
                                    (Given.BlockN + Given.BlockK))) {}

  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword) {
    encodeFrames(Shape, Scratch, Room, Payload, Frames, Codeword,
                 [this](const uint8_t *In, size_t Blocks, uint8_t *Out) {
                   OfBlock.encode(In, Blocks, Out);
                 });
  }

private:
  /// In frames; enough to fill the widest vector.
  static constexpr size_t Room = 64;

  Inner OfBlock;
  FrameShape Shape;
  uint8_t *Scratch;
};

template <typename Inner> class FramedDecoder {
public:
  template <typename... Args>
  FramedDecoder(Arena &Parts, const FrameShape &Given, const Args &...Rest)
      : OfBlock(Parts, Rest...), Shape(Given),
        Buffers{Parts.take<float>(Given.copiedPerCall()),
                Parts.take<float>(Given.copiedPerCall()),
                Parts.take<uint8_t>(Given.blocksPerCall() * Given.BlockK),
                Parts.take<int32_t>(Given.blocksPerCall())} {}

  template <typename Input> size_t decode(const Batch<Input> &Call) {
    return decodeFrames(Shape, Buffers, Call.Llr, Call.Frames, Call.Posterior,
                        Call.Payload, Call.Status, [this](auto... Arguments) {
                          OfBlock.decode(Batch<Input>{Arguments...});
                        });
  }

private:
  Inner OfBlock;
  FrameShape Shape;
  FrameBuffers Buffers;
};

template <typename Inner> class PdcchDecoder {
public:
  template <typename... Args>
  PdcchDecoder(Arena &Parts, const uint16_t &Rnti, const Args &...Rest)
      : OfBlock(Parts, Rest...), Syndromes(Parts.take<uint32_t>(Room)),
        Compiled(Rnti) {}

  void setRnti(uint16_t Rnti) { Flip = syndromeOf(Rnti, Compiled); }

  template <typename Input> size_t decode(Batch<Input> Call) {
    Call.CrcFlip = Flip;
    return OfBlock.decode(Call);
  }

  /// A frame has \p N LLRs and \p K payload bits.
  template <typename Input>
  size_t recover(Batch<Input> Call, size_t N, size_t K, uint16_t *Rnti) {
    Call.CrcIgnored = RntiSums;
    Call.Syndrome = Syndromes;
    size_t Successes = 0;
    for (size_t Left = Call.Frames; Left != 0; Left -= Call.Frames) {
      Call.Frames = Left < Room ? Left : size_t(Room);
      Successes += OfBlock.decode(Call);
      for (size_t I = 0; I < Call.Frames; ++I)
        *Rnti++ = rntiOf(Syndromes[I], Compiled);
      Call.Llr += Call.Frames * N;
      Call.Payload += Call.Payload ? Call.Frames * K : 0;
      Call.Status += Call.Status ? Call.Frames : 0;
    }
    return Successes;
  }

private:
  /// In frames.
  static constexpr size_t Room = 4096;

  Inner OfBlock;
  uint32_t *Syndromes;
  uint32_t Flip = 0;
  uint16_t Compiled;
};

} // namespace kernel

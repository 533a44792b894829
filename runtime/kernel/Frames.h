// Frames that are not simply one block of their code. The encoder and the
// decoder of a block know nothing of them.
//
// A 5G NR uplink frame with K = 361 and E = 1089 is two blocks of (181, 544):
//
//   payload      a0 ... a179 | a180 ... a360      sent   e0 ... e1087 0
//   in blocks  0 a0 ... a179 | a180 ... a360             e0 ... e1087
//
// So Padding is 1, and there is the one run {0, 0, 1088}. The other use is for
// punctured bits that the graph must keep: they lie between runs, with LLR 0.

#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

namespace kernel {

/// Transmitted bits that follow one another in a frame, and in its blocks when
/// those stand end to end.
struct FrameRun {
  uint32_t InFrame, InBlocks, Count;
};

struct FrameShape {
  size_t Blocks;
  /// The transmitted bits and the payload bits of a block, and of a frame.
  size_t BlockN, BlockK, N, K;
  /// In rising order. A frame's bits after the last run are always 0.
  const FrameRun *Runs;
  size_t NumRuns;

  /// The zeros that the first block has before the frame's payload.
  constexpr size_t padding() const { return Blocks * BlockK - K; }
  /// Whether the frames' bits are the blocks' bits as they stand.
  constexpr bool isInPlace() const {
    return NumRuns == 1 && Runs[0].Count == N && N == Blocks * BlockN;
  }
  /// How many frames go to the decoder of blocks in one call.
  constexpr size_t framesPerCall() const {
    return N > 32768 ? 32 : N < 1024 ? 1024 : (size_t(1) << 20) / N;
  }
  constexpr size_t blocksPerCall() const { return framesPerCall() * Blocks; }
  /// The size of FrameBuffers::Llr and Posterior.
  constexpr size_t copiedPerCall() const {
    return isInPlace() ? 1 : blocksPerCall() * BlockN;
  }
};

/// Room for FrameShape::blocksPerCall() blocks.
struct FrameBuffers {
  float *Llr, *Posterior;
  uint8_t *Payload;
  int32_t *Status;
};

/// \p Scratch holds the payload and the transmitted bits of the blocks of
/// \p Room frames. \p EncodeBlocks takes the three arguments that follow.
template <typename Fn>
void encodeFrames(const FrameShape &Shape, uint8_t *Scratch, size_t Room,
                  const uint8_t *Payload, size_t Frames, uint8_t *Codeword,
                  Fn EncodeBlocks) {
  const size_t AllK = Shape.Blocks * Shape.BlockK,
               AllN = Shape.Blocks * Shape.BlockN;
  uint8_t *Padded = Scratch, *Encoded = Scratch + Room * AllK;
  for (size_t Count = 0; Frames != 0; Frames -= Count) {
    Count = Frames < Room ? Frames : Room;
    memset(Padded, 0, Count * AllK);
    for (size_t I = 0; I < Count; ++I, Payload += Shape.K)
      memcpy(Padded + I * AllK + Shape.padding(), Payload, Shape.K);
    EncodeBlocks(Padded, Count * Shape.Blocks, Encoded);
    memset(Codeword, 0, Count * Shape.N);
    for (size_t I = 0; I < Count; ++I, Codeword += Shape.N)
      for (size_t R = 0; R < Shape.NumRuns; ++R)
        memcpy(Codeword + Shape.Runs[R].InFrame,
               Encoded + I * AllN + Shape.Runs[R].InBlocks,
               Shape.Runs[R].Count);
  }
}

template <typename Input>
const Input *spreadOverBlocks(const FrameShape &Shape, const Input *Llr,
                              size_t Frames, float *Buffer) {
  if (Shape.isInPlace())
    return Llr;
  const size_t AllN = Shape.Blocks * Shape.BlockN;
  Input *Spread = reinterpret_cast<Input *>(Buffer);
  memset(Spread, 0, Frames * AllN * sizeof(Input));
  for (size_t I = 0; I < Frames; ++I)
    for (size_t R = 0; R < Shape.NumRuns; ++R)
      memcpy(Spread + I * AllN + Shape.Runs[R].InBlocks,
             Llr + I * Shape.N + Shape.Runs[R].InFrame,
             Shape.Runs[R].Count * sizeof(Input));
  return Spread;
}

/// One frame's. A bit that is always 0 keeps its LLR, made finite, unless that
/// says 1.
template <typename Input>
void gatherPosterior(const FrameShape &Shape, const float *OfBlocks,
                     const Input *Llr, float *Posterior) {
  const FrameRun &Last = Shape.Runs[Shape.NumRuns - 1];
  for (size_t I = Last.InFrame + Last.Count; I < Shape.N; ++I) {
    const float Given = Llr[I], Most = 1e30F;
    Posterior[I] = Given > Most ? Most : Given > 0 ? Given : 0;
  }
  for (size_t R = 0; R < Shape.NumRuns; ++R)
    memcpy(Posterior + Shape.Runs[R].InFrame, OfBlocks + Shape.Runs[R].InBlocks,
           Shape.Runs[R].Count * sizeof(float));
}

/// The iterations of the slowest block, negated unless all blocks succeeded
/// and the padding came out as 0.
inline int32_t frameStatus(const FrameShape &Shape, const int32_t *OfBlocks,
                           const uint8_t *Padded) {
  bool Success = memchr(Padded, 1, Shape.padding()) == nullptr;
  int32_t Most = 0;
  for (size_t I = 0; I < Shape.Blocks; ++I) {
    int32_t Iterations = OfBlocks[I] < 0 ? -OfBlocks[I] : OfBlocks[I];
    Most = Iterations > Most ? Iterations : Most;
    Success = Success && OfBlocks[I] > 0;
  }
  return Success ? Most : -Most;
}

/// \p DecodeBlocks takes the same five arguments as follow \p Buffers here.
/// Each of the outputs may be null.
template <typename Input, typename Fn>
size_t decodeFrames(const FrameShape &Shape, const FrameBuffers &Buffers,
                    const Input *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status, Fn DecodeBlocks) {
  const size_t Step = Shape.framesPerCall();
  const bool Gathers = Posterior && !Shape.isInPlace();
  size_t Successes = 0;
  for (size_t First = 0; First < Frames; First += Step) {
    size_t Count = Frames - First < Step ? Frames - First : Step;
    DecodeBlocks(
        spreadOverBlocks(Shape, Llr + First * Shape.N, Count, Buffers.Llr),
        Count * Shape.Blocks,
        Gathers     ? Buffers.Posterior
        : Posterior ? Posterior + First * Shape.N
                    : nullptr,
        Buffers.Payload, Buffers.Status);
    for (size_t Frame = First; Frame < First + Count; ++Frame) {
      size_t Block = (Frame - First) * Shape.Blocks;
      const uint8_t *Padded = Buffers.Payload + Block * Shape.BlockK;
      int32_t Outcome = frameStatus(Shape, Buffers.Status + Block, Padded);
      Successes += Outcome > 0;
      if (Status)
        Status[Frame] = Outcome;
      if (Payload)
        memcpy(Payload + Frame * Shape.K, Padded + Shape.padding(), Shape.K);
      if (Gathers)
        gatherPosterior(Shape, Buffers.Posterior + Block * Shape.BlockN,
                        Llr + Frame * Shape.N, Posterior + Frame * Shape.N);
    }
  }
  return Successes;
}

} // namespace kernel

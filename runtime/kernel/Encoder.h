// The encoder, for a vector's worth of frames at a time.

#pragma once

#include "runtime/kernel/BitSlices.h"

namespace kernel {

template <typename Config> class Encoder {
  using Index = typename Config::Index;

public:
  Encoder(Arena &Parts, const Config &Given, const EncoderTables<Index> &Tables)
      : Own(Given), Code(Tables),
        Words(Parts.take<Mask>(Own.settings().Length + WordsPerVector)),
        Output(Parts, Own.settings().N) {}

  /// Bit I of \p CrcFlip is added to the CRC's bit I.
  void encode(const uint8_t *Payload, size_t Frames, uint8_t *Codeword,
              uint32_t CrcFlip = 0) {
    const Settings &S = Own.settings();
    const size_t N = S.N, K = S.K, Length = S.Length;
    const BitRows Rows = Output;
    for (size_t First = 0; First < Frames; First += Width) {
      unsigned Count =
          Frames - First < Width ? unsigned(Frames - First) : Width;
      place(Payload + First * K, Count);
      uint32_t Flips = CrcFlip;
      forEachSum(Code.Rules, Words, [&](Index Position, Mask Sum) {
        Words[Position] = Flips & 1 ? Mask(~Sum) : Sum;
        Flips /= 2;
        return true;
      });
      if (Code.InformationBelow.Size != 0)
        solve(Words, Code.InformationBelow.Items, Length);
      else
        polarTransform(Words, S.TransformLength, Words);
      Rows.gather(Words, Code.Sent.Items, N);
      for (unsigned Lane = 0; Lane < Count; ++Lane)
        Rows.write(Lane, Codeword + (First + Lane) * N, N);
    }
  }

private:
  void place(const uint8_t *Payload, unsigned Count) {
    const size_t K = Own.settings().K, Length = Own.settings().Length;
    memset(Words, 0, Length * sizeof(Mask));
    Words[Length] = Mask(-1);
    const Index *Positions = Code.Payload.Items;
    if (K < 16) {
      for (unsigned Lane = 0; Lane < Count; ++Lane)
        for (size_t I = 0; I < K; ++I)
          Words[Positions[I]] |= Mask(Mask(*Payload++ & 1) << Lane);
      return;
    }
    const int8_t *Rows[Width];
    for (unsigned Lane = 0; Lane < Width; ++Lane)
      Rows[Lane] = reinterpret_cast<const int8_t *>(Payload) +
                   (Lane < Count ? Lane * K : 0);
    forEachColumn<int8_t>(
        [&](unsigned Lane) { return Rows[Lane]; }, K,
        [&](size_t I, Vector Bits) {
          Words[Positions[I]] = Mask(~Bytes::negativeLanes(
              Bytes::add(bitAnd(Bits, Bytes::splat(1)), Bytes::splat(-1))));
        });
  }

  /// Completes the information bits to a codeword (a + b, b): the second half
  /// alone settles b, and then the first settles a.
  static void solve(Mask *Part, const Index *Below, size_t Size) {
    size_t Information = size_t(Below[Size] - Below[0]), Half = Size / 2;
    if (Information == 0)
      memset(Part, 0, Size * sizeof(Mask));
    if (Information == 0 || Information == Size)
      return;
    solve(Part + Half, Below + Half, Half);
    addSecondHalf(Part, Half);
    solve(Part, Below, Half);
    addSecondHalf(Part, Half);
  }

  Config Own;
  EncoderTables<Index> Code;
  Mask *Words;
  BitRows Output;
};

} // namespace kernel

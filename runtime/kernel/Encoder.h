// The encoder, for a vector's worth of frames at a time.

#pragma once

#include "runtime/kernel/Allocation.h"
#include "runtime/kernel/BitSlices.h"

namespace kernel {

template <typename Index> struct EncoderTables {
  /// The position of each payload bit, and of each transmitted one.
  Table<Index> Payload, Sent;
  /// Sums whose first index is the position to set. Position Length is 1.
  Table<Index> Rules;
  /// For a systematic code: how many information positions lie below each.
  Table<Index> InformationBelow;
};

template <typename Config> class Encoder {
  using Index = typename Config::Index;
  static constexpr size_t N = Config::N, K = Config::K, Length = Config::Length;

public:
  void encode(const EncoderTables<Index> &Code, const uint8_t *Payload,
              size_t Frames, uint8_t *Codeword) {
    for (size_t First = 0; First < Frames; First += Width) {
      unsigned Count =
          Frames - First < Width ? unsigned(Frames - First) : Width;
      place(Code, Payload + First * K, Count);
      forEachSum(Code.Rules, Words,
                 [&](Index Position, Mask Sum) { Words[Position] = Sum; });
      if (Code.InformationBelow.Size != 0)
        solve(Words, Code.InformationBelow.Items, Length);
      else if (Config::TransformLength != 0)
        polarTransform<Length>(Words, [&](size_t I) { return Words[I]; });
      Output.gather(Words, Code.Sent.Items);
      for (unsigned Lane = 0; Lane < Count; ++Lane)
        Output.write(Lane, Codeword + (First + Lane) * N);
    }
  }

private:
  void place(const EncoderTables<Index> &Code, const uint8_t *Payload,
             unsigned Count) {
    memset(Words, 0, sizeof(Words));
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
    forEachColumn(Rows, K, [&](size_t I, Vector Bits) {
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

  Mask Words[Length + 1];
  BitRows<N> Output;
};

} // namespace kernel

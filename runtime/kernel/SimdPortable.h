// The vector operations in plain C++, which also says what each of them means.

#pragma once

#include "runtime/kernel/Platform.h"

#if !defined(POLARC_X86_WIDTH) && !defined(POLARC_NEON)
namespace kernel {

constexpr const char *InstructionSet = "portable";
/// The bytes in a vector. It is made of blocks of 16.
constexpr unsigned Width = 16;
struct Vector {
  alignas(16) unsigned char Bytes[Width];
};
/// A bit for each byte of a vector, and so for each lane.
using Mask = uint16_t;

template <typename T> T get(const Vector &V, unsigned I) {
  T Value;
  memcpy(&Value, V.Bytes + I * sizeof(T), sizeof(T));
  return Value;
}

template <typename T, typename Fn> Vector generate(Fn Element) {
  T Values[Width / sizeof(T)];
  for (unsigned I = 0; I < Width / sizeof(T); ++I)
    Values[I] = T(Element(I));
  Vector Result;
  memcpy(Result.Bytes, Values, Width);
  return Result;
}

template <typename T, typename Fn> Vector map(Vector A, Vector B, Fn Apply) {
  return generate<T>(
      [&](unsigned I) { return Apply(get<T>(A, I), get<T>(B, I)); });
}

inline Vector bitAnd(Vector A, Vector B) {
  return map<uint32_t>(A, B, [](uint32_t X, uint32_t Y) { return X & Y; });
}
inline Vector bitOr(Vector A, Vector B) {
  return map<uint32_t>(A, B, [](uint32_t X, uint32_t Y) { return X | Y; });
}
inline Vector bitXor(Vector A, Vector B) {
  return map<uint32_t>(A, B, [](uint32_t X, uint32_t Y) { return X ^ Y; });
}

/// Block I of the result is the 16 bytes at Block(I).
template <typename Fn> Vector loadBlocks(Fn Block) {
  Vector Result;
  memcpy(Result.Bytes, Block(0), Width);
  return Result;
}

/// Every block of the result is the 16 bytes at \p Block.
inline Vector repeatBlock(const void *Block) {
  return loadBlocks([=](unsigned) { return Block; });
}

/// The inverse of loadBlocks.
template <typename Fn> void storeBlocks(Vector Value, Fn Block) {
  memcpy(Block(0), Value.Bytes, Width);
}

/// Within each block, byte I of the result is that of \p Values which byte I of
/// \p Indices names, from 0 to 15. A negative index gives 0.
inline Vector shuffleBlocks(Vector Values, Vector Indices) {
  return generate<uint8_t>([&](unsigned I) {
    return Indices.Bytes[I] < 128 ? Values.Bytes[Indices.Bytes[I] % 16] : 0;
  });
}

/// A magnitude is a value of type Unsigned.
template <typename T, typename Unsigned> struct CommonOps {
  static constexpr unsigned Count = Width / sizeof(T);

  static Vector splat(T Value) {
    return generate<T>([=](unsigned) { return Value; });
  }
  /// Interleave the low or the high halves of each block.
  static Vector zipLow(Vector A, Vector B) {
    return generate<T>(
        [&](unsigned I) { return get<T>(I % 2 ? B : A, I / 2); });
  }
  static Vector zipHigh(Vector A, Vector B) {
    return generate<T>(
        [&](unsigned I) { return get<T>(I % 2 ? B : A, (Count + I) / 2); });
  }
  static Vector min(Vector A, Vector B) {
    return map<T>(A, B, [](T X, T Y) { return X < Y ? X : Y; });
  }
  static Vector max(Vector A, Vector B) {
    return map<T>(A, B, [](T X, T Y) { return X > Y ? X : Y; });
  }
  static Mask negativeLanes(Vector A) {
    unsigned Lanes = 0;
    for (unsigned I = 0; I < Count; ++I)
      Lanes |= unsigned(get<T>(A, I) < 0) << I;
    return Mask(Lanes);
  }

  static Vector magnitude(Vector A) {
    return generate<Unsigned>([&](unsigned I) {
      return get<T>(A, I) < 0 ? -get<T>(A, I) : get<T>(A, I);
    });
  }
  static Vector lesser(Vector A, Vector B) {
    return CommonOps<Unsigned, Unsigned>::min(A, B);
  }
  static Vector greater(Vector A, Vector B) {
    return CommonOps<Unsigned, Unsigned>::max(A, B);
  }
  /// The difference of two magnitudes, or 0 if that is negative.
  static Vector reduce(Vector A, Vector B) {
    return map<Unsigned>(
        A, B, [](Unsigned X, Unsigned Y) { return X > Y ? X - Y : 0; });
  }
};

template <typename T, typename Unsigned>
struct FixedPointOps : CommonOps<T, Unsigned> {
  static int saturate(int Value) {
    constexpr int Most = Unsigned(-1) / 2;
    return Value > Most ? Most : Value < -Most - 1 ? -Most - 1 : Value;
  }
  static Vector add(Vector A, Vector B) {
    return map<T>(A, B, [](int X, int Y) { return saturate(X + Y); });
  }
  static Vector subtract(Vector A, Vector B) {
    return map<T>(A, B, [](int X, int Y) { return saturate(X - Y); });
  }
  /// Negates where the top bit of \p Sign is set.
  static Vector withSign(Vector Magnitude, Vector Sign) {
    return map<T>(Magnitude, Sign, [](T X, T Y) { return Y < 0 ? -X : X; });
  }
  /// Rounds down. \p Factor is a multiple of 2^-16 below 1.
  static Vector scale(Vector A, float Factor) {
    return generate<Unsigned>([&](unsigned I) {
      return get<Unsigned>(A, I) * uint32_t(Factor * 65536) >> 16;
    });
  }
  /// Rounds up.
  static Vector half(Vector A) {
    return generate<Unsigned>(
        [&](unsigned I) { return (get<Unsigned>(A, I) + 1) / 2; });
  }
};

template <typename T> struct Simd;
template <> struct Simd<int8_t> : FixedPointOps<int8_t, uint8_t> {};
template <> struct Simd<int16_t> : FixedPointOps<int16_t, uint16_t> {};

struct FloatOps : CommonOps<float, float> {
  static Vector add(Vector A, Vector B) {
    return map<float>(A, B, [](float X, float Y) { return X + Y; });
  }
  static Vector subtract(Vector A, Vector B) {
    return map<float>(A, B, [](float X, float Y) { return X - Y; });
  }
  static Vector multiply(Vector A, Vector B) {
    return map<float>(A, B, [](float X, float Y) { return X * Y; });
  }
  static Vector divide(Vector A, Vector B) {
    return map<float>(A, B, [](float X, float Y) { return X / Y; });
  }
  /// Also clears the sign of -0.
  static Vector magnitude(Vector A) {
    return bitAnd(A, CommonOps<uint32_t, uint32_t>::splat(0x7FFFFFFF));
  }
  /// Tests the bits, since -ffast-math may drop a comparison of floats.
  static Vector zeroNaN(Vector A) {
    return generate<uint32_t>([&](unsigned I) {
      uint32_t Bits = get<uint32_t>(A, I);
      return (Bits & 0x7FFFFFFF) > 0x7F800000 ? 0 : Bits;
    });
  }
  /// Shift the bits between the lowest places and those of the exponent.
  static Vector toExponent(Vector A) {
    return generate<uint32_t>(
        [&](unsigned I) { return get<uint32_t>(A, I) << 23; });
  }
  static Vector fromExponent(Vector A) {
    return generate<uint32_t>(
        [&](unsigned I) { return get<uint32_t>(A, I) >> 23; });
  }
  static Vector fromBytes(const int8_t *Bytes) {
    return generate<float>([=](unsigned I) { return Bytes[I]; });
  }
  static Vector fromIntegers(Vector A) {
    return generate<float>([&](unsigned I) { return get<int32_t>(A, I); });
  }
  /// Rounds four vectors of values below 2^22, halves to even, and saturates.
  static Vector toBytes(const Vector *Four) {
    Vector Shifted[4];
    for (unsigned I = 0; I < 4; ++I)
      Shifted[I] = add(Four[I], splat(12582912.0F)); // 1.5 * 2^23
    return generate<int8_t>([&](unsigned I) {
      return Simd<int8_t>::saturate(
          int(get<uint32_t>(Shifted[I / 4], I % 4) & 0x7FFFFF) - 0x400000);
    });
  }
};

} // namespace kernel
#endif

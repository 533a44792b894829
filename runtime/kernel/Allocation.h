// Memory for vectors. Unlike new, this aligns it before C++17, and needs no C++
// library.

#pragma once

#include "runtime/kernel/Platform.h"

namespace kernel {

/// Returns a zeroed \p T, or null. The byte before it tells where its block
/// starts.
template <typename T> T *allocate() {
  constexpr size_t Alignment = 64;
  auto *Block = static_cast<unsigned char *>(calloc(1, sizeof(T) + Alignment));
  if (!Block)
    return nullptr;
  size_t Offset = Alignment - reinterpret_cast<uintptr_t>(Block) % Alignment;
  Block[Offset - 1] = static_cast<unsigned char>(Offset);
  return reinterpret_cast<T *>(Block + Offset);
}

inline void release(void *Object) {
  auto *Start = static_cast<unsigned char *>(Object);
  if (Start)
    free(Start - Start[-1]);
}

/// Calls \p Use with a zeroed \p T, which is on the stack if it is small.
template <typename T, bool IsSmall = (sizeof(T) <= 16384)> struct Temporary {
  template <typename Fn> static void lend(Fn Use) {
    T Object{};
    Use(Object);
  }
};
template <typename T> struct Temporary<T, false> {
  template <typename Fn> static void lend(Fn Use) {
    T *Object = allocate<T>();
    if (!Object)
      abort();
    Use(*Object);
    release(Object);
  }
};

} // namespace kernel

// Working memory in one block. Unlike new, this aligns it before C++17, and
// needs no C++ library.

#pragma once

#include "runtime/kernel/Platform.h"

namespace kernel {

/// Hands out the parts of a zeroed block. Without a block it only counts.
class Arena {
public:
  static constexpr size_t Alignment = 64;

  explicit Arena(void *Block = nullptr) : Start(static_cast<char *>(Block)) {}

  template <typename T> T *take(size_t Count) {
    size_t Offset = Used;
    Used += (Count * sizeof(T) + Alignment - 1) / Alignment * Alignment;
    return Start ? reinterpret_cast<T *>(Start + Offset) : nullptr;
  }
  size_t used() const { return Used; }

private:
  char *Start;
  size_t Used = 0;
};

// A \p T below can be copied as bytes. Its constructor takes an Arena and then
// \p Given, and leaves the memory that it takes untouched.

template <typename T, typename... Args> size_t bytesFor(const Args &...Given) {
  Arena Counter;
  Counter.take<T>(1);
  static_cast<void>(T(Counter, Given...));
  return Counter.used();
}

template <typename T, typename... Args>
T *construct(void *Block, const Args &...Given) {
  Arena Parts(Block);
  void *Place = Parts.take<T>(1);
  const T Object(Parts, Given...);
  return static_cast<T *>(memcpy(Place, &Object, sizeof(T)));
}

/// Null if there is no memory. The byte before the result tells where its block
/// starts.
template <typename T, typename... Args> T *allocate(const Args &...Given) {
  auto *Block = static_cast<unsigned char *>(
      calloc(1, bytesFor<T>(Given...) + Arena::Alignment));
  if (!Block)
    return nullptr;
  size_t Offset =
      Arena::Alignment - reinterpret_cast<uintptr_t>(Block) % Arena::Alignment;
  Block[Offset - 1] = static_cast<unsigned char>(Offset);
  return construct<T>(Block + Offset, Given...);
}

inline void release(void *Object) {
  auto *Start = static_cast<unsigned char *>(Object);
  if (Start)
    free(Start - Start[-1]);
}

/// Calls \p Use with a \p T, which is on the stack if it is small.
template <typename T, typename Fn, typename... Args>
void withTemporary(Fn Use, const Args &...Given) {
  alignas(Arena::Alignment) char Stack[16384];
  size_t Size = bytesFor<T>(Given...);
  if (Size <= sizeof(Stack)) {
    Use(*construct<T>(memset(Stack, 0, Size), Given...));
    return;
  }
  T *Object = allocate<T>(Given...);
  if (!Object)
    abort();
  Use(*Object);
  release(Object);
}

} // namespace kernel

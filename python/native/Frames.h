// The frames of an array: converting them, and sharing them among threads.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace polarc::python {

enum class Element : uint8_t {
  Float32,
  Float64,
  Int8,
  UInt8,
  Int16,
  Int32,
  Int64
};

/// A frame in each row. The strides count elements, and may be 0 or negative.
struct FrameTable {
  const void *Data;
  Element Type;
  size_t Frames, Length;
  ptrdiff_t FrameStride, Stride;

  /// Whether the kernel can read it in place, as elements of \p Wanted.
  bool isPacked(Element Wanted) const {
    return Type == Wanted && (Length < 2 || Stride == 1) &&
           (Frames < 2 || FrameStride == ptrdiff_t(Length));
  }
  /// Of a packed table.
  template <typename T> const T *frame(size_t Index) const {
    return static_cast<const T *>(Data) + Index * Length;
  }

  void readLlrs(size_t First, size_t Count, float *Out) const;
  /// False if a value is neither 0 nor 1.
  bool readBits(size_t First, size_t Count, uint8_t *Out) const;
};

/// Splits signed iterations into their sign and their size.
void splitStatus(int32_t *Iterations, bool *Success, size_t Count);

struct Sharing {
  size_t Frames;
  /// The frames in a thread's first piece, and in its largest.
  size_t Least, Most;
  unsigned Threads;
};

/// Calls \p Work on pieces of the frames, from this thread and others. Pieces
/// grow for as long as they are quick, since a decoder is faster on large ones
/// but cannot be stopped inside one. This thread calls \p Poll about ten times
/// a second. An exception from either ends the work and is thrown again.
void shareFrames(const Sharing &How,
                 const std::function<void(size_t First, size_t Count)> &Work,
                 const std::function<void()> &Poll);

} // namespace polarc::python

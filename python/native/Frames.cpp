#include "python/native/Frames.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <future>
#include <vector>

namespace polarc::python {
namespace {

/// Stores \p Convert of each element, and returns the OR of what \p Judge says.
template <typename From, typename To, typename Converter, typename Judger>
uint8_t gatherAs(const FrameTable &Table, size_t First, size_t Count,
                 To *__restrict Out, Converter Convert, Judger Judge) {
  const auto Length = ptrdiff_t(Table.Length), Stride = Table.Stride;
  uint8_t Faults = 0;
  auto Copy = [&](To &Target, From Value) {
    Target = Convert(Value);
    Faults |= Judge(Value);
  };
  for (size_t Frame = First; Frame < First + Count; ++Frame, Out += Length) {
    const From *Row = static_cast<const From *>(Table.Data) +
                      ptrdiff_t(Frame) * Table.FrameStride;
    if (Stride == 1)
      for (ptrdiff_t I = 0; I < Length; ++I)
        Copy(Out[I], Row[I]);
    else
      for (ptrdiff_t I = 0; I < Length; ++I)
        Copy(Out[I], Row[I * Stride]);
  }
  return Faults;
}

template <typename... Rest>
uint8_t gather(const FrameTable &Table, Rest... Arguments) {
  switch (Table.Type) {
  case Element::Float32:
    return gatherAs<float>(Table, Arguments...);
  case Element::Float64:
    return gatherAs<double>(Table, Arguments...);
  case Element::Int8:
    return gatherAs<int8_t>(Table, Arguments...);
  case Element::UInt8:
    return gatherAs<uint8_t>(Table, Arguments...);
  case Element::Int16:
    return gatherAs<int16_t>(Table, Arguments...);
  case Element::Int32:
    return gatherAs<int32_t>(Table, Arguments...);
  case Element::Int64:
    break;
  }
  return gatherAs<int64_t>(Table, Arguments...);
}

} // namespace

void FrameTable::readLlrs(size_t First, size_t Count, float *Out) const {
  gather(
      *this, First, Count, Out, [](auto Value) { return float(Value); },
      [](auto) { return false; });
}

bool FrameTable::readBits(size_t First, size_t Count, uint8_t *Out) const {
  return gather(
             *this, First, Count, Out, [](auto Value) { return Value == 1; },
             [](auto Value) { return (Value == 0) == (Value == 1); }) == 0;
}

void splitStatus(int32_t *Iterations, bool *Success, size_t Count) {
  for (size_t I = 0; I < Count; ++I) {
    Success[I] = Iterations[I] > 0;
    Iterations[I] = std::abs(Iterations[I]);
  }
}

void shareFrames(const Sharing &How,
                 const std::function<void(size_t, size_t)> &Work,
                 const std::function<void()> &Poll) {
  if (How.Frames <= How.Least)
    return Work(0, How.Frames);

  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds QuickPiece(25), PollInterval(100);
  const size_t Threads = std::min<size_t>(How.Threads, How.Frames / How.Least);
  std::atomic<size_t> Next = 0;
  auto Serve = [&](bool Polls) {
    Clock::time_point Polled = Clock::now();
    for (size_t Size = How.Least, First = 0;
         (First = Next.fetch_add(Size)) < How.Frames;) {
      Clock::time_point Start = Clock::now();
      size_t Count = std::min(Size, How.Frames - First);
      try {
        Work(First, Count);
        if (Clock::now() < Start + QuickPiece)
          Size = std::min(4 * Size, How.Most);
        if (Polls && Clock::now() > Polled + PollInterval) {
          Poll();
          Polled = Clock::now();
        }
      } catch (...) {
        Next = How.Frames;
        throw;
      }
      // Pieces shrink towards the end, so that the threads finish together.
      if (Threads > 1)
        Size = std::min(Size, (How.Frames - First - Count) / (2 * Threads));
      Size = std::max(Size, How.Least);
    }
  };

  std::vector<std::future<void>> Helpers;
  for (size_t I = 1; I < Threads; ++I)
    Helpers.push_back(std::async(std::launch::async, Serve, false));
  Serve(true);
  for (std::future<void> &Helper : Helpers)
    Helper.get();
}

} // namespace polarc::python

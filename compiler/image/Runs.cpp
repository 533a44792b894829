// A program's steps as runs of the kernel's loops. Where each step of a run has
// the slots after those of the one before, only the first needs its ports.

#include "compiler/image/Image.h"

namespace polarc {
namespace {

/// A strided loop keeps its ports in registers.
constexpr size_t MostStridedPorts = 12, MostCount = 0xFFFF;

class RunEncoder {
public:
  RunEncoder(const Program &P, KernelImage &Image, std::vector<uint8_t> &Bytes)
      : P(P), Image(Image), Patterns(Bytes), Describer(P) {
    for (uint32_t I = 0; I < Image.Loops.size(); ++I)
      LoopIndices[Image.Loops[I]] = I;
  }

  std::vector<uint32_t> run() {
    for (size_t First = 0, End = 0; First < P.Steps.size(); First = End) {
      Ports.clear();
      for (; End < P.Steps.size() && End - First < MostCount &&
             P.Steps[End].Shape == P.Steps[First].Shape;
           ++End) {
        Describer.describe(P.Steps[End]);
        for (Port Used : Describer.Ports)
          Ports.push_back(numberAt(Used));
      }
      encode(P.Steps[First].Shape, End - First);
    }
    return std::move(Runs);
  }

private:
  uint32_t numberAt(Port Used) {
    const Instruction &I = P.Code[Used.Of];
    if (Used.Kind != Port::Constant)
      return Image.PortScale *
             (Used.Kind == Port::Decides ? I.Immediate : P.Slots[Used.Of]);
    if (I.Op == Opcode::Limit)
      return I.Immediate;
    auto [Entry, IsNew] = PatternIndices.try_emplace(
        {I.Op, I.Immediate}, Patterns.size() / BlockBytes);
    unsigned Size = BlockBytes / P.Lanes;
    for (unsigned Byte = 0; IsNew && Byte < BlockBytes; ++Byte) {
      unsigned Source = P.sourceOf(I, Byte / Size);
      Patterns.push_back(I.Op == Opcode::Pick ? Source * Size + Byte % Size
                                              : 0xFF * Source);
    }
    return Entry->second;
  }

  ArrayRef<uint32_t> portsOf(size_t Step) const {
    size_t Count = Describer.Ports.size();
    return ArrayRef<uint32_t>(Ports).slice(Step * Count, Count);
  }

  /// How many steps from \p First on can be one strided run. In rows the kernel
  /// runs several at once, so none may touch a slot that another writes.
  size_t strideFrom(size_t First, size_t Count) const {
    const std::vector<Port> &Kinds = Describer.Ports;
    ArrayRef<uint32_t> Start = portsOf(First);
    auto Follows = [&](size_t Length) {
      for (size_t I = 0; I < Kinds.size(); ++I)
        if (portsOf(First + Length)[I] - Start[I] !=
            (Kinds[I].Kind == Port::Constant ? 0 : Length * Image.PortScale))
          return false;
      return true;
    };
    size_t Length = 1;
    while (Kinds.size() <= MostStridedPorts && First + Length < Count &&
           Follows(Length))
      ++Length;
    for (size_t I = 0; P.Lanes > 1 && Length > 1 && I < Kinds.size(); ++I)
      for (size_t J = 0; Kinds[I].Kind == Port::Writes && J < Kinds.size(); ++J)
        if (Kinds[J].Kind <= Port::Writes && Start[I] != Start[J])
          Length = std::min<size_t>(Length, (std::max(Start[I], Start[J]) -
                                             std::min(Start[I], Start[J])) /
                                                Image.PortScale);
    return Length;
  }

  void encode(uint32_t Shape, size_t Count) {
    // Shorter strides would not pay for a call of their own.
    const size_t Least = P.Lanes > 1 ? 2 : 4;
    bool IsListOpen = false;
    size_t CountAt = 0;
    for (size_t First = 0; First < Count;) {
      size_t Length = strideFrom(First, Count);
      bool IsStrided = Length >= Least;
      if (IsStrided || !IsListOpen) {
        auto [Entry, IsNew] = LoopIndices.try_emplace(
            {Shape, P.Lanes > 1, IsStrided}, Image.Loops.size());
        if (IsNew)
          Image.Loops.push_back(Entry->first);
        Runs.insert(Runs.end(), {Entry->second, 0});
        CountAt = Runs.size() - 1;
      }
      Length = IsStrided ? Length : 1;
      Runs[CountAt] += Length;
      llvm::append_range(Runs, portsOf(First));
      First += Length;
      IsListOpen = !IsStrided;
    }
  }

  const Program &P;
  KernelImage &Image;
  std::vector<uint8_t> &Patterns;
  StepDescriber Describer;
  std::map<StepLoop, uint32_t> LoopIndices;
  std::map<std::pair<Opcode, uint32_t>, uint32_t> PatternIndices;
  /// Of all the steps of one shape in a row.
  std::vector<uint32_t> Ports;
  std::vector<uint32_t> Runs;
};

} // namespace

kernel::Table<uint32_t> encodeRuns(const Program &P, KernelImage &Image,
                                   std::vector<uint8_t> &Patterns) {
  return Image.Store.keep(RunEncoder(P, Image, Patterns).run());
}

} // namespace polarc

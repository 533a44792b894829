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
      : P(P), Image(Image), Patterns(Bytes), Kinds(Image.Ports.size()) {
    StepDescriber Describer(P);
    for (Step S : P.Steps) {
      Describer.describe(S);
      for (Port Used : Describer.Ports)
        Numbers.Items.push_back(numberAt(Used));
      Numbers.Start.push_back(Numbers.Items.size());
      if (Kinds[S.Shape].empty())
        Kinds[S.Shape] = Describer.Ports;
    }
  }

  /// Parts the ports that differ in one of this program's steps. Until
  /// placePorts, each has the index of the first that it may be equal to.
  void comparePorts() {
    for (size_t S = 0; S < P.Steps.size(); ++S) {
      std::span<const uint32_t> Own = Numbers[S];
      const std::vector<Port> &Kind = Kinds[P.Steps[S].Shape];
      PortPlaces &First = Image.Ports[P.Steps[S].Shape];
      First.resize(Own.size());
      auto IsSame = [&](size_t I, size_t J) {
        return Own[I] == Own[J] && (Kind[I].Kind == Port::Constant) ==
                                       (Kind[J].Kind == Port::Constant);
      };
      for (size_t I = Own.size(); I-- > 0;) {
        uint16_t Class = First[I];
        while (First[I] != I &&
               !(First[First[I]] == Class && IsSame(I, First[I])))
          ++First[I];
      }
    }
  }

  std::vector<uint32_t> run(std::map<StepLoop, uint32_t> &LoopIndices) {
    for (size_t First = 0, End = 0; First < P.Steps.size(); First = End) {
      while (End < P.Steps.size() && End - First < MostCount &&
             P.Steps[End].Shape == P.Steps[First].Shape)
        ++End;
      encode(First, End, LoopIndices);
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

  /// How many steps from \p First on can be one strided run. In rows the kernel
  /// runs several at once, so none may touch a slot that another writes.
  size_t strideFrom(size_t First, size_t End) const {
    const std::vector<Port> &Own = Kinds[P.Steps[First].Shape];
    std::span<const uint32_t> Start = Numbers[First];
    auto Follows = [&](size_t Length) {
      for (size_t I = 0; I < Own.size(); ++I)
        if (Numbers[First + Length][I] - Start[I] !=
            (Own[I].Kind == Port::Constant ? 0 : Length * Image.PortScale))
          return false;
      return true;
    };
    size_t Length = 1;
    while (Own.size() <= MostStridedPorts && First + Length < End &&
           Follows(Length))
      ++Length;
    for (size_t I = 0; P.Lanes > 1 && Length > 1 && I < Own.size(); ++I)
      for (size_t J = 0; Own[I].Kind == Port::Writes && J < Own.size(); ++J)
        if (Own[J].Kind <= Port::Writes && Start[I] != Start[J])
          Length = std::min<size_t>(Length, (std::max(Start[I], Start[J]) -
                                             std::min(Start[I], Start[J])) /
                                                Image.PortScale);
    return Length;
  }

  void encode(size_t First, size_t End,
              std::map<StepLoop, uint32_t> &LoopIndices) {
    const uint32_t Shape = P.Steps[First].Shape;
    // Shorter strides would not pay for a call of their own.
    const size_t Least = P.Lanes > 1 ? 2 : 4;
    bool IsListOpen = false;
    size_t CountAt = 0;
    while (First < End) {
      size_t Length = strideFrom(First, End);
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
      size_t Written = 0;
      for (auto [Place, Number] : llvm::zip(Image.Ports[Shape], Numbers[First]))
        if (Place == Written) {
          Runs.push_back(Number);
          ++Written;
        }
      First += Length;
      IsListOpen = !IsStrided;
    }
  }

  const Program &P;
  KernelImage &Image;
  std::vector<uint8_t> &Patterns;
  std::map<std::pair<Opcode, uint32_t>, uint32_t> PatternIndices;
  /// The ports of each shape, and their numbers in each step.
  std::vector<std::vector<Port>> Kinds;
  IndexLists Numbers;
  std::vector<uint32_t> Runs;
};

void placePorts(PortPlaces &Ports) {
  uint16_t Count = 0;
  for (size_t I = 0; I < Ports.size(); ++I)
    Ports[I] = Ports[I] == I ? Count++ : Ports[Ports[I]];
}

} // namespace

std::vector<uint8_t> encodeRuns(
    ArrayRef<std::pair<const Program *, kernel::Table<uint32_t> *>> Programs,
    KernelImage &Image) {
  std::vector<uint8_t> Patterns;
  std::vector<RunEncoder> Encoders;
  Encoders.reserve(Programs.size());
  for (auto [P, Table] : Programs)
    Encoders.emplace_back(*P, Image, Patterns).comparePorts();
  llvm::for_each(Image.Ports, placePorts);
  std::map<StepLoop, uint32_t> LoopIndices;
  for (auto [Encoder, Wanted] : llvm::zip(Encoders, Programs))
    *Wanted.second = Image.Store.keep(Encoder.run(LoopIndices));
  return Patterns;
}

} // namespace polarc

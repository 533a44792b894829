// A program's steps as runs of the kernel's loops. Where each step of a run has
// the slots after those of the one before, only the first needs its ports.
//
// Five steps of one shape, whose ports read one slot and write another:
//
//   (0, 8) (1, 9) (2, 10)     a strided run:  3 steps from (0, 8)
//   (7, 4) (5, 12)            a listed run:   2 steps, (7, 4) and (5, 12)

#include "compiler/image/Image.h"

namespace polarc {
namespace {

constexpr size_t MostCount = 0xFFF0;

class RunEncoder {
public:
  RunEncoder(const Program &P, KernelImage &Image, std::vector<uint8_t> &Bytes)
      : P(P), Image(Image), Patterns(Bytes), Numbers(P.Ports.size()) {
    for (size_t I = 0; I < Numbers.size(); ++I)
      Numbers[I] = numberAt(P.Ports[I]);
  }

  /// Parts the ports that differ in one of this program's steps. Until
  /// placePorts, each has the index of the first that it may be equal to.
  void comparePorts() {
    for (size_t S = 0; S < P.Steps.size(); ++S) {
      ArrayRef<uint32_t> Own = numbersOf(S);
      ArrayRef<Port> Kind = P.portsOf(P.Steps[S]);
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

  std::vector<uint32_t> run(const ShapeTable &Shapes) {
    for (size_t First = 0, End = 0; First < P.Steps.size(); First = End) {
      while (End < P.Steps.size() && End - First < MostCount &&
             P.Steps[End].Shape == P.Steps[First].Shape)
        ++End;
      encode(First, End, Shapes[P.Steps[First].Shape].mayStride());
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

  ArrayRef<uint32_t> numbersOf(size_t Step) const {
    return ArrayRef<uint32_t>(Numbers).slice(P.Steps[Step].FirstPort,
                                             P.Steps[Step].NumPorts);
  }

  /// How many steps from \p First on can be one strided run. In rows the kernel
  /// runs several at once, so none may touch a slot that another writes.
  size_t strideFrom(size_t First, size_t End) const {
    ArrayRef<Port> Own = P.portsOf(P.Steps[First]);
    ArrayRef<uint32_t> Start = numbersOf(First);
    auto Follows = [&](size_t Length) {
      ArrayRef<uint32_t> Next = numbersOf(First + Length);
      for (size_t I = 0; I < Own.size(); ++I)
        if (Next[I] - Start[I] !=
            (Own[I].Kind == Port::Constant ? 0 : Length * Image.PortScale))
          return false;
      return true;
    };
    size_t Length = 1;
    while (First + Length < End && Follows(Length))
      ++Length;
    for (size_t I = 0; P.Lanes > 1 && Length > 1 && I < Own.size(); ++I)
      for (size_t J = 0; Own[I].Kind == Port::Writes && J < Own.size(); ++J)
        if (Own[J].Kind <= Port::Writes && Start[I] != Start[J])
          Length = std::min<size_t>(Length, (std::max(Start[I], Start[J]) -
                                             std::min(Start[I], Start[J])) /
                                                Image.PortScale);
    return Length;
  }

  void encode(size_t First, size_t End, bool MayStride) {
    const size_t Unit = P.Lanes > 1 ? 1 : kernel::StepsPerStride;
    bool IsListOpen = false;
    size_t CountAt = 0;
    while (First < End) {
      size_t Length = MayStride ? strideFrom(First, End) / Unit * Unit : 1;
      bool IsStrided = Length > 1;
      if (IsStrided || !IsListOpen) {
        uint32_t Loop = loopOf(P.Steps[First].Shape, IsStrided);
        if (!Image.IsUsed.empty())
          Image.IsUsed[Loop] = true;
        Runs.insert(Runs.end(), {Loop, 0});
        CountAt = Runs.size() - 1;
      }
      Length = IsStrided ? Length : 1;
      Runs[CountAt] += Length;
      appendPorts(First);
      First += Length;
      IsListOpen = !IsStrided;
    }
  }

  void appendPorts(size_t Step) {
    if (Image.Ports.empty())
      return llvm::append_range(Runs, numbersOf(Step));
    size_t Written = 0;
    for (auto [Place, Number] :
         llvm::zip(Image.Ports[P.Steps[Step].Shape], numbersOf(Step)))
      if (Place == Written) {
        Runs.push_back(Number);
        ++Written;
      }
  }

  const Program &P;
  KernelImage &Image;
  std::vector<uint8_t> &Patterns;
  std::map<std::pair<Opcode, uint32_t>, uint32_t> PatternIndices;
  /// By port.
  std::vector<uint32_t> Numbers;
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
    const ShapeTable &Shapes, KernelImage &Image) {
  std::vector<uint8_t> Patterns;
  std::vector<RunEncoder> Encoders;
  Encoders.reserve(Programs.size());
  for (auto [P, Table] : Programs) {
    Encoders.emplace_back(*P, Image, Patterns);
    if (!Image.Ports.empty())
      Encoders.back().comparePorts();
  }
  llvm::for_each(Image.Ports, placePorts);
  for (auto [Encoder, Wanted] : llvm::zip(Encoders, Programs))
    *Wanted.second = Image.Store.keep(Encoder.run(Shapes));
  return Patterns;
}

} // namespace polarc

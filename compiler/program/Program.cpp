#include "compiler/program/Program.h"

namespace polarc {

const OpcodeInfo &infoOf(Opcode Op) {
  static constexpr OpcodeInfo Table[] = {
      {"zero", 0},         {"certain", 0},
      {"channel", 0},      {"previous", 0},
      {"add", 2, true},    {"clamp", 1},
      {"limit", 1},        {"minsum", 2, true},
      {"shrink", 1},       {"greater", 2, true},
      {"lesser", 2, true}, {"correct", 2},
      {"todoubt", 1},      {"joindoubts", 2, true},
      {"fromdoubt", 1},    {"negative", 1},
      {"nonzero", 1},      {"not", 1},
      {"and", 2, true},    {"or", 2, true},
      {"xor", 2, true},    {"low", 1},
      {"high", 1},         {"swap", 1},
      {"join", 2},         {"pick", 1},
      {"blend", 2},        {"keep", 2},
      {"output", 1},       {"decide", 1}};
  static_assert(std::size(Table) == size_t(Opcode::Decide) + 1);
  return Table[size_t(Op)];
}

std::vector<Value> Program::schedule() const {
  std::vector<Value> Order;
  for (Value V = 0; V < Code.size(); ++V)
    if (Steps.empty() || Code[V].Op == Opcode::Channel)
      Order.push_back(V);
  for (Step S : Steps)
    for (Value V = S.First; V < S.End; ++V)
      Order.push_back(V);
  return Order;
}

unsigned Program::sourceOf(const Instruction &Shuffle, unsigned Lane) const {
  switch (Shuffle.Op) {
  case Opcode::Low:
    return Lane & ~Shuffle.Immediate;
  case Opcode::High:
    return Lane | Shuffle.Immediate;
  case Opcode::Swap:
    return Lane ^ Shuffle.Immediate;
  case Opcode::Join:
    return (Lane & Shuffle.Immediate) != 0;
  default:
    return Patterns[Shuffle.Immediate][Lane];
  }
}

ProgramSize ProgramSize::of(const Program &P) {
  ProgramSize Size;
  for (const Instruction &I : P.Code) {
    Size.Operations += I.Op >= Opcode::Add && I.Op < Opcode::Low;
    Size.Shuffles += isShuffle(I.Op);
  }
  return Size;
}

} // namespace polarc

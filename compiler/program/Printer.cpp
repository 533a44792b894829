// A program as text. docs/program.md explains it.

#include "compiler/program/Program.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

/// Such as "[v0..v3 _ v8]". Variables are numbered as in a GraphPlan.
std::string printVariables(const Program &P, uint32_t Block) {
  if (P.Places.empty())
    return "v" + std::to_string(Block);
  ArrayRef<uint32_t> Rest =
      ArrayRef<uint32_t>(P.Places).slice(size_t(Block) * P.Lanes, P.Lanes);
  while (!Rest.empty() && Rest.back() == NoVariable)
    Rest = Rest.drop_back();
  std::vector<std::string> Runs;
  for (size_t Length = 1; !Rest.empty(); Rest = Rest.drop_front(Length)) {
    for (Length = 1; Rest[0] != NoVariable && Length < Rest.size() &&
                     Rest[Length] == Rest[0] + Length;)
      ++Length;
    Runs.push_back(Rest[0] == NoVariable ? "_"
                   : Length == 1
                       ? formatted("v%u", Rest[0])
                       : formatted("v%u..v%u", Rest[0], Rest[Length - 1]));
  }
  return "[" + llvm::join(Runs, " ") + "]";
}

std::string printImmediate(const Program &P, const Instruction &I) {
  if (I.Op == Opcode::Channel || I.Op == Opcode::Decide)
    return printVariables(P, I.Immediate);
  if (I.Op != Opcode::Pick && I.Op != Opcode::Blend)
    return isShuffle(I.Op) || I.Op == Opcode::Limit || I.Op == Opcode::Output
               ? std::to_string(I.Immediate)
               : "";
  std::vector<std::string> Lanes(P.Lanes);
  for (unsigned Lane = 0; Lane < P.Lanes; ++Lane)
    Lanes[Lane] = std::to_string(P.sourceOf(I, Lane));
  return "[" + llvm::join(Lanes, " ") + "]";
}

std::string printInstruction(const Program &P, Value V) {
  const Instruction &I = P.Code[V];
  std::vector<std::string> Arguments;
  for (Value Operand : {I.A, I.B})
    if (Operand != NoValue)
      Arguments.push_back("%" + std::to_string(Operand));
  if (std::string Immediate = printImmediate(P, I); !Immediate.empty())
    Arguments.push_back(Immediate);
  std::string Line = (hasResult(I.Op) ? formatted("  %%%u = ", V) : "  ") +
                     infoOf(I.Op).Name + (Arguments.empty() ? "" : " ") +
                     llvm::join(Arguments, ", "),
              Notes;
  if (I.Where.hasStage())
    Notes = formatted(" @%u:%u", I.Where.Stage, I.Where.Row);
  if (!P.Slots.empty() && P.Slots[V] != NoValue)
    Notes += formatted(" slot %u", P.Slots[V]);
  if (!P.Wires.empty())
    Notes += formatted(" %d..%d%s clock %u", P.Wires[V].Least, P.Wires[V].Most,
                       P.Wires[V].HasMagnitude ? " magnitude" : "",
                       P.Wires[V].Clock);
  return (Notes.empty() ? Line : formatted("%-35s #", Line.c_str()) + Notes) +
         '\n';
}

} // namespace

std::string printProgram(const Program &P) {
  ProgramSize Size = ProgramSize::of(P);
  std::string Text = formatted("program \"%s\" lanes=%u\n# %zu operations",
                               P.Name.c_str(), P.Lanes, Size.Operations);
  if (P.Lanes > 1)
    Text += formatted(", %zu shuffles", Size.Shuffles);
  if (!P.Steps.empty())
    Text += formatted(", %zu steps", P.Steps.size());
  if (!P.Slots.empty())
    Text += formatted(", %u slots", P.NumSlots);
  Text += '\n';
  auto NextStep = P.Steps.begin();
  for (Value V : P.schedule()) {
    if (NextStep != P.Steps.end() && NextStep->First == V)
      Text += formatted("step of shape %u\n", NextStep++->Shape);
    Text += printInstruction(P, V);
  }
  return Text;
}

} // namespace polarc

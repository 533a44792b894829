// Shapes as C++, a line per instruction. The functions that they call are those
// of runtime/kernel/Operations.h and Steps.h, and have the opcodes' names.

#include "compiler/backends/cpp/CppShapes.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

/// A min-sum takes 4 instructions on signed values, and 2 on magnitudes and
/// signs; but taking a value apart costs 1, and putting it together 3.
bool paysToSplit(ArrayRef<ShapeItem> Items) {
  std::vector<bool> IsTakenApart(Items.size()), IsNeededWhole(Items.size());
  int Gain = 0;
  for (const ShapeItem &Item : Items) {
    bool TakesSplit = Item.Op == Opcode::MinSum || Item.Op == Opcode::Shrink;
    if (Item.Op == Opcode::Greater)
      return true;
    for (uint16_t Operand : {Item.A, Item.B})
      if (Operand != ShapeItem::NoItem)
        (TakesSplit ? IsTakenApart : IsNeededWhole)[Operand] = true;
  }
  for (size_t I = 0; I < Items.size(); ++I)
    if (Items[I].Op == Opcode::MinSum)
      Gain += IsNeededWhole[I] || Items[I].IsStored ? -1 : 2;
    else
      Gain -= IsTakenApart[I] + (Items[I].Op == Opcode::Shrink);
  return Gain > 0;
}

/// Which values to bound as they are taken apart. Each result of min-sums needs
/// one such input, so two serve all the messages of a check.
std::vector<bool> chooseBounded(ArrayRef<ShapeItem> Items) {
  std::vector<bool> IsInner(Items.size(), true), Chosen(Items.size());
  for (const ShapeItem &Item : Items)
    for (uint16_t Operand : {Item.A, Item.B})
      if (Operand != ShapeItem::NoItem && Item.Op != Opcode::MinSum &&
          Item.Op != Opcode::Greater)
        IsInner[Operand] = false;
  std::vector<bool> IsBounded;
  for (size_t I = 0; I < Items.size(); ++I) {
    auto Update = [&] {
      const ShapeItem &Next = Items[IsBounded.size()];
      IsBounded.push_back(Next.Op == Opcode::MinSum
                              ? IsBounded[Next.A] || IsBounded[Next.B]
                              : Chosen[IsBounded.size()]);
    };
    Update();
    if (Items[I].Op != Opcode::MinSum || IsBounded[I] ||
        (IsInner[I] && !Items[I].IsStored))
      continue;
    size_t Leaf = I;
    while (Items[Leaf].Op == Opcode::MinSum)
      Leaf = Items[Leaf].A;
    Chosen[Leaf] = true;
    for (IsBounded.resize(Leaf); IsBounded.size() <= I;)
      Update();
  }
  return Chosen;
}

/// So small a shape stores last: a load after a store waits for it if their
/// addresses agree in the low 12 bits, as those of arrays often do.
constexpr size_t MostItemsInRegisters = 16;

class ShapePrinter {
public:
  ShapePrinter(ArrayRef<ShapeItem> Items, const PortPlaces &Places)
      : Items(Items), Places(Places), Splits(paysToSplit(Items)),
        Bounds(chooseBounded(Items)), HasWhole(Items.size()),
        HasSplit(Items.size()) {}

  std::string print(uint32_t Index) {
    for (size_t I = 0; I < Items.size(); ++I)
      printItem(I);
    Body += LateStores;
    return formatted("struct Shape%u {\n"
                     "  static constexpr unsigned NumPorts = %u;\n"
                     "  template <typename At> static POLARC_INLINE void "
                     "run(const At &S) {\n%s  }\n};\n\n",
                     Index,
                     *std::max_element(Places.begin(), Places.end()) + 1U,
                     Body.c_str());
  }

private:
  std::string nameOf(uint16_t I, bool AsSplit) {
    std::string Whole = formatted("V%u", I), Split = formatted("M%u", I);
    if (!(AsSplit ? HasSplit : HasWhole)[I])
      define(I, AsSplit,
             !AsSplit ? "S.merge(" + Split
                      : (Bounds[I] ? "S.splitBounded(" : "S.split(") + Whole);
    return AsSplit ? Split : Whole;
  }

  void define(uint16_t I, bool AsSplit, const std::string &OpenCall) {
    (AsSplit ? HasSplit : HasWhole)[I] = true;
    Body += formatted(AsSplit ? "    Split M%u = %s);\n"
                              : "    Vector V%u = %s);\n",
                      I, OpenCall.c_str());
  }

  void printItem(uint16_t I) {
    const ShapeItem &Item = Items[I];
    Opcode Op = Item.Op;
    bool GivesSplit = (Splits && Op == Opcode::MinSum) ||
                      Op == Opcode::ToDoubt || Op == Opcode::JoinDoubts;
    bool TakesSplit = GivesSplit || Op == Opcode::Greater ||
                      Op == Opcode::FromDoubt ||
                      (Op == Opcode::Shrink && HasSplit[Item.A]);
    std::vector<std::string> Arguments;
    if (Item.A != ShapeItem::NoItem)
      Arguments.push_back(nameOf(Item.A, TakesSplit || Op == Opcode::Correct));
    if (Item.B != ShapeItem::NoItem)
      Arguments.push_back(nameOf(Item.B, TakesSplit));
    if (Item.hasPort())
      Arguments.push_back(std::to_string(Places[NextPort++]));
    if (Item.Distance != 0)
      Arguments.push_back(formatted("Lanes<%u>()", Item.Distance));
    std::string Call = std::string("S.") +
                       (Op == ShapeItem::Load ? "load" : infoOf(Op).Name) +
                       "(" + llvm::join(Arguments, ", ");
    if (hasResult(Op))
      define(I, GivesSplit, Call);
    else
      Body += "    " + Call + ");\n";
    if (Item.IsStored) {
      std::string Name = nameOf(I, /*AsSplit=*/false);
      (Items.size() <= MostItemsInRegisters ? LateStores : Body) +=
          formatted("    S.store(%s, %u);\n", Name.c_str(), Places[NextPort++]);
    }
  }

  ArrayRef<ShapeItem> Items;
  const PortPlaces &Places;
  const bool Splits;
  std::vector<bool> Bounds, HasWhole, HasSplit;
  unsigned NextPort = 0;
  std::string Body, LateStores;
};

} // namespace

std::string printShape(const Shape &Form, uint32_t Index,
                       const PortPlaces &Places) {
  return ShapePrinter(Form.Items, Places).print(Index);
}

std::string printLoops(const ShapeTable &Shapes,
                       const std::vector<bool> &IsUsed) {
  std::string Text = "{\n";
  for (uint32_t Index = 0; loopOf(Index, false) < IsUsed.size(); ++Index) {
    auto Loop = [&](const char *Name, bool IsStrided) {
      return IsUsed[loopOf(Index, IsStrided)]
                 ? formatted("%s<Config, %s, Shape%u>", Name,
                             Shapes[Index].InRows ? "InRows" : "InFrames",
                             Index)
                 : "nullptr";
    };
    Text +=
        "    " + Loop("listed", false) + ", " + Loop("strided", true) + ",\n";
  }
  return Text + "    nullptr}";
}

std::string printSteps(const ShapeTable &Shapes, const KernelImage &Image) {
  std::string Text;
  for (uint32_t Index = 0; Index < Shapes.size(); ++Index)
    if (!Image.Ports[Index].empty())
      Text += printShape(Shapes[Index], Index, Image.Ports[Index]);
  return Text + "const StepFunction<Config> Steps[] = " +
         printLoops(Shapes, Image.IsUsed) + ";\n";
}

} // namespace polarc

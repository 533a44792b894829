#include "compiler/program/Shapes.h"

#include <bit>

namespace polarc {

size_t Shape::numPorts() const {
  size_t Count = 0;
  for (const ShapeItem &Item : Items)
    Count += Item.hasPort() + Item.IsStored;
  return Count;
}

static uint64_t hashOf(const Shape &Form) {
  uint64_t Hash = Form.InRows;
  for (const ShapeItem &Item : Form.Items)
    Hash = (std::rotl(Hash, 23) ^ Item.bits()) * 0x9E3779B97F4A7C15;
  return Hash;
}

std::optional<uint32_t> ShapeTable::find(const Shape &Form) const {
  for (auto [Entry, End] = Indices.equal_range(hashOf(Form)); Entry != End;
       ++Entry)
    if (Shapes[Entry->second] == Form)
      return Entry->second;
  return std::nullopt;
}

uint32_t ShapeTable::add(const Shape &Form) {
  if (std::optional<uint32_t> Known = find(Form))
    return *Known;
  Indices.emplace(hashOf(Form), Shapes.size());
  Shapes.push_back(Form);
  return Shapes.size() - 1;
}

StepDescriber::StepDescriber(const Program &P)
    : Form{P.Lanes > 1}, P(P), LastUser(P.Code.size()),
      Keeper(P.Code.size(), NoValue), Source(Keeper),
      ItemOf(P.Code.size(), ShapeItem::NoItem) {
  for (Value V = 0; V < P.Code.size(); ++V) {
    const Instruction &I = P.Code[V];
    for (Value Input : I.inputs())
      LastUser[Input] = V;
    if (I.Op == Opcode::Keep) {
      Keeper[I.A] = std::min(Keeper[I.A], V);
      Source[I.B] = V;
    }
  }
}

void StepDescriber::describe(Step S) {
  std::vector<ShapeItem> &Items = Form.Items;
  Items.clear();
  Ports.clear();
  auto Use = [&](Value V) {
    if (ItemOf[V] == ShapeItem::NoItem) {
      ItemOf[V] = Items.size();
      Items.push_back({ShapeItem::Load});
      Ports.push_back({Port::Reads, V});
    }
    return ItemOf[V];
  };
  for (Value V = S.First; V < S.End; ++V) {
    const Instruction &I = P.Code[V];
    ShapeItem Item{.Op = I.Op, .IsStored = isStored(V, S)};
    if (I.A != NoValue)
      Item.A = Use(I.A);
    if (I.inputs().size() == 2)
      Item.B = Use(I.B);
    if (I.Op == Opcode::Previous)
      Ports.push_back({Port::Reads, Source[V]});
    else if (Item.hasPort())
      Ports.push_back({I.Op == Opcode::Keep     ? Port::Writes
                       : I.Op == Opcode::Decide ? Port::Decides
                                                : Port::Constant,
                       V});
    else if (isShuffle(I.Op))
      Item.Distance = I.Immediate;
    if (Item.IsStored)
      Ports.push_back({Port::Writes, V});
    ItemOf[V] = Items.size();
    Items.push_back(Item);
  }
  for (Value V = S.First; V < S.End; ++V)
    ItemOf[V] = ShapeItem::NoItem;
  for (Port Used : Ports)
    ItemOf[Used.Of] = ShapeItem::NoItem;
}

} // namespace polarc

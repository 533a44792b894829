// The shape of a step is its code without its slots. Steps of one shape run the
// same machine code, and differ only in the numbers at its ports.

#pragma once

#include "compiler/program/Program.h"

#include <map>

namespace polarc {

/// An instruction of a step, or the load of a value from another step.
struct ShapeItem {
  /// A load is a `Channel`, which also stands for the value in a slot.
  static constexpr Opcode Load = Opcode::Channel;
  static constexpr uint16_t NoItem = 0xFFFF;

  Opcode Op;
  /// Of a `Low`, `High`, `Swap` or `Join`.
  uint8_t Distance = 0;
  bool IsStored = false;
  /// Earlier items.
  uint16_t A = NoItem, B = NoItem;

  /// Each item has this port, if any, and then one for its store.
  bool hasPort() const {
    return Op == Load || Op == Opcode::Previous || Op == Opcode::Limit ||
           Op == Opcode::Pick || Op == Opcode::Blend || !hasResult(Op);
  }
  auto operator<=>(const ShapeItem &) const = default;
};
using Shape = std::vector<ShapeItem>;

struct Port {
  enum Use : uint8_t { Reads, Writes, Decides, Constant };
  Use Kind;
  /// The instruction whose slot it is, or else whose immediate.
  Value Of;
};

/// Works out the shapes and ports of a program's steps.
class StepDescriber {
public:
  explicit StepDescriber(const Program &P);

  /// Sets Items and Ports.
  void describe(Step S);
  Shape Items;
  std::vector<Port> Ports;

  Value keepOf(Value Previous) const { return Source[Previous]; }
  /// The `Keep` in \p S that stores \p V, in whose slot later steps find it.
  Value keeperOf(Value V, Step S) const {
    return Keeper[V] < S.End ? Keeper[V] : NoValue;
  }
  /// Whether \p V, of \p S, needs a slot of its own.
  bool isStored(Value V, Step S) const {
    return LastUser[V] >= S.End && keeperOf(V, S) == NoValue;
  }

private:
  const Program &P;
  std::vector<Value> LastUser, Keeper;
  std::vector<Value> Source;
  std::vector<uint16_t> ItemOf;
};

/// The shapes that a decoder has code for.
class ShapeTable {
public:
  std::optional<uint32_t> find(const Shape &Items) const {
    auto Entry = Indices.find(Items);
    return Entry == Indices.end() ? std::optional<uint32_t>() : Entry->second;
  }
  uint32_t add(const Shape &Items) {
    auto [Entry, IsNew] = Indices.try_emplace(Items, Shapes.size());
    if (IsNew)
      Shapes.push_back(Items);
    return Entry->second;
  }
  const Shape &operator[](uint32_t Index) const { return Shapes[Index]; }
  size_t size() const { return Shapes.size(); }

private:
  std::map<Shape, uint32_t> Indices;
  std::vector<Shape> Shapes;
};

} // namespace polarc

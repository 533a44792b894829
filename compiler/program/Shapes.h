// The shape of a step is its code without its slots. Steps of one shape run the
// same machine code, and differ only in the numbers at its ports.

#pragma once

#include "compiler/program/Program.h"

#include <unordered_map>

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
  uint64_t bits() const {
    return uint64_t(Op) | Distance << 8 | IsStored << 16 | uint64_t(A) << 32 |
           uint64_t(B) << 48;
  }
  bool operator==(const ShapeItem &Other) const {
    return bits() == Other.bits();
  }
};

struct Shape {
  bool InRows = false;
  std::vector<ShapeItem> Items{};

  size_t numPorts() const;
  /// Whether a loop can keep all its ports in registers.
  bool mayStride() const { return numPorts() <= 12; }
  bool operator==(const Shape &) const = default;
};

/// Works out the shapes and ports of a program's steps.
class StepDescriber {
public:
  explicit StepDescriber(const Program &P);

  /// Sets Form and Ports.
  void describe(Step S);
  Shape Form;
  std::vector<Port> Ports;

private:
  /// Whether \p V, of \p S, needs a slot of its own. If \p S keeps it, later
  /// steps find it there.
  bool isStored(Value V, Step S) const {
    return LastUser[V] >= S.End && Keeper[V] >= S.End;
  }

  const Program &P;
  std::vector<Value> LastUser, Keeper;
  /// For a `Previous`, its `Keep`.
  std::vector<Value> Source;
  std::vector<uint16_t> ItemOf;
};

/// The shapes that a decoder has code for.
class ShapeTable {
public:
  std::optional<uint32_t> find(const Shape &Form) const;
  uint32_t add(const Shape &Form);
  const Shape &operator[](uint32_t Index) const { return Shapes[Index]; }
  size_t size() const { return Shapes.size(); }

private:
  /// By hash.
  std::unordered_multimap<uint64_t, uint32_t> Indices;
  std::vector<Shape> Shapes;
};

} // namespace polarc

// The second IR: what one iteration computes, as a dataflow in which each value
// is defined once. docs/program.md describes it for users.
//
// Lowering gives each value one lane. `pack-rows` widens them to a block of
// lanes, `fuse` cuts the code into steps, and `allocate-slots` finds memory for
// the values that cross from step to step.

#pragma once

#include "runtime/DecoderPlan.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <array>
#include <string>

namespace polarc {

enum class Opcode : uint8_t {
  Zero,
  Certain,  ///< The largest message.
  Channel,  ///< The channel value of a variable, with those of its copies.
  Previous, ///< What `Keep` got in the last iteration; 0 in the first.

  Add,   ///< Saturates.
  Clamp, ///< To the largest message.
  Limit, ///< To plus or minus the immediate.
  /// The lesser magnitude with the product of the signs.
  MinSum,
  Shrink, ///< The offset or the normalization, and then `Clamp`.
  /// For corrected min-sum: the greater of two magnitudes, the lesser, and the
  /// message from a min-sum and the second-least magnitude in it.
  Greater,
  Lesser,
  Correct,
  /// Sum-product works on doubts: the chance that a sign is wrong, with that
  /// sign.
  ToDoubt,
  JoinDoubts,
  FromDoubt,

  /// Only a circuit has these. True is -1, so that `And` can mask a number.
  Negative,
  NonZero,
  Not,
  And,
  Or,
  Xor,

  /// With the immediate d, lane l gets lane l & ~d, l | d or l ^ d.
  Low,
  High,
  Swap,
  Join,  ///< Lane l is that of B if l & d, else that of A.
  Pick,  ///< Lane l gets the lane that a pattern names.
  Blend, ///< Lane l is that of B where a pattern is not 0, else that of A.

  Keep,   ///< Keeps A for the next iteration's `Previous`, which is B.
  Output, ///< A is the circuit's output whose number is the immediate.
  Decide, ///< A is the posterior of a variable.
};

struct OpcodeInfo {
  const char *Name;
  uint8_t NumOperands;
  bool Commutes = false;
};
const OpcodeInfo &infoOf(Opcode Op);

inline bool isShuffle(Opcode Op) {
  return Op >= Opcode::Low && Op <= Opcode::Blend;
}
inline bool hasResult(Opcode Op) { return Op < Opcode::Keep; }

/// Where an operation belongs. That has no bearing on its result, but tells the
/// passes which operations are alike and can run side by side.
struct Site {
  static constexpr uint8_t NoStage = 0xFF;

  /// With a stage, a node of the tree of stages, whose butterflies each join
  /// the node's rows Row and Row + 2^Stage. Without one, a visit to a check.
  /// `order` numbers the groups anew, as they run.
  uint32_t Group = 0, Row = 0;
  uint8_t Stage = NoStage;
  /// Tells apart the operations of one butterfly.
  uint8_t Role = 0;

  bool hasStage() const { return Stage != NoStage; }
};

/// A value is named by the index of the instruction that defines it.
using Value = uint32_t;
inline constexpr Value NoValue = ~0U;
inline constexpr uint32_t NoVariable = ~0U;

struct Instruction {
  Opcode Op;
  Value A = NoValue, B = NoValue;
  /// A variable, or once packed a block of places; a limit; a distance between
  /// lanes; an index into Program::Patterns; or the number of a `Previous`.
  uint32_t Immediate = 0;
  Site Where{};

  /// The values that it reads. `Keep` only has to come after its B.
  struct Inputs {
    Value Values[2];
    unsigned Count;

    const Value *begin() const { return Values; }
    const Value *end() const { return Values + Count; }
    unsigned size() const { return Count; }
  };
  Inputs inputs() const {
    return {{A, B},
            unsigned(A != NoValue) + (B != NoValue && Op != Opcode::Keep)};
  }
};

/// The bytes of a block, within which every instruction set can shuffle.
inline constexpr unsigned BlockBytes = 16;
using Pattern = std::array<uint8_t, BlockBytes>;

/// Where a step meets the others: a number in the kernel's tables.
struct Port {
  enum Use : uint8_t { Reads, Writes, Decides, Constant };
  Use Kind;
  /// The instruction whose slot it is, or else whose immediate.
  Value Of;
};

/// Successive instructions that run as one piece of straight-line code.
struct Step {
  Value First, End;
  /// An index into the ShapeTable.
  uint32_t Shape = 0;
  /// Among Program::Ports.
  uint32_t FirstPort = 0, NumPorts = 0;
};

/// How a circuit carries a value.
struct Wire {
  /// Its instruction saturates to these.
  int32_t Least = 0, Most = 0;
  /// A sign and a magnitude, in place of two's complement.
  bool HasMagnitude = false;
  /// In which it is computed, counted from the frame's arrival.
  uint32_t Clock = 0;
};

struct Program {
  /// Such as "opening in rows".
  std::string Name;
  /// Whether it only ever runs as a frame's first iteration.
  bool RunsOnce = false;
  /// Operands come before their users. As lowered, it starts with a `Zero`.
  static constexpr Value FirstZero = 0;
  std::vector<Instruction> Code{};

  /// 1 until it is packed.
  unsigned Lanes = 1;
  /// Once packed: the variable in each lane of the blocks that `Channel` and
  /// `Decide` name, or NoVariable.
  std::vector<uint32_t> Places{};
  std::vector<Pattern> Patterns{};

  /// Once fused: in the order in which they run. `Channel` is in none.
  std::vector<Step> Steps{};
  std::vector<Port> Ports{};
  /// Once allocated: the slot of each value that has one, and of each `Keep`,
  /// from which its `Previous` reads. The channel values have the first slots.
  std::vector<uint32_t> Slots{};
  uint32_t NumSlots = 0;

  /// For a circuit; see circuit/. Once narrowed, it has a wire for each value.
  uint32_t NumOutputs = 0;
  std::vector<Wire> Wires{};

  Value append(const Instruction &New) {
    Code.push_back(New);
    return Code.size() - 1;
  }

  /// Calls Visit(I, Old) on each instruction, with its operands up to date and
  /// the value that it had. That returns Stays, an earlier value to replace it,
  /// or NoValue to drop it. Returns how many went.
  static constexpr Value Stays = NoValue - 1;
  template <typename Fn> size_t rewrite(Fn Visit) {
    std::vector<Value> Now(Code.size());
    Value Size = 0;
    for (Value Old = 0; Old < Code.size(); ++Old) {
      Instruction &I = Code[Size] = Code[Old];
      for (Value *Operand : {&I.A, &I.B})
        if (*Operand != NoValue)
          *Operand = Now[*Operand];
      Value Verdict = Visit(I, Old);
      if (!Wires.empty())
        Wires[Size] = Wires[Old];
      Now[Old] = Verdict == Stays ? Size++ : Verdict;
    }
    Code.resize(Size);
    Wires.resize(Wires.empty() ? 0 : Size);
    return Now.size() - Size;
  }

  llvm::ArrayRef<Port> portsOf(Step S) const {
    return llvm::ArrayRef<Port>(Ports).slice(S.FirstPort, S.NumPorts);
  }

  /// The instructions in the order in which they run.
  std::vector<Value> schedule() const;

  /// The lane of its operand that a `Low`, `High`, `Swap` or `Pick` puts into
  /// \p Lane; for a `Join` or `Blend`, whether it takes B.
  unsigned sourceOf(const Instruction &Shuffle, unsigned Lane) const;
};

/// How many instructions do arithmetic, and how many move lanes.
struct ProgramSize {
  size_t Operations = 0, Shuffles = 0;

  static ProgramSize of(const Program &P);
};

std::string printProgram(const Program &P);

} // namespace polarc

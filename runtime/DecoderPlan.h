// A belief-propagation decoder as flat tables: what is decoded, in what order
// and in what arithmetic. ReferenceDecoder.cpp says what the tables mean, and
// every backend that emits a decoder starts from them.

#pragma once

#include "polarc/Code.h"
#include "runtime/IndexLists.h"

namespace polarc {

enum class Schedule : uint8_t { Sweep, Flooding };
/// The order of a sweep; compiler/planner/Traversals.cpp has the details.
enum class Traversal : uint8_t { DepthFirst, BreadthFirst };
/// A first try at each frame, in one iteration. If that fails, the frame starts
/// afresh.
enum class Opening : uint8_t { MinSum, None };
enum class Precision : uint8_t { Int8, Int16, Float };

enum class CheckRule : uint8_t {
  MinSum,
  OffsetMinSum,
  NormalizedMinSum,
  CorrectedMinSum,
  SumProduct,
};

/// When a frame is done before its last iteration.
enum class StopRule : uint8_t {
  Codeword, ///< The decisions on the transmitted bits form a codeword.
  Checks,   ///< Those on all variables also satisfy all checks of the graph.
  Never,
};

/// Values are in steps of 1 / LlrScale in fixed point, and LLRs in float.
struct Arithmetic {
  CheckRule Rule = CheckRule::MinSum;
  Precision Type = Precision::Float;
  float LlrScale = 1;
  /// The largest channel value, check message and sum of messages.
  float ChannelLimit = 0, MessageLimit = 0, SumLimit = 0;
  /// What offset min-sum subtracts; where the correction of corrected min-sum
  /// has fallen to zero.
  float Offset = 0;
  /// A multiple of 2^-16.
  float Normalization = 1;
  /// The messages to a variable that sums this many or more in a chain are
  /// limited further, to HubShare / their number but no less than HubLimit. 0
  /// for no such limit.
  uint32_t HubDegree = 0;
  float HubShare = 0, HubLimit = 0;

  bool isFixedPoint() const { return Type != Precision::Float; }
  /// The size of a value.
  unsigned bytes() const { return 1U << unsigned(Type); }
};

/// How decisions become a verdict and a payload, as indices into a row of bits:
/// the polar transform of TransformInput, the decisions, and constants 0 and 1.
struct Readout {
  uint32_t FirstDecision = 0, Zero = 0, One = 0;
  std::vector<uint32_t> TransformInput;
  /// Bits that are 0 in a codeword.
  std::vector<uint32_t> Frozen;
  /// Sums of bits that are 0 in a codeword.
  IndexLists Checks;
  /// Sums of bits that are 0 if the CRC holds.
  IndexLists Crc;
  std::vector<uint32_t> Payload;

  uint32_t numBits() const { return One + 1; }
};

/// A transmitted bit that shares the variable of an earlier one.
struct CopiedPosition {
  uint32_t Position, Original;
};

/// A check's message on \p Edge, passed on to the next edge of its variable. If
/// backward it goes to the previous edge, or from the first into the posterior.
struct Send {
  uint32_t Edge;
  bool Backward;

  uint32_t pack() const { return 2 * Edge + Backward; }
  static Send unpack(uint32_t Packed) { return {Packed / 2, Packed % 2 != 0}; }
};

/// Where a node stood in the factor graph, with the rows numbered as if the
/// stages came in their natural order.
struct Place {
  uint32_t Stage, Row;

  /// A check's stage splits a code of 2^(Stage + 1) rows, which starts here.
  uint32_t firstLeaf() const { return Row >> (Stage + 1) << (Stage + 1); }
};

/// One graph. Variable I below NumSent is that transmitted bit; hidden
/// variables follow.
struct GraphPlan {
  uint32_t NumSent = 0, NumVariables = 0;
  /// The variables below this get a posterior and a decision.
  uint32_t NumDecided = 0;
  /// The variables of each check. An edge is an index into Checks.Items, and
  /// that orders the edges of each variable.
  IndexLists Checks;
  /// An iteration of a sweep. Each visit is to one check, and lists its sends.
  IndexLists Visits;
  /// Only a depth-first sweep of a polar code has stages and places.
  uint32_t NumStages = 0;
  std::vector<std::optional<Place>> CheckPlaces, VariablePlaces;
  /// The variables of these positions have no edges.
  std::vector<CopiedPosition> Copies;
  Readout Output;

  IndexRange edgesOf(uint32_t Check) const {
    return {Checks.Start[Check], Checks.Start[Check + 1]};
  }
};

struct DecoderPlan {
  Code TheCode;
  Arithmetic Math{};
  Schedule Order = Schedule::Sweep;
  Traversal Walk = Traversal::BreadthFirst;
  Opening First = Opening::None;
  StopRule Stop = StopRule::Codeword;
  /// For each graph. The opening counts among those of the first.
  uint32_t MaxIterations = 0;
  /// A frame stops early in its first iteration, or from this one on.
  uint32_t MinIterations = 1;
  /// Tried in turn.
  std::vector<GraphPlan> Graphs{};
  /// The most paths of the lists that take the frames which BP leaves, or 0;
  /// see runtime/rescue/. With them, MaxIterations may be 0.
  uint32_t Rescue = 0;
  /// The paths of the first of them; 0 for the usual ones.
  uint32_t RescueFirst = 0;
  /// The share of what was received that a rescued frame may contradict.
  float RescueThreshold = 1;
  /// Whether the graphs hold the CRC's checks, and with them any RNTI.
  bool HasCrcChecks = false;
};

} // namespace polarc

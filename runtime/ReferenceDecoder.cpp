// The specification of the schedules, the stop rules and lists of graphs.
//
// A check's input is the sum of the variable's channel value and its other
// messages. It is never formed as posterior minus own message, which fails once
// the posterior saturates. It is made of partial sums instead, as EdgeChains.h
// shows: of what earlier edges sent forward, and of what later ones sent back.

#include "runtime/ReferenceDecoder.h"
#include "runtime/Arithmetic.h"
#include "runtime/CodeLayout.h"
#include "runtime/EdgeChains.h"
#include "runtime/Framing.h"
#include "runtime/kernel/Rnti.h"
#include "runtime/rescue/ReferenceRescuer.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace polarc {
namespace {

struct Outcome {
  bool Success = false;
  int32_t Iterations = 0;
  uint32_t Syndrome = 0;
  std::vector<double> Posterior;
  std::vector<uint8_t> Payload;
};

/// Belief propagation on one graph, for one frame at a time.
class GraphDecoder {
public:
  GraphDecoder(const DecoderPlan &Plan, const GraphPlan &Graph)
      : Plan(Plan), Math(Plan.Math), Graph(Graph),
        VariableOf(Graph.Checks.Items), Chains(Graph) {}

  Outcome run(std::span<const double> Received, rescue::CrcTest Test) {
    bool OnlyTies = std::all_of(Received.begin(), Received.end(),
                                [](double Value) { return Value == 0; });
    int32_t Openings = Plan.First != Opening::None && &Graph == &Plan.Graphs[0];
    Outcome Result;
    while (Result.Iterations < int32_t(Plan.MaxIterations)) {
      bool IsOpening = Result.Iterations < Openings;
      Math.Rule = IsOpening ? CheckRule::MinSum : Plan.Math.Rule;
      if (Result.Iterations++ <= Openings)
        start(Received);
      Plan.Order == Schedule::Sweep ? sweep() : flood();
      decide();
      bool Codeword = !OnlyTies && isCodeword();
      Result.Syndrome = syndrome();
      Result.Success =
          Codeword && ((Result.Syndrome ^ Test.Flip) & ~Test.Ignored) == 0;
      // A wrong codeword rarely changes, so a list turns to its next graph.
      bool Done =
          Plan.Graphs.size() > 1 && !IsOpening ? Codeword : Result.Success;
      if (Done && Plan.Stop != StopRule::Never &&
          (Result.Iterations == 1 ||
           Result.Iterations >= int32_t(Plan.MinIterations)))
        break;
    }
    Result.Posterior.assign(Posterior.data(),
                            Posterior.data() + Received.size());
    for (uint32_t Bit : Graph.Output.Payload)
      Result.Payload.push_back(Bits[Bit]);
    return Result;
  }

private:
  void start(std::span<const double> Received) {
    Prior.assign(Graph.NumVariables, 0);
    for (size_t I = 0; I < Received.size(); ++I)
      Prior[I] = saturate(Math, Received[I], Math.ChannelLimit);
    for (auto [Position, Original] : Graph.Copies)
      Prior[Original] = add(Math, Prior[Original], Prior[Position]);
    Posterior = Prior;
    for (auto *Sums : {&Before, &After, &Input, &Message, &Forward, &Backward})
      Sums->assign(2 * VariableOf.size(), 0);
    for (uint32_t Edge = 0; Edge < VariableOf.size(); ++Edge)
      Before[Chains.GroupOf[Edge]] = Prior[VariableOf[Edge]];
  }

  double inputOf(uint32_t Edge) const {
    uint32_t Group = Chains.GroupOf[Edge];
    double Sum = add(Math, Before[Group], After[Group]);
    for (GroupPart Part = Chains.wholeOf(Group); !Part.isEdge();) {
      bool IsEarly = Chains.RankOf[Edge] < Part.early().End;
      Sum = add(Math, Sum,
                IsEarly ? Backward[Part.late().id()]
                        : Forward[Part.early().id()]);
      Part = IsEarly ? Part.early() : Part.late();
    }
    return Sum;
  }

  void update(uint32_t Check) {
    uint32_t First = Graph.Checks.Start[Check];
    size_t Degree = Graph.Checks[Check].size();
    for (uint32_t Edge : Graph.edgesOf(Check))
      Input[Edge] = inputOf(Edge);
    updateCheck(Math, std::span(Input).subspan(First, Degree),
                std::span(Message).subspan(First, Degree));
    for (uint32_t Edge : Graph.edgesOf(Check)) {
      double Limit = innerLimit(Math, Chains.Crowding[Edge]);
      Message[Edge] = std::clamp(Message[Edge], -Limit, Limit);
    }
  }

  /// Renews the sums within \p Part that this message completes.
  void enter(Send Sent, GroupPart Part) {
    std::vector<double> &Sums = Sent.Backward ? Backward : Forward;
    if (Part.isEdge()) {
      Sums[Part.id()] = Message[Sent.Edge];
      return;
    }
    uint32_t Rank = Chains.RankOf[Sent.Edge];
    enter(Sent, Rank < Part.early().End ? Part.early() : Part.late());
    if (Part.endsWith(Rank, Sent.Backward))
      Sums[Part.id()] =
          add(Math, Sums[Part.early().id()], Sums[Part.late().id()]);
  }

  void pass(Send Sent) {
    uint32_t Group = Chains.GroupOf[Sent.Edge];
    uint32_t Next = Chains.neighbour(Group, Sent.Backward);
    GroupPart Whole = Chains.wholeOf(Group);
    enter(Sent, Whole);
    if (Next == NoGroup ||
        !Whole.endsWith(Chains.RankOf[Sent.Edge], Sent.Backward))
      return;
    if (Sent.Backward)
      After[Next] = add(Math, After[Group], Backward[Whole.id()]);
    else
      Before[Next] = add(Math, Before[Group], Forward[Whole.id()]);
  }

  /// Each visit sees what those before it have sent.
  void sweep() {
    for (size_t Visit = 0; Visit < Graph.Visits.size(); ++Visit) {
      update(Chains.checkOf(Graph.Visits[Visit]));
      for (uint32_t Packed : Graph.Visits[Visit]) {
        auto [Edge, IsBackward] = Send::unpack(Packed);
        pass({Edge, IsBackward});
        if (IsBackward && Chains.Previous[Edge] == NoEdge)
          Posterior[VariableOf[Edge]] = add(Math, Input[Edge], Message[Edge]);
      }
    }
  }

  /// All checks, then all variables.
  void flood() {
    for (uint32_t Check = 0; Check < Graph.Checks.size(); ++Check)
      update(Check);
    for (uint32_t Edge = 0; Edge < VariableOf.size(); ++Edge) {
      pass({Edge, /*Backward=*/false});
      if (Chains.Next[Edge] == NoEdge)
        Posterior[VariableOf[Edge]] =
            add(Math, Before[Chains.GroupOf[Edge]], Message[Edge]);
    }
    for (uint32_t Edge = VariableOf.size(); Edge-- > 0;)
      pass({Edge, /*Backward=*/true});
  }

  /// A tie decides for 0.
  void decide() {
    const Readout &Output = Graph.Output;
    for (auto [Position, Original] : Graph.Copies)
      Posterior[Position] = Posterior[Original];
    Bits.assign(Output.numBits(), 0);
    Bits[Output.One] = 1;
    for (uint32_t I = 0; I < Graph.NumDecided; ++I)
      Bits[Output.FirstDecision + I] = Posterior[I] < 0;
    for (size_t I = 0; I < Output.TransformInput.size(); ++I)
      Bits[I] = Bits[Output.TransformInput[I]];
    polarTransform(std::span(Bits).first(Output.TransformInput.size()));
  }

  bool isCodeword() const {
    const Readout &Output = Graph.Output;
    return std::none_of(Output.Frozen.begin(), Output.Frozen.end(),
                        [&](uint32_t Bit) { return Bits[Bit] != 0; }) &&
           allHold(Output.Checks);
  }

  uint8_t sumOf(std::span<const uint32_t> Members) const {
    uint8_t Sum = 0;
    for (uint32_t Bit : Members)
      Sum ^= Bits[Bit];
    return Sum;
  }

  bool allHold(const IndexLists &Sums) const {
    for (size_t I = 0; I < Sums.size(); ++I)
      if (sumOf(Sums[I]) != 0)
        return false;
    return true;
  }

  /// Bit I is the CRC's sum I.
  uint32_t syndrome() const {
    uint32_t Sums = 0;
    for (size_t I = 0; I < Graph.Output.Crc.size(); ++I)
      Sums |= uint32_t(sumOf(Graph.Output.Crc[I])) << I;
    return Sums;
  }

  const DecoderPlan &Plan;
  Arithmetic Math;
  const GraphPlan &Graph;
  const std::vector<uint32_t> &VariableOf;
  const EdgeChains Chains;
  // Per edge.
  std::vector<double> Input, Message;
  // Per group: the sums of the chain on either side.
  std::vector<double> Before, After;
  // Per part of a group: the sum of what it sent.
  std::vector<double> Forward, Backward;
  // Per variable.
  std::vector<double> Prior, Posterior;
  std::vector<uint8_t> Bits;
};

/// How much of what was received the decisions contradict.
double distance(std::span<const double> Received, const Outcome &Decoded) {
  double Sum = 0;
  for (size_t I = 0; I < Received.size(); ++I)
    if ((Received[I] < 0) != (Decoded.Posterior[I] < 0))
      Sum += std::abs(Received[I]);
  return Sum;
}

class ReferenceDecoder final : public Decoder {
public:
  explicit ReferenceDecoder(std::shared_ptr<const DecoderPlan> Source)
      : Plan(std::move(Source)) {
    for (const GraphPlan &Graph : Plan->Graphs)
      Graphs.emplace_back(*Plan, Graph);
    if (Plan->Rescue != 0)
      Rescuer.emplace(*Plan);
  }

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return decodeAndRescue(Llr, Frames, {Status, Payload}, ForRnti);
  }
  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return decodeAndRescue(Llr, Frames, {Status, Payload}, ForRnti);
  }
  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    return decodeAndRescue(Llr, Frames, {Status, Payload, Posterior}, ForRnti);
  }
  float llrScale() const override { return Plan->Math.LlrScale; }

  void setRnti(uint16_t Rnti) override {
    ForRnti.Flip = kernel::syndromeOf(Rnti, compiledRnti());
  }
  size_t recoverRnti(const float *Llr, size_t Frames, uint8_t *Payload,
                     uint16_t *Rnti, int32_t *Status) override {
    uint16_t Compiled = compiledRnti();
    std::vector<uint32_t> Syndromes(Frames);
    size_t Successes = decodeAndRescue(
        Llr, Frames, {Status, Payload, nullptr, Syndromes.data()},
        {0, kernel::RntiSums});
    for (uint32_t Syndrome : Syndromes)
      *Rnti++ = kernel::rntiOf(Syndrome, Compiled);
    return Successes;
  }

private:
  uint16_t compiledRnti() const {
    std::optional<uint16_t> Rnti = Plan->TheCode.layout().Rnti;
    if (!Rnti || Plan->HasCrcChecks)
      throw fixedRnti();
    return *Rnti;
  }

  template <typename Input>
  size_t decodeAndRescue(const Input *Llr, size_t Frames, RescueOutputs Out,
                         rescue::CrcTest Test) {
    if (!Rescuer)
      return decodeAll(Llr, Frames, Out, Test);
    std::vector<int32_t> Verdicts(Frames, 0);
    int32_t *Status = std::exchange(Out.Status, Verdicts.data());
    if (Plan->MaxIterations != 0)
      decodeAll(Llr, Frames, Out, Test);
    size_t Successes = Rescuer->rescue(Llr, Frames, Out, Test);
    if (Status)
      std::copy(Verdicts.begin(), Verdicts.end(), Status);
    return Successes;
  }

  /// With a CRC the first graph to succeed wins, and without one the nearest
  /// codeword. If all fail, the first graph's outcome stands.
  Outcome decodeFrame(std::span<const double> Received, rescue::CrcTest Test) {
    bool HasCrc = !Plan->TheCode.layout().Crc.empty();
    Outcome Best = Graphs[0].run(Received, Test);
    int32_t Iterations = Best.Iterations;
    for (size_t I = 1; I < Graphs.size() && !(HasCrc && Best.Success); ++I) {
      Outcome Other = Graphs[I].run(Received, Test);
      Iterations += Other.Iterations;
      if (Other.Success && (!Best.Success || distance(Received, Other) <
                                                 distance(Received, Best)))
        Best = std::move(Other);
    }
    Best.Iterations = Iterations;
    return Best;
  }

  template <typename Input>
  size_t decodeAll(const Input *Llr, size_t Frames, const RescueOutputs &Out,
                   rescue::CrcTest Test) {
    auto [Status, Payload, Posterior, Syndrome] = Out;
    std::vector<double> Received(Plan->TheCode.transmittedBits());
    size_t Successes = 0;
    for (size_t Frame = 0; Frame < Frames; ++Frame) {
      for (size_t I = 0; I < Received.size(); ++I)
        Received[I] = receivedValue(Plan->Math, Llr[I]);
      Outcome Result = decodeFrame(Received, Test);
      Successes += Result.Success;
      if (Status)
        *Status++ = Result.Success ? Result.Iterations : -Result.Iterations;
      if (Syndrome)
        *Syndrome++ = Result.Syndrome;
      if (Payload)
        Payload =
            std::copy(Result.Payload.begin(), Result.Payload.end(), Payload);
      if (Posterior)
        for (size_t I = 0; I < Received.size(); ++I)
          *Posterior++ = softOutput(Plan->Math, Llr[I], Result.Posterior[I]);
      Llr += Received.size();
    }
    return Successes;
  }

  std::shared_ptr<const DecoderPlan> Plan;
  std::vector<GraphDecoder> Graphs;
  std::optional<ReferenceRescuer> Rescuer;
  rescue::CrcTest ForRnti{};
};

} // namespace

std::unique_ptr<Decoder>
makeReferenceDecoder(std::shared_ptr<const DecoderPlan> Plan) {
  Code Frame = Plan->TheCode.frame();
  return decodeInBlocks(Frame,
                        std::make_unique<ReferenceDecoder>(std::move(Plan)));
}

} // namespace polarc

#include "compiler/image/Image.h"
#include "runtime/CodeLayout.h"

namespace polarc {
namespace {

using Indices = std::vector<uint32_t>;

/// Each list after its length.
Indices flatten(const IndexLists &Sums) {
  Indices Flat;
  for (size_t I = 0; I < Sums.size(); ++I) {
    Flat.push_back(Sums[I].size());
    llvm::append_range(Flat, Sums[I]);
  }
  return Flat;
}

kernel::GraphTables<uint32_t> readoutOf(const GraphPlan &Graph,
                                        TableStore &Store) {
  const Readout &Output = Graph.Output;
  Indices Copies;
  for (auto [Position, Original] : Graph.Copies)
    Copies.insert(Copies.end(), {Position, Original});
  bool IsInOrder = true;
  for (uint32_t I = 0; I < Output.TransformInput.size(); ++I)
    IsInOrder &= I < Graph.NumDecided &&
                 Output.TransformInput[I] == Output.FirstDecision + I;
  return {{},
          {},
          Store.keep(std::move(Copies)),
          Graph.NumDecided,
          Store.keep(IsInOrder ? Indices() : Output.TransformInput),
          Store.keep(Output.Frozen),
          Store.keep(flatten(Output.Checks)),
          Store.keep(flatten(Output.Crc)),
          Store.keep(Output.Payload)};
}

kernel::EncoderTables<uint32_t> encoderOf(const CodeLayout &Layout,
                                          TableStore &Store) {
  IndexLists Rules;
  for (const ParityRule &Rule :
       llvm::concat<const ParityRule>(Layout.Crc, Layout.Parity)) {
    Indices Sum = {Rule.Position};
    llvm::append_range(Sum, Rule.Sources);
    if (Rule.Invert)
      Sum.push_back(Layout.Length);
    Rules.append(Sum);
  }
  Indices Below;
  if (Layout.Method == Encoding::Systematic) {
    Below.push_back(0);
    for (uint8_t IsInformation : Layout.informationMask())
      Below.push_back(Below.back() + IsInformation);
  }
  return {Store.keep(Layout.Payload), Store.keep(Layout.Sent),
          Store.keep(flatten(Rules)), Store.keep(std::move(Below))};
}

size_t slotsOf(const GraphPrograms &Both) {
  return std::max(Both.Opening ? Both.Opening->NumSlots : 0,
                  Both.Iteration ? Both.Iteration->NumSlots : 0);
}

kernel::Settings settingsFor(const DecoderPlan &Plan,
                             const DecoderPrograms &Programs) {
  kernel::Settings S{};
  S.N = Plan.TheCode.transmittedBits();
  S.K = Plan.TheCode.payloadBits();
  S.Length = Plan.TheCode.motherLength();
  S.TransformLength = Plan.Graphs[0].Output.TransformInput.size();
  S.MinIterations = Plan.MinIterations;
  S.MaxIterations = Plan.MaxIterations;
  S.EarlyStop = Plan.Stop != StopRule::Never;
  S.HasOpening = Programs.InFrames[0].Opening.has_value();
  S.NumGraphs = Plan.Graphs.size();
  for (auto [Graph, Both] : llvm::zip(Plan.Graphs, Programs.InFrames)) {
    S.NumSlots = std::max(S.NumSlots, slotsOf(Both));
    S.NumDecided = std::max<size_t>(S.NumDecided, Graph.NumDecided);
  }
  S.NumRowSlots = slotsOf(Programs.InRows);
  S.FrameCost = Programs.Rows.FrameCost;
  S.RowCost = Programs.Rows.RowCost;
  return S;
}

/// With a scale of 8, x86 forms a slot's address at no cost. A smaller one is
/// worth a shift if it halves the tables.
uint32_t choosePortScale(const kernel::Settings &S) {
  for (uint32_t Scale = 8; Scale > 0; Scale /= 2)
    if (std::max({S.NumSlots, S.NumRowSlots, S.NumDecided}) <= 0x10000 / Scale)
      return Scale;
  return 8;
}

} // namespace

KernelImage makeImage(const DecoderPlan &Plan, const DecoderPrograms &Programs,
                      const ShapeTable *Stock) {
  const Arithmetic &Math = Plan.Math;
  KernelImage Image;
  Image.Math = {Math.LlrScale, Math.ChannelLimit, Math.MessageLimit,
                Math.SumLimit, Math.Offset,       Math.Normalization};
  Image.Settings = settingsFor(Plan, Programs);
  Image.PortScale = Stock ? PrebuiltPortScale : choosePortScale(Image.Settings);
  Image.Encoder = encoderOf(Plan.TheCode.layout(), Image.Store);

  std::vector<std::pair<const Program *, kernel::Table<uint32_t> *>> Wanted;
  auto Want = [&](const GraphPrograms &Both, auto &Tables) {
    if (Both.Opening)
      Wanted.emplace_back(&*Both.Opening, &Tables.Opening);
    if (Both.Iteration)
      Wanted.emplace_back(&*Both.Iteration, &Tables.Iteration);
  };
  Image.Graphs.reserve(Plan.Graphs.size());
  for (auto [Graph, Both] : llvm::zip(Plan.Graphs, Programs.InFrames))
    Want(Both, Image.Graphs.emplace_back(readoutOf(Graph, Image.Store)));
  if (Programs.Rows.pays()) {
    Want(Programs.InRows, Image.Rows.emplace());
    addRowTables(Plan.Graphs[0], *Wanted.back().first, Image);
  }
  Image.Ports.resize(Programs.Shapes.size());
  Image.IsUsed.resize(2 * Programs.Shapes.size());
  std::vector<uint8_t> Patterns =
      encodeRuns(Wanted, Stock ? *Stock : Programs.Shapes, Image);
  if (Image.Rows)
    Image.Rows->Patterns = Image.Store.keep(std::move(Patterns));
  return Image;
}

} // namespace polarc

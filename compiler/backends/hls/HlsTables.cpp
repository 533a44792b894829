#include "compiler/backends/hls/HlsTables.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>

namespace polarc {
namespace {

enum BankRole : uint8_t { Idle, AfterLink, BeforeLink, ChannelValue };

void addStepTables(std::vector<HlsTable> &Tables, const DecoderPlan &Plan,
                   const HlsSchedule &S) {
  const GraphPlan &Graph = Plan.Graphs[0];
  size_t Ports = size_t(S.Units) * S.Degree;
  auto PerStep = [&](const char *Name, const char *Summary, size_t Columns,
                     uint32_t Unused, HlsTable::Use Kind = HlsTable::Rom) {
    return HlsTable{Name, Summary, Kind, Columns,
                    std::vector<uint32_t>(S.Steps.size() * Columns, Unused)};
  };
  HlsTable Variable = PerStep("edge_variable",
                              "The variable at each edge; VARIABLES if unused.",
                              Ports, Graph.NumVariables, HlsTable::Description),
           Limit = PerStep("edge_limit",
                           "The largest message on each edge; 0 if unused.",
                           Ports, 0),
           Before = PerStep("edge_before",
                            "The bank with what comes before; BANKS for 0.",
                            Ports, S.NumBanks),
           After = PerStep("edge_after",
                           "The bank with what comes after; BANKS for 0.",
                           Ports, S.NumBanks),
           Address = PerStep("bank_address", "The word of each bank in a step.",
                             S.NumBanks, 0),
           Role = PerStep("bank_role", "What that word is to its edge.",
                          S.NumBanks, Idle),
           Owner = PerStep("bank_edge", "Its edge.", S.NumBanks, 0);

  for (size_t Step = 0; Step < S.Steps.size(); ++Step)
    for (size_t Unit = 0; Unit < S.Steps[Step].size(); ++Unit) {
      uint32_t Check = S.Steps[Step][Unit];
      for (size_t I = 0; I < Graph.Checks[Check].size(); ++I) {
        uint32_t Edge = Graph.Checks.Start[Check] + I,
                 Port = Unit * S.Degree + I;
        size_t At = Step * Ports + Port;
        Variable.Values[At] = Graph.Checks.Items[Edge];
        Limit.Values[At] = S.Links.Limit[Edge]
                               ? S.Links.Limit[Edge]
                               : uint32_t(Plan.Math.MessageLimit);
        auto Connect = [&](HlsTable &Side, uint32_t Slot, BankRole Use) {
          if (Slot == NoSlot)
            return;
          size_t Cell = Step * S.NumBanks + (Side.Values[At] = S.BankOf[Slot]);
          Address.Values[Cell] = S.AddressOf[Slot];
          Role.Values[Cell] = Slot < Graph.NumDecided ? ChannelValue : Use;
          Owner.Values[Cell] = Port;
        };
        Connect(Before, slotBefore(Graph, S.Links, Edge), BeforeLink);
        Connect(After, S.Links.After[Edge], AfterLink);
      }
    }
  Tables.insert(Tables.end(),
                {Variable, Limit, Before, After, Address, Role, Owner});
}

void addReadoutTables(std::vector<HlsTable> &Tables, const Readout &Output) {
  // The first sum always holds, and keeps the table from being empty.
  std::vector<uint32_t> Bits = {Output.Zero};
  llvm::append_range(Bits, Output.Frozen);
  std::vector<uint32_t> Ends(Bits.size(), 1);
  for (const IndexLists *Sums : {&Output.Checks, &Output.Crc})
    for (size_t I = 0; I < Sums->size(); ++I) {
      llvm::append_range(Bits, (*Sums)[I]);
      Ends.resize(Bits.size());
      Ends.back() = 1;
    }
  Tables.push_back({"transform_input", "The bits that the transform takes.",
                    HlsTable::Wiring, 0,
                    Output.TransformInput.empty() ? std::vector{Output.Zero}
                                                  : Output.TransformInput});
  Tables.push_back({"test_bit", "The terms of the sums that must be 0.",
                    HlsTable::Wiring, 0, Bits});
  Tables.push_back({"test_last", "1 at the last term of each sum.",
                    HlsTable::Wiring, 0, Ends});
  Tables.push_back(
      {"payload_bit", "Each payload bit.", HlsTable::Rom, 0, Output.Payload});
}

} // namespace

unsigned HlsTable::width() const {
  return std::bit_width(*std::max_element(Values.begin(), Values.end()) | 1);
}

std::string HlsTable::declaration() const {
  std::string Text = formatted("// %s\nstatic const POLARC_UINT(%u) %s",
                               Summary, width(), Name);
  if (Columns == 0)
    return Text + formatted("[%zu] = {\n", Values.size()) +
           wrapNumbers(Values, 4) + "};\n";
  Text += formatted("[%zu][%zu] = {\n", Values.size() / Columns, Columns);
  for (size_t I = 0; I < Values.size(); I += Columns)
    Text +=
        "    {" +
        wrapNumbers(ArrayRef<uint32_t>(Values).slice(I, Columns), 5).substr(5) +
        "},\n";
  return Text + "};\n";
}

std::vector<HlsTable> makeHlsTables(const DecoderPlan &Plan,
                                    const HlsSchedule &Schedule) {
  const GraphPlan &Graph = Plan.Graphs[0];
  auto OfDecided = [&](ArrayRef<uint32_t> BySlot) {
    return BySlot.take_front(Graph.NumDecided).vec();
  };
  std::vector<HlsTable> Tables = {
      {"layer_end", "The step after the last of each layer.", HlsTable::Rom, 0,
       Schedule.LayerEnd},
      {"variable_bank", "The bank of each channel value and decision.",
       HlsTable::Rom, 0, OfDecided(Schedule.BankOf)},
      {"variable_address", "Its address there.", HlsTable::Rom, 0,
       OfDecided(Schedule.AddressOf)}};
  addStepTables(Tables, Plan, Schedule);
  addReadoutTables(Tables, Graph.Output);
  return Tables;
}

std::string printMem(ArrayRef<uint32_t> Values, unsigned Width) {
  std::string Text;
  for (uint32_t Value : Values) {
    for (unsigned Digit = (Width + 3) / 4; Digit-- > 0;)
      Text += llvm::hexdigit(Value >> 4 * Digit & 15, /*LowerCase=*/true);
    Text += '\n';
  }
  return Text;
}

std::vector<FileContent> printVectors(ArrayRef<TestVector> Frames,
                                      const std::string &Folder) {
  std::vector<uint32_t> Codewords, Llrs, Payloads, Statuses, Posteriors;
  for (const TestVector &Frame : Frames) {
    llvm::append_range(Codewords, Frame.Codeword);
    llvm::append_range(Llrs, Frame.Llr);
    llvm::append_range(Payloads, Frame.Payload);
    llvm::append_range(Posteriors, Frame.Posterior);
    Statuses.push_back(Frame.Status);
  }
  std::vector<FileContent> Out = {
      {Folder + "mem/frame_codeword.mem", printMem(Codewords, 1)},
      {Folder + "mem/frame_llr.mem", printMem(Llrs, 8)},
      {Folder + "mem/frame_payload.mem", printMem(Payloads, 1)},
      {Folder + "mem/frame_status.mem", printMem(Statuses, 32)}};
  if (!Posteriors.empty())
    Out.push_back(
        {Folder + "mem/frame_posterior.mem", printMem(Posteriors, 16)});
  return Out;
}

} // namespace polarc

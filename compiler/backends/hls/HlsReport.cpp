#include "compiler/backends/hls/HlsReport.h"
#include "ir/Settings.h"
#include "support/Text.h"

#include <set>

namespace polarc {

using Figures = std::vector<std::pair<const char *, double>>;

static double cyclesPerIteration(const HlsSchedule &S) {
  // A guess at the pipeline's depth, which drains after each layer.
  constexpr size_t CyclesPerLayer = 6;
  return double(2 * (S.Steps.size() + CyclesPerLayer * S.LayerEnd.size()));
}

static Figures measure(const DecoderPlan &Plan, const HlsSchedule &S) {
  const GraphPlan &Graph = Plan.Graphs[0];
  double RomBits = 0, Checks = double(Graph.Checks.size()),
         Steps = 2 * double(S.Steps.size()),
         Layers = 2 * double(S.LayerEnd.size());
  for (const HlsTable &Table : makeHlsTables(Plan, S))
    if (Table.Kind == HlsTable::Rom)
      RomBits += double(Table.Values.size()) * Table.width();
  return {{"Checks", Checks},
          {"Edges", Graph.Checks.Items.size()},
          {"Edges per check unit", S.Degree},
          {"Layers per iteration", Layers},
          {"Steps per iteration", Steps},
          {"Unit utilisation (%)", 100 * 2 * Checks / (Steps * S.Units)},
          {"Banks", S.NumBanks},
          {"RAM bits", double(S.NumBanks) * S.Depth *
                           settingsOf(Plan).MessageBits.value_or(0)},
          {"Decision register bits", double(S.NumBanks) * S.DecisionDepth},
          {"ROM bits", RomBits},
          {"Cycles per iteration (estimate)", cyclesPerIteration(S)}};
}

std::string compareWithUnpruned(const DecoderPlan &Plan,
                                const HlsSchedule &Schedule,
                                const DecoderPlan &Unpruned) {
  Figures Own = measure(Plan, Schedule),
          Other = measure(Unpruned, scheduleForHls(Unpruned, Schedule.Units));
  std::string Rows;
  for (size_t I = 0; I < Own.size(); ++I)
    Rows +=
        formatted("| %s | %.0f | %.0f | %.2f |\n", Own[I].first, Own[I].second,
                  Other[I].second,
                  Other[I].second > 0 ? Own[I].second / Other[I].second : 1);
  return Rows;
}

std::string estimateThroughput(const DecoderPlan &Plan,
                               const HlsSchedule &Schedule) {
  uint32_t N = Plan.TheCode.transmittedBits(), K = Plan.TheCode.payloadBits();
  std::string Rows;
  for (uint32_t Iterations :
       std::set{1U, std::min(3U, Plan.MaxIterations), Plan.MaxIterations}) {
    double Cycles =
        Schedule.Depth + N + K + Iterations * cyclesPerIteration(Schedule);
    Rows += formatted("| %u | %.0f | %.3g |\n", Iterations, Cycles,
                      HlsMegahertz * double(K) / Cycles);
  }
  return Rows;
}

} // namespace polarc

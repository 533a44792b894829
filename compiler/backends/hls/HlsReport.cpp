#include "compiler/backends/hls/HlsReport.h"
#include "ir/Settings.h"
#include "support/Text.h"

namespace polarc {

using Figures = std::vector<std::pair<const char *, double>>;

static Figures measure(const DecoderPlan &Plan, const HlsSchedule &S) {
  // A guess at the pipeline's depth, which drains after each layer.
  constexpr double CyclesPerLayer = 6;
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
          {"Cycles per iteration (estimate)", Steps + CyclesPerLayer * Layers}};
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

} // namespace polarc

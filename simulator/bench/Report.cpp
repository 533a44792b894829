// What polar-bench prints.

#include "simulator/bench/Benchmark.h"
#include "simulator/results/Csv.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {
namespace {

using ReportRow = std::vector<std::pair<std::string, std::string>>;

std::string printTable(ArrayRef<ReportRow> Rows, size_t TextColumns) {
  std::vector<std::string> Lines(Rows.size() + 1);
  for (size_t Column = 0; Column < Rows[0].size(); ++Column) {
    std::vector<std::string> Cells = {Rows[0][Column].first};
    for (const ReportRow &Fields : Rows)
      Cells.push_back(Fields[Column].second == "nan" ? "-"
                                                     : Fields[Column].second);
    int Width = 0;
    for (const std::string &Cell : Cells)
      Width = std::max(Width, int(Cell.size()));
    for (size_t I = 0; I < Lines.size(); ++I)
      Lines[I] +=
          formatted("%s%*s", Column == 0 ? "" : "  ",
                    Column < TextColumns ? -Width : Width, Cells[I].c_str());
  }
  return llvm::join(Lines, "\n") + '\n';
}

std::string figure(double Value) {
  return std::isnan(Value) ? "nan"
                           : formatted(Value >= 999.5 ? "%.0f" : "%.3g", Value);
}

double megabits(const Counts &Seen, const Code &TheCode) {
  return double(Seen.Frames) * TheCode.transmittedBits() / 1e6;
}

ReportRow describeSmallCalls(const CallTimes &Calls, const Code &TheCode) {
  size_t Count = Calls.Seconds.size();
  return {{"mean_us", figure(Calls.mean() * 1e6)},
          {"p99_us", figure(Count < 100 ? NAN : Calls.quantile(0.99) * 1e6)},
          {"worst_us", figure(Calls.quantile(1) * 1e6)},
          {"coded_mbps", figure(megabits(Calls.Seen, TheCode) / Calls.Total)},
          {"fer", Count == 0
                      ? "nan"
                      : formatted("%.2e", frameErrorRate(Calls.Seen).Value)},
          {"calls", std::to_string(Count)}};
}

} // namespace

std::string printBenchmark(ArrayRef<BenchmarkEntry> Entries,
                           ArrayRef<Timing> Timings, const Code &TheCode,
                           std::optional<size_t> Baseline, bool AsCsv) {
  auto Speed = [&](const Timing &T) {
    return megabits(T.Large.Seen, TheCode) / T.Large.Total;
  };
  bool HasLibrary = llvm::any_of(Entries, [](const BenchmarkEntry &Entry) {
    return !std::isnan(Entry.OpeningSeconds);
  });
  std::vector<ReportRow> Rows, SmallRows;
  for (auto [Entry, T] : llvm::zip(Entries, Timings)) {
    const Counts &Seen = T.Large.Seen;
    ReportRow Fields = {
        {"decoder", plainField(Entry.Decoder)},
        {"entry", Entry.Entry},
        {"isa", Entry.InstructionSet},
        {"coded_mbps", figure(Speed(T))},
        {"vs_itpp",
         figure(Baseline ? Speed(T) / Speed(Timings[*Baseline]) : NAN)},
        {"fer", formatted("%.2e", frameErrorRate(Seen).Value)},
        {"frames", std::to_string(Seen.Frames)},
        {"avg_iterations",
         figure(double(Seen.Iterations) / double(Seen.Frames))},
        {"batch", std::to_string(Entry.Batch)},
        {"batch_us", figure(T.Large.quantile(0.5) * 1e6)},
        {"single_us", figure(T.Small[0].quantile(0.5) * 1e6)},
        {"memory_kib", figure(Entry.MemoryBytes / 1024)},
        {"sim_mbps", figure(megabits(Seen, TheCode) / T.SimulationSeconds)}};
    for (auto [Size, Calls] : llvm::zip(SmallCalls, T.Small)) {
      SmallRows.push_back(
          {Fields[0], Fields[1], {"frames_per_call", std::to_string(Size)}});
      for (const auto &[Name, Value] : describeSmallCalls(Calls, TheCode)) {
        SmallRows.back().emplace_back(Name, Value);
        if (AsCsv)
          Fields.emplace_back("call" + std::to_string(Size) + "_" + Name,
                              Value);
      }
    }
    if (AsCsv)
      Fields.emplace_back("clock_us", figure(T.ClockSeconds * 1e6));
    if (HasLibrary)
      Fields.emplace_back("open_ms", figure(Entry.OpeningSeconds * 1e3));
    Rows.push_back(std::move(Fields));
  }
  if (!AsCsv)
    return printTable(Rows, 3) + '\n' + printTable(SmallRows, 2) +
           "\nThe clock's own " + figure(Timings[0].ClockSeconds * 1e6) +
           " us has been taken off each call.\n";
  std::string Text = llvm::join(llvm::make_first_range(Rows[0]), ",") + '\n';
  for (const ReportRow &Fields : Rows)
    Text += llvm::join(llvm::make_second_range(Fields), ",") + '\n';
  return Text;
}

} // namespace polarc

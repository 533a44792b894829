#include "simulator/bench/Benchmark.h"
#include "simulator/results/Results.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"

#include <chrono>
#include <cmath>

namespace polarc {
namespace {

constexpr unsigned Turns = 8, SingleFrames = 101;

template <typename Fn> double timeOf(Fn Call) {
  auto Start = std::chrono::steady_clock::now();
  Call();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
      .count();
}

double median(std::vector<double> Values) {
  std::sort(Values.begin(), Values.end());
  return Values[Values.size() / 2];
}

using Row = std::vector<std::pair<StringRef, std::string>>;

std::string printTable(ArrayRef<Row> Rows) {
  std::vector<std::string> Lines(Rows.size() + 1);
  for (size_t Column = 0; Column < Rows[0].size(); ++Column) {
    std::vector<std::string> Cells = {Rows[0][Column].first.str()};
    for (const Row &Fields : Rows)
      Cells.push_back(Fields[Column].second == "nan" ? "-"
                                                     : Fields[Column].second);
    int Width = 0;
    for (const std::string &Cell : Cells)
      Width = std::max(Width, int(Cell.size()));
    for (size_t I = 0; I < Lines.size(); ++I)
      Lines[I] += formatted("%s%*s", Column == 0 ? "" : "  ",
                            Column < 3 ? -Width : Width, Cells[I].c_str());
  }
  return llvm::join(Lines, "\n") + '\n';
}

} // namespace

std::vector<BenchmarkEntry> entriesOf(const Contender &Which,
                                      const Code &TheCode, size_t Batch) {
  struct State {
    std::unique_ptr<Decoder> Engine;
    std::vector<int8_t> Quantized{};
    std::vector<float> Llr{}, Posterior{};
  };
  auto S = std::make_shared<State>(State{Which.create(TheCode)});
  size_t N = TheCode.transmittedBits();
  BenchmarkEntry Entry{
      Which.Label,
      "decode",
      Which.Built ? Which.Built->instructionSet().str() : "reference",
      Which.Built ? double(Which.Built->memoryBytes()) : NAN,
      Batch,
      [=](FrameSource &Frames, uint64_t First, size_t Count) {
        S->Llr.resize(Count * N);
        Frames.generate(First, Count, S->Llr.data());
      },
      [=](size_t First, size_t Count, uint8_t *Payload, int32_t *Status) {
        S->Engine->decode(&S->Llr[First * N], Count, Payload, Status);
      }};
  if (!Which.Plan)
    return {Entry};

  BenchmarkEntry Quantized = Entry, Soft = Entry;
  Quantized.Entry = "decode_i8";
  Quantized.Load = [=](FrameSource &Frames, uint64_t First, size_t Count) {
    S->Quantized.resize(Count * N);
    Frames.generate(First, Count, S->Engine->llrScale(), S->Quantized.data());
  };
  Quantized.Run = [=](size_t First, size_t Count, uint8_t *Payload,
                      int32_t *Status) {
    S->Engine->decodeQuantized(&S->Quantized[First * N], Count, Payload,
                               Status);
  };
  Soft.Entry = "decode_soft";
  S->Posterior.resize(Batch * N);
  Soft.Run = [=](size_t First, size_t Count, uint8_t *Payload,
                 int32_t *Status) {
    S->Engine->decodeSoft(&S->Llr[First * N], Count, S->Posterior.data(),
                          Payload, Status);
  };
  return {Quantized, Entry, Soft};
}

std::vector<Timing> runBenchmark(ArrayRef<BenchmarkEntry> Entries,
                                 FrameSource &Frames, uint32_t PayloadBits,
                                 double Seconds) {
  std::vector<Timing> Timings(Entries.size());
  std::vector<std::vector<double>> Batches(Entries.size());
  for (unsigned Turn = 1; Turn <= Turns; ++Turn)
    for (size_t I = 0; I < Entries.size(); ++I) {
      const BenchmarkEntry &Entry = Entries[I];
      Timing &Total = Timings[I];
      std::vector<uint8_t> Payload(Entry.Batch * PayloadBits);
      std::vector<int32_t> Status(Entry.Batch);
      while (Total.Seconds < Seconds * Turn / Turns) {
        Entry.Load(Frames,
                   Batches[I].size() * llvm::alignTo(Entry.Batch, FrameGroup),
                   Entry.Batch);
        Batches[I].push_back(timeOf(
            [&] { Entry.Run(0, Entry.Batch, Payload.data(), Status.data()); }));
        Total.Seconds += Batches[I].back();
        for (size_t F = 0; F < Entry.Batch; ++F)
          Total.Seen.addFrame(Frames.countErrors(F, &Payload[F * PayloadBits]),
                              Status[F]);
      }
    }
  for (size_t I = 0; I < Entries.size(); ++I) {
    std::vector<uint8_t> Payload(PayloadBits);
    std::vector<double> Alone;
    int32_t Status = 0;
    Entries[I].Load(Frames, 0, SingleFrames);
    for (double Spent = 0; Alone.size() < SingleFrames && Spent < Seconds;
         Spent += Alone.back())
      Alone.push_back(timeOf(
          [&] { Entries[I].Run(Alone.size(), 1, Payload.data(), &Status); }));
    Timings[I].BatchSeconds = median(Batches[I]);
    Timings[I].FrameSeconds = median(Alone);
  }
  return Timings;
}

std::string printBenchmark(ArrayRef<BenchmarkEntry> Entries,
                           ArrayRef<Timing> Timings, const Code &TheCode,
                           std::optional<size_t> Baseline, bool AsCsv) {
  auto Speed = [&](const Timing &T) {
    return double(T.Seen.Frames) * TheCode.transmittedBits() / T.Seconds / 1e6;
  };
  auto Real = [](double Value) {
    return formatted(Value >= 1000 ? "%.0f" : "%.3g", Value);
  };
  std::vector<Row> Rows;
  for (auto [Entry, T] : llvm::zip(Entries, Timings))
    Rows.push_back(
        {{"decoder", csvField(Entry.Decoder)},
         {"entry", Entry.Entry},
         {"isa", Entry.InstructionSet},
         {"coded_mbps", Real(Speed(T))},
         {"vs_itpp",
          Real(Baseline ? Speed(T) / Speed(Timings[*Baseline]) : NAN)},
         {"fer", formatted("%.2e", frameErrorRate(T.Seen).Value)},
         {"frames", std::to_string(T.Seen.Frames)},
         {"avg_iterations",
          Real(double(T.Seen.Iterations) / double(T.Seen.Frames))},
         {"batch", std::to_string(Entry.Batch)},
         {"batch_us", Real(T.BatchSeconds * 1e6)},
         {"single_us", Real(T.FrameSeconds * 1e6)},
         {"memory_kib", Real(Entry.MemoryBytes / 1024)}});
  if (!AsCsv)
    return printTable(Rows);
  std::string Text = llvm::join(llvm::make_first_range(Rows[0]), ",") + '\n';
  for (const Row &Fields : Rows)
    Text += llvm::join(llvm::make_second_range(Fields), ",") + '\n';
  return Text;
}

} // namespace polarc

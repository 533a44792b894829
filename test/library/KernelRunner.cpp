// Runs a prebuilt kernel that this machine may only be able to emulate.
//
// usage: runner FRAMES < tables, payloads, LLRs > codewords, all results twice

#include "test/library/StoredTables.h"

#include <cstdio>
#include <deque>
#include <vector>

using namespace polarc;

namespace {

/// Zeros at a multiple of 64, which last as long as the program.
template <typename T> T *room(size_t Count) {
  struct alignas(64) Line {
    char Bytes[64];
  };
  static std::deque<std::vector<Line>> All;
  return reinterpret_cast<T *>(
      All.emplace_back(Count * sizeof(T) / 64 + 1).data());
}

template <typename T> T *readValues(size_t Count) {
  T *Values = room<T>(Count);
  if (std::fread(Values, sizeof(T), Count, stdin) != Count)
    std::exit(2);
  return Values;
}

template <typename T> void writeValues(const T *Values, size_t Count) {
  std::fwrite(Values, sizeof(T), Count, stdout);
}

} // namespace

int main(int Argc, char **Argv) {
  if (Argc != 2)
    return 2;
  const size_t Frames = std::strtoul(Argv[1], nullptr, 10);
  KernelTables &T = *readValues<KernelTables>(1);
  auto *Graph = readValues<kernel::GraphTables<uint32_t>>(1);
  T.Graphs = Graph;
  testing::forEachTable(T, *Graph,
                        []<typename Item>(kernel::Table<Item> &Table) {
                          Table.Items = readValues<Item>(Table.Size);
                        });
  const size_t N = T.Settings.N, K = T.Settings.K;
  const PrebuiltKernel &Kernel = BaselineKernel;
  std::puts(Kernel.InstructionSet);

  auto *Payload = readValues<uint8_t>(Frames * K),
       *Sent = room<uint8_t>(Frames * N);
  Kernel.Encode(room<char>(Kernel.EncoderBytes(T)), T, Payload, Frames, Sent,
                0);
  writeValues(Sent, Frames * N);

  const KernelDecoder &Functions = *Kernel.Standard;
  void *Decoder = Functions.Construct(room<char>(Functions.Bytes(T)), T);
  const float *Llr = readValues<float>(Frames * N);
  for (size_t Size : {Frames, size_t(1)}) {
    auto *Decoded = room<uint8_t>(Frames * K);
    auto *Status = room<int32_t>(Frames);
    auto *Posterior = room<float>(Frames * N);
    for (size_t I = 0; I < Frames; I += Size)
      Functions.DecodeFloats(Decoder, {Llr + I * N, Size, Posterior + I * N,
                                       Decoded + I * K, Status + I});
    writeValues(Decoded, Frames * K);
    writeValues(Status, Frames);
    writeValues(Posterior, Frames * N);
  }
  return 0;
}

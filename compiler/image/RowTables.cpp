// The way into and out of a program with a row in each lane, as
// runtime/kernel/Tables.h lays it out.

#include "compiler/image/Image.h"

namespace polarc {
namespace {

class RowTableBuilder {
public:
  RowTableBuilder(const GraphPlan &Graph, const Program &P, KernelImage &Image)
      : Graph(Graph), Output(Graph.Output), P(P), Image(Image), T(*Image.Rows),
        Store(Image.Store), PlaceOf(Graph.NumDecided),
        TransformWords((Output.TransformInput.size() + 63) / 64) {
    for (uint32_t Place = 0; Place < P.Places.size(); ++Place)
      if (P.Places[Place] != NoVariable)
        PlaceOf[P.Places[Place]] = Place;
    for (auto [Position, Original] : Graph.Copies)
      PlaceOf[Position] = PlaceOf[Original];
    Image.Settings.NumPlaces = P.Places.size();
  }

  void addInput() {
    const uint32_t N = Graph.NumSent, Lanes = P.Lanes;
    bool IsInOrder = N % Lanes == 0;
    for (uint32_t Position = 0; Position < N; ++Position)
      IsInOrder &= PlaceOf[Position] == Position;
    if (IsInOrder)
      return;
    // A variable's positions add up in rising order, one in each piece.
    IndexLists Summands =
        invert(N, P.Places.size(), [&](uint32_t Position, auto Visit) {
          Visit(PlaceOf[Position]);
        });
    std::vector<uint32_t> Gathered, Pieces, Piece(Lanes);
    for (uint32_t Slot = 0; Slot < P.Places.size() / Lanes; ++Slot)
      for (size_t Turn = 0;; ++Turn) {
        bool IsRun = true;
        for (uint32_t Lane = 0; Lane < Lanes; ++Lane) {
          std::span<const uint32_t> Own = Summands[Slot * Lanes + Lane];
          Piece[Lane] = Turn < Own.size() ? Own[Turn] : N;
          IsRun &= Piece[Lane] == Piece[0] + Lane;
        }
        if (size_t(llvm::count(Piece, N)) == Lanes)
          break;
        Pieces.push_back(Slot);
        Pieces.push_back(IsRun ? Piece[0] : N + 1 + Gathered.size());
        if (!IsRun)
          llvm::append_range(Gathered, Piece);
      }
    Image.Settings.NumGathered = Gathered.size();
    T.Gathered = Store.keep(std::move(Gathered));
    T.Pieces = Store.keep(std::move(Pieces));
    T.Places = Store.keep(std::vector(PlaceOf.begin(), PlaceOf.begin() + N));
  }

  void addTests() {
    std::vector<uint64_t> Sent(TransformWords), Frozen(TransformWords);
    for (uint32_t Row = 0; Row < Output.TransformInput.size(); ++Row)
      Sent[Row / 64] |= uint64_t(P.Places[Row] != NoVariable) << Row % 64;
    for (uint32_t Row : Output.Frozen)
      Frozen[Row / 64] |= uint64_t(1) << Row % 64;
    T.Sent = Store.keep(std::move(Sent));
    T.Frozen = Store.keep(std::move(Frozen));
    std::tie(T.Checks, T.CheckBits) = sumsOf(Output.Checks);
    std::tie(T.Crc, T.CrcBits) = sumsOf(Output.Crc);
  }

  /// A window gives 16 bytes, of which the next overwrites those that were not
  /// in it.
  void addPayload() {
    std::vector<uint32_t> Bits, Windows;
    std::vector<uint8_t> Selectors;
    for (uint32_t Bit : Output.Payload)
      Bits.push_back(bitOf(Bit));
    uint32_t Done = 0;
    while (Done + BlockBytes <= Bits.size()) {
      uint32_t Low = Bits[Done] / 8, High = Low, Count = 1;
      for (; Count < BlockBytes; ++Count) {
        uint32_t Byte = Bits[Done + Count] / 8;
        if (std::max(High, Byte) - std::min(Low, Byte) >= BlockBytes)
          break;
        Low = std::min(Low, Byte);
        High = std::max(High, Byte);
      }
      Windows.insert(Windows.end(), {Done, Low});
      size_t First = Selectors.size();
      Selectors.resize(First + 2 * BlockBytes);
      for (uint32_t I = 0; I < Count; ++I, ++Done) {
        Selectors[First + I] = Bits[Done] / 8 - Low;
        Selectors[First + BlockBytes + I] = 1U << Bits[Done] % 8;
      }
    }
    T.Windows = Store.keep(std::move(Windows));
    T.Selectors = Store.keep(std::move(Selectors));
    T.Tail = Store.keep(std::vector(Bits.begin() + Done, Bits.end()));
  }

private:
  /// Where the kernel has a bit of the plan's readout.
  uint32_t bitOf(uint32_t Bit) const {
    if (Bit < Output.FirstDecision)
      return Bit;
    if (Bit < Output.Zero)
      return 64 * TransformWords + PlaceOf[Bit - Output.FirstDecision];
    return 64 * (TransformWords + (P.Places.size() + 63) / 64) +
           (Bit == Output.One);
  }

  std::pair<kernel::Table<uint32_t>, kernel::Table<uint64_t>>
  sumsOf(const IndexLists &Sums) {
    std::vector<uint32_t> Words;
    std::vector<uint64_t> Counted;
    for (size_t I = 0; I < Sums.size(); ++I) {
      std::map<uint32_t, uint64_t> ByWord;
      for (uint32_t Bit : Sums[I])
        ByWord[bitOf(Bit) / 64] ^= uint64_t(1) << bitOf(Bit) % 64;
      Words.push_back(ByWord.size());
      llvm::append_range(Words, llvm::make_first_range(ByWord));
      llvm::append_range(Counted, llvm::make_second_range(ByWord));
    }
    return {Store.keep(std::move(Words)), Store.keep(std::move(Counted))};
  }

  const GraphPlan &Graph;
  const Readout &Output;
  const Program &P;
  KernelImage &Image;
  kernel::RowTables<uint32_t> &T;
  TableStore &Store;
  /// By decided variable: the last of its places, which has its channel value.
  std::vector<uint32_t> PlaceOf;
  size_t TransformWords;
};

} // namespace

void addRowTables(const GraphPlan &Graph, const Program &P,
                  KernelImage &Image) {
  RowTableBuilder Build(Graph, P, Image);
  Build.addInput();
  Build.addTests();
  Build.addPayload();
}

} // namespace polarc

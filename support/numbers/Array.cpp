#include "support/numbers/Array.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace polarc {
namespace {

constexpr uint64_t FlatPiece = 4096, MaxColumns = 1U << 21,
                   MaxElements = uint64_t(1) << 56,
                   MaxUnpackedElements = 1U << 24;

class ArrayReader final : public NumberReader {
public:
  /// \p Columns is 0 for a flat array.
  ArrayReader(InputFile File, ArrayLayout Layout, uint64_t Elements,
              uint64_t Columns)
      : File(std::move(File)), Layout(std::move(Layout)), Elements(Elements),
        Columns(Columns) {}

  Expected<bool> next(NumberRow &Row) override {
    Row.Where = {File.name()};
    Row.Flat = Columns == 0;
    Row.Follows =
        Row.Flat && Done != 0 ? NumberRow::SameRow : NumberRow::NewRow;
    Row.Fields.clear();
    if (Done == Elements)
      return requireEnd();
    uint64_t Count = Row.Flat ? std::min(FlatPiece, Elements - Done) : Columns;
    POLARC_TRY(Bytes, Layout.ColumnMajor && !Row.Flat ? nextTransposed()
                                                      : take(Count));
    for (size_t At = 0; At < Bytes.size(); At += Layout.Element.Bytes)
      Row.Fields.push_back({"", Layout.Element.decode(Bytes.data() + At)});
    Done += Row.Fields.size();
    return !Row.Fields.empty();
  }

private:
  Expected<StringRef> take(uint64_t Count) {
    unsigned Size = Layout.Element.Bytes;
    POLARC_TRY(Bytes, File.peek(Count * Size));
    if (Elements == Unlimited && Bytes.size() % Size != 0)
      return errorAt({File.name()}, "the file is cut short, or does not hold " +
                                        Layout.Element.name());
    if (Elements != Unlimited && Bytes.size() < Count * Size)
      return errorAt({File.name()}, "the file is cut short");
    File.skip(Bytes.size());
    return Bytes;
  }

  Expected<bool> requireEnd() {
    POLARC_TRY(Rest, File.peek(1));
    if (!Rest.empty())
      return errorAt({File.name()},
                     "more follows the array; save one array in a file");
    return false;
  }

  /// Gathers a band of rows at a time, so that memory stays bounded.
  Expected<StringRef> nextTransposed() {
    uint64_t Size = Layout.Element.Bytes, RowBytes = Columns * Size;
    if (BandUsed == Band.size()) {
      uint64_t Rows = Elements / Columns, First = Done / Columns;
      uint64_t Count = std::min(Rows - First, 4 * MiB / RowBytes + 1);
      Band.resize(Count * RowBytes);
      BandUsed = 0;
      for (uint64_t Column = 0; Column < Columns; ++Column) {
        POLARC_CHECK(
            File.seek(Layout.DataOffset + (Column * Rows + First) * Size));
        POLARC_TRY(Bytes, take(Count));
        for (uint64_t I = 0; I < Count; ++I)
          std::copy_n(Bytes.data() + I * Size, Size,
                      &Band[I * RowBytes + Column * Size]);
      }
    }
    BandUsed += RowBytes;
    return StringRef(Band).substr(BandUsed - RowBytes, RowBytes);
  }

  InputFile File;
  ArrayLayout Layout;
  uint64_t Elements, Columns, Done = 0, BandUsed = 0;
  std::string Band;
};

class SparseReader final : public NumberReader {
public:
  SparseReader(StringRef Name, SparseMatrix Matrix)
      : Name(Name), Matrix(std::move(Matrix)) {}

  const SparseMatrix *sparse() const override { return &Matrix; }

  Expected<bool> next(NumberRow &Row) override {
    Row.Where = {Name};
    if (Matrix.Rows * Matrix.Columns > MaxUnpackedElements)
      return errorAt(Row.Where, "the sparse matrix is too large to be read in "
                                "full; save it as a full one");
    if (NextRow == Matrix.Rows || Matrix.Columns == 0)
      return false;
    Row.Fields.assign(Matrix.Columns, {"", 0.0});
    for (; Used < Matrix.Entries.size() && Matrix.Entries[Used].Row == NextRow;
         ++Used)
      Row.Fields[Matrix.Entries[Used].Column].Value =
          Matrix.Entries[Used].Value;
    ++NextRow;
    return true;
  }

private:
  std::string Name;
  SparseMatrix Matrix;
  size_t NextRow = 0, Used = 0;
};

Error requireSides(const SparseMatrix &Matrix, const Location &Where) {
  if (std::max(Matrix.Rows, Matrix.Columns) > SparseMatrix::MaxSide)
    return errorAt(Where, "a sparse matrix has at most " +
                              Twine(SparseMatrix::MaxSide) +
                              " rows and columns");
  return Error::success();
}

} // namespace

uint64_t ArrayLayout::elements() const {
  uint64_t Count = 1;
  for (uint64_t Size : Shape)
    Count = llvm::SaturatingMultiply(Count, Size);
  return Count;
}

OpenedReader openArray(InputFile File, const ArrayLayout &Layout) {
  std::vector<uint64_t> Sizes = Layout.Shape;
  std::erase(Sizes, 1);
  uint64_t Elements = Layout.elements(), Columns = 0;
  if (Sizes.size() > 1 && Elements != 0)
    Columns = Layout.ColumnMajor ? Elements / Sizes.front() : Sizes.back();
  if (Elements > MaxElements || Columns > MaxColumns)
    return errorAt({File.name()}, "the array or its rows are too large");
  return std::make_unique<ArrayReader>(std::move(File), Layout, Elements,
                                       Columns);
}

std::unique_ptr<NumberReader> openSequence(InputFile File,
                                           ElementType Element) {
  return std::make_unique<ArrayReader>(std::move(File), ArrayLayout{Element},
                                       Unlimited, 0);
}

OpenedReader openValues(StringRef Name, ArrayRef<double> Values,
                        ArrayRef<uint64_t> Shape, bool ColumnMajor) {
  ArrayLayout Layout{ElementType::native('f', sizeof(double)), Shape,
                     ColumnMajor};
  if (Layout.elements() != Values.size())
    return errorAt({Name}, "the array should have " + Twine(Layout.elements()) +
                               " numbers, but has " + Twine(Values.size()));
  StringRef Bytes(reinterpret_cast<const char *>(Values.data()),
                  Values.size() * sizeof(double));
  return openArray(InputFile::fromString(Name, Bytes.str()), Layout);
}

Error addEntry(SparseMatrix &Matrix, double Row, double Column, double Value,
               const Location &Where) {
  POLARC_CHECK(requireSides(Matrix, Where));
  auto Within = [](double Index, uint64_t Size) {
    return Index >= 0 && Index < double(Size) && Index == std::floor(Index);
  };
  if (!Within(Row, Matrix.Rows) || !Within(Column, Matrix.Columns))
    return errorAt(Where, "an entry lies outside the matrix of " +
                              Twine(Matrix.Rows) + " rows and " +
                              Twine(Matrix.Columns) + " columns");
  if (Matrix.Entries.size() == SparseMatrix::MaxEntries)
    return errorAt(Where, "a sparse matrix has at most " +
                              Twine(SparseMatrix::MaxEntries) + " entries");
  Matrix.Entries.push_back({uint32_t(Row), uint32_t(Column), Value});
  return Error::success();
}

OpenedReader openSparse(StringRef Name, SparseMatrix Matrix) {
  POLARC_CHECK(requireSides(Matrix, {Name}));
  auto Place = [](const SparseMatrix::Entry &Item) {
    return std::pair(Item.Row, Item.Column);
  };
  std::vector<SparseMatrix::Entry> &Entries = Matrix.Entries;
  std::sort(Entries.begin(), Entries.end(),
            [&](const auto &A, const auto &B) { return Place(A) < Place(B); });
  size_t Kept = 0;
  for (const SparseMatrix::Entry &Item : Entries)
    if (Kept != 0 && Place(Entries[Kept - 1]) == Place(Item))
      Entries[Kept - 1].Value += Item.Value;
    else
      Entries[Kept++] = Item;
  Entries.resize(Kept);
  return std::make_unique<SparseReader>(Name, std::move(Matrix));
}

} // namespace polarc

// Each row is reduced until its last column is no other row's. The hidden
// columns come last, so they go first. With the hidden variable h:
//
//   x0 x1 h     is the pivot of h
//   x2 x3 h     plus that pivot is x0 x1 x2 x3, the pivot of x3
//
// The pivots of the transmitted columns are then all checks on those alone.

#include "runtime/Elimination.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace polarc {
namespace {

/// A row keeps only its non-zero words, in rising order. That costs a sparse
/// row little and lets one that has filled in add 64 columns at a time.
struct Word {
  uint32_t Index;
  uint64_t Bits;
};
using Row = std::vector<Word>;

/// These keep an elimination within about half a minute and a gigabyte.
constexpr uint64_t MaxWordOperations = 6'000'000'000, MaxOnes = 1U << 27,
                   MaxStoredWords = 1U << 26;

void requireWithin(uint64_t Used, uint64_t Limit) {
  if (Used > Limit)
    throw std::invalid_argument(
        "the matrix fills in too much during elimination; order its columns "
        "so that the last ones form a nearly triangular part");
}

Row makeRow(std::vector<uint32_t> Columns) {
  std::sort(Columns.begin(), Columns.end());
  Row Result;
  for (uint32_t Column : Columns) {
    if (Result.empty() || Result.back().Index != Column / 64)
      Result.push_back({Column / 64, 0});
    Result.back().Bits |= uint64_t(1) << Column % 64;
  }
  return Result;
}

std::vector<uint32_t> columnsOf(const Row &Words) {
  std::vector<uint32_t> Columns;
  for (auto [Index, Bits] : Words)
    for (; Bits != 0; Bits &= Bits - 1)
      Columns.push_back(64 * Index + std::countr_zero(Bits));
  return Columns;
}

uint32_t lastColumn(const Row &Words) {
  return 64 * Words.back().Index + std::bit_width(Words.back().Bits) - 1;
}

void add(const Row &A, const Row &B, Row &Sum) {
  Sum.clear();
  auto I = A.begin(), J = B.begin();
  while (I != A.end() && J != B.end()) {
    if (I->Index != J->Index) {
      Sum.push_back(I->Index < J->Index ? *I++ : *J++);
      continue;
    }
    if (I->Bits != J->Bits)
      Sum.push_back({I->Index, I->Bits ^ J->Bits});
    ++I, ++J;
  }
  Sum.insert(Sum.end(), I, A.end());
  Sum.insert(Sum.end(), J, B.end());
}

} // namespace

std::vector<std::vector<uint32_t>> projectChecks(const Code::Matrix &Matrix) {
  uint32_t Visible = Matrix.Columns - Matrix.Hidden;
  std::vector<Row> EndingAt(Matrix.Columns);
  uint64_t Operations = 0, Stored = 0;
  Row Sum;
  for (std::vector<uint32_t> Columns : Matrix.Rows) {
    // Pivots are taken from the end, so the hidden columns move there.
    for (uint32_t &Column : Columns)
      Column = Column < Matrix.Hidden ? Matrix.Columns - 1 - Column
                                      : Column - Matrix.Hidden;
    Row Rest = makeRow(std::move(Columns));
    while (!Rest.empty()) {
      Row &Pivot = EndingAt[lastColumn(Rest)];
      if (Pivot.empty()) {
        requireWithin(Stored += Rest.size(), MaxStoredWords);
        Pivot = Rest;
        break;
      }
      requireWithin(Operations += Rest.size() + Pivot.size(),
                    MaxWordOperations);
      add(Rest, Pivot, Sum);
      if (Rest.size() < Pivot.size())
        Pivot = Rest;
      Rest.swap(Sum);
    }
  }

  std::vector<std::vector<uint32_t>> Checks;
  uint64_t Ones = 0;
  for (uint32_t Column = 0; Column < Visible; ++Column)
    if (!EndingAt[Column].empty()) {
      Checks.push_back(columnsOf(EndingAt[Column]));
      requireWithin(Ones += Checks.back().size(), MaxOnes);
    }
  return Checks;
}

} // namespace polarc

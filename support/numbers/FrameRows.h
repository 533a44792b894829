// The rows of a file of frames, before it is known where the frames lie.

#pragma once

#include "support/numbers/NumberReader.h"

#include <deque>

namespace polarc {

enum class FrameValues : uint8_t { Bits, Llrs, Statuses, Rntis };

/// A whole row, however many lines it took; or a piece of a flat array.
struct FrameRow {
  std::vector<float> Values;
  /// Where it starts, and the start of that line.
  size_t Line = 0;
  std::string Text;
  bool Flat = false;
  /// It reads 0, 1, 2, ..., and its Values are those numbers.
  bool NamesColumns = false;
  /// Bits stand in it without separators.
  bool HasRuns = false;
  /// Each pair of values could be one with a decimal comma.
  bool MayHaveDecimalCommas = false;
  /// If it runs over lines that MATLAB would take for the rows of a matrix,
  /// their number.
  size_t EqualLines = 0;
};

class FrameRows {
public:
  /// With \p SplitsLines, each line within brackets is a row, as in MATLAB.
  FrameRows(std::unique_ptr<NumberReader> Source, FrameValues Kind,
            size_t Length, bool SplitsLines)
      : Source(std::move(Source)), Kind(Kind), Length(Length),
        SplitsLines(SplitsLines) {}

  /// The row after the next \p Count, or null. It stays until it is popped.
  Expected<FrameRow *> peek(size_t Count = 0);
  void pop() { Ahead.pop_front(); }

  Location locate(const FrameRow &Row) const {
    return {Name, Row.Line, 1, Row.Text};
  }
  Location wholeFile() const { return {Name}; }

private:
  Expected<bool> readRow();
  Error appendPiece(FrameRow &Row) const;
  Error appendBits(const Field &Part, FrameRow &Row) const;
  Error requireFilledCells(size_t Count) const;

  std::unique_ptr<NumberReader> Source;
  FrameValues Kind;
  size_t Length;
  bool SplitsLines;
  std::string Name;
  std::deque<FrameRow> Ahead;
  /// The first piece of the row after those Ahead, if there is one.
  NumberRow Piece;
  bool HasPiece = false, Started = false;
};

} // namespace polarc

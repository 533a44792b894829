// Files of frames, read and written a piece at a time.

#pragma once

#include "support/OutputFile.h"
#include "support/numbers/FrameRows.h"

namespace polarc {

/// Where in a table its frames lie. Flat ones follow one another, whatever the
/// rows.
enum class FrameLayout : uint8_t { Detected, Rows, Columns, Flat };

/// Takes a frame per row, a frame per column, or one flat sequence: a single
/// row or column, a one-dimensional array or raw numbers.
class FrameReader {
public:
  static Expected<FrameReader> open(InputFile File, FrameValues Kind,
                                    size_t Length, FileFormat Format = {},
                                    FrameLayout Layout = FrameLayout::Detected);

  /// Replaces \p Values by up to \p Count frames; by none only at the end.
  Error read(size_t Count, std::vector<float> &Values);

private:
  FrameReader(FrameRows Rows, FrameValues Kind, size_t Length,
              FrameLayout Layout)
      : Rows(std::move(Rows)), Kind(Kind), Length(Length), Layout(Layout) {}

  Error settleLayout();
  Error findRowNumbers();
  Error takeSingleColumn();
  Error takeOtherShape();
  Error appendRow();
  Error finish();
  Error wrongWidth(const FrameRow &Row, StringRef Advice = "") const;

  FrameRows Rows;
  FrameValues Kind;
  size_t Length;
  FrameLayout Layout;
  /// Values that were read, of which the first Returned are no longer needed.
  std::vector<float> Pending;
  size_t Returned = 0;
  /// The values that each row must have; 0 for any number.
  size_t Width = 0;
  uint64_t NumRows = 0;
  /// The next number in a first column that counts the rows.
  std::optional<uint64_t> RowNumber;
  /// Whether N rows of N values could have been meant as columns.
  bool MayBeTransposed = false;
  bool Settled = false, Ended = false;
};

class FrameWriter {
public:
  /// Without a \p Format, the extension tells it, or else it is text.
  static Expected<FrameWriter> create(StringRef Path, FrameValues Kind,
                                      size_t Length, FileFormat Format = {});

  Error write(ArrayRef<uint8_t> Bits);
  Error write(ArrayRef<float> Llrs);
  Error write(ArrayRef<int32_t> Numbers);
  /// Reports any failure to write, so that commit has only to rename.
  Error finish();
  /// Without this, a file that was there stays as it was.
  Error commit();

private:
  FrameWriter(std::unique_ptr<OutputFile> File, FileFormat Format,
              FrameValues Kind, size_t Length)
      : File(std::move(File)), Format(Format), Kind(Kind), Length(Length) {}

  template <typename T> Error append(ArrayRef<T> Values);
  std::string header() const;
  std::string asMatFile() const;

  std::unique_ptr<OutputFile> File;
  FileFormat Format;
  FrameValues Kind;
  size_t Length;
  uint64_t NumValues = 0;
  /// All elements, where nothing can be written before they are counted.
  std::optional<std::string> Held;
  bool Finished = false;
};

} // namespace polarc

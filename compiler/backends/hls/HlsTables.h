// The tables of docs/hls.md.

#pragma once

#include "compiler/backends/TestVectors.h"
#include "compiler/backends/hls/HlsSchedule.h"
#include "support/OutputFile.h"

namespace polarc {

struct HlsTable {
  enum Use : uint8_t {
    Rom,         ///< Read by a counter.
    Wiring,      ///< Read in unrolled loops only.
    Description, ///< Not read by the kernel.
  };

  const char *Name, *Summary;
  Use Kind;
  /// 0 for a table of one dimension.
  size_t Columns = 0;
  std::vector<uint32_t> Values{};

  /// The bits that its largest entry needs.
  unsigned width() const;
  std::string declaration() const;
};

std::vector<HlsTable> makeHlsTables(const DecoderPlan &Plan,
                                    const HlsSchedule &Schedule);

/// \p Values for `$readmemh`, one to a line.
std::string printMem(ArrayRef<uint32_t> Values, unsigned Width);

/// The files of a test bench, in mem/ below \p Folder.
std::vector<FileContent> printVectors(ArrayRef<TestVector> Frames,
                                      const std::string &Folder);

} // namespace polarc

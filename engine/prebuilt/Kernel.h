// The kernel of runtime/kernel/, built once for each instruction set, behind a
// table of functions.

#pragma once

#include "runtime/kernel/Batch.h"
#include "runtime/kernel/Tables.h"
#include "runtime/kernel/rescue/Tables.h"

namespace polarc {

/// The limits of int8 with no bits to spare, which the whole stock assumes.
constexpr kernel::Numbers withStandardLimits(kernel::Numbers Math) {
  return {Math.LlrScale, 63, 127, 127, Math.Offset, 1};
}

/// All that a kernel reads. It must outlive what is made from it.
struct KernelTables {
  kernel::Numbers Math;
  kernel::Settings Settings;
  const kernel::GraphTables<uint32_t> *Graphs;
  kernel::RowTables<uint32_t> Rows;
  kernel::EncoderTables<uint32_t> Encoder;
  /// Its ListSizes are 0 without rescue.
  rescue::Tables Rescue;
};

/// For one block of a code, in one arithmetic.
struct KernelDecoder {
  size_t (*Bytes)(const KernelTables &);
  /// \p Memory is so many zeros, at a multiple of 64.
  void *(*Construct)(void *Memory, const KernelTables &);
  size_t (*DecodeFloats)(void *, const kernel::Batch<float> &);
  size_t (*DecodeBytes)(void *, const kernel::Batch<int8_t> &);
};

struct PrebuiltKernel {
  const char *InstructionSet;
  /// With the basic stock: for int8, int16 and float.
  KernelDecoder General[3];
  /// With the whole stock; null if this kernel does not have it.
  const KernelDecoder *Standard;
  size_t (*EncoderBytes)(const KernelTables &);
  /// \p Memory is as for a decoder.
  void (*Encode)(void *Memory, const KernelTables &, const uint8_t *Payload,
                 size_t Frames, uint8_t *Codeword, uint32_t CrcFlip);
  void (*Quantize)(const kernel::Numbers &, const float *, size_t, int8_t *);
};

/// For any processor that runs polarc, and for those with more.
extern const PrebuiltKernel BaselineKernel, Avx2Kernel, Avx512Kernel;

} // namespace polarc

// What the compiler tells the kernel. A generated file has it as constants, and
// a library builds it in memory.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace kernel {

template <typename T> struct Table {
  const T *Items;
  size_t Size;

  const T *begin() const { return Items; }
  const T *end() const { return Items + Size; }
};

/// In steps of 1 / LlrScale in fixed point, and in LLRs in float.
struct Numbers {
  float LlrScale, ChannelLimit, MessageLimit, SumLimit, Offset, Normalization;
};

struct Settings {
  /// Transmitted and payload bits.
  size_t N, K;
  /// Before rate matching. A code that is given by a matrix has no transform.
  size_t Length, TransformLength;
  /// The opening counts among the iterations of the first graph.
  uint32_t MinIterations, MaxIterations;
  bool EarlyStop, HasOpening;
  size_t NumGraphs;
  /// The most of any graph, with a frame in each lane.
  size_t NumSlots, NumDecided;
  /// With a row in each lane: slots, the places of decisions, and the inputs
  /// that are gathered. All are 0 if the graph did not pack.
  size_t NumRowSlots, NumPlaces, NumGathered;
  /// Estimates of an iteration's time, for a vector of frames and for one frame
  /// in rows.
  uint64_t FrameCost, RowCost;
};

// A program is a series of runs: the index of a step function, a count, and the
// ports that the function takes. A list of sums has each sum after its length.

/// With a frame in each lane, the count of a strided run is a multiple of this.
constexpr size_t StepsPerStride = 4;

/// For a frame in each lane. The readout indexes a row of words: the polar
/// transform, the decisions on NumDecided variables, and the constants 0 and 1.
template <typename Index> struct GraphTables {
  Table<Index> Opening, Iteration;
  /// Pairs of a transmitted bit and the earlier one whose variable it shares.
  Table<Index> Copies;
  size_t NumDecided;
  /// Empty if it is just the decisions.
  Table<Index> TransformInput;
  /// The words that are 0 in a codeword, the sums that are, and those that are
  /// 0 if the CRC holds.
  Table<Index> Frozen, Checks, Crc;
  Table<Index> Payload;
};

/// For the first graph with a row in each lane. The readout indexes words of 64
/// bits: the polar transform, the decisions by place, and one word that is 2.
template <typename Index> struct RowTables {
  Table<Index> Opening, Iteration;
  /// Blocks of 16 bytes, for the programs' shuffles.
  Table<uint8_t> Patterns;
  /// Empty if the input is in the order of the places. Otherwise the input goes
  /// on with a 0 and with the values that Gathered names, and Pieces has pairs
  /// of a slot and where in that longer input its next summand starts.
  Table<Index> Gathered, Pieces;
  /// Of each transmitted bit, on the same condition.
  Table<Index> Places;
  /// For each word of the transform: its sent bits, and its frozen ones.
  Table<uint64_t> Sent, Frozen;
  /// Sums of words, and the bits that count of each.
  Table<Index> Checks, Crc;
  Table<uint64_t> CheckBits, CrcBits;
  /// Pairs of a place in the payload and the first of 16 bytes of the readout.
  /// Each has two blocks of Selectors, which name the bytes and the bits for
  /// the next 16 places.
  Table<Index> Windows;
  Table<uint8_t> Selectors;
  /// The bits that end the payload.
  Table<Index> Tail;
};

template <typename Index> struct EncoderTables {
  /// The position of each payload bit, and of each transmitted one.
  Table<Index> Payload, Sent;
  /// Sums whose first index is the position to set. Position Length is 1.
  Table<Index> Rules;
  /// For a systematic code: how many information positions lie below each.
  Table<Index> InformationBelow;
};

} // namespace kernel

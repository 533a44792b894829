// What the list decoder knows of a code. runtime/rescue/RescuePlan.cpp makes
// these tables, and runtime/rescue/ReferenceList.cpp says what they mean.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace rescue {

constexpr unsigned MaxPaths = 32;

/// A leaf is a subtree of the code whose word is decided at once.
enum class LeafKind : uint8_t {
  Leading,    ///< Frozen, and before any information, so alike on all paths.
  Frozen,     ///< All its bits of u are 0.
  Repetition, ///< Only the last bit of u is free: all zeros or all ones.
  EvenWeight, ///< Only the first bit of u is frozen.
  Free,       ///< No bit of u is frozen.
  Parity,     ///< One bit of u, which earlier ones determine.
};

/// A leaf has 2^level rows, and takes one byte of the tables.
constexpr uint8_t packLeaf(LeafKind Kind, unsigned Level) {
  return uint8_t(unsigned(Kind) << 5 | Level);
}
constexpr LeafKind kindOf(uint8_t Leaf) { return LeafKind(Leaf >> 5); }
constexpr unsigned levelOf(uint8_t Leaf) { return Leaf & 31U; }

/// How many of a leaf's weakest bits a list tries both ways. One less than its
/// paths would lose nothing, and more than these gain hardly a frame.
constexpr unsigned forksOf(unsigned Paths) {
  return Paths <= 4 ? Paths - 1 : Paths == 8 ? 5 : 6;
}

/// Bit I of a word's syndrome is set if the I-th bit of its CRC is wrong. The
/// word passes if the syndrome is Flip, but for the bits of Ignored.
struct CrcTest {
  uint32_t Flip, Ignored;
};

/// The bits of a syndrome that count.
constexpr uint32_t checkedBits(unsigned CrcBits, CrcTest Test) {
  return uint32_t((uint64_t(1) << CrcBits) - 1) & ~Test.Ignored;
}

constexpr uint32_t shortestOf(uint32_t ListSizes) {
  return ListSizes & (0 - ListSizes);
}
constexpr uint32_t longestOf(uint32_t ListSizes) {
  while (ListSizes != shortestOf(ListSizes))
    ListSizes -= shortestOf(ListSizes);
  return ListSizes;
}

/// Those of \p ListSizes that a frame may go through, from the shortest. They
/// were chosen for the whole CRC.
constexpr uint32_t listsToTry(uint32_t ListSizes, CrcTest Test) {
  return Test.Ignored == 0 ? ListSizes : longestOf(ListSizes);
}

/// What a word that passes a CRC adds to each LLR, in steps.
constexpr unsigned CrcConfidence = 127;

/// The threshold that every word meets.
constexpr uint32_t NoThreshold = 1U << 16;

/// Tables by position end with this many zeros, for a vector to read.
constexpr size_t Padding = 64;

struct Tables {
  /// The bits of the mother code, of a frame, and of its payload.
  uint32_t Length, NumSent, NumPayload;
  /// The sum of the lists' sizes, which are distinct powers of two.
  uint32_t ListSizes;
  const uint8_t *Leaves;

  /// The position of each transmitted bit. Null if they are FirstSent onwards.
  const uint32_t *Sent;
  uint32_t FirstSent;
  bool HasRepeats;
  /// The LLR of each position before any is received. Null if all are 0.
  const int8_t *Known;
  uint32_t NumShortened;

  /// By position, or null: bit I is set if that bit of a leaf's word adds to
  /// the I-th leaf of the kind Parity.
  const uint8_t *Feeds;
  /// For each byte of the syndrome, a table of what each bit of the codeword
  /// adds to it. The zero word has the syndrome CrcOffset.
  const uint8_t *Syndromes;
  uint32_t CrcBits, CrcOffset;
  /// The position of each payload bit: in the codeword, or else in u.
  const uint32_t *Payload;
  bool IsSystematic;

  float LlrScale;
  /// The most that a word may contradict of what was received, of NoThreshold.
  uint32_t Threshold;
  /// Otherwise the lists decode alone.
  bool FollowsBp;
};

} // namespace rescue

// A channel, and how good it is.

#pragma once

#include "polarc/Code.h"
#include "support/Diagnostic.h"

namespace polarc {

enum class ChannelKind : uint8_t {
  Awgn,
  Erasure,
  Symmetric,
  Noise,    ///< AWGN, with a receiver that expects a signal that is not there.
  Rayleigh, ///< Each symbol fades on its own, and the receiver knows how much.
};
inline const StringRef ChannelNames[] = {"awgn", "bec", "bsc", "noise",
                                         "rayleigh"};

enum class Modulation : uint8_t { Bpsk, Qpsk, Qam16, Qam64, Qam256 };
inline const StringRef ModulationNames[] = {"bpsk", "qpsk", "qam16", "qam64",
                                            "qam256"};

inline unsigned bitsPerSymbol(Modulation Symbols) {
  return Symbols == Modulation::Bpsk ? 1 : 2 * unsigned(Symbols);
}

/// What a point was given by. The names are those of the results' columns.
enum class Axis : uint8_t { EbN0, EsN0, Probability };
inline const StringRef AxisNames[] = {"ebn0_db", "esn0_db", "probability"};

/// What does not apply is NaN.
struct ChannelPoint {
  ChannelKind Kind;
  Modulation Symbols;
  Axis GivenBy;
  double EbN0Db, EsN0Db, Probability;

  /// With these two, the symmetric channel is BPSK with hard decisions.
  static ChannelPoint atEbN0(ChannelKind Kind, double Decibels,
                             const Code &TheCode,
                             Modulation Symbols = Modulation::Bpsk);
  static ChannelPoint atEsN0(ChannelKind Kind, double Decibels,
                             const Code &TheCode,
                             Modulation Symbols = Modulation::Bpsk);
  static ChannelPoint atProbability(ChannelKind Kind, double Probability);

  /// The standard deviation of the noise in each real dimension, for symbols of
  /// mean energy 1.
  double sigma() const;
  /// The value that the point was given by.
  double parameter() const;
};

} // namespace polarc

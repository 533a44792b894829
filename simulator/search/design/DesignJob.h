// A design from a description to a description.

#pragma once

#include "simulator/search/design/CodeSearch.h"

namespace polarc {

class DesignJob {
public:
  using DecodersOf =
      std::function<Expected<std::vector<Contender>>(const Source &)>;

  /// Refuses what cannot be designed. \p MakeDecoders uses \p Compiler, and
  /// must give one decoder.
  static Expected<DesignJob> create(const Source &Input, const Driver &Compiler,
                                    ArrayRef<ChannelPoint> Points,
                                    const DesignOptions &Options,
                                    StringRef Output, DecodersOf MakeDecoders);

  /// Of all that the ranks must agree on.
  std::string digest() const;

  /// The root writes each better code to the output, unless that is a stream.
  /// An interruption is an error, after the best so far has been written.
  Error run(const Cluster &Ranks, unsigned Threads) const;

private:
  DesignJob(Source Input, const ChannelPoint &Point,
            const DesignOptions &Options, StringRef Output)
      : Input(std::move(Input)), Point(Point), Options(Options),
        Output(Output) {}

  std::string print(const DesignResult &Result) const;

  Source Input;
  ChannelPoint Point;
  DesignOptions Options;
  std::string Output;
  /// The options that shape the decoder and have no key in a description.
  std::string Flags;
  std::string Settings;
  Track::DecoderMaker Make;
};

} // namespace polarc

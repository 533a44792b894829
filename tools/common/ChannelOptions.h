// The options of the programs that simulate a channel.

#pragma once

#include "simulator/channel/ChannelPoint.h"

namespace polarc {

/// The points that `--channel`, `--modulation` and one of `--ebn0`, `--esn0`
/// and
/// `--probability` name. \p DefaultEbN0 may stand in for the last three.
Expected<std::vector<ChannelPoint>> readPoints(const Code &TheCode,
                                               StringRef DefaultEbN0 = "");

} // namespace polarc

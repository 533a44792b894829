#pragma once

#include "simulator/channel/ChannelPoint.h"

#include <vector>

namespace polarc {

/// The values in Where.Text: a comma list of numbers and of ranges
/// `first:step:last` or `first:last`, which steps by 1.
Expected<std::vector<double>> parsePoints(const Location &Where, double Least,
                                          double Most);

/// The values of the options that choose a channel, as they were typed. One of
/// the last three gives the points, and the others are empty.
struct ChannelRequest {
  std::string Channel, Mapping, EbN0, EsN0, Probability;
};

Expected<std::vector<ChannelPoint>> makePoints(const ChannelRequest &Request,
                                               const Code &TheCode);

} // namespace polarc

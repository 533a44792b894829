#include "tools/common/ChannelOptions.h"
#include "simulator/channel/Points.h"
#include "tools/common/Tool.h"

namespace polarc {
namespace {

using ChannelOption = cl::opt<std::string>;

ChannelOption Channel(
    "channel", cl::cat(toolOptions()), cl::init("awgn"), cl::value_desc("kind"),
    cl::desc("awgn (default), rayleigh, bec, bsc, or noise without a signal"));
ChannelOption Mapping("modulation", cl::cat(toolOptions()), cl::init("bpsk"),
                      cl::value_desc("kind"),
                      cl::desc("bpsk (default), qpsk, qam16, qam64 or qam256"));
ChannelOption EbN0("ebn0", cl::cat(toolOptions()), cl::value_desc("dB"),
                   cl::desc("Eb/N0; polar-sim also takes a comma list, or "
                            "first:step:last"));
ChannelOption EsN0("esn0", cl::cat(toolOptions()), cl::value_desc("dB"),
                   cl::desc("Es/N0, in place of --ebn0"));
ChannelOption
    Probability("probability", cl::cat(toolOptions()), cl::value_desc("p"),
                cl::desc("Of an erasure or a flip, in place of --ebn0"));

} // namespace

Expected<std::vector<ChannelPoint>> readPoints(const Code &TheCode,
                                               StringRef DefaultEbN0) {
  bool IsGiven = !EbN0.empty() || !EsN0.empty() || !Probability.empty();
  return makePoints(
      {Channel, Mapping, IsGiven ? EbN0 : DefaultEbN0.str(), EsN0, Probability},
      TheCode);
}

} // namespace polarc

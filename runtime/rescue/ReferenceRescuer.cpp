// The specification of rescue: which lists a frame goes through, which of their
// words wins, and what the caller gets.

#include "runtime/rescue/ReferenceRescuer.h"
#include "runtime/Arithmetic.h"
#include "runtime/rescue/ReferenceList.h"

#include <algorithm>
#include <cmath>

namespace polarc {
namespace {

/// An LLR for each position. Repeats add up in the order of their sending.
std::vector<int> undoRateMatching(const CodeLayout &Layout,
                                  std::span<const int8_t> Received) {
  std::vector<int> Channel(Layout.Length, 0);
  for (uint32_t Position : Layout.Shortened)
    Channel[Position] = 127;
  for (size_t I = 0; I < Received.size(); ++I)
    Channel[Layout.Sent[I]] =
        std::clamp(Channel[Layout.Sent[I]] + Received[I], -128, 127);
  return Channel;
}

/// The word that holds the payload and the CRC.
std::vector<uint8_t> messageOf(const CodeLayout &Layout,
                               std::vector<uint8_t> Codeword) {
  if (Layout.Method == Encoding::Transform)
    polarTransform(std::span(Codeword));
  return Codeword;
}

uint32_t crcSyndrome(const CodeLayout &Layout,
                     std::span<const uint8_t> Message) {
  uint32_t Syndrome = 0;
  for (size_t I = 0; I < Layout.Crc.size(); ++I) {
    const ParityRule &Rule = Layout.Crc[I];
    uint32_t Sum = Message[Rule.Position] ^ Rule.Invert;
    for (uint32_t Source : Rule.Sources)
      Sum ^= Message[Source];
    Syndrome |= Sum << I;
  }
  return Syndrome;
}

struct Choice {
  std::vector<uint8_t> Codeword;
  bool CrcHolds = false;
  /// The cost of the best other path; 0 if there is none.
  int Lead = 0;
};

/// The first of the cheapest paths that pass the CRC, or else of the cheapest.
Choice choosePath(const CodeLayout &Layout, std::vector<ListEntry> List,
                  rescue::CrcTest Test) {
  std::stable_sort(
      List.begin(), List.end(),
      [](const ListEntry &A, const ListEntry &B) { return A.Cost < B.Cost; });
  int Lead = List.size() > 1 ? List[1].Cost : 0;
  for (const ListEntry &Path : List)
    if (((crcSyndrome(Layout, messageOf(Layout, Path.Codeword)) ^ Test.Flip) &
         rescue::checkedBits(Layout.Crc.size(), Test)) == 0)
      return {Path.Codeword, true, Lead};
  return {List[0].Codeword, false, Lead};
}

/// Whether the LLRs that \p Codeword contradicts are at most \p Threshold of
/// all that was received, by magnitude.
bool isNearEnough(const CodeLayout &Layout, std::span<const int> Channel,
                  std::span<const uint8_t> Codeword, uint32_t Threshold) {
  int64_t Against = 0, Total = -127 * int64_t(Layout.Shortened.size());
  for (size_t I = 0; I < Channel.size(); ++I) {
    Total += std::abs(Channel[I]);
    Against += (Channel[I] < 0) != Codeword[I] ? std::abs(Channel[I]) : 0;
  }
  return Against * rescue::NoThreshold <= Total * Threshold;
}

/// Moves \p Llr by \p Confidence steps towards \p Bit, and to at least one step
/// on its side.
float rescuedPosterior(float Llr, bool Bit, int Confidence, float Scale) {
  float Sign = Bit ? -1 : 1;
  float Support = std::isnan(Llr) ? 0 : Sign * Llr;
  return Sign *
         std::clamp(Support + float(Confidence) / Scale, 1 / Scale, 1e30F);
}

} // namespace

ReferenceRescuer::ReferenceRescuer(const DecoderPlan &Plan)
    : TheCode(Plan.TheCode), Planned(Plan) {}

size_t ReferenceRescuer::rescue(const float *Llr, size_t Frames,
                                const RescueOutputs &Out,
                                rescue::CrcTest Test) const {
  std::vector<int8_t> Steps(Frames * TheCode.layout().Sent.size());
  float Scale = Planned.tables().LlrScale;
  std::transform(Llr, Llr + Steps.size(), Steps.begin(),
                 [=](float Value) { return quantize(Value, Scale); });
  return rescueAll(Steps.data(), Out.Posterior ? Llr : nullptr, Frames, Out,
                   Test);
}

size_t ReferenceRescuer::rescue(const int8_t *Llr, size_t Frames,
                                const RescueOutputs &Out,
                                rescue::CrcTest Test) const {
  return rescueAll(Llr, nullptr, Frames, Out, Test);
}

size_t ReferenceRescuer::rescueAll(const int8_t *Steps, const float *Given,
                                   size_t Frames, const RescueOutputs &Out,
                                   rescue::CrcTest Test) const {
  size_t Successes = 0;
  for (size_t Frame = 0; Frame < Frames; ++Frame) {
    if (Out.Status[Frame] <= 0)
      tryLists(Steps, Given, Frame, Out, Test);
    Successes += Out.Status[Frame] > 0;
  }
  return Successes;
}

void ReferenceRescuer::tryLists(const int8_t *Steps, const float *Given,
                                size_t Frame, const RescueOutputs &Out,
                                rescue::CrcTest Test) const {
  const CodeLayout &Layout = TheCode.layout();
  const size_t N = Layout.Sent.size(), K = Layout.Payload.size();
  std::span<const int8_t> Received(Steps + Frame * N, N);
  const rescue::Tables Tables = Planned.tables();
  std::vector<int> Channel = undoRateMatching(Layout, Received);
  bool OnlyTies = std::all_of(Received.begin(), Received.end(),
                              [](int8_t Value) { return Value == 0; });
  uint32_t Sizes = rescue::listsToTry(Tables.ListSizes, Test);

  Choice Best;
  bool Success = false;
  for (unsigned Paths = 1; Paths <= Sizes && !Success; Paths *= 2) {
    if ((Sizes & Paths) == 0)
      continue;
    Best = choosePath(Layout,
                      decodeList(Layout, Planned.Leaves, Paths, Channel), Test);
    Success = Best.CrcHolds && !OnlyTies &&
              isNearEnough(Layout, Channel, Best.Codeword, Tables.Threshold);
    --Out.Status[Frame]; // A list counts as an iteration.
  }
  if (Success)
    Out.Status[Frame] = -Out.Status[Frame];
  else if (Tables.FollowsBp)
    return;

  std::vector<uint8_t> Message = messageOf(Layout, Best.Codeword);
  if (Out.Syndrome)
    Out.Syndrome[Frame] = crcSyndrome(Layout, Message);
  for (size_t I = 0; Out.Payload && I < K; ++I)
    Out.Payload[Frame * K + I] = Message[Layout.Payload[I]];
  int Confidence = Layout.Crc.empty() ? Best.Lead : int(rescue::CrcConfidence);
  for (size_t I = 0; Given && I < N; ++I)
    Out.Posterior[Frame * N + I] = rescuedPosterior(
        Given[Frame * N + I], Best.Codeword[Layout.Sent[I]] != 0,
        Success ? Confidence : 0, Tables.LlrScale);
}

} // namespace polarc

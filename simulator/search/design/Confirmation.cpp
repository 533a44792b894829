#include "simulator/search/design/Confirmation.h"
#include "simulator/search/design/Race.h"
#include "support/Text.h"

namespace polarc {

static std::string printRate(const Counts &Seen) {
  Rate Fer = frameErrorRate(Seen);
  return formatted("  FER %.2e (%.2e to %.2e) for ", Fer.Value, Fer.Low,
                   Fer.High);
}

Expected<DesignResult> confirmDesign(Track &Venue, const Finalists &Codes,
                                     uint64_t Seed, uint64_t Errors) {
  Heat Field = {Codes.Start.Polar};
  auto Enter = [&](const Code::Polar &Own) -> size_t {
    for (size_t I = 0; I < Field.size(); ++I)
      if (Field[I].Crc == Own.Crc && Field[I].Information == Own.Information)
        return I;
    Field.push_back(Own);
    return Field.size() - 1;
  };
  size_t Given = Enter(Codes.Given.Polar), Found = Enter(Codes.Found.Polar);
  POLARC_TRY(Result,
             runRace(Venue, Field, {Seed, Errors, 2, 0, /*KeepsFirst=*/true}));

  // The given code may yet turn out better than the start.
  const Finisher *Start = findFinisher(Result[0], 0),
                 *Own = findFinisher(Result[0], Given),
                 *New = findFinisher(Result[0], Found);
  bool KeepsOwn = Own && Own->Seen.FrameErrors <= Start->Seen.FrameErrors;
  const Construction &Old = KeepsOwn ? Codes.Given : Codes.Start;
  const Counts &Seen = (KeepsOwn ? Own : Start)->Seen;
  if (Seen.FrameErrors == 0)
    return DesignResult{
        Old.Polar,
        {formatted("This is %s, with no error in %ju fresh frames.",
                   Old.Name.c_str(), uintmax_t(Seen.Frames)),
         "A design needs errors; give it more time or a worse channel."}};
  std::string Heading = formatted("On %ju fresh frames, with 95%% intervals:",
                                  uintmax_t(Seen.Frames)),
              Known = printRate(Seen) + Old.Name;

  Rate Ratio = New ? errorRatio(New->Seen, Seen) : Rate{1, 1, 1};
  if (Ratio.High >= 1)
    return DesignResult{
        Old.Polar,
        {Heading, Known, "This is that code; none was clearly better."}};
  return DesignResult{Codes.Found.Polar,
                      {Heading, Known,
                       printRate(New->Seen) + Codes.Found.Name +
                           formatted(": %.2f times that (%.2f to %.2f)",
                                     Ratio.Value, Ratio.Low, Ratio.High)}};
}

} // namespace polarc

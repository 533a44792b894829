// The built-in constructions race, and the winner is the start. Each round then
// tries to exchange information positions for frozen ones. To try all pairs
// would take too long, so it first probes each side alone:
//
//   thaw one more     position    99    57   150   ...    wrong frames
//                                1010  1020  1400         (1000 as it is)
//   freeze one more   position   208   224   163   ...
//                                 900   930   995
//
// The best of both sides pair up, as 99 for 208, or 99 and 57 for 208 and 224.
// Those codes race the best so far on other noise, and one that wins clearly
// takes its place. After a round without a winner, the races get longer.

#include "simulator/search/design/CodeSearch.h"
#include "compiler/frontend/description/Writer.h"
#include "runtime/Crc.h"
#include "simulator/search/design/Confirmation.h"
#include "simulator/search/design/Race.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace polarc {
namespace {

/// The wrong frames that end a race, at first and at most.
constexpr uint64_t FirstEffort = 200, LastEffort = 100'000;
/// On each side: the positions that are probed, and those that pair up.
constexpr size_t Probes = 24, Picks = 6;
constexpr double ShareOfSearch = 0.92;
constexpr unsigned RoundsPerCrcRound = 4;

/// The positions of \p Polar that \p Other lacks.
std::string printSurplus(const Code::Polar &Polar, const Code::Polar &Other) {
  std::vector<std::string> Words;
  for (uint32_t Position : Polar.Information)
    if (!std::ranges::binary_search(Other.Information, Position))
      Words.push_back(std::to_string(Position));
  if (Words.size() > 6)
    return std::to_string(Words.size()) + " positions";
  return Words.empty() ? "none" : llvm::join(Words, " ");
}

/// With a CRC a code is no longer part of its sieve's, and wrong words that
/// pass the CRC differ between the two. So the sieve then only thins out the
/// field.
double sievedShare(const Heat &Codes) {
  for (const Code::Polar &Own : Codes)
    if (Own.Crc != Codes[0].Crc)
      return 0;
  return Codes[0].Crc == 0 ? 1 : 0.25;
}

class CodeSearch {
public:
  CodeSearch(const Code::Polar &Polar, Track &Venue,
             const DesignOptions &Options,
             llvm::function_ref<void(const DesignResult &)> Save)
      : Given{"the given code", Polar}, Venue(Venue), Options(Options),
        Save(Save), Ideas(Polar, Options.Seed), Start(Given), Best(Polar) {}

  Expected<DesignResult> run() {
    Venue.setDeadline(ShareOfSearch * Options.Seconds);
    POLARC_CHECK(chooseStart());
    if (Options.LeastCrc && Venue.halted() == Halt::None)
      POLARC_CHECK(chooseFirstCrc());
    while (Venue.halted() == Halt::None && Rounds < Options.MaxRounds &&
           Effort < LastEffort) {
      ++Rounds;
      POLARC_CHECK(Options.LeastCrc && Rounds % RoundsPerCrcRound == 0
                       ? tryNearbyCrcs()
                       : tryExchanges());
    }
    Venue.setDeadline(Options.Seconds);
    return Venue.halted() == Halt::None ? confirm() : unconfirmed();
  }

private:
  Heat constructionsLike(const Construction &Like,
                         std::vector<Construction> &Named) const {
    Named = Ideas.constructions(Like);
    Heat Codes;
    for (const Construction &Own : Named)
      Codes.push_back(Own.Polar);
    return Codes;
  }

  Error chooseStart() {
    std::vector<Construction> Named;
    Heat Codes = constructionsLike(Start, Named);
    Venue.report("racing the built-in constructions");
    POLARC_TRY(Result,
               runRace(Venue, Codes,
                       {Ideas.drawSeed(), 4 * Effort, 2, sievedShare(Codes)}));
    // In a race that was cut short, the lead may be mere luck.
    const Finisher *Own = findFinisher(Result[0], 0);
    const Finisher &Winner =
        Own && Venue.halted() != Halt::None ? *Own : Result[0][0];
    Start = Named[Winner.Index];
    Best = Start.Polar;
    Venue.report(formatted("start: FER about %.1e, ",
                           frameErrorRate(Winner.Seen).Value) +
                 Start.Name);
    Save(unconfirmed());
    return Error::success();
  }

  /// Another width may suit another construction.
  Error chooseFirstCrc() {
    std::vector<unsigned> Widths;
    for (unsigned More : {0, 1, 2, 3, 4, 6, 8, 12, 16})
      Widths.push_back(*Options.LeastCrc + More);
    POLARC_TRY(Changed, tryCrcs(Widths));
    if (!Changed || Venue.halted() != Halt::None)
      return Error::success();
    std::vector<Construction> Named;
    return challenge(constructionsLike({"", Best}, Named)).takeError();
  }

  Error tryNearbyCrcs() {
    unsigned Now = std::max(crcLength(Best.Crc), 1U);
    std::vector<unsigned> Widths;
    for (unsigned Width : {Now - 1, Now, Now + 1})
      Widths.insert(Widths.end(), 3, std::max(Width, *Options.LeastCrc));
    return tryCrcs(Widths).takeError();
  }

  Expected<bool> tryCrcs(ArrayRef<unsigned> Widths) {
    Heat Codes = {Best};
    for (unsigned Width : Widths)
      if (std::optional<Code::Polar> Other = Ideas.drawCrc(Best, Width))
        Codes.push_back(std::move(*Other));
    return challenge(Codes);
  }

  /// Leaves in ToThaw and ToFreeze the positions that did best, in that order.
  Error probe() {
    Ideas.drawPositions(Best, true, Probes, ToThaw);
    if (Best.Information.size() > crcLength(Best.Crc) + 1)
      Ideas.drawPositions(Best, false, Probes, ToFreeze);
    if (ToThaw.empty() || ToFreeze.empty())
      return Error::success();
    Heat Heats[2];
    for (uint32_t Position : ToThaw)
      Heats[0].push_back(withChanges(Best, Position, {}));
    for (uint32_t Position : ToFreeze)
      Heats[1].push_back(withChanges(Best, {}, Position));
    POLARC_TRY(Result,
               runRace(Venue, Heats, {Ideas.drawSeed(), Effort, Picks, 1}));
    auto KeepFinishers = [](Positions &Side, ArrayRef<Finisher> Field) {
      Positions Kept;
      for (const Finisher &Runner : Field.take_front(Picks))
        Kept.push_back(Side[Runner.Index]);
      Side = std::move(Kept);
    };
    KeepFinishers(ToThaw, Result[0]);
    KeepFinishers(ToFreeze, Result[1]);
    return Error::success();
  }

  Error tryExchanges() {
    POLARC_CHECK(probe());
    size_t Pairs = std::min(ToThaw.size(), ToFreeze.size());
    if (Pairs == 0)
      Effort = LastEffort;
    if (Pairs == 0 || Venue.halted() != Halt::None)
      return Error::success();
    ArrayRef<uint32_t> In = ToThaw, Out = ToFreeze;
    Heat Codes = {Best};
    for (size_t Count = 1; Count <= Pairs; ++Count)
      Codes.push_back(
          withChanges(Best, In.take_front(Count), Out.take_front(Count)));
    for (size_t Next = 1; Next < std::min<size_t>(Pairs, 3); ++Next) {
      Codes.push_back(withChanges(Best, In[0], Out[Next]));
      Codes.push_back(withChanges(Best, In[Next], Out[0]));
    }
    POLARC_TRY(Won, challenge(Codes));
    if (!Won)
      Effort += Effort / 4;
    return Error::success();
  }

  /// Races \p Codes, of which the first is the best so far. Returns whether
  /// another has taken its place.
  Expected<bool> challenge(const Heat &Codes) {
    POLARC_TRY(Result,
               runRace(Venue, Codes,
                       {Ideas.drawSeed(), 2 * Effort, 2, sievedShare(Codes),
                        /*KeepsFirst=*/true}));
    const Finisher &Winner = Result[0][0];
    auto Before = double(findFinisher(Result[0], 0)->Seen.FrameErrors),
         After = double(Winner.Seen.FrameErrors);
    // Most errors are common to both, so this is above a standard deviation.
    if (Venue.halted() != Halt::None ||
        After >= Before - 0.75 * std::sqrt(Before))
      return false;

    Code::Polar Old = std::exchange(Best, Codes[Winner.Index]);
    Venue.report(formatted("round %ju: FER about %.1e, %.0f%% less; ",
                           uintmax_t(Rounds), frameErrorRate(Winner.Seen).Value,
                           100 * (1 - After / Before)) +
                 (Best.Crc != Old.Crc
                      ? "crc: " + printCrc(Best.Crc)
                      : "froze " + printSurplus(Old, Best) + ", thawed " +
                            printSurplus(Best, Old)));
    auto IsUsed = [&](uint32_t Position) {
      return std::ranges::binary_search(Best.Information, Position);
    };
    std::erase_if(ToThaw, IsUsed);
    std::erase_if(ToFreeze, std::not_fn(IsUsed));
    Save(unconfirmed());
    return true;
  }

  DesignResult unconfirmed() const {
    return {Best,
            {"The search began with " + Start.Name + ".",
             "This was its best code in round " + std::to_string(Rounds) +
                 ", and has not been confirmed."}};
  }

  Expected<DesignResult> confirm() {
    Venue.report("confirming on fresh noise, after round " + Twine(Rounds));
    POLARC_TRY(Result, confirmDesign(Venue, {Given, Start, {"this one", Best}},
                                     Ideas.drawSeed(), Options.Errors));
    return Venue.halted() == Halt::Interrupted ? unconfirmed() : Result;
  }

  const Construction Given;
  Track &Venue;
  const DesignOptions &Options;
  llvm::function_ref<void(const DesignResult &)> Save;
  Proposer Ideas;
  Construction Start;
  Code::Polar Best;
  uint64_t Effort = FirstEffort, Rounds = 0;
  /// Those that did well in the last round are probed again.
  Positions ToThaw, ToFreeze;
};

} // namespace

Expected<DesignResult>
designCode(const Code &Given, Track &Venue, const DesignOptions &Options,
           llvm::function_ref<void(const DesignResult &)> Save) {
  return CodeSearch(std::get<Code::Polar>(Given.description()), Venue, Options,
                    Save)
      .run();
}

} // namespace polarc

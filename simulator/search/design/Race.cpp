// All codes that are left decode the same frames, in laps that grow. After
// each lap the field shrinks in proportion to the errors seen so far. With 16
// codes, 2 finalists and a goal of 800 errors:
//
//   errors of the best   100   200   400   800
//   codes that go on      16     8     4     2
//
// A code that is far behind the finalists goes at once.

#include "simulator/search/design/Race.h"
#include "support/Text.h"

#include "llvm/Support/MathExtras.h"

#include <cmath>
#include <set>

namespace polarc {
namespace {

/// Laps double up to this size. Then they grow slowly, since a halt wastes the
/// one that is under way.
constexpr uint64_t LlrsInShortLap = 64 * MiB;

bool isFarBehind(uint64_t Errors, uint64_t Others) {
  return double(Errors) > double(Others) + 3 * std::sqrt(Errors + Others);
}

class Race {
public:
  Race(Track &Venue, ArrayRef<Heat> Heats, const RaceRules &Rules)
      : Venue(Venue), Heats(Heats), Rules(Rules) {}

  Error run() {
    for (const Heat &Codes : Heats) {
      POLARC_TRY(Field, Venue.enter(Codes));
      Entrants.push_back(std::move(Field));
      Running.emplace_back();
      for (size_t I = 0; I < Codes.size(); ++I)
        Running.back().push_back({I});
    }
    while (leader().FrameErrors < Rules.Errors) {
      POLARC_CHECK(updateSieve());
      if (!runLap())
        break;
      for (std::vector<Finisher> &Field : Running)
        dropStragglers(Field);
      Venue.reportIfQuiet(formatted("racing: %ju of %ju wrong frames in %ju",
                                    uintmax_t(leader().FrameErrors),
                                    uintmax_t(Rules.Errors),
                                    uintmax_t(leader().Frames)));
    }
    return Error::success();
  }

  std::vector<std::vector<Finisher>> Running;

private:
  /// Of the first heat.
  const Counts &leader() const { return Running[0][0].Seen; }

  Error updateSieve() {
    if (double(leader().FrameErrors) >=
        Rules.SievedShare * double(Rules.Errors)) {
      Sieve.clear();
      return Error::success();
    }
    std::set<uint32_t> Used;
    for (size_t H = 0; H < Heats.size(); ++H)
      for (const Finisher &Runner : Running[H])
        for (uint32_t Position : Heats[H][Runner.Index].Information)
          Used.insert(Position);
    if (!Sieve.empty() && Sieve[0].TheCode.information().size() == Used.size())
      return Error::success();
    Code::Polar Widest = Heats[0][0];
    Widest.Information.assign(Used.begin(), Used.end());
    return Venue.enter(Widest).moveInto(Sieve);
  }

  uint64_t lapFrames() const {
    const Counts &Seen = leader();
    double Missing = double(Seen.Frames) *
                     double(Rules.Errors - Seen.FrameErrors + 5) /
                     double(Seen.FrameErrors + 1);
    uint64_t Most =
        std::clamp(LlrsInShortLap / Entrants[0][0].TheCode.transmittedBits(),
                   Seen.Frames / 4, Seen.Frames);
    return llvm::alignTo(
        std::max(std::min(Most, uint64_t(Missing)), 4 * FrameGroup),
        FrameGroup);
  }

  bool runLap() {
    std::vector<const Entrant *> Field;
    for (size_t H = 0; H < Heats.size(); ++H)
      for (const Finisher &Runner : Running[H])
        Field.push_back(&Entrants[H][Runner.Index]);
    uint64_t Frames = lapFrames();
    std::vector<uint64_t> Errors =
        Venue.count(Field, Sieve.empty() ? nullptr : Sieve.data(), Rules.Seed,
                    leader().Frames, Frames);
    if (Errors.empty())
      return false;
    const uint64_t *Next = Errors.data();
    for (std::vector<Finisher> &Runners : Running)
      for (Finisher &Runner : Runners)
        Runner.Seen += {Frames, *Next++};
    return true;
  }

  void dropStragglers(std::vector<Finisher> &Field) const {
    llvm::sort(Field, [](const Finisher &A, const Finisher &B) {
      return std::pair(A.Seen.FrameErrors, A.Index) <
             std::pair(B.Seen.FrameErrors, B.Index);
    });
    if (Field.size() <= Rules.Finalists)
      return;
    uint64_t Places =
        std::max(Rules.Finalists * Rules.Errors / (leader().FrameErrors + 1),
                 uint64_t(Rules.Finalists));
    uint64_t Bar = Field[Rules.Finalists - 1].Seen.FrameErrors;
    std::vector<Finisher> Kept;
    for (const Finisher &Runner : Field)
      if ((Rules.KeepsFirst && Runner.Index == 0) ||
          (Kept.size() < Places && !isFarBehind(Runner.Seen.FrameErrors, Bar)))
        Kept.push_back(Runner);
    Field = std::move(Kept);
  }

  Track &Venue;
  ArrayRef<Heat> Heats;
  const RaceRules &Rules;
  std::vector<std::vector<Entrant>> Entrants;
  /// One or none.
  std::vector<Entrant> Sieve;
};

} // namespace

const Finisher *findFinisher(ArrayRef<Finisher> Field, size_t Index) {
  const Finisher *Found = llvm::find_if(
      Field, [&](const Finisher &Runner) { return Runner.Index == Index; });
  return Found == Field.end() ? nullptr : Found;
}

Expected<std::vector<std::vector<Finisher>>>
runRace(Track &Venue, ArrayRef<Heat> Heats, const RaceRules &Rules) {
  Race Run(Venue, Heats, Rules);
  POLARC_CHECK(Run.run());
  return std::move(Run.Running);
}

} // namespace polarc

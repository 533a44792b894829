// The parts of a design. test/lit/sim/design.test runs whole ones.

#include "compiler/frontend/description/Writer.h"
#include "runtime/Crc.h"
#include "simulator/search/design/CodeSearch.h"
#include "simulator/search/design/Proposals.h"
#include "simulator/search/design/Race.h"
#include "test/unit/Simulating.h"

#include <set>

using namespace polarc;
using namespace polarc::testing;

namespace {

Code::Polar polarOf(const Source &Input) {
  return std::get<Code::Polar>(Input.TheCode.description());
}

/// At an Es/N0 of 0 dB, with the reference runtime.
struct SmallTrack {
  explicit SmallTrack(unsigned Threads = 1)
      : Venue(make, ChannelPoint::atEsN0(ChannelKind::Awgn, 0, Code(Good)),
              *Alone, Threads) {
    Venue.setDeadline(INFINITY);
  }

  static Expected<Contender> make(const Code &TheCode) {
    return makeContender("compiled:max_iterations=6", {"small", TheCode, {}},
                         must(Driver::create({})));
  }

  Code::Polar Good{8, {3, 5, 6, 7}}, Poor{8, {4, 5, 6, 7}},
      Hopeless{8, {1, 2, 4, 7}};
  std::unique_ptr<Cluster> Alone = must(Cluster::join(true));
  DiagnosticCapture Quiet{[](bool, StringRef) {}};
  Track Venue;
};

} // namespace

TEST_CASE("a printed description reads back as it was") {
  for (StringRef Yaml :
       {"{N: 2, information: [1]}", "{N: 4, K: 4, construction: 5g}",
        "{N: 2, information: [0]}",
        "{name: 'P(200, 100): #1', N: 200, K: 100, construction: 5g, crc: "
        "0xE21}",
        "{N: 200, K: 40, construction: gaussian, codeword_order: reversed}",
        "{N: 32, E: 50, K: 9, construction: gaussian, systematic: false, "
        "crc: {polynomial: 0x33, width: 7}}",
        "{N: 16, K: 6, construction: gaussian, shortened: [15], "
        "punctured: [0, 5]}",
        "{N: 8, K: 3, construction: gaussian, punctured: [1]}",
        "{N: 8, K: 4, construction: 5g, decoder: {rescue: 4, "
        "max_iterations: 50, llr_scale: 2.5}}",
        "{N: 8, K: 4, construction: 5g, decoder: {rule: min-sum, "
        "stage_orders: [[0, 1, 2], [1, 0, 2]]}}"}) {
    CAPTURE(Yaml.str());
    DiagnosticCapture Quiet([](bool, StringRef) {});
    Source Given = must(describe(Yaml));
    Source Again = must(describe(printDescription(Given)));
    CHECK(printPir(compile(Again)) == printPir(compile(Given)));
    CHECK(Again.Settings.MaxIterations == Given.Settings.MaxIterations);
  }
}

TEST_CASE("proposals keep the payload, the length and the unsent bits") {
  for (StringRef Yaml : {"{N: 50, K: 10, construction: 5g, crc: crc6}",
                         "{N: 50, K: 38, construction: 5g, crc: crc6}"}) {
    Source Given = must(describe(Yaml));
    Code::Polar Polar = polarOf(Given);
    Proposer Ideas(Polar, 1);
    Heat Codes;
    for (const Construction &Own : Ideas.constructions({"", Polar}))
      Codes.push_back(Own.Polar);
    Positions In, Out;
    Ideas.drawPositions(Polar, true, 4, In);
    Ideas.drawPositions(Polar, false, 4, Out);
    REQUIRE(In.size() + Out.size() == 8);
    Codes.push_back(withChanges(Polar, In, Out));
    for (unsigned Width : {3, 9}) {
      Codes.push_back(*Ideas.drawCrc(Polar, Width));
      CHECK(crcLength(Codes.back().Crc) == Width);
    }
    CHECK(!Ideas.drawCrc(Polar, 41));

    std::set<Indices> Distinct;
    for (const Code::Polar &Own : Codes) {
      CHECK(Code(Own).payloadBits() == Given.TheCode.payloadBits());
      CHECK(Code(Own).layout().Sent == Given.TheCode.layout().Sent);
      Distinct.insert(Own.Information);
    }
    CHECK(Distinct.size() == Codes.size());
  }
}

TEST_CASE("a track counts what a simulation does, and most of it by a sieve") {
  SmallTrack One, Three(3);
  std::vector<Entrant> Codes =
      must(One.Venue.enter({One.Good, One.Poor, withChanges(One.Good, 4, {})}));
  const Entrant *Field[] = {Codes.data(), &Codes[1]};
  std::vector<uint64_t> Plain = One.Venue.count(Field, nullptr, 1, 0, 1280),
                        Sieved = One.Venue.count(Field, &Codes[2], 1, 0, 1280);
  CHECK(Three.Venue.count(Field, nullptr, 1, 0, 1280) == Plain);
  CHECK(Three.Venue.count(Field, &Codes[2], 1, 0, 1280) == Sieved);

  Experiment Setup = experiment({"", Code(One.Good), {}},
                                "compiled:max_iterations=6", 0, 1280, false);
  Setup.Points = {ChannelPoint::atEsN0(ChannelKind::Awgn, 0, Setup.TheCode)};
  Setup.MaxFrames = 1280;
  CHECK(simulate(Setup).FrameErrors == Plain[0]);
  CHECK(agrees({1280, Sieved[0]}, double(Plain[0]) / 1280, double(Plain[0])));
  CHECK(agrees({1280, Sieved[1]}, double(Plain[1]) / 1280, double(Plain[1])));
}

TEST_CASE("a race drops poor codes early, but not the one that it must keep") {
  SmallTrack Own;
  Heat Codes = {Own.Hopeless, Own.Poor, Own.Good};
  std::vector<Finisher> Open =
      must(runRace(Own.Venue, Codes, {1, 60, 1, 1}))[0];
  REQUIRE(Open.size() == 1);
  CHECK(Open[0].Index == 2);
  CHECK(Open[0].Seen.FrameErrors >= 60);

  std::vector<Finisher> Kept =
      must(runRace(Own.Venue, Codes, {1, 60, 1, 0, true}))[0];
  REQUIRE(Kept.size() == 2);
  CHECK(Kept[1].Index == 0);
  CHECK(Kept[1].Seen.Frames == Kept[0].Seen.Frames);
}

TEST_CASE("a design without time to measure gives back what it was given") {
  SmallTrack Own;
  DesignResult Result =
      must(designCode(Code(Own.Poor), Own.Venue, {1, 0, 9, 100, 4},
                      [](const DesignResult &) {}));
  CHECK(Result.Best.Information == Own.Poor.Information);
}

TEST_CASE("the ratio of two error rates has the exact conditional interval") {
  // 10 hits in 40 trials have the interval 0.1269 to 0.4120.
  Rate Ratio = errorRatio({1000, 10}, {1000, 30});
  CHECK(Ratio.Value == doctest::Approx(1.0 / 3));
  CHECK(Ratio.Low == doctest::Approx(0.1269 / 0.8731).epsilon(1e-3));
  CHECK(Ratio.High == doctest::Approx(0.4120 / 0.5880).epsilon(1e-3));
  CHECK(errorRatio({1000, 0}, {1000, 0}).High > 1);
}

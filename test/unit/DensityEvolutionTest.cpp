#include "compiler/program/DensityEvolution.h"
#include "support/Text.h"
#include "test/unit/Simulating.h"

using namespace polarc;
using namespace polarc::testing;

static Expected<std::vector<double>> predictionFor(const Source &Input,
                                                   double EbN0) {
  DecoderPlan Plan = planOf(Input);
  return predictBitErrors(Plan, must(compilePrograms(Plan)), EbN0);
}

TEST_CASE("density evolution finds that repetition gains nothing") {
  double Uncoded = std::erfc(std::sqrt(std::pow(10, 0.4))) / 2;
  for (const char *Sizes : {"N: 4, K: 4", "N: 8, K: 1", "N: 4, E: 12, K: 4"}) {
    Source Input = must(describe(formatted(
        "{%s, construction: 5g, decoder: {traversal: depth-first}}", Sizes)));
    CHECK(must(predictionFor(Input, 4))[0] / Uncoded ==
          doctest::Approx(1).epsilon(0.02));
  }
}

TEST_CASE("density evolution predicts the first iteration") {
  // A single parity check has no cycle, so there the prediction is exact.
  for (auto [K, Settings, Slack] : {std::tuple(15, "offset: 1", 1.0),
                                    {15, "message_bits: 4", 1.0},
                                    {8, "rule: min-sum", 1.3}}) {
    Source Input = paperCode(
        16, K, "decoder: {max_iterations: 1, " + std::string(Settings) + "}");
    double Predicted = must(predictionFor(Input, 3))[0];
    Rate Seen =
        bitErrorRate(simulate(experiment(Input, "compiled", 3, 600, false)), K);
    CAPTURE(std::string(Settings));
    CHECK(Predicted > Seen.Low / Slack);
    CHECK(Predicted < Seen.High * Slack);
  }
}

TEST_CASE("density evolution says what it cannot predict") {
  auto CauseFor = [](const std::string &Settings) {
    return failureOf(
        predictionFor(paperCode(8, 4, "decoder: {" + Settings + "}"), 3));
  };
  CHECK(CauseFor("schedule: flooding").c_str() == Has("depth-first"));
  CHECK(CauseFor("rescue: 2, max_iterations: 0").c_str() == Has("depth-first"));
  CHECK(CauseFor("precision: int16").c_str() == Has("8 bits"));
  CHECK(CauseFor("rule: sum-product").c_str() == Has("8 bits"));
  CHECK(CauseFor("rule: corrected-min-sum").c_str() == Has("not independent"));
}

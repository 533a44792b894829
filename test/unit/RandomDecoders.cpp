#include "test/unit/RandomDecoders.h"
#include "compiler/Driver.h"
#include "support/Text.h"

#include <cmath>

namespace polarc::testing {

std::string randomNrCode(std::mt19937 &Random) {
  auto Between = [&](double Least, double Most) {
    return unsigned(Least *
                    std::pow(Most / Least, double(Random() % 1000) / 1000));
  };
  bool IsDownlink = Random() % 2;
  unsigned K = Between(12, IsDownlink ? 140 : 1706),
           E = Between(1.15 * K + 32, std::min(12 * K + 40, 8192U));
  return formatted("standard: nr-%slink\nK: %u\nE: %u",
                   IsDownlink ? "down" : "up", K, E);
}

static std::string randomDescription(std::mt19937 &Random) {
  auto Below = [&](unsigned Bound) { return unsigned(Random() % Bound); };
  auto OneOf = [&](std::initializer_list<const char *> Choices) {
    return std::string(Choices.begin()[Below(Choices.size())]);
  };
  unsigned N = 16U << Below(5), K = 1 + Below(N - 7), E = 0;
  std::string Text;
  switch (Below(6)) {
  case 0:
    K = 12 + Below(40);
    E = K + 30 + Below(200);
    Text = "standard: " + OneOf({"nr-uplink", "nr-downlink"});
    Text += formatted("\nK: %u\nE: %u\n", K, E);
    break;
  case 1: // A frozen set that no construction would give.
    Text = formatted("N: %u\ninformation: [", N / 2);
    for (unsigned I = 0; I + 1 < N / 2; ++I)
      Text += Below(N / 2) < I ? std::to_string(I) + ", " : "";
    Text += std::to_string(N / 2 - 1) + "]\n";
    break;
  case 2:
    N -= Below(N / 2);
    K = 1 + Below(N - 7);
    [[fallthrough]];
  default:
    Text = formatted("N: %u\nK: %u\nconstruction: ", N, K);
    Text += OneOf({"bhattacharyya", "5g", "reed-muller"}) + '\n';
    Text += OneOf({"", "", "crc: crc6\n", "systematic: false\n",
                   "codeword_order: reversed\n"});
  }
  Text += "decoder: {max_iterations: " + OneOf({"1", "2", "5", "9"});
  Text += OneOf({"", "", "", ", rule: min-sum", ", rule: normalized-min-sum",
                 ", rule: corrected-min-sum"});
  Text += OneOf({"", "", "", ", precision: int16", ", message_bits: 6"});
  Text += OneOf({"", "", "", "", "", ", early_stop: checks",
                 ", schedule: flooding", ", traversal: breadth-first"});
  return Text + "}\n";
}

Module randomModule(std::mt19937 &Random) {
  const std::vector<std::string> Pipelines[] = {{"default"},
                                                {"default"},
                                                {"paper"},
                                                {"none"},
                                                {"thorough"},
                                                {"default,cap-cn-degree=4"},
                                                {"default", "cap-cn-degree=3"}};
  std::string Text = randomDescription(Random);
  Source Input = llvm::cantFail(readDescription(
      InputFile::fromString("random.yaml", Text), "random", ""));
  Driver Compiler = llvm::cantFail(
      Driver::create({Pipelines[Random() % std::size(Pipelines)]}));
  return llvm::cantFail(Compiler.run(std::move(Input)));
}

} // namespace polarc::testing

#include "compiler/backends/Backends.h"
#include "compiler/frontend/description/Constructions.h"
#include "runtime/CodeLayout.h"
#include "test/unit/Testing.h"
#include <bit>

using namespace polarc;
using namespace polarc::testing;

static Indices informationOf(const std::string &Yaml, StringRef Folder = "") {
  return must(describe(Yaml, Folder)).TheCode.information();
}

static std::string asUtf16(StringRef Text) {
  std::string Bytes = "\xFF\xFE";
  for (char C : Text)
    (Bytes += C) += '\0';
  return Bytes;
}

TEST_CASE("a list is the same however it was saved") {
  Scratch Files;
  for (const std::string &Text : std::vector<std::string>{
           "0 1 2 4", "0\n1\n2\n4\n", "[0, 1, 2, 4]", "4;2;1;0;\r\n",
           "0\t1\t2\t4", "\357\273\2770,1,2,4",
           "# frozen\n% by hand\n0 1 // two\n2 4", "index\n0\n1\n2\n4",
           "frozen = np.array([0, 1, 2, 4])",
           "   0.0000000e+00   1.0000000e+00   2.0000000e+00   4.0000000e+00",
           ",0\n0,0\n1,1\n2,2\n3,4\n", "11101000", "1 1 1 0 1 0 0 0",
           "True,True,True,False,True,False,False,False",
           asUtf16("0 1\r\n2 4\r\n")}) {
    CAPTURE(Text);
    Files.write("f.txt", Text);
    CHECK(informationOf("N: 8\nK: 4\nfrozen: f.txt", Files.path()) ==
          Indices{3, 5, 6, 7});
  }
}

TEST_CASE("a description is the same however it was saved") {
  for (const std::string &Yaml : std::vector<std::string>{
           "n: 8\r\nFROZEN: [0,1,2,4]\r\n", asUtf16("N: 8\nfrozen: 0 1 2 4\n"),
           "\xEF\xBB\xBFN: 008\ninformation:\n- 3\n- 5\n- 6\n- 7\n",
           R"({"N": 8.0, "information": "00010111"})",
           "N: 8\nindex_base: 1\nfrozen: [1, 2, 3, 5]",
           "N: 8\nK: 4\nreliability: [0, 1, 2, 4, 3, 5, 6, 7]",
           "N: 8\nK: 4\nreliability: [8, 7, 6, 4, 5, 3, 2, 1]",
           "N: 8\nK: 4\nreliability: 0 1 2 4 8 3 5 9 6 10 12 7 11 13 14 15",
           "N: 8\nK: 4\nconstruction: {Method: Reed_Muller}"}) {
    CAPTURE(Yaml);
    CHECK(informationOf(Yaml) == Indices{3, 5, 6, 7});
  }
}

TEST_CASE("pitfall: bit-reversed indices") {
  CHECK(informationOf("N: 8\nfrozen: [0, 2, 4]\nbit_order: reversed") ==
        informationOf("N: 8\nfrozen: [0, 1, 2]"));
}

TEST_CASE("wrong descriptions get a located error with the cause") {
  const std::pair<std::string, const char *> Cases[] = {
      {"N: 8\nfrozn: [0]",
       "2:1: error: unknown key 'frozn'; did you mean 'frozen'?"},
      {"N: 8\nn: 8\nfrozen: [0]", "2:1: error: key 'n' is repeated"},
      {"N: 2097152\nfrozen: [0]", "1:4: error: N must be from 2 to 1048576"},
      {"N: 8\nK: 9\nconstruction: 5g", "2:4: error: K must be from 1 to 8"},
      {"N: 8\nK: 0\nconstruction: 5g", "2:4: error: K must be from 1 to 8"},
      {"N: 8\nK: 3\nfrozen: [0]", "2:4: error: 'frozen' gives 7 information"},
      {"N: 8\nfrozen: [1, 8]", "index_base"},
      {"N: 8\nindex_base: 1\nfrozen: [0, 3]", "index_base"},
      {"N: 8\nfrozen: [0, 3, 3]", "2:16: error: index 3"},
      {"N: 8\nfrozen: [0, -1]", "2:13: error: index -1"},
      {"N: 8\nfrozen: [0, 2.5]", "2:13: error: index 2.5"},
      {"N: 8\nfrozen: '1110100'", "it has 7 bits and N is 8"},
      {"N: 8\nfrozen: missing.txt",
       "2:9: error: there is no file 'missing.txt'"},
      {"N: 8\nK: 4\nconstruction: gausian", "did you mean 'gaussian'?"},
      {"N: 8\nK: 4\nconstruction: 5g\nfrozen: [0]", "4:1: error:"},
      {"standard: nr-uplink\nK: 1707\nE: 4000", "K up to 1706"},
      {"N: 8\nfrozen: [0]\ndecoder: {rule: sum-product, precision: int8}",
       "3:41: error: rule sum-product needs precision float"},
      {"N: 8\nfrozen: [0]\ndecoder: {rule: min-sum, offset: 1}",
       "offset needs rule offset-min-sum"},
      {"N: 8\nfrozen: [0]\ndecoder: {schedule: flooding, traversal: "
       "depth-first}",
       "traversal needs schedule sweep"},
      {"N: 8\nfrozen: [0]\ndecoder: {opening: min-sum, max_iterations: 1}",
       "opening min-sum needs"},
      {"N: 8\nfrozen: [0]\ndecoder: {list: 7}",
       "the number of stage orders is 6"},
      {"N: " + std::string(100'000, '['), "deep"},
      {"", "error:"}};
  for (const auto &[Yaml, Message] : Cases)
    CHECK(failureOf(describe(Yaml)).c_str() == Has(Message));
}

TEST_CASE("pitfall: padded and unpadded and dependent alists") {
  Scratch Files;
  std::string Sizes = "4 3\n2 3\n2 2 2 2\n2 3 3\n",
              Columns = "1 2\n1 3\n2 3\n2 3\n";
  Files.write("padded", Sizes + Columns + "1 2 0\n1 3 4\n2 3 4\n");
  Files.write("plain", Sizes + Columns + "1 2\n1 3 4\n2 3 4");
  Files.write("wrong", Sizes + Columns + "1 3\n1 3 4\n2 3 4");
  auto Read = [&](const std::string &Name) {
    return describe("parity_check: " + Name, Files.path());
  };
  Module M = compile(must(Read("padded")), {"none"});
  CHECK(printPir(M) == printPir(compile(must(Read("plain")), {"none"})));
  CHECK(M.TheCode.payloadBits() == 2);
  CHECK(must(printAlist(M.TheGraph)) == readFile(Files.path("padded")));
  CHECK(failureOf(Read("wrong")).c_str() == Has("wrong:9:"));
}

TEST_CASE(
    "constructions respect the partial order of positions at any length") {
  for (uint32_t N : {1024U, 1U << 16}) {
    Copies Once(N, 1);
    const Ranking Rankings[] = {rankByBhattacharyya(Once, -1),
                                rankByBhattacharyya(Once, -0.05),
                                rankByGaussianApproximation(Once, 1),
                                rankByGaussianApproximation(Once, 0.1),
                                rankByRowWeight(N),
                                rankByPolarizationWeight(N)};
    for (const Ranking &Order : Rankings) {
      Indices Rank(N);
      for (uint32_t I = 0; I < N; ++I)
        Rank[Order[I]] = I;
      // Setting a bit of an index never makes its channel worse.
      size_t Violations = 0;
      for (uint32_t I = 0; I < N; ++I)
        for (uint32_t Bit = 1; Bit < N; Bit *= 2)
          Violations += Rank[I | Bit] < Rank[I];
      CAPTURE(&Order - Rankings);
      CHECK(Violations == 0);
    }
  }
  CHECK(rankByPolarizationWeight(16) ==
        Ranking{0, 1, 2, 4, 8, 3, 5, 6, 9, 10, 12, 7, 11, 13, 14, 15});
}

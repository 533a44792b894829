#include "support/numbers/FrameFile.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

static Expected<std::vector<float>> readAll(InputFile File, FrameValues Kind) {
  POLARC_TRY(Reader, FrameReader::open(std::move(File), Kind, 4));
  std::vector<float> All, Some;
  do {
    POLARC_CHECK(Reader.read(1, Some));
    llvm::append_range(All, Some);
  } while (!Some.empty());
  return All;
}

static Expected<std::vector<float>> readText(const char *Text,
                                             FrameValues Kind) {
  return readAll(InputFile::fromString("f", Text), Kind);
}

TEST_CASE("LLRs are the same however they were saved") {
  for (const char *Text :
       {"1.5,-2,0,3\n4,5,6,-7.25\n", "1.5 -2 0 3\r\n\r\n4 5 6 -7.25",
        "a;b;c;d\n1,5;-2;0;3\n4;5;6;-7,25\n",
        "[[ 1.5 -2. 0. 3.]\n [4. 5. 6. -7.25]]",
        ",0,1,2,3\n0,1.5,-2,0,3\n1,4,5,6,-7.25\n",
        "0,1,2,3\n1.5,-2,0,3\n4,5,6,-7.25\n",
        "llr\n1.5\n\342\210\2222\n0\n3\n4\n5\n+6\n-7.25e0\n"}) {
    CAPTURE(Text);
    CHECK(must(readText(Text, FrameValues::Llrs)) ==
          std::vector<float>{1.5, -2, 0, 3, 4, 5, 6, -7.25});
  }
}

TEST_CASE("bits are a run or separate") {
  for (const char *Text :
       {"0011\n1000\n", "0 0 1 1\n1.0,0.0,0.0,0.0", "00 11\n10 00"})
    CHECK(must(readText(Text, FrameValues::Bits)) ==
          std::vector<float>{0, 0, 1, 1, 1, 0, 0, 0});
}

TEST_CASE("frames of the wrong shape are refused") {
  const std::pair<const char *, const char *> Cases[] = {
      {"1 2 3 4\n1 2 3\n",
       "f:2:1: error: this row has 3 LLRs, but a frame has 4"},
      {"1 2 3 4\n1 2 x 4\n", "f:2:5: error: expected a number"},
      {"1\n2\n3\n", "ends after 3 of a frame's 4"},
      {"1,5,2,5,3,5,4,5", "decimal commas"},
      {"1 2 3 4\n#DIV/0! 2 3 4\n", "f:2:1: error: expected a number"},
      {"NA\n2\n3\n4\n", "f:1:1: error: expected a number"},
      {"1.5,(2.5),3,4\n", "f:1:5: error: expected a number, not '(2.5)'"},
      {"# nothing\n", "no frames"}};
  for (auto [Text, Message] : Cases)
    CHECK(failureOf(readText(Text, FrameValues::Llrs)).c_str() == Has(Message));
  CHECK(failureOf(readText("0021", FrameValues::Bits)).c_str() ==
        Has("f:1:3: error: a bit must be 0 or 1"));
}

TEST_CASE("frames appear whole in every format or not at all") {
  Scratch Files;
  std::vector<float> Llrs = {0.1F, -2, 1e-20F, 3, 4, 5, 6, -7e30F};
  for (const char *Name : {"a.txt", "a.npy", "a.f32"}) {
    std::string Path = Files.write(Name, "old");
    FrameWriter Writer = must(FrameWriter::create(Path, FrameValues::Llrs, 4));
    CHECK(llvm::toString(Writer.write(Llrs)) == "");
    CHECK(readFile(Path) == "old");
    CHECK(llvm::toString(Writer.commit()) == "");
    CHECK(must(readAll(must(InputFile::open(Path, MiB)), FrameValues::Llrs)) ==
          Llrs);
  }
}

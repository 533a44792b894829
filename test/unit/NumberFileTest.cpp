// Frames, lists and matrices as other tools print or save them.

#include "compiler/frontend/ParityCheck.h"
#include "support/numbers/FrameFile.h"
#include "support/numbers/Readers.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

namespace {

using Checks = std::vector<Indices>;

Expected<std::vector<float>> framesIn(const std::string &Bytes,
                                      StringRef Variable = "",
                                      FrameLayout Layout = {}) {
  POLARC_TRY(Reader,
             FrameReader::open(InputFile::fromString("f", Bytes, Variable),
                               FrameValues::Llrs, 4, {}, Layout));
  std::vector<float> Values;
  POLARC_CHECK(Reader.read(100, Values));
  return Values;
}

Expected<Code::Matrix> matrixIn(const std::string &Text,
                                const MatrixHints &Hints = {}) {
  return readParityCheck(InputFile::fromString("h", Text), Hints);
}

Expected<Indices> informationIn(const std::string &Yaml, StringRef Name,
                                StringRef Text) {
  Scratch Files;
  Files.write(Name, Text);
  POLARC_TRY(Input, describe(Yaml + ": " + Name.str(), Files.path()));
  return Input.TheCode.information();
}

const std::vector<float> TwoFrames = {1.5, -2, 0, 3, 4, 5, 6, -7.25};

} // namespace

TEST_CASE("frames are the same however they were printed") {
  for (const char *Text : {
           "[1.5 -2 0 3; 4 5 6 -7.25]",
           "```\n1.5 -2 0 3\n4 5 6 -7.25\n```",
           "llr = [1.5, -2, ...\n 0, 3; ...\n 4 5 6 -7.25];",
           "llr = single([1.5 4; -2 5; 0 6; 3 -7.25]);",
           "llr[0],llr[1],llr[2],llr[3]\n1.5,-2,0,3\n4,5,6,-7.25",
           "1.5 -2 0 3 4 5 6 -7.25",
           "1.5 4\n-2 5\n0 6\n3 -7.25\n",
           "\"1,5\",\"-2\",\"0\",\"3\"\n\"4\",\"5\",\"6\",\"-7,25\"\n",
           "llr =\n\n  2\u00D74 single matrix\n\n  Columns 1 through 3\n\n"
           "  1.5 -2 0\n  4 5 6\n\n  Column 4\n\n  3\n  -7.25\n",
           "llr =\n\n   1.0e+02 *\n\n  0.015 -0.02 0 0.03\n  0.04 0.05 0.06 "
           "-0.0725",
           " Columns 1 and 2:\n1.5 -2\n4 5\n Columns 3 and 4:\n0 3\n6 -7.25",
           "x =\n 1.5 -2 0 3\nx =\n 4 5 6 -7.25\n",
           "frame 0: 1.5 -2 0 3\nframe 1: 4 5 6 -7.25\n",
           "#include <x.h>\n/* two frames,\n 8 values */\nconst int n = 2;\n"
           "static const float llr[2][4] = {\n {1.5f, -2.f, 0, 3U}, // 0\n"
           " {0x4, 0x1.4p+2, /* 9 */ 6, -7.25F},\n};\nconst int k = 2;\n",
           "float llr[] =\n{\n 1.5, -2, 0,\n 3, 4, 5,\n 6, -7.25\n};",
           "[np.float64(1.5), np.float64(-2.0), np.int8(0), np.int8(3)]\n"
           "tensor([4., 5., 6., -7.25], device='cuda:0')",
           "[array([1.5, -2, 0, 3], dtype=float32), array([4, 5, 6, -7.25])]",
           ",llr\n0,1.5\n1,-2\n2,0\n3,3\n4,4\n5,5\n6,6\n7,-7.25\n",
           "     0  1  2     3\n0  1.5 -2  0  3.00\n1  4.0  5  6 -7.25\n\n"
           "[2 rows x 4 columns]",
           "[1]  1.50 -2.00  0.00  3.00  4.00  5.00  6.00 -7.25",
           "# Created by Octave 7.3.0\n# name: k\n# type: scalar\n4\n\n"
           "# name: x\n# type: float matrix\n# ndims: 2\n 2 4\n"
           "1.5\n4\n-2\n5\n0\n6\n3\n-7.25\n# name: s\n# type: string\n"
           "# elements: 1\n# length: 2\nhi\n",
       }) {
    CAPTURE(std::string(Text));
    CHECK(must(framesIn(Text)) == TwoFrames);
  }
}

TEST_CASE("a name chooses among a file's arrays") {
  for (const char *Text :
       {"a = [9 9 9 9];\nb = [1.5 -2 0 3\n4 5 6 -7.25];\nc = [9 9 9 9];",
        "# Created by Octave\n# name: a\n# type: double_range\n0 3 1\n"
        "# name: b\n# type: matrix\n# rows: 2\n# columns: 4\n"
        "1.5 -2 0 3\n4 5 6 -7.25\n"}) {
    CHECK(must(framesIn(Text, "b")) == TwoFrames);
    CHECK(failureOf(framesIn(Text)).c_str() == Has("choose one, as in 'f:"));
    CHECK(failureOf(framesIn(Text, "d")).c_str() == Has("'d'"));
  }
}

TEST_CASE("the layout of a table that reads in two ways can be given") {
  const char *Square = "1 2 3 4\n5 6 7 8\n1 2 3 4\n5 6 7 8\n";
  CHECK(must(framesIn(Square))[1] == 2);
  CHECK(must(framesIn(Square, "", FrameLayout::Columns))[1] == 5);
  const char *Commas = "1,5\n-2,5\n3,5\n4,5\n";
  CHECK(failureOf(framesIn(Commas)).c_str() == Has("decimal commas"));
  CHECK(must(framesIn(Commas, "", FrameLayout::Columns)) ==
        std::vector<float>{1, -2, 3, 4, 5, 5, 5, 5});
  CHECK(must(framesIn("1.5 -2 0\n3 4 5\n6 -7.25", "", FrameLayout::Flat)) ==
        TwoFrames);
}

TEST_CASE("faulty frames are refused with their own cause") {
  const std::pair<std::string, const char *> Cases[] = {
      {"0101\n", "f:1:1: error: these are bits"},
      {"1.5,,3,4\n", "f:1:5: error: this cell is empty"},
      {"1,2,3,4\n1,2,3,\n", "f:2:7: error: this cell is empty"},
      {"1\t\t3\t4\n", "f:1:3: error: this cell is empty"},
      {",0,1,2,3\n0,,2,3,4\n", "f:2:3: error: this cell is empty"},
      {",0,1,2,\n0,1,2,3,\n", "f:2:9: error: this cell is empty"},
      {",llr\n0,1\n1,\n2,3\n", "f:3:3: error: this cell is empty"},
      {"llr\n1\n\"\"\n3\n4\n", "f:3:1: error: this cell is empty"},
      {",llr\n0,1\n5,2\n6,3\n9,4\n", "f:3:1: error: the first column"},
      {"[[1 2 3 4]\n ...\n [1 2 3 4]]", "a part left out"},
      {"[[1 2 3 4]\n [1 2 3 4", "ends inside brackets"},
      {"1 2 3 4 /* 5 6\n7 8", "f:1:1: error: this comment has no end"},
      {"1 2+1j 3 4", "complex numbers"},
      {"1 2 3 4 5 6 7 8\n1 2 3 4 5 6 7 8", "--frames=flat"},
      {"Columns 1 through 3\n1 2 3\n4 5 6\nColumn 4\n7", "number of rows"},
      {"ff\x46\x40\x9A\x99\x19\xC0\x9A\x99\x39\x40\x33\x33\x53\xC0",
       "--format"},
      {std::string(16, '\0'), "--format"},
      {"\x1F\x8B\x08 cut short", "gzip file is damaged"},
      {"PK\3\4 cut short", "zip archive is damaged"},
      {"MATLAB 5.0 MAT-file, cut short", "MAT-file is damaged"},
      {"\x89HDF\r\n\x1A\n", "plain HDF5"}};
  for (const auto &[Text, Message] : Cases)
    CHECK(failureOf(framesIn(Text)).c_str() == Has(Message));
}

TEST_CASE("an .npy descriptor means what it does to NumPy") {
  const std::pair<StringRef, ElementType> Cases[] = {
      {"<f4", {'f', 4}},       {"=f4", {'f', 4}},     {"f4", {'f', 4}},
      {"<f", {'f', 4}},        {"float32", {'f', 4}}, {"|f4", {'f', 4}},
      {">d", {'f', 8, true}},  {"<e", {'f', 2}},      {"b", {'i', 1}},
      {">i2", {'i', 2, true}}, {"<i", {'i', 4}},      {"int64", {'i', 8}}};
  for (auto [Descriptor, Type] : Cases) {
    std::string Header = "{'descr': '" + Descriptor.str() +
                         "', 'fortran_order': False, 'shape': (4,)}\n";
    std::string Bytes =
        NpyMagic.str() + '\1' + '\0' + char(Header.size()) + '\0' + Header;
    for (double Value : {1, -2, 0, 100})
      Type.encode(Value, Bytes);
    CAPTURE(Descriptor.str());
    CHECK(must(framesIn(Bytes)) == std::vector<float>{1, -2, 0, 100});
  }
}

TEST_CASE("a matrix is the same in every form and alist dialect") {
  const std::string Degrees = "1 2 1 1\n2 3\n",
                    Lists = "1\n1 2\n2\n2\n1 2\n2 3 4\n";
  for (const std::string &Text : std::vector<std::string>{
           "4 2\n2 3\n" + Degrees + Lists,
           "4 2\n" + Degrees + Lists,
           "2 4\n3 2\n" + Degrees + Lists,
           "4 2\n2 3\n" + Degrees + "1 0\n1 2\n2 0\n2 0\n",
           "4 2\n2 3\n" + Degrees + "0\n0 1\n1\n1\n0 1\n1 2 3\n",
           "4 2\n2 3\n" + Degrees + "0 -1\n0 1\n1 -1\n1 -1\n0 1 -1\n1 2 3\n",
           "4 2\n2 3\n" + Degrees + "0 0\n0 1\n1 0\n1 0\n0 1 0\n1 2 3\n",
           "4 2 2 3 1 2 1 1 2 3 1 0 1 2 2 0 2 0 1 2 0 2 3 4",
           "2 4\n3 2\n2 3\n1 2 1 1\n1 2\n2 3 4\n1\n1 2\n2\n2\n",
           "1 1 0 0\n0 1 1 1",
           "1100\n0111\n",
           "2 4\n1100\n0111",
           "4 2\n1 1 0 0\n0 1 1 1",
           "H = [1 1 0 0\n     0 1 1 1];",
           "1 0\n1 1\n0 1\n0 1",
           "const uint8_t h[2][4] = {{1, 1, 0, 0}, {0, 1, 1, 1}};",
           ("%%MatrixMarket matrix coordinate pattern general\n% x\n2 4 5\n"
            "1 1\n1 2\n2 2\n2 3\n2 4"),
           "2 4 5\n1 1 1\n1 2 1\n2 2 1\n2 3 1\n2 4 1",
           ("H =\n 2x4 sparse logical array\n (1,1) 1\n (1,2) 1\n (2,2) 1\n"
            " (2,3) 1\n (2,4) 1"),
           "(1, 1) -> 1\n(1, 2) -> 1\n(2, 2) -> 1\n(2, 3) -> 1\n(2, 4) -> 1",
           "4 2 1\n\n0 0 -1 -1\n-1 0 0 0\n"}) {
    CAPTURE(Text);
    Code::Matrix Matrix = must(matrixIn(Text));
    CHECK(Matrix.Columns == 4);
    CHECK(Matrix.Rows == Checks{{0, 1}, {1, 2, 3}});
  }
}

TEST_CASE("redundant checks stay rows, unless N says otherwise") {
  const char *Tall = "1 1 0\n0 1 1\n1 0 1\n1 1 0";
  CHECK(must(matrixIn(Tall)).Columns == 3);
  CHECK(must(matrixIn(Tall, {3})).Columns == 3);
  CHECK(must(matrixIn(Tall, {4})).Columns == 4);
}

TEST_CASE("a table of shifts rotates identities to the right") {
  const Checks Expanded = {{0, 4, 6}, {1, 5, 7},  {2, 3, 8},
                           {2, 3, 9}, {0, 4, 10}, {1, 5, 11}};
  CHECK(must(matrixIn("4 2 3\n\n0 1 0 -1\n2 0 -1 0\n")).Rows == Expanded);
  CHECK(must(matrixIn("2 4 3\n0 1 0 -1\n2 0 -1 0\n")).Rows == Expanded);
  CHECK(must(matrixIn("0 4 0 -\n2 0 - 0", {{}, {}, 3})).Rows == Expanded);

  Code::Matrix Punctured = must(matrixIn("3 1 2\n0 1 0\n\n1 1 0\n"));
  CHECK(Punctured.Hidden == 2);
  CHECK(Punctured.Rows == Checks{{0, 2, 5}, {1, 3, 4}});
}

TEST_CASE("faulty matrices are refused with their own cause") {
  const std::string Market =
      "%%MatrixMarket matrix coordinate integer general\n";
  const std::pair<std::string, const char *> Cases[] = {
      {"0 1 0 -1\n2 0 -1 0", "'lifting'"},
      {"1 1 0 0\n0 1 1 1\n1 0 1", "h:3:1: error: this row has 3 numbers"},
      {"1 1 0 0\n0 0.5 1 1", "h:2:3: error: expected a whole number"},
      {"4 2 3\n0 1 0 -1\n", "do not fit these sizes"},
      {"2 1 3\n0 -2\n", "h:2:1: error: a shift is -1"},
      {"2 1 4000000\n0 0\n", "at most 4194304"},
      {"4 2\n2 3\n1 2 1 1\n2 3\n1\n1 2\n2\n2\n1 2\n", "ends before an index"},
      {"4 2\n2 3\n1 2 1 1\n2 3\n1\n1 2\n1\n2\n", "row 1 disagrees"},
      {Market + "2 4 2\n1 1 1\n", "ends before its last entry"},
      {Market + "2 4 1\n3 1 1\n", "h:3:1: error: an entry lies outside"},
      {Market + "2 4 2\n1 1 1\n1 1 1\n", "has 2 in row 1 and column 1"},
      {Market + "2 99999999 0\n", "a size must be from 0 to 4194304"}};
  for (const auto &[Text, Message] : Cases)
    CHECK(failureOf(matrixIn(Text)).c_str() == Has(Message));
}

TEST_CASE("an order may have a preamble, and ties at both ends") {
  for (const char *Text :
       {"8\n0\n0\n7 6 5 3 4 2 1 0", "awgn\n0.7\n7 6 5 3 4 2 1 0",
        "8 0 1 2 4 3 5 6 7", "6 7 5 3 4 2 0 1", "1 0 2 4 3 5 7 6"})
    CHECK(must(informationIn("N: 8\nK: 4\nreliability", "order", Text)) ==
          Indices{3, 5, 6, 7});
  CHECK(must(informationIn(
            "N: 16\nK: 8\nreliability", "tied.pc",
            "16\nawgn\n0.600\n14 15 13 11 7 12 10 9 6 5 3 8 4 2 0 1\n")) ==
        Indices{7, 9, 10, 11, 12, 13, 14, 15});
  const char *Unclear = "3 0 6 1 7 4 2 5";
  CHECK(failureOf(informationIn("N: 8\nK: 1\nreliability", "order", Unclear))
            .c_str() == Has("cannot tell the order's direction"));
  CHECK(must(informationIn("N: 8\nK: 1\nreliability", "order.pc", Unclear)) ==
        Indices{3});
}

TEST_CASE("a count before a list is dropped where it can be no index") {
  for (auto [Yaml, Text] :
       {std::pair("N: 8\nK: 4\ninformation", "4\n3 5 6 7"),
        {"N: 8\nK: 4\ninformation", "4\n3\n5\n6\n7"},
        {"N: 8\nK: 4\ninformation", "0\n3\n5\n6\n7"},
        {"N: 8\ninformation", "3\n5\n6\n7"},
        {"N: 8\ninformation", "8 4\n3 5 6 7"},
        {"N: 8\nfrozen", "4\n0 1 2 4"},
        {"N: 8\nfrozen", "8\n11101000"},
        {"N: 8\nfrozen", "const int frozen[4] = {0, 1, 2, 4};"}})
    CHECK(must(informationIn(Yaml, "list", Text)) == Indices{3, 5, 6, 7});
  CHECK(must(informationIn("N: 8\ninformation", "list", "4\n3 5 6 7")) ==
        Indices{3, 4, 5, 6, 7});
  CHECK(
      failureOf(informationIn("N: 8\nK: 3\ninformation", "list", "3\n5\n6\n7"))
          .c_str() == Has("gives 4 information positions"));
}

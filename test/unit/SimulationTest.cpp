#include "simulator/channel/Points.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "support/Text.h"
#include "test/unit/Simulating.h"
#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

static double iterationsOf(const Counts &Seen) {
  return double(Seen.Iterations) / double(Seen.Frames);
}

TEST_CASE("the paper's decoders have the error rates of a separate prototype") {
  Source Input = paperCode(256, 128);
  Counts Sparse = simulate(experiment(Input, "sparse-bp", 2.5, 300));
  CHECK(agrees(Sparse, 4.67e-2, 1053));
  CHECK(iterationsOf(Sparse) == doctest::Approx(20.35).epsilon(0.08));
  Counts Arikan = simulate(experiment(Input, "arikan-bp", 2.5, 300));
  CHECK(agrees(Arikan, 3.72e-2, 1067));
  CHECK(iterationsOf(Arikan) == doctest::Approx(8.65).epsilon(0.12));
}

TEST_CASE("the default decoder meets its error rates") {
  Counts Short =
      simulate(experiment(paperCode(256, 128), "compiled", 3.5, 400));
  CHECK(frameErrorRate(Short).Value < 3.8e-3);
  CHECK(iterationsOf(Short) < 1.1);
  Counts Long =
      simulate(experiment(paperCode(2048, 1024), "compiled", 2.5, 400));
  CHECK(frameErrorRate(Long).Value < 2.5e-3);
  CHECK(iterationsOf(Long) < 1.1);
}

TEST_CASE("breadth-first int8 has no floor") {
  // Without their limit, the sums at variables of high degree give 1.2e-3 here.
  Experiment Setup = experiment(paperCode(2048, 1024),
                                "compiled:traversal=breadth-first", 3.25, 100);
  Setup.MaxFrames = 40'000;
  CHECK(simulate(Setup).FrameErrors < 25);
}

TEST_CASE("counts depend on neither threads nor generation nor a pause") {
  Experiment Setup = experiment(paperCode(32, 16), "compiled", 3, 150, false);
  Counts Wanted = simulate(Setup);
  CHECK(Wanted.FrameErrors == 150);
  CHECK(simulate(Setup, 3) == Wanted);

  std::vector<TaskState> States(1);
  runTasks(Setup, States, *makeThreads(Setup, 2),
           [&](size_t) { return States[0].Seen.Frames == 0; });
  REQUIRE(States[0].End == Ending::Unfinished);
  States = must(readCheckpoint(InputFile::fromString(
                                   "c", printCheckpoint(Setup, States, {})),
                               Setup))
               .States;
  runTasks(Setup, States, *makeThreads(Setup, 1), [](size_t) { return true; });
  CHECK(States[0].Seen == Wanted);

  REQUIRE(llvm::toString(Setup.Decoders[0].prepare(Engine::Generated)) == "");
  CHECK(simulate(Setup, 2) == Wanted);
  Setup.MaxFrames = 101;
  CHECK(simulate(Setup, 2).Frames == 101);
}

TEST_CASE("a row of another revision stays until the new one overtakes it") {
  Experiment Setup = experiment(paperCode(32, 16), "sc", 3, 150, false);
  TaskState Old{{640, 9, 20, 60, 9, 640}, 1};
  Old.Origin = {{"revision", "99"}, {"messages", "7"}};
  auto Reopen = [&](const TaskState &State) {
    return must(readCheckpoint(
        InputFile::fromString("c", printCheckpoint(Setup, State, {})), Setup));
  };
  std::string Row = printResults(Setup, Old);
  Resumed Run = Reopen(Old);
  CHECK(Run.Restarted == 1);
  CHECK(Run.States[0].Seen == Counts());
  CHECK(printResults(Setup, Run.States) == Row);

  Run.States[0].Seen = {64};
  Run = Reopen(Run.States[0]);
  CHECK(Run.Restarted == 0);
  CHECK(Run.States[0].Seen.Frames == 64);
  CHECK(printResults(Setup, Run.States) == Row);
  Run.States[0].Seen = {704};
  CHECK(printResults(Setup, Run.States).c_str() == Has(",704,0,0,"));

  Old.End = Ending::Frames;
  Run = Reopen(Reopen(Old).States[0]);
  CHECK(Run.Restarted == 0);
  CHECK(printResults(Setup, Run.States) == printResults(Setup, Old));
}

TEST_CASE("a code's name comes back from the results, and is no formula") {
  Experiment Setup = experiment(paperCode(8, 4), "sc", 3, 1, false);
  for (auto [Name, Field] : {std::pair("p8.v-2", "p8.v-2"),
                             {"P(256,128)", "\"P(256,128)\""},
                             {"极化码", "\"极化码\""},
                             {"a \"b\", c\"", R"("a ""b"", c""")"},
                             {"=1+1", "\"'=1+1\""},
                             {" @x;-y", "\"' @x;'-y\""},
                             {"'+x", "\"''+x\""},
                             {"'tis <b>", "\"'tis <b>\""}}) {
    Setup.Name = Name;
    std::string Text = printResults(Setup, TaskState{{64}});
    CHECK(Text.c_str() == Has((std::string(",") + Field + ",8,4,").c_str()));
    std::vector<PlotPoint> Points =
        must(readResults(InputFile::fromString("r.csv", Text)));
    CHECK(Points[0].Code == Name);
    CHECK(must(plotResults(Points)).c_str() ==
          Has((">" + escapeMarkup(Name) + "<").c_str()));
  }
}

TEST_CASE("lists of points") {
  auto Parse = [](StringRef Text) {
    return parsePoints({"p", 1, 1, Text}, -9, 9);
  };
  CHECK(must(Parse("1:0.5:2,4, -1")) == std::vector<double>{1, 1.5, 2, 4, -1});
  CHECK(must(Parse("0:0.1:0.3")) == std::vector<double>{0, 0.1, 0.2, 0.3});
  CHECK(must(Parse("3:-1:2")) == std::vector<double>{3, 2});
  for (const char *Wrong : {"1:4:0.5", "1:0:2", "0:5:1"})
    CHECK(failureOf(Parse(Wrong)).c_str() == Has("first:step:last"));
  CHECK(failureOf(Parse("0:1e-9:9")).c_str() == Has("more than 1000"));
}

TEST_CASE("results are read as spreadsheets save them") {
  auto Read = [](const char *Text) {
    return readResults(InputFile::fromString("r.csv", Text));
  };
  for (const char *Text : {"decoder,ebn0_db,fer\n<b>,1.5,0.25\n",
                           "\xEF\xBB\xBF;\"FER\";Decoder;ebn0_db\r\n0;2,5E-01;"
                           "\"<b>\";1,5\r\n;;;\r\n"}) {
    std::vector<PlotPoint> Points = must(Read(Text));
    REQUIRE(Points.size() == 1);
    CHECK(Points[0].on(Axis::EbN0) == 1.5);
    CHECK(Points[0].Fer.Value == 0.25);
    CHECK(must(plotResults(Points)).c_str() == Has(">&lt;b&gt;<"));
  }
  CHECK(failureOf(Read("decoder,ebn0_db,fer\nsc,1\n")).c_str() ==
        Has("r.csv:2:1"));
  CHECK(failureOf(Read("decoder,ebn0_db,fer,format_version\nsc,1,1,2\n"))
            .c_str() == Has("later format"));
}

// Part of polarc's build: chooses the shapes that the prebuilt kernel has code
// for, and writes that code and a list of the shapes.
//
// The basic stock has every single instruction, so that it can run any program,
// and the commonest butterflies. The whole stock is for the default arithmetic.
// It adds the subtrees that are commonest in a seeded sample of codes.
//
// usage: polarc-make-stock STEPS.inc SHAPES.inc

#include "compiler/Compilation.h"
#include "compiler/backends/cpp/CppShapes.h"
#include "compiler/program/Fuser.h"
#include "support/OutputFile.h"
#include "support/Text.h"

#include <deque>
#include <numeric>
#include <random>

using namespace polarc;

namespace {

/// The instructions that each grain may add. A thousand take g++ about a second
/// for each instruction set.
constexpr size_t BasicRoom = 150, RoomInFrames[] = {2000, 300, 150},
                 RoomInRows[] = {2500, 2500, 1500, 800, 300};

std::vector<std::string> sampleDescriptions() {
  std::vector<std::string> Texts;
  std::mt19937 Random(1);
  auto Between = [&](unsigned Least, unsigned Most) {
    return Least + unsigned(Random() % (Most - Least + 1));
  };
  for (unsigned I = 0; I < 40; ++I) {
    unsigned E = 108U << I % 5;
    Texts.push_back(formatted("standard: nr-downlink\nK: %u\nE: %u",
                              Between(12, std::min(140U, E - 40)), E));
  }
  for (unsigned I = 0; I < 80; ++I) {
    unsigned E = Between(48U << I % 5, (96U << I % 5) - 1) / 2 * 2;
    unsigned K =
        Between(std::max(12U, E / 10), std::min(E * 3 / 4 - 11, 1000U));
    Texts.push_back(formatted("standard: nr-uplink\nK: %u\nE: %u", K, E));
  }
  for (const char *Method : {"bhattacharyya", "gaussian"})
    for (unsigned N = 128; N <= 2048; N *= 2)
      for (unsigned K : {N / 4, N / 2, 3 * N / 4})
        Texts.push_back(
            formatted("N: %u\nK: %u\nconstruction: %s", N, K, Method));
  return Texts;
}

void addSingleInstructions(bool InRows, ShapeTable &Stock) {
  constexpr ShapeItem Load{ShapeItem::Load};
  for (size_t Code = 0; Code <= size_t(Opcode::Decide); ++Code) {
    auto Op = Opcode(Code);
    bool IsForCircuits =
        (Op >= Opcode::Negative && Op <= Opcode::Xor) || Op == Opcode::Output;
    if (Op == Opcode::Channel || IsForCircuits || (isShuffle(Op) && !InRows))
      continue;
    unsigned Inputs = infoOf(Op).NumOperands - (Op == Opcode::Keep);
    ShapeItem Item{.Op = Op, .IsStored = hasResult(Op)};
    bool HasDistance = isShuffle(Op) && !Item.hasPort();
    for (Item.Distance = HasDistance; Item.Distance < BlockBytes;
         Item.Distance *= 2) {
      // Two inputs may be the same value.
      for (unsigned Loads = std::min(Inputs, 1U); Loads <= Inputs; ++Loads) {
        Shape Form{InRows, std::vector(Loads, Load)};
        Item.A = Inputs > 0 ? 0 : ShapeItem::NoItem;
        Item.B = Inputs > 1 ? Loads - 1 : ShapeItem::NoItem;
        Form.Items.push_back(Item);
        Stock.add(Form);
      }
      if (!HasDistance)
        break;
    }
  }
}

struct Sample {
  Program P;
  double Weight;
};

/// Cuts the samples at each grain in turn, and adds the commonest shapes.
void addCommonest(std::vector<Sample> &Samples, ArrayRef<Grain> Grains,
                  ArrayRef<size_t> Rooms, ShapeTable &Stock) {
  std::deque<Fuser> Fusers;
  for (Sample &Each : Samples)
    Fusers.emplace_back(Each.P);
  for (auto [Size, Given] : llvm::zip(Grains, Rooms)) {
    ShapeCensus Census;
    for (auto [Steps, Each] : llvm::zip(Fusers, Samples)) {
      Steps.cut(Size);
      Steps.count(Stock, Census, Each.Weight);
    }
    size_t Room = Given;
    for (uint32_t Index : Census.byWeight())
      if (const Shape &Form = Census.Seen[Index]; Form.Items.size() <= Room) {
        Room -= Form.Items.size();
        Stock.add(Form);
      }
    for (Fuser &Steps : Fusers)
      Steps.settle(Stock);
  }
}

std::string printSteps(const ShapeTable &Stock, size_t NumBasic) {
  std::string Text;
  std::vector<bool> IsUsed;
  for (uint32_t Index = 0; Index < Stock.size(); ++Index) {
    PortPlaces Places(Stock[Index].numPorts());
    std::iota(Places.begin(), Places.end(), 0);
    Text += printShape(Stock[Index], Index, Places);
    IsUsed.insert(IsUsed.end(), {true, Stock[Index].mayStride()});
  }
  for (const char *Name : {"AllSteps", "BasicSteps"}) {
    Text += formatted("template <typename Config>\n"
                      "constexpr StepFunction<Config> %s[] = ",
                      Name) +
            printLoops(Stock, IsUsed) + ";\n\n";
    IsUsed.resize(loopOf(NumBasic, false));
  }
  return Text;
}

std::string printShapes(const ShapeTable &Stock, size_t NumBasic) {
  std::string Items, Entries;
  for (uint32_t Index = 0; Index < Stock.size(); ++Index) {
    Entries += formatted("    {%d, %zu},\n", Stock[Index].InRows,
                         Stock[Index].Items.size());
    for (const ShapeItem &Item : Stock[Index].Items)
      Items += formatted("    {Opcode(%d), %d, %d, %d, %d},\n", int(Item.Op),
                         Item.Distance, Item.IsStored, Item.A, Item.B);
  }
  return formatted("constexpr size_t NumBasicShapes = %zu;\n\n", NumBasic) +
         "constexpr StockEntry StockEntries[] = {\n" + Entries + "};\n\n" +
         "constexpr ShapeItem StockItems[] = {\n" + Items + "};\n";
}

Error makeStock(const std::string &StepsPath, const std::string &ShapesPath) {
  ShapeTable Stock;
  for (bool InRows : {false, true})
    addSingleInstructions(InRows, Stock);

  DiagnosticCapture Quiet([](bool, StringRef) {});
  std::vector<Sample> Samples[2];
  POLARC_TRY(Compiler, Driver::create({}));
  for (const std::string &Text : sampleDescriptions()) {
    POLARC_TRY(Input, readDescription(InputFile::fromString("sample", Text),
                                      "sample", ""));
    POLARC_TRY(M, Compiler.run(std::move(Input)));
    POLARC_TRY(Plan, Compiler.plan(M));
    POLARC_TRY(All, compilePrograms(Plan, {}, &Stock));
    for (GraphPrograms *Both : {&All.InFrames[0], &All.InRows})
      for (std::optional<Program> *P : {&Both->Opening, &Both->Iteration})
        if (*P) {
          // Each code counts alike, and most frames end with their opening.
          double Weight =
              ((*P)->RunsOnce ? 1 : 0.15) / double((*P)->Code.size());
          Samples[Both == &All.InRows].push_back({std::move(**P), Weight});
        }
  }

  for (std::vector<Sample> &InLayout : Samples)
    addCommonest(InLayout, Grain{0, 64}, BasicRoom, Stock);
  size_t NumBasic = Stock.size();
  addCommonest(Samples[0], stockGrains(false), RoomInFrames, Stock);
  addCommonest(Samples[1], stockGrains(true), RoomInRows, Stock);
  return writeFiles({{StepsPath, printSteps(Stock, NumBasic)},
                     {ShapesPath, printShapes(Stock, NumBasic)}});
}

} // namespace

int main(int Argc, char **Argv) {
  Error Failure = Argc == 3 ? makeStock(Argv[1], Argv[2])
                            : makeError("give the two files to write");
  if (!Failure)
    return 0;
  reportError("polarc-make-stock", std::move(Failure));
  return 1;
}

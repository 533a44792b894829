#include "compiler/Observers.h"
#include "compiler/program/Interpreter.h"
#include "compiler/program/Pipeline.h"
#include "compiler/program/Verifier.h"
#include "ir/Verifier.h"
#include "support/Text.h"

#include "llvm/ADT/MapVector.h"

#include <random>

namespace polarc {
namespace {

class Printer final : public PassObserver {
public:
  Printer(llvm::raw_ostream &OS, PrintFilter Filter)
      : OS(OS), Filter(std::move(Filter)) {}

  Error start(const Module &M) override {
    if (Filter.Changed && Filter.After.empty())
      OS << "# *** IR at start ***\n" << printPir(M) << '\n';
    return Error::success();
  }

  Error afterPass(const Module &M, const PassEvent &Event) override {
    if (isChosen(Event.Pass, Event.Rewrites))
      OS << "# *** IR after " << Event.Pass << " (phase " << Event.Phase
         << ", round " << Event.Round << ", rewrites: " << Event.Rewrites
         << ") ***\n"
         << printPir(M) << '\n';
    return Error::success();
  }

  Error afterProgramPass(const ProgramEvent &Event) override {
    if (isChosen(Event.Pass, Event.Rewrites))
      OS << "# *** Program after " << Event.Pass
         << " (rewrites: " << Event.Rewrites << ") ***\n"
         << printProgram(Event.Result) << '\n';
    return Error::success();
  }

private:
  bool isChosen(StringRef Pass, size_t Rewrites) const {
    return (Filter.All || Filter.After.empty() ||
            llvm::is_contained(Filter.After, Pass.split('=').first)) &&
           (Rewrites != 0 || !Filter.Changed);
  }

  llvm::raw_ostream &OS;
  PrintFilter Filter;
};

class Timer final : public PassObserver {
public:
  explicit Timer(llvm::raw_ostream &OS) : OS(OS) {}

  Error afterPass(const Module &M, const PassEvent &Event) override {
    GraphSize After = GraphSize::of(M.TheGraph);
    for (Totals *Sum : {&ByPass[Event.Pass], &Overall}) {
      Sum->Seconds += Event.Seconds;
      Sum->Runs += 1;
      Sum->Rewrites += Event.Rewrites;
      Sum->Checks += ptrdiff_t(After.Checks - Event.Before.Checks);
      Sum->Variables += ptrdiff_t(After.Variables - Event.Before.Variables);
      Sum->Edges += ptrdiff_t(After.Edges - Event.Before.Edges);
    }
    return Error::success();
  }

  Error finish(const Module &M) override {
    OS << formatted("%-24s %10s %5s %9s %9s %9s %9s\n", "pass", "time (ms)",
                    "runs", "rewrites", "checks", "variables", "edges");
    for (const auto &[Name, Sum] : ByPass)
      printRow(Name, Sum);
    printRow("total", Overall);
    OS << "result: " << GraphSize::of(M.TheGraph).str() << '\n';
    return Error::success();
  }

  Error afterProgramPass(const ProgramEvent &Event) override {
    for (Totals *Sum : {&ByProgramPass[Event.Pass], &OnPrograms}) {
      Sum->Seconds += Event.Seconds;
      Sum->Runs += 1;
      Sum->Rewrites += Event.Rewrites;
      Sum->Instructions +=
          ptrdiff_t(Event.Result.Code.size() - Event.SizeBefore);
    }
    return Error::success();
  }

  Error finishPrograms() override {
    OS << formatted("\n%-24s %10s %5s %9s %13s\n", "program pass", "time (ms)",
                    "runs", "rewrites", "instructions");
    ByProgramPass["total"] = OnPrograms;
    for (const auto &[Name, Sum] : ByProgramPass)
      OS << formatted("%-24s %10.3f %5zu %9zu %+13td\n", Name.str().c_str(),
                      1e3 * Sum.Seconds, Sum.Runs, Sum.Rewrites,
                      Sum.Instructions);
    return Error::success();
  }

private:
  struct Totals {
    double Seconds = 0;
    size_t Runs = 0, Rewrites = 0;
    ptrdiff_t Checks = 0, Variables = 0, Edges = 0, Instructions = 0;
  };

  void printRow(StringRef Name, const Totals &Sum) {
    OS << formatted("%-24s %10.3f %5zu %9zu %+9td %+9td %+9td\n",
                    Name.str().c_str(), 1e3 * Sum.Seconds, Sum.Runs,
                    Sum.Rewrites, Sum.Checks, Sum.Variables, Sum.Edges);
  }

  llvm::raw_ostream &OS;
  llvm::MapVector<StringRef, Totals> ByPass, ByProgramPass;
  Totals Overall, OnPrograms;
};

class Verifier final : public PassObserver {
public:
  Error start(const Module &M) override {
    if (M.TheCode.motherLength() > MaxExactLength)
      inform("note: above N = " + Twine(MaxExactLength) +
             ", --verify-each checks the structure and that random codewords "
             "solve the graph, but not that nothing else does");
    return verify(M, "the graph is wrong before any pass");
  }

  Error afterPass(const Module &M, const PassEvent &Event) override {
    if (Event.Rewrites == 0)
      return Error::success();
    return verify(M, "pass " + quote(Event.Pass) +
                         " broke the graph in round " + Twine(Event.Round));
  }

  /// Each pass must leave the posteriors that the program had as it was
  /// lowered.
  Error afterProgramPass(const ProgramEvent &Event) override {
    const Program &P = Event.Result;
    const Arithmetic &Math = Event.Context.Math;
    Error Failure = verifyProgram(P);
    if (!Failure) {
      std::mt19937 Random(1);
      std::vector<double> Priors(Event.Context.Graph.NumSent);
      for (double &Prior : Priors)
        Prior = std::min<double>(Math.ChannelLimit, Random() % 24) -
                std::min<double>(Math.ChannelLimit, Random() % 8);
      std::vector<double> Now =
          interpretProgram(P, Math, Priors, P.RunsOnce ? 1 : 3);
      // A circuit's outputs are mostly signs, which tell less.
      for (int Frame = 0; P.NumOutputs != 0 && Frame < 16; ++Frame) {
        auto Limit = unsigned(Math.ChannelLimit);
        for (double &Prior : Priors)
          Prior = double(Random() % (2 * Limit + 2)) - Limit - 1;
        llvm::append_range(Now, interpretProgram(P, Math, Priors, 1));
      }
      std::vector<double> &Posteriors =
          Results[P.Name.substr(0, P.Name.find(' '))];
      if (Event.Redefines)
        Posteriors = Now;
      if (Now == Posteriors)
        return Error::success();
      Failure = makeError("a random frame gets other posteriors");
    }
    return makeError("pass " + quote(Event.Pass) + " broke the program " +
                     quote(P.Name) + ": " + llvm::toString(std::move(Failure)));
  }

private:
  /// By the first word of a name, which a program keeps in each layout.
  std::map<std::string, std::vector<double>> Results;

  static Error verify(const Module &M, const Twine &Blame) {
    Error Failure = verifyStructure(M.TheGraph, M.TheCode);
    if (!Failure)
      Failure = verifyCode(M.TheGraph, M.TheCode);
    if (!Failure)
      return Error::success();
    return makeError(Blame + ": " + llvm::toString(std::move(Failure)));
  }
};

} // namespace

std::unique_ptr<PassObserver> makePrinter(llvm::raw_ostream &OS,
                                          PrintFilter Filter) {
  return std::make_unique<Printer>(OS, std::move(Filter));
}

std::unique_ptr<PassObserver> makeTimer(llvm::raw_ostream &OS) {
  return std::make_unique<Timer>(OS);
}

std::unique_ptr<PassObserver> makeVerifier() {
  return std::make_unique<Verifier>();
}

} // namespace polarc

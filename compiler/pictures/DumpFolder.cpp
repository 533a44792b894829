#include "compiler/pictures/DumpFolder.h"
#include "compiler/pictures/Pictures.h"
#include "compiler/program/Pipeline.h"
#include "support/OutputFile.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace polarc {
namespace {

constexpr llvm::StringLiteral LinkStart = R"(<a class="dump" href=")";

std::string profileRows(const DegreeProfile &Profile) {
  std::string Rows;
  for (auto [Degree, Share] : Profile)
    Rows += formatted(R"(<tr><td>%u<td>%.3f<td><i style="width:%.0fpx"></i>)",
                      Degree, Share, 1 + 70 * Share);
  return Rows;
}

class Dumper final : public PassObserver {
public:
  Dumper(std::string Folder, std::vector<std::string> Inputs)
      : Folder(std::move(Folder)), Inputs(std::move(Inputs)) {}

  Error start(const Module &M) override {
    POLARC_CHECK(createFolder(Folder));
    return addStep(M, M.TheGraph, "start", "before any pass");
  }

  Error afterPass(const Module &M, const PassEvent &Event) override {
    if (Event.Rewrites == 0)
      return Error::success();
    return addStep(M, Previous, Event.Pass,
                   formatted("phase %u, round %u, %zu rewrite%s", Event.Phase,
                             Event.Round, Event.Rewrites,
                             Event.Rewrites == 1 ? "" : "s"));
  }

  Error finish(const Module &M) override {
    std::vector<std::string> Earlier = listedDumps();
    if (Written.size() > 1)
      addSection(M, M.TheGraph, "result", "after the last pass");
    Title = escapeMarkup(M.Name);
    POLARC_CHECK(writePage());
    for (const std::string &Name : Earlier)
      if (!llvm::is_contained(Written, Name) &&
          !llvm::errorToBool(spareInputs(Name)))
        std::ignore = llvm::sys::fs::remove(path(Name));
    return Error::success();
  }

  Error afterProgramPass(const ProgramEvent &Event) override {
    if (Event.Rewrites == 0)
      return Error::success();
    const Program &P = Event.Result;
    POLARC_CHECK(addFile(Event.Pass, "txt", printProgram(P)));
    ProgramRows +=
        formatted("<tr><td>%s<td>%s%s\">%s</a><td>%zu\n", P.Name.c_str(),
                  LinkStart.str().c_str(), Written.back().c_str(),
                  Event.Pass.str().c_str(), P.Code.size());
    return Error::success();
  }

  Error finishPrograms() override { return writePage(); }

private:
  Error writePage() const {
    std::string Programs;
    if (!ProgramRows.empty())
      Programs = "<table class=\"programs\">\n<tr><th>program<th>after"
                 "<th>instructions\n" +
                 ProgramRows + "</table>\n";
    return writeFiles(
        {{path("index.html"), fillTemplate("compiler/pictures/index.html.in",
                                           {{"NAME", Title},
                                            {"ROWS", Rows},
                                            {"PROGRAMS", Programs},
                                            {"SECTIONS", Sections}})}});
  }

  std::string path(StringRef Name) const { return Folder + "/" + Name.str(); }

  Error spareInputs(StringRef Name) const {
    for (const std::string &Input : Inputs)
      POLARC_CHECK(requireDistinct(Input, path(Name)));
    return Error::success();
  }

  /// The files that the page in the folder links to.
  std::vector<std::string> listedDumps() const {
    std::vector<std::string> Names;
    if (auto Page = llvm::MemoryBuffer::getFile(path("index.html")))
      for (StringRef Rest :
           llvm::drop_begin(llvm::split((*Page)->getBuffer(), LinkStart)))
        if (StringRef Name = Rest.split('"').first;
            !Name.contains('/') &&
            (Name.take_back(4) == ".pir" || Name.take_back(4) == ".txt"))
          Names.push_back(Name.str());
    return Names;
  }

  Error addFile(StringRef Pass, const char *Extension, std::string Text) {
    std::string Name =
        formatted("%03zu-%s.%s", Written.size(),
                  Pass.split('=').first.str().c_str(), Extension);
    POLARC_CHECK(spareInputs(Name));
    POLARC_CHECK(writeFiles({{path(Name), std::move(Text)}}));
    Written.push_back(Name);
    return Error::success();
  }

  Error addStep(const Module &M, const Graph &Before, StringRef Pass,
                StringRef Detail) {
    POLARC_CHECK(addFile(Pass, "pir", printPir(M)));
    addSection(M, Before, Pass, Detail);
    Previous = M.TheGraph;
    return Error::success();
  }

  void addSection(const Module &M, const Graph &Before, StringRef Pass,
                  StringRef Detail) {
    const Graph &G = M.TheGraph;
    Rows += formatted("<tr><td>%s<td>%zu<td>%zu<td>%zu\n",
                      escapeMarkup(Pass).c_str(), G.numChecks(),
                      G.numVariables(), G.numEdges());
    Sections += fillTemplate(
        "compiler/pictures/step.html.in",
        {{"PASS", escapeMarkup(Pass)},
         {"DETAIL", Detail.str()},
         {"LINK",
          (LinkStart + Written.back() + "\">" + Written.back() + "</a>").str()},
         {"PICTURE", drawGraph({Before, G}, M.Name)},
         {"LAMBDA", profileRows(variableProfile(G))},
         {"RHO", profileRows(checkProfile(G))}});
  }

  std::string Folder;
  std::vector<std::string> Inputs, Written;
  Graph Previous;
  std::string Title, Rows, ProgramRows, Sections;
};

} // namespace

std::unique_ptr<PassObserver> makeDumper(std::string Folder,
                                         std::vector<std::string> Inputs) {
  return std::make_unique<Dumper>(std::move(Folder), std::move(Inputs));
}

} // namespace polarc

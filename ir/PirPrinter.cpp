// Prints the format that docs/pir.md describes.

#include "ir/Module.h"
#include "ir/Views.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

using llvm::raw_ostream;

void printIndices(raw_ostream &OS, StringRef Keyword,
                  ArrayRef<uint32_t> Rising) {
  std::string Line;
  while (!Rising.empty()) {
    size_t Run = 1;
    while (Run < Rising.size() && Rising[Run] == Rising[0] + Run)
      ++Run;
    Line += ' ' + std::to_string(Rising[0]);
    if (Run > 1)
      Line += ".." + std::to_string(Rising[Run - 1]);
    Rising = Rising.drop_front(Run);
    if (Line.size() > 56 || Rising.empty())
      OS << Keyword << std::exchange(Line, "") << '\n';
  }
}

void writeCode(raw_ostream &OS, const Code &TheCode) {
  if (const auto *Polar = std::get_if<Code::Polar>(&TheCode.description())) {
    OS << "code polar N=" << Polar->N;
    if (Polar->E != Polar->N)
      OS << " E=" << Polar->E;
    OS << " systematic=" << (Polar->Systematic ? "true" : "false");
    if (Polar->Crc != 0)
      OS << " crc=0x" << llvm::utohexstr(Polar->Crc);
    if (Polar->ReversedCodeword)
      OS << " codeword_order=reversed";
    OS << '\n';
    printIndices(OS, "information", Polar->Information);
    printIndices(OS, "shortened", Polar->Shortened);
    printIndices(OS, "punctured", Polar->Punctured);
  } else if (const auto *Nr = std::get_if<Code::Nr>(&TheCode.description())) {
    OS << "code " << (Nr->Downlink ? "nr-downlink" : "nr-uplink")
       << " K=" << Nr->K << " E=" << Nr->E;
    if (Nr->Rnti)
      OS << " rnti=0x" << llvm::utohexstr(*Nr->Rnti);
    OS << '\n';
  } else {
    OS << "code matrix N=" << TheCode.transmittedBits()
       << " K=" << TheCode.payloadBits() << '\n';
  }
}

template <typename Id>
void printNode(raw_ostream &OS, StringRef Keyword, const Graph &G, Id Node) {
  OS << Keyword << ' ' << G.name(Node);
  if (std::optional<Origin> From = G.origin(Node))
    OS << " @" << From->Stage << ':' << From->Row;
}

void printGraph(raw_ostream &OS, const Graph &G) {
  for (VarId V : orderedVariables(G)) {
    printNode(OS, "var", G, V);
    auto Positions = llvm::to_vector(G.positions(V));
    std::sort(Positions.begin(), Positions.end());
    for (size_t I = 1; I < Positions.size(); ++I)
      OS << (I == 1 ? " = x" : " x") << Positions[I];
    OS << '\n';
  }
  OS << '\n';
  for (CheckId C : G.checks()) {
    printNode(OS, "check", G, C);
    auto Members = llvm::to_vector(G.variablesOf(C));
    std::sort(Members.begin(), Members.end(),
              [&](VarId A, VarId B) { return comesBefore(G, A, B); });
    OS << " =";
    for (VarId V : Members)
      OS << ' ' << G.name(V);
    OS << '\n';
  }
}

} // namespace

std::string printCode(const Code &TheCode) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeCode(OS, TheCode);
  return Text;
}

std::string printPir(const Module &M) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << "pir " << PirVersion << "\nname " << jsonString(M.Name) << '\n';
  writeCode(OS, M.TheCode);
  OS << "decoder " << printSettings(M.Settings) << '\n';
  if (M.TheGraph.hasCrcChecks())
    OS << "graph crc=true\n";
  OS << "\n# " << GraphSize::of(M.TheGraph).str() << '\n';
  printGraph(OS, M.TheGraph);
  return Text;
}

} // namespace polarc

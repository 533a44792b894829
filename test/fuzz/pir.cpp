// The text IR. What parses must print, and parse back to the same text.

#include "compiler/Driver.h"
#include "compiler/backends/Backends.h"
#include "compiler/backends/cpp/CppTables.h"
#include "test/fuzz/Fuzz.h"

llvm::Error polarc::fuzz(StringRef Bytes) {
  POLARC_TRY(M, parsePir(fileOf(Bytes), "input"));
  std::string Text = printPir(M);
  if (printPir(llvm::cantFail(parsePir(fileOf(Text), "input"))) != Text)
    llvm::report_fatal_error("the text changed on its way back");
  if (M.TheGraph.numVariables() > 200 || M.Settings.listSize() > 2)
    return Error::success();
  printSvg(M);
  static const Driver Compiler = llvm::cantFail(Driver::create({{"thorough"}}));
  POLARC_TRY(Pruned, Compiler.run({M.Name, M.TheCode, M.Settings, M.TheGraph}));
  llvm::cantFail(parsePir(fileOf(printPir(Pruned)), "input"));
  POLARC_TRY(Plan, Compiler.plan(M));
  POLARC_TRY(Programs, compilePrograms(Plan));
  Blanks Tables;
  addTables(Tables, makeImage(Plan, Programs));
  return Error::success();
}

// The observers behind --print-*, --time-passes and --verify-each.

#pragma once

#include "passes/PassManager.h"

namespace polarc {

struct PrintFilter {
  bool All = false, Changed = false;
  /// Names of passes, without values. With Changed, both must hold.
  std::vector<std::string> After{};
};

std::unique_ptr<PassObserver> makePrinter(llvm::raw_ostream &OS,
                                          PrintFilter Filter);
std::unique_ptr<PassObserver> makeTimer(llvm::raw_ostream &OS);
std::unique_ptr<PassObserver> makeVerifier();

} // namespace polarc

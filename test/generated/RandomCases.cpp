// Writes the graph of a seeded random code, pipeline and decoder.
//
// usage: polarc-random-case NAME, which seeds it, and gives NAME.pir

#include "support/OutputFile.h"
#include "test/unit/RandomDecoders.h"

using namespace polarc;

int main(int Argc, char **Argv) {
  if (Argc != 2)
    return 2;
  StringRef Name = Argv[1];
  std::seed_seq Seed(Name.begin(), Name.end());
  std::mt19937 Random(Seed);
  Module M = testing::randomModule(Random);
  M.Name = Name.str();
  return llvm::errorToBool(writeFiles({{M.Name + ".pir", printPir(M)}}));
}

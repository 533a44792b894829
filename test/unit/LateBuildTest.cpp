#include "test/unit/Simulating.h"

using namespace polarc;
using namespace polarc::testing;

TEST_CASE("a late build changes no result") {
  for (StringRef Spec :
       {"compiled:traversal=breadth-first", "compiled:rule=sum-product"}) {
    Experiment Setup = experiment(paperCode(16, 8), Spec, 2, 2000, false);
    REQUIRE(llvm::toString(Setup.Decoders[0].prepare(Engine::Prebuilt)) == "");
    Counts Wanted = simulate(Setup);
    auto Late = std::make_shared<LateBuild>(Setup.Decoders[0].Plan, 0);
    Setup.Decoders[0].Late = Late;
    CHECK(simulate(Setup, 2) == Wanted);
    CHECK(Late->isBuilt());
  }
}

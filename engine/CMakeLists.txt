polarc_library(engine
  Batches.cpp
  Contender.cpp
  CxxCompiler.cpp
  IterationCost.cpp
  Jit.cpp
  LibraryCache.cpp
  DEPENDS compiler)

polarc_library(engine
  Batches.cpp
  Contender.cpp
  IterationCost.cpp
  Jit.cpp
  DEPENDS compiler)

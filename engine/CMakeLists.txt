add_subdirectory(prebuilt)

polarc_library(engine
  Batches.cpp
  Contender.cpp
  CxxCompiler.cpp
  IterationCost.cpp
  Jit.cpp
  LateBuild.cpp
  LibraryCache.cpp
  Parallel.cpp
  Subprocess.cpp
  DEPENDS prebuilt)

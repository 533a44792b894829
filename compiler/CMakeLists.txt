polarc_library(compiler
  Driver.cpp
  backends/Alist.cpp
  backends/Backends.cpp
  backends/Banner.cpp
  backends/Dot.cpp
  backends/Json.cpp
  backends/cpp/Cpp.cpp
  backends/cpp/CppSteps.cpp
  backends/cpp/CppTables.cpp
  backends/hls/Banks.cpp
  backends/hls/Hls.cpp
  backends/hls/HlsReport.cpp
  backends/hls/HlsTables.cpp
  backends/hls/Layers.cpp
  backends/hls/TestVectors.cpp
  frontend/AlistReader.cpp
  frontend/Constructions.cpp
  frontend/Description.cpp
  frontend/Lowering.cpp
  frontend/NumberList.cpp
  frontend/PositionSets.cpp
  frontend/Source.cpp
  frontend/Yaml.cpp
  pictures/DumpFolder.cpp
  pictures/MatrixPlot.cpp
  pictures/Pictures.cpp
  pictures/TannerGraph.cpp
  planner/GraphPlanner.cpp
  planner/SettingsPlanner.cpp
  planner/SlotProgram.cpp
  planner/SlotScheduling.cpp
  planner/StageOrders.cpp
  planner/Traversals.cpp
  DEPENDS passes)
target_include_directories(polarc_compiler SYSTEM PRIVATE ${YAML_INCLUDE_DIR})
target_link_libraries(polarc_compiler PRIVATE ${YAML_LIBRARY})

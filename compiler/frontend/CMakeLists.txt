target_sources(polarc_compiler PRIVATE
  frontend/NumberList.cpp
  frontend/ParityCheck.cpp
  frontend/PositionSets.cpp
  frontend/Source.cpp
  frontend/Yaml.cpp
  frontend/matrix/AlistReader.cpp
  frontend/matrix/IntegerTable.cpp
  frontend/matrix/QuasiCyclic.cpp)
target_include_directories(polarc_compiler SYSTEM PRIVATE ${YAML_INCLUDE_DIR})
target_link_libraries(polarc_compiler PRIVATE ${YAML_LIBRARY})
include(frontend/description/CMakeLists.txt)

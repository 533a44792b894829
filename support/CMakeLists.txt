polarc_library(support
  ArrayFile.cpp
  Diagnostic.cpp
  FrameReader.cpp
  FrameWriter.cpp
  InputFile.cpp
  JsonString.cpp
  NumberReader.cpp
  OutputFile.cpp
  Template.cpp
  Text.cpp)
target_include_directories(polarc_support SYSTEM PUBLIC
  ${LLVM_INCLUDE_DIRS})
target_link_libraries(polarc_support PUBLIC LLVMSupport PRIVATE spdlog::spdlog)
set_source_files_properties(JsonString.cpp PROPERTIES
  COMPILE_OPTIONS -std=c++17 SKIP_UNITY_BUILD_INCLUSION ON)

include(${polarc_SOURCE_DIR}/cmake/EmbeddedFiles.cmake)
target_compile_definitions(polarc_support PRIVATE
  POLARC_VERSION="${polarc_VERSION}")

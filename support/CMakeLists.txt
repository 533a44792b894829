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

# The text that polarc emits comes from real source files.
set(embedded
  compiler/backends/cpp/decoder.cpp.in
  compiler/backends/cpp/decoder.h.in
  compiler/backends/cpp/kernel/Allocation.h
  compiler/backends/cpp/kernel/Batch.h
  compiler/backends/cpp/kernel/BitSlices.h
  compiler/backends/cpp/kernel/Checks.h
  compiler/backends/cpp/kernel/Conversions.h
  compiler/backends/cpp/kernel/Decoder.h
  compiler/backends/cpp/kernel/Encoder.h
  compiler/backends/cpp/kernel/GraphTables.h
  compiler/backends/cpp/kernel/Lanes.h
  compiler/backends/cpp/kernel/Platform.h
  compiler/backends/cpp/kernel/Rules.h
  compiler/backends/cpp/kernel/Simd.h
  compiler/backends/cpp/kernel/SimdNeon.h
  compiler/backends/cpp/kernel/SimdPortable.h
  compiler/backends/cpp/kernel/SimdX86.h
  compiler/backends/cpp/kernel/Steps.h
  compiler/backends/cpp/kernel/Variables.h
  compiler/backends/hls/Makefile.in
  compiler/backends/hls/decoder.cpp.in
  compiler/backends/hls/decoder.h.in
  compiler/backends/hls/parameters.vh.in
  compiler/backends/hls/report.md.in
  compiler/backends/hls/tables.h.in
  compiler/backends/hls/testbench.cpp.in
  compiler/backends/hls/vitis.tcl.in
  compiler/pictures/graph.svg.in
  compiler/pictures/index.html.in
  compiler/pictures/step.html.in)
list(TRANSFORM embedded PREPEND ${polarc_SOURCE_DIR}/ OUTPUT_VARIABLE inputs)
add_custom_command(
  OUTPUT EmbeddedFiles.inc
  COMMAND ${CMAKE_COMMAND} -DROOT=${polarc_SOURCE_DIR} "-DFILES=${embedded}"
          -DOUTPUT=EmbeddedFiles.inc -P ${polarc_SOURCE_DIR}/cmake/Embed.cmake
  DEPENDS ${inputs} ${polarc_SOURCE_DIR}/cmake/Embed.cmake
  VERBATIM)
target_sources(polarc_support PRIVATE EmbeddedFiles.inc)
target_include_directories(polarc_support PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(polarc_support PRIVATE
  POLARC_VERSION="${polarc_VERSION}")

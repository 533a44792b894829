polarc_library(support
  Diagnostic.cpp
  ForeignLibrary.cpp
  InputFile.cpp
  JsonString.cpp
  LineReader.cpp
  OutputFile.cpp
  Template.cpp
  Text.cpp
  numbers/Array.cpp
  numbers/Fields.cpp
  numbers/Format.cpp
  numbers/FrameReader.cpp
  numbers/FrameRows.cpp
  numbers/FrameWriter.cpp
  numbers/LlrSurvey.cpp
  numbers/Mat.cpp
  numbers/MatrixMarket.cpp
  numbers/Npy.cpp
  numbers/Npz.cpp
  numbers/NumberReader.cpp
  numbers/OctaveText.cpp
  numbers/PrintedLines.cpp
  numbers/Raw.cpp
  numbers/TextReader.cpp)
target_include_directories(polarc_support SYSTEM PUBLIC
  ${LLVM_INCLUDE_DIRS})
target_include_directories(polarc_support SYSTEM PRIVATE ${ZLIB_INCLUDE_DIRS})
target_link_libraries(polarc_support PUBLIC LLVMSupport
  PRIVATE spdlog::spdlog ${ZLIB_LIBRARIES} ${CMAKE_DL_LIBS})

# These two are not linked, but loaded for the files that need them.
foreach(library MATIO ZIP)
  if(${library}_INCLUDE_DIR AND ${library}_LIBRARY)
    # libzip.so.4 stays when libzip.so.4.0 is updated, and needs no -dev package.
    file(REAL_PATH ${${library}_LIBRARY} path)
    string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" path ${path})
    target_compile_definitions(polarc_support PRIVATE
      POLARC_${library}_LIBRARY="${path}")
    target_include_directories(polarc_support SYSTEM PRIVATE
      ${${library}_INCLUDE_DIR})
  endif()
endforeach()
set_source_files_properties(JsonString.cpp PROPERTIES
  COMPILE_OPTIONS -std=c++17 SKIP_UNITY_BUILD_INCLUSION ON)

include(${polarc_SOURCE_DIR}/cmake/EmbeddedFiles.cmake)
target_compile_definitions(polarc_support PRIVATE
  POLARC_VERSION="${polarc_VERSION}")

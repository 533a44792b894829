find_package(doctest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(doctest)

set(POLARC_TEST_DATA ${polarc_SOURCE_DIR}/../shared CACHE PATH
    "Other projects' files, in data/ and expected/; without them some tests skip")

add_library(polarc_random_decoders STATIC unit/RandomDecoders.cpp)
target_link_libraries(polarc_random_decoders PUBLIC polarc_compiler)

add_library(polarc_testing STATIC unit/Testing.cpp)
target_link_libraries(polarc_testing
  PUBLIC polarc_simulator polarc_random_decoders doctest::doctest)
target_compile_definitions(polarc_testing PRIVATE
  POLARC_TEST_DATA="${POLARC_TEST_DATA}")
target_compile_definitions(polarc_testing PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS POLARC_SOURCE_DIR="${polarc_SOURCE_DIR}")
# Tests spend their time in the libraries, and build much faster like this.
if(NOT POLARC_SANITIZE)
  target_compile_options(polarc_testing INTERFACE -O0)
else()
  target_compile_definitions(polarc_testing INTERFACE POLARC_SANITIZE)
endif()

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*Test.cpp)
add_executable(polarc-unit-tests ${unit_tests})
target_link_libraries(polarc-unit-tests PRIVATE polarc_testing)
target_include_directories(polarc-unit-tests SYSTEM PRIVATE
  ${RANDOM123_INCLUDE_DIR})

add_custom_target(polarc-sanitized DEPENDS polarc-unit-tests)
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
foreach(fuzzer IN LISTS fuzzers)
  get_filename_component(name ${fuzzer} NAME_WE)
  if(POLARC_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    add_executable(fuzz-${name} fuzz/${name}.cpp)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(polarc-sanitized fuzz-${name})
  else()
    add_library(fuzz-${name} OBJECT EXCLUDE_FROM_ALL fuzz/${name}.cpp)
  endif()
  target_link_libraries(fuzz-${name} PRIVATE polarc_simulator)
endforeach()

set(test_environment XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
doctest_discover_tests(polarc-unit-tests TEST_PREFIX unit.
  PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT ${test_environment})

if(NOT POLARC_SANITIZE)
  add_subdirectory(generated)
  add_subdirectory(library)
  add_subdirectory(lit)
endif()
if(POLARC_PYTHON)
  add_subdirectory(python)
endif()

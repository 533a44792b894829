cmake_minimum_required(VERSION 3.25)
# LLVM's package configuration needs C.
project(polarc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A compiler for polar-code decoders")

option(POLARC_TESTS "Build the tests" OFF)
option(POLARC_MPI "Let polar-sim use MPI, if it is installed" ON)
option(POLARC_PYTHON "Build the Python module, with the nanobind of Python_EXECUTABLE" OFF)
option(POLARC_SANITIZE "Use ASan and UBSan, and with Clang build the fuzzers" OFF)
option(POLARC_WERROR "Make warnings errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# Without contraction, constructions and simulated noise are the same on every
# processor.
add_compile_options(-Wall -Wextra -ffp-contract=off
                    $<$<BOOL:${POLARC_WERROR}>:-Werror>)
# Clang 19 finds a deprecated call inside libstdc++ 12's stable_sort.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
# A project that fetches polarc runs it as a tool, whatever its own build type.
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O1)
endif()

if(POLARC_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow)
  add_compile_options(${sanitizers} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<CXX_COMPILER_ID:Clang>:-fsanitize=fuzzer-no-link>)
  add_link_options(${sanitizers})
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
include(cmake/PolarcAddDecoder.cmake)

# A project that fetches polarc builds only what it uses.
set(on_demand "")
if(NOT PROJECT_IS_TOP_LEVEL)
  set(on_demand EXCLUDE_FROM_ALL)
endif()
foreach(layer runtime support ir passes compiler engine library simulator tools)
  add_subdirectory(${layer} ${on_demand})
endforeach()
if(POLARC_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
if(POLARC_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()

# Each file is a test of the programs: its RUN lines, and what they must print.

find_program(FILECHECK FileCheck HINTS ${LLVM_TOOLS_BINARY_DIR} /usr/lib/llvm-14/bin
             REQUIRED)
find_program(LIT NAMES lit.py lit HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit
             /usr/lib/llvm-14/build/utils/lit REQUIRED)
get_filename_component(filecheck_dir ${FILECHECK} DIRECTORY)

file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     */*.test passes/*.pir)
foreach(test IN LISTS tests)
  add_test(NAME "lit: ${test}"
    COMMAND ${Python3_EXECUTABLE} ${LIT} --verbose ${CMAKE_CURRENT_SOURCE_DIR}/${test}
            -Dbuild=${PROJECT_BINARY_DIR} -Dllvm=${filecheck_dir}
            -Dmpi=${MPI_CXX_FOUND})
  set_tests_properties("lit: ${test}" PROPERTIES
    SKIP_REGULAR_EXPRESSION "UNSUPPORTED:" ENVIRONMENT ${test_environment})
endforeach()
set_tests_properties("lit: install/fetch-content.test" PROPERTIES COST 1000)

# The example plugin as a target, from which clang-tidy takes its flags.
add_library(eliminate OBJECT EXCLUDE_FROM_ALL
  ${polarc_SOURCE_DIR}/examples/plugin/Eliminate.cpp)
add_library(faulty MODULE Inputs/Faulty.cpp)
target_link_libraries(eliminate PRIVATE polarc::plugin)
target_link_libraries(faulty PRIVATE polarc::plugin)
add_library(client OBJECT EXCLUDE_FROM_ALL Inputs/client/Client.cpp)
target_link_libraries(client PRIVATE polarc::compiler)

# libpolarc.so, and the prebuilt kernels that this machine must emulate.

add_executable(polarc-library-test LibraryTest.cpp)
target_link_libraries(polarc-library-test PRIVATE polarc_testing polarc::library)
doctest_discover_tests(polarc-library-test TEST_PREFIX library.)
add_test(NAME "library.it exports only its own symbols"
  COMMAND sh -c "nm -D --defined-only \"$0\" | cut -d' ' -f3 > exported &&
                 grep -q ^polarc_open@ exported && ! grep -vi ^polarc_ exported"
          $<TARGET_FILE:polarc_library>)

add_executable(polarc-emulated-test EmulatedTest.cpp)
target_link_libraries(polarc-emulated-test PRIVATE polarc_testing)

function(polarc_test_kernel instruction_set)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EMULATOR COMPILER)
  set(runner ${CMAKE_CURRENT_BINARY_DIR}/kernel-${instruction_set})
  set(stock ${polarc_BINARY_DIR}/engine/prebuilt)
  set(sources ${polarc_SOURCE_DIR}/engine/prebuilt/Kernel.cpp
              ${CMAKE_CURRENT_SOURCE_DIR}/KernelRunner.cpp)
  add_custom_command(OUTPUT ${runner}
    COMMAND ${arg_COMPILER} -std=c++20 -Wall -Wextra -Werror -I${polarc_SOURCE_DIR}
            -I${stock} -DPOLARC_KERNEL=BaselineKernel -DPOLARC_WHOLE_STOCK ${sources}
            -o ${runner}
    DEPENDS ${sources} $<TARGET_OBJECTS:polarc_BaselineKernel>)
  add_custom_target(kernel_${instruction_set} ALL DEPENDS ${runner})
  add_dependencies(kernel_${instruction_set} polarc_BaselineKernel)
  add_test(NAME "library.emulated ${instruction_set}" COMMAND polarc-emulated-test)
  set_tests_properties("library.emulated ${instruction_set}" PROPERTIES
    ENVIRONMENT "RUNNER=${runner};EMULATOR=${arg_EMULATOR};INSTRUCTION_SET=${instruction_set}")
endfunction()

# The tests of generated decoders have looked for all these.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  polarc_test_kernel(neon EMULATOR ${QEMU} COMPILER ${ARM_CXX} -static)
  if(NOT has_avx512bw)
    polarc_test_kernel(avx512bw COMPILER g++ -Wno-psabi
      -include ${polarc_SOURCE_DIR}/test/generated/EmulatedAvx512.h)
  endif()
endif()

# The runner as a target, from which clang-tidy takes its flags.
add_library(kernel_runner OBJECT EXCLUDE_FROM_ALL KernelRunner.cpp)
target_include_directories(kernel_runner PRIVATE ${polarc_SOURCE_DIR})

# Generated decoders, built for each instruction set, against the reference.

file(GLOB descriptions CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/cases/*.yaml)

# Separate checks, so that any one of them can fail alone; and a variable that is
# in very many.
set(separate "pir 1\ndecoder max_iterations=2\n")
set(star "${separate}")
foreach(i RANGE 2999)
  string(APPEND star "check c${i} = h0 x${i}\n")
  if(i LESS 65)
    math(EXPR second "${i} + 65")
    math(EXPR third "${i} + 130")
    string(APPEND separate "check c${i} = x${i} x${second} x${third}\n")
  endif()
endforeach()
foreach(name separate star)
  file(CONFIGURE OUTPUT ${name}.pir CONTENT "${${name}}")
  list(APPEND descriptions ${CMAKE_CURRENT_BINARY_DIR}/${name}.pir)
endforeach()

# Seeded random codes, pipelines and settings.
add_executable(polarc-random-case RandomCases.cpp)
target_link_libraries(polarc-random-case PRIVATE polarc_random_decoders)
foreach(seed RANGE 7)
  add_custom_command(OUTPUT random${seed}.pir
    COMMAND polarc-random-case random${seed} 2> random${seed}.txt
    DEPENDS polarc-random-case)
  list(APPEND descriptions ${CMAKE_CURRENT_BINARY_DIR}/random${seed}.pir)
endforeach()

foreach(description IN LISTS descriptions)
  get_filename_component(name ${description} NAME_WE)
  add_custom_command(OUTPUT ${name}.cpp ${name}.h
    COMMAND polarc ${description} -o ${name}.cpp 2> ${name}.log
    DEPENDS polarc ${description})
  list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  string(APPEND includes "#include \"${name}.cpp\"\n")
  string(APPEND headers "#include \"${name}.h\"\n")
  string(APPEND cases " CASE(${name})")
endforeach()
file(CONFIGURE OUTPUT AllDecoders.cpp CONTENT "${includes}")
file(CONFIGURE OUTPUT AllDecoders.h CONTENT "${headers}#define ALL_CASES${cases}\n")

add_executable(polarc-match-test MatchTest.cpp)
target_link_libraries(polarc-match-test PRIVATE polarc_testing)
list(JOIN descriptions ":" joined)

# Builds all decoders and the runner with a compiler command, and tests them.
function(polarc_test_build name instruction_set)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" EMULATOR COMPILER)
  add_custom_command(OUTPUT runner-${name}
    COMMAND ${arg_COMPILER} -std=c++14 -Wall -Wextra -Wpedantic -Wshadow -Werror -I.
            AllDecoders.cpp ${CMAKE_CURRENT_SOURCE_DIR}/Runner.cpp -o runner-${name}
    DEPENDS ${sources} Runner.cpp)
  add_custom_target(runner_${name} ALL DEPENDS runner-${name})
  add_dependencies(runner_${name} polarc-decoders)
  list(JOIN arg_COMPILER " " compiler)
  add_test(NAME "generated: ${name}" COMMAND polarc-match-test)
  set_tests_properties("generated: ${name}" PROPERTIES
    ENVIRONMENT "RUNNER=${CMAKE_CURRENT_BINARY_DIR}/runner-${name};COMPILER=${compiler};EMULATOR=${arg_EMULATOR};INSTRUCTION_SET=${instruction_set};CASES=${joined}")
endfunction()
add_custom_target(polarc-decoders DEPENDS ${sources})

# The widest native build is optimised; the others are built for a quick test.
find_program(CLANGXX NAMES clang++-19 clang++ REQUIRED)
polarc_test_build(portable portable COMPILER g++ -DPOLARC_PORTABLE)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  polarc_test_build(sse2 sse2
    COMPILER ${CLANGXX} -fsanitize=address,undefined -fno-sanitize-recover=all)
  include(CheckCXXSourceRuns)
  foreach(feature avx2 avx512bw)
    check_cxx_source_runs(
      "int main() { return !__builtin_cpu_supports(\"${feature}\"); }" has_${feature})
  endforeach()
  if(has_avx512bw)
    polarc_test_build(avx512 avx512bw COMPILER g++ -O2 -mavx512bw)
    polarc_test_build(avx2 avx2 COMPILER g++ -mavx2)
  else()
    polarc_test_build(avx512-emulated avx512bw
      COMPILER g++ -Wno-psabi -include ${CMAKE_CURRENT_SOURCE_DIR}/EmulatedAvx512.h)
    if(has_avx2)
      polarc_test_build(avx2 avx2 COMPILER g++ -O2 -mavx2 -mfma)
    endif()
  endif()
  find_program(ARM_CXX aarch64-linux-gnu-g++ REQUIRED)
  find_program(QEMU qemu-aarch64 REQUIRED)
  polarc_test_build(neon neon EMULATOR ${QEMU} COMPILER ${ARM_CXX} -static)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  polarc_test_build(neon neon COMPILER g++ -O2)
endif()

# The demo; and the runner as a target, from which clang-tidy takes its flags.
polarc_add_decoder(decoder ${polarc_SOURCE_DIR}/examples/p256.yaml)
add_executable(demo ${polarc_SOURCE_DIR}/examples/demo.cpp)
target_link_libraries(demo PRIVATE decoder)
add_library(runner OBJECT EXCLUDE_FROM_ALL Runner.cpp)
target_include_directories(runner PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

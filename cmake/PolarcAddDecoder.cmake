# polarc_add_decoder(TARGET DESCRIPTION [NAME PREFIX] [PORTABLE]
#                    [OPTIONS ARGUMENTS...])
#
# Makes the static library TARGET from a .yaml or .pir file. Its users include
# "TARGET.h". The decoder is generated again when the description, a file that
# it names or polarc changes. Its symbols start with PREFIX, or else with the
# description's name; a program with two decoders of one name does not link.
# OPTIONS go to polarc. The library is built for this machine's processor,
# unless PORTABLE is given or the build is a cross build.
macro(polarc_add_decoder)
  # A function could not enable a language for its caller.
  if(NOT CMAKE_CXX_COMPILER_LOADED)
    enable_language(CXX)
  endif()
  _polarc_add_decoder(${ARGV})
endmacro()

# The flag that builds for this machine's processor, if the compiler has one.
function(_polarc_native_flag result)
  set(${result} "" PARENT_SCOPE)
  set(CMAKE_REQUIRED_QUIET ON)
  if(MSVC)
    # MSVC has no such flag, so ask Windows for the processor's features.
    include(CheckCXXSourceRuns)
    set(names AVX512 AVX2)
    set(features 41 40)
    foreach(name feature IN ZIP_LISTS names features)
      check_cxx_source_runs("#include <windows.h>
        int main() { return !IsProcessorFeaturePresent(${feature}); }"
        POLARC_RUNS_${name})
      if(POLARC_RUNS_${name})
        set(${result} /arch:${name} PARENT_SCOPE)
        return()
      endif()
    endforeach()
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
    include(CheckCXXCompilerFlag)
    foreach(flag march mcpu)
      check_cxx_compiler_flag(-${flag}=native POLARC_TAKES_${flag})
      if(POLARC_TAKES_${flag})
        set(${result} -${flag}=native PARENT_SCOPE)
        return()
      endif()
    endforeach()
  endif()
endfunction()

# A linker takes a symbol from the first library that has it, and never sees a
# second. So each decoder gets a symbol of its own, which its users must link:
# two of one name are then both loaded, and clash.
function(_polarc_anchor target source anchored)
  string(MD5 unique "${target}")
  set(symbol polarc_anchor_${unique})
  get_filename_component(file "${source}" NAME)
  file(CONFIGURE OUTPUT "${anchored}" @ONLY CONTENT [[
// If the linker finds this decoder's functions twice, give it a NAME of its own
// in polarc_add_decoder.
#include "@file@"
extern "C" void @symbol@();
extern "C" void @symbol@() {}
]])
  set_source_files_properties("${source}" PROPERTIES HEADER_FILE_ONLY ON)
  if(APPLE OR (WIN32 AND CMAKE_SIZEOF_VOID_P EQUAL 4))
    set(symbol _${symbol})
  endif()
  if(MSVC)
    target_link_options(${target} INTERFACE "LINKER:/INCLUDE:${symbol}")
  else()
    target_link_options(${target} INTERFACE "LINKER:-u,${symbol}")
  endif()
  # Inside a shared library, calls must not go to another library's decoder.
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND NOT CMAKE_CXX_VISIBILITY_PRESET)
    set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET protected)
  endif()
endfunction()

function(_polarc_add_decoder target description)
  cmake_parse_arguments(PARSE_ARGV 2 arg PORTABLE NAME OPTIONS)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "polarc_add_decoder: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(DEFINED arg_NAME)
    list(APPEND arg_OPTIONS "--name=${arg_NAME}")
  elseif("${arg_KEYWORDS_MISSING_VALUES}" MATCHES NAME)
    message(FATAL_ERROR "polarc_add_decoder: NAME needs a value")
  endif()
  get_filename_component(description "${description}" ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.polarc")
  set(stem "${folder}/${target}")
  add_custom_command(
    OUTPUT "${stem}.cpp" "${stem}.h"
    COMMAND polarc::polarc ${arg_OPTIONS} "${description}" -o "${stem}.cpp"
            "--depfile=${stem}.d"
    DEPENDS "${description}" polarc::polarc
    DEPFILE "${stem}.d"
    COMMENT "Generating the decoder ${target}"
    VERBATIM)
  add_library(${target} STATIC "${stem}.anchored.cpp" "${stem}.cpp" "${stem}.h")
  _polarc_anchor(${target} "${stem}.cpp" "${stem}.anchored.cpp")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  target_compile_features(${target} PRIVATE cxx_std_14)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM" AND NOT MSVC)
    target_compile_options(${target} PRIVATE -O2)
  endif()
  if(NOT arg_PORTABLE AND NOT CMAKE_CROSSCOMPILING)
    _polarc_native_flag(native)
    target_compile_options(${target} PRIVATE ${native})
  endif()
endfunction()

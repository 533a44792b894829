polarc_library(simulator
  bench/Benchmark.cpp
  channel/Channel.cpp
  channel/Kernels.cpp
  channel/Points.cpp
  results/Checkpoint.cpp
  results/Plot.cpp
  results/Recorder.cpp
  results/Results.cpp
  results/Statistics.cpp
  run/Cluster.cpp
  run/Progress.cpp
  run/Scheduler.cpp
  run/Workers.cpp
  search/OrderSearch.cpp
  DEPENDS engine)
target_include_directories(polarc_simulator SYSTEM PRIVATE
  ${RANDOM123_INCLUDE_DIR})
target_link_libraries(polarc_simulator PRIVATE Boost::headers Threads::Threads)
if(MPI_CXX_FOUND)
  target_link_libraries(polarc_simulator PRIVATE MPI::MPI_CXX)
  target_compile_definitions(polarc_simulator PRIVATE POLARC_HAVE_MPI)
endif()

set_source_files_properties(channel/Kernels.cpp PROPERTIES COMPILE_OPTIONS -O3
                            SKIP_UNITY_BUILD_INCLUSION ON)
function(polarc_kernels name)
  add_library(polarc_${name}_kernels OBJECT channel/Kernels.cpp)
  string(TOUPPER ${name} macro)
  target_compile_definitions(polarc_${name}_kernels PRIVATE
    POLARC_${macro}_KERNELS)
  target_compile_options(polarc_${name}_kernels PRIVATE -mfma ${ARGN})
  target_include_directories(polarc_${name}_kernels PRIVATE ${polarc_SOURCE_DIR})
  target_sources(polarc_simulator PRIVATE
    $<TARGET_OBJECTS:polarc_${name}_kernels>)
endfunction()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  polarc_kernels(avx2 -mavx2)
  polarc_kernels(avx512 -mavx512bw -mavx512vl -mprefer-vector-width=512)
  target_compile_definitions(polarc_simulator PRIVATE POLARC_X86_KERNELS)
endif()

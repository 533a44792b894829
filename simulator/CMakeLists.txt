polarc_library(simulator
  Benchmark.cpp
  Channel.cpp
  Checkpoint.cpp
  Cluster.cpp
  Contender.cpp
  IterationCost.cpp
  Jit.cpp
  Kernels.cpp
  OrderSearch.cpp
  Plot.cpp
  Points.cpp
  Progress.cpp
  Recorder.cpp
  Results.cpp
  Scheduler.cpp
  Statistics.cpp
  Workers.cpp
  DEPENDS compiler)
target_include_directories(polarc_simulator SYSTEM PRIVATE
  ${RANDOM123_INCLUDE_DIR})
target_link_libraries(polarc_simulator PRIVATE Boost::headers Threads::Threads)
if(MPI_CXX_FOUND)
  target_link_libraries(polarc_simulator PRIVATE MPI::MPI_CXX)
  target_compile_definitions(polarc_simulator PRIVATE POLARC_HAVE_MPI)
endif()

set_source_files_properties(Kernels.cpp PROPERTIES COMPILE_OPTIONS -O3
                            SKIP_UNITY_BUILD_INCLUSION ON)
function(polarc_kernels name)
  add_library(polarc_${name}_kernels OBJECT Kernels.cpp)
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

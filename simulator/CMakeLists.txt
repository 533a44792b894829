polarc_library(simulator
  bench/Benchmark.cpp
  bench/Report.cpp
  channel/Channel.cpp
  channel/ChannelPoint.cpp
  channel/Gaussian.cpp
  channel/Kernels.cpp
  channel/Modem.cpp
  channel/Points.cpp
  channel/Random.cpp
  results/Checkpoint.cpp
  results/Csv.cpp
  results/Plot.cpp
  results/Recorder.cpp
  results/Results.cpp
  results/Statistics.cpp
  run/Cluster.cpp
  run/Interruption.cpp
  run/Link.cpp
  run/Progress.cpp
  run/Scheduler.cpp
  run/Workers.cpp
  search/OrderSearch.cpp
  search/design/CodeSearch.cpp
  search/design/Confirmation.cpp
  search/design/DesignJob.cpp
  search/design/Proposals.cpp
  search/design/Race.cpp
  search/design/Track.cpp
  DEPENDS engine)
target_include_directories(polarc_simulator SYSTEM PRIVATE
  ${RANDOM123_INCLUDE_DIR})
target_link_libraries(polarc_simulator PRIVATE Boost::headers Threads::Threads)
if(MPI_CXX_FOUND)
  target_link_libraries(polarc_simulator PRIVATE MPI::MPI_CXX)
  target_compile_definitions(polarc_simulator PRIVATE POLARC_HAVE_MPI)
endif()

# These have loops for the compiler to vectorise.
set_source_files_properties(channel/Kernels.cpp channel/Modem.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-fno-math-errno" SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_library(polarc_avx2_kernels OBJECT channel/Kernels.cpp)
  target_compile_definitions(polarc_avx2_kernels PRIVATE POLARC_AVX2_KERNELS)
  target_compile_options(polarc_avx2_kernels PRIVATE -mavx2)
  target_include_directories(polarc_avx2_kernels PRIVATE ${polarc_SOURCE_DIR})
  target_sources(polarc_simulator PRIVATE $<TARGET_OBJECTS:polarc_avx2_kernels>)
  target_compile_definitions(polarc_simulator PRIVATE POLARC_X86_KERNELS)
endif()

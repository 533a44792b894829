# The kernel for each instruction set, around the shapes that a first program
# chooses.

add_executable(polarc-make-stock MakeStock.cpp)
target_link_libraries(polarc-make-stock PRIVATE polarc_compiler)
set_target_properties(polarc-make-stock PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
# The kernels take minutes, so they are built again only if the stock changes.
add_custom_command(OUTPUT StockSteps.inc StockShapes.inc
  COMMAND polarc-make-stock StockSteps.new StockShapes.new
  COMMAND ${CMAKE_COMMAND} -E copy_if_different StockSteps.new StockSteps.inc
  COMMAND ${CMAKE_COMMAND} -E copy_if_different StockShapes.new StockShapes.inc
  DEPENDS polarc-make-stock
  COMMENT "Choosing the prebuilt kernel's shapes")
add_custom_target(polarc_stock DEPENDS StockSteps.inc StockShapes.inc)

polarc_library(prebuilt PrebuiltCodec.cpp Stock.cpp DEPENDS compiler)
target_include_directories(polarc_prebuilt PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(polarc_prebuilt polarc_stock)

function(polarc_kernel name)
  add_library(polarc_${name} OBJECT Kernel.cpp)
  target_compile_definitions(polarc_${name} PRIVATE POLARC_KERNEL=${name})
  # Unoptimised, it would be no faster than the reference runtime.
  target_compile_options(polarc_${name} PRIVATE
    $<$<NOT:$<BOOL:${POLARC_SANITIZE}>>:-O2> ${ARGN})
  target_include_directories(polarc_${name} PRIVATE
    ${polarc_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
  set_target_properties(polarc_${name} PROPERTIES UNITY_BUILD OFF)
  add_dependencies(polarc_${name} polarc_stock)
  target_sources(polarc_prebuilt PRIVATE $<TARGET_OBJECTS:polarc_${name}>)
endfunction()

# Few x86 processors lack AVX2, so theirs has only the basic stock. That is also
# the one to sanitize: the others have the same code around longer steps.
if(POLARC_SANITIZE)
  polarc_kernel(BaselineKernel -O0)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  polarc_kernel(BaselineKernel)
  polarc_kernel(Avx2Kernel -mavx2 -DPOLARC_WHOLE_STOCK)
  polarc_kernel(Avx512Kernel -mavx512bw -DPOLARC_WHOLE_STOCK)
  target_compile_definitions(polarc_prebuilt PRIVATE POLARC_X86_KERNELS)
else()
  polarc_kernel(BaselineKernel -DPOLARC_WHOLE_STOCK)
endif()

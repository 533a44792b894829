# The text that polarc emits comes from real source files: the compiler's
# templates and the kernel's headers.

file(GLOB_RECURSE inputs CONFIGURE_DEPENDS
  ${polarc_SOURCE_DIR}/compiler/*.in ${polarc_SOURCE_DIR}/runtime/kernel/*.h)
string(REPLACE "${polarc_SOURCE_DIR}/" "" embedded "${inputs}")
add_custom_command(
  OUTPUT EmbeddedFiles.inc
  COMMAND ${CMAKE_COMMAND} -DROOT=${polarc_SOURCE_DIR} "-DFILES=${embedded}"
          -DOUTPUT=EmbeddedFiles.inc -P ${polarc_SOURCE_DIR}/cmake/Embed.cmake
  DEPENDS ${inputs} ${polarc_SOURCE_DIR}/cmake/Embed.cmake
  VERBATIM)
target_sources(polarc_support PRIVATE EmbeddedFiles.inc)
target_include_directories(polarc_support PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# libpolarc.so, as polarc::library.

add_library(polarc_library SHARED Library.cpp)
add_library(polarc::library ALIAS polarc_library)
set_target_properties(polarc_library PROPERTIES
  OUTPUT_NAME polarc EXPORT_NAME library
  VERSION 1.${polarc_VERSION_MINOR}.${polarc_VERSION_PATCH} SOVERSION 1
  LIBRARY_OUTPUT_DIRECTORY ${polarc_BINARY_DIR}/lib
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_include_directories(polarc_library PUBLIC
  $<BUILD_INTERFACE:${polarc_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(polarc_library PRIVATE polarc_prebuilt)
if(APPLE)
  target_link_options(polarc_library PRIVATE LINKER:-exported_symbol,_polarc_*)
else()
  target_link_options(polarc_library PRIVATE LINKER:--as-needed
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

# One file for the installation, which can be moved, and one for the build folder.
file(RELATIVE_PATH prefix_from_pc /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
set(pc_includedir "\${prefix}/${CMAKE_INSTALL_INCLUDEDIR}")
configure_file(polarc.pc.in polarc.pc @ONLY)
block()
  set(prefix_from_pc ../..)
  set(CMAKE_INSTALL_LIBDIR lib)
  set(pc_includedir ${polarc_SOURCE_DIR}/include)
  configure_file(polarc.pc.in ${polarc_BINARY_DIR}/lib/pkgconfig/polarc.pc @ONLY)
endblock()

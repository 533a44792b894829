# The installation, the CMake package and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/polarc)

install(TARGETS polarc polar-sim polar-run polar-bench polarc_runtime
                polarc_plugin polarc_library EXPORT polarcTargets)
install(FILES ${PROJECT_BINARY_DIR}/library/polarc.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(TARGETS polarc_support polarc_ir polarc_passes polarc_compiler
        EXPORT polarcCompilerTargets)
install(DIRECTORY include/polarc TYPE INCLUDE)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(FILES README.md TYPE DOC)

# The build folder is a package too, for use without installing.
foreach(targets polarcTargets polarcCompilerTargets)
  install(EXPORT ${targets} NAMESPACE polarc:: DESTINATION ${package_dir})
  export(EXPORT ${targets} NAMESPACE polarc:: FILE ${targets}.cmake)
endforeach()
configure_file(cmake/polarcConfig.cmake.in polarcConfig.cmake @ONLY)
configure_file(cmake/PolarcAddDecoder.cmake . COPYONLY)
# A build for any processor can run the programs.
write_basic_package_version_file(polarcConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/polarcConfig.cmake
              ${PROJECT_BINARY_DIR}/polarcConfigVersion.cmake
              cmake/PolarcAddDecoder.cmake
        DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The polarc project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++ | c++-compiler, libmatio11, libzip4")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, llvm-${LLVM_VERSION_MAJOR}-dev, libspdlog-dev, libyaml-dev, zlib1g-dev")
include(CPack)

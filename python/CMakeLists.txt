# The Python package. pip builds it through pyproject.toml, and any other build
# with POLARC_PYTHON leaves a package to import in its folder python/.

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/polarc)
nanobind_add_module(_native NB_DOMAIN polarc NB_SUPPRESS_WARNINGS
  native/Arrays.cpp
  native/Codec.cpp
  native/Frames.cpp
  native/Graph.cpp
  native/Module.cpp
  native/Passes.cpp
  native/Simulation.cpp)
target_link_libraries(_native PRIVATE polarc_simulator Threads::Threads)
set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map)
target_link_options(_native PRIVATE LINKER:--as-needed
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map)
# This has loops for the compiler to vectorise.
set_source_files_properties(native/Frames.cpp PROPERTIES
  COMPILE_OPTIONS -O3 SKIP_UNITY_BUILD_INCLUSION ON)

nanobind_add_stub(polarc_stub MODULE _native OUTPUT ${package}/_native.pyi
                  PYTHON_PATH ${package} DEPENDS _native)
add_custom_target(polarc-python DEPENDS polarc_stub polarc-tools)

file(GLOB sources CONFIGURE_DEPENDS polarc/*.py polarc/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

# What a wheel holds beside those sources.
set(scripts bin)
if(SKBUILD)
  set(scripts ${SKBUILD_SCRIPTS_DIR})
endif()
set(in_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _native DESTINATION polarc ${in_wheel})
install(FILES ${package}/_native.pyi DESTINATION polarc ${in_wheel})
install(TARGETS polarc polar-sim polar-run polar-bench DESTINATION ${scripts}
        ${in_wheel})

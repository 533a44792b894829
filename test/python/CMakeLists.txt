# Each file is a test of the Python package, as it stands in the build folder.

file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(test IN LISTS tests)
  add_test(NAME "python: ${test}"
    COMMAND ${Python_EXECUTABLE} -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/${test})
  set_tests_properties("python: ${test}" PROPERTIES
    ENVIRONMENT "${test_environment};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endforeach()

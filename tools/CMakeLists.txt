add_library(polarc_tool OBJECT common/Tool.cpp)
target_link_libraries(polarc_tool PUBLIC polarc_compiler)

add_custom_target(polarc-tools)

function(polarc_program name)
  add_executable(${name} ${ARGN})
  add_executable(polarc::${name} ALIAS ${name})
  target_link_libraries(${name} PRIVATE polarc_tool)
  polarc_host_plugins(${name})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  add_dependencies(polarc-tools ${name})
endfunction()

polarc_program(polarc polarc.cpp)

add_library(polarc_decoder_options OBJECT common/DecoderOptions.cpp)
target_link_libraries(polarc_decoder_options PUBLIC polarc_engine)
foreach(name polar-sim polar-run polar-bench)
  polarc_program(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE polarc_decoder_options)
endforeach()

add_library(polarc_channel_options OBJECT common/ChannelOptions.cpp)
target_link_libraries(polarc_channel_options PUBLIC polarc_simulator)
target_link_libraries(polar-sim PRIVATE polarc_channel_options)
target_link_libraries(polar-bench PRIVATE polarc_channel_options)

target_sources(polar-bench PRIVATE common/ItppBaseline.cpp)
if(ITPP_INCLUDE_DIR AND ITPP_LIBRARY)
  target_compile_definitions(polar-bench PRIVATE POLARC_HAVE_ITPP)
  target_include_directories(polar-bench SYSTEM PRIVATE ${ITPP_INCLUDE_DIR})
  target_link_libraries(polar-bench PRIVATE ${ITPP_LIBRARY})
endif()

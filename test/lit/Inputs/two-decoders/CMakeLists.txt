cmake_minimum_required(VERSION 3.25)
project(two C)
find_package(polarc 0.1 REQUIRED)

polarc_add_decoder(up up/code.yaml)
polarc_add_decoder(down down/code.yaml)
polarc_add_decoder(renamed down/code.yaml NAME downlink)
foreach(decoder up down renamed)
  target_compile_options(${decoder} PRIVATE -O0) # These build faster.
endforeach()

add_executable(named main.c)
target_link_libraries(named PRIVATE up renamed)

# The second decoder of the name "code" comes in through another library.
add_library(between STATIC main.c)
target_link_libraries(between PRIVATE down renamed up)
add_executable(clashing EXCLUDE_FROM_ALL main.c)
target_link_libraries(clashing PRIVATE up renamed between)
set_target_properties(between PROPERTIES EXCLUDE_FROM_ALL ON)

cmake_minimum_required(VERSION 3.25)
project(blind C)

find_package(polarc REQUIRED)
add_executable(blind blind.c)
target_link_libraries(blind PRIVATE polarc::library m)

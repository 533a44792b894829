polarc_library(passes
  AbsorbChannelCopy.cpp
  AddCrcChecks.cpp
  Cancel4Cycles.cpp
  CapCnDegree.cpp
  CondenseDeg1Vnch.cpp
  CondenseDeg2Cn.cpp
  CondenseDeg2Vnh.cpp
  MergeChannelCopies.cpp
  PassManager.cpp
  PruneDeg1Cn.cpp
  PruneDeg1Vnh.cpp
  Registry.cpp
  RemoveFrozen.cpp
  DEPENDS ir)
target_link_libraries(polarc_passes PRIVATE ${CMAKE_DL_LIBS})

# What a plugin compiles against. Its symbols come from the program that loads it.
add_library(polarc_plugin INTERFACE)
add_library(polarc::plugin ALIAS polarc_plugin)
set_target_properties(polarc_plugin PROPERTIES EXPORT_NAME plugin)
target_compile_features(polarc_plugin INTERFACE cxx_std_20)
target_include_directories(polarc_plugin INTERFACE
  $<BUILD_INTERFACE:${polarc_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(polarc_plugin SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})

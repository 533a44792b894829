target_sources(polarc_compiler PRIVATE
  frontend/Constructions.cpp
  frontend/Description.cpp
  frontend/Lowering.cpp)

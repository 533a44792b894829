target_sources(polarc_compiler PRIVATE
  frontend/Lowering.cpp
  frontend/description/Constructions.cpp
  frontend/description/CrcKey.cpp
  frontend/description/Description.cpp
  frontend/description/Design.cpp
  frontend/description/MatrixDescription.cpp
  frontend/description/NrDescription.cpp
  frontend/description/PolarDescription.cpp
  frontend/description/Reader.cpp
  frontend/description/SetWarnings.cpp
  frontend/description/Writer.cpp)

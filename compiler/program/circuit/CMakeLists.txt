target_sources(polarc_compiler PRIVATE
  program/circuit/Balance.cpp
  program/circuit/Bound.cpp
  program/circuit/ChooseForms.cpp
  program/circuit/Circuit.cpp
  program/circuit/Narrow.cpp
  program/circuit/ReadOut.cpp
  program/circuit/ShortenDelays.cpp
  program/circuit/Timing.cpp
  program/circuit/Unroll.cpp
  program/circuit/Wires.cpp)

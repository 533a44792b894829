target_sources(polarc_compiler PRIVATE
  backends/verilog/Core.cpp
  backends/verilog/Verilog.cpp)

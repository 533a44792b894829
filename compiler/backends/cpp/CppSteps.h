// The kernel's table of steps: which code runs the nodes of each shape.

#pragma once

#include "compiler/planner/SlotProgram.h"

#include <map>
#include <string>

namespace polarc {

class StepTable {
public:
  /// \p Weight tells how often \p Program runs, beside the others.
  void add(const SlotProgram &Program, double Weight);
  uint32_t indexOf(const NodeShape &Shape) const { return Indices.at(Shape); }
  /// Declares the array \p Name::Steps, for the kernel's settings \p Config.
  std::string print(const char *Name, const char *Config) const;

private:
  struct Use {
    NodeShape Shape;
    uint32_t Degree;
    double Nodes;
  };

  std::vector<bool> chooseFixed() const;

  std::map<NodeShape, uint32_t> Indices;
  std::vector<Use> Uses;
  unsigned NumPrograms = 0;
};

} // namespace polarc

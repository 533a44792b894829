// Threads that simulate blocks.

#pragma once

#include "simulator/run/Experiment.h"

#include <chrono>

namespace polarc {

class Workers {
public:
  virtual ~Workers() = default;

  /// How many blocks can run at once.
  virtual unsigned size() const = 0;
  virtual void submit(const Block &Work) = 0;
  /// The result of any block, or none if the time passes first.
  virtual std::optional<BlockResult>
  wait(std::chrono::microseconds Timeout) = 0;
};

std::unique_ptr<Workers> makeThreads(const Experiment &Setup, unsigned Count);

} // namespace polarc

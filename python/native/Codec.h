// A compiled code, which any number of threads may use at once.

#pragma once

#include "python/native/Passes.h"

#include "engine/prebuilt/PrebuiltCodec.h"

#include <mutex>

namespace polarc::python {

/// What one thread needs to decode.
struct Workspace {
  std::unique_ptr<PrebuiltWorker> Engine;
  std::optional<uint16_t> Rnti;
  /// For input that has to be converted.
  std::vector<float> Llr{};
  std::vector<uint8_t> Bits{};
};

struct Codec {
  Codec(Source Input, std::shared_ptr<const Module> Result)
      : Input(std::move(Input)), Result(std::move(Result)) {}

  Source Input;
  std::shared_ptr<const Module> Result;
  /// A matrix without a payload has a graph, but neither of these.
  std::optional<DecoderPlan> Plan;
  std::optional<PrebuiltCodec> Kernel;

  /// Workspaces wait here between calls.
  std::mutex IdleMutex;
  std::vector<Workspace> Idle;

  Code frame() const { return Input.TheCode.frame(); }
  const PrebuiltCodec &kernel() const;
  /// That of the description.
  std::optional<uint16_t> rnti() const;
};

/// Backends and simulations run the passes again, and must get \p IsSame.
Error requireSameGraph(bool IsSame);

} // namespace polarc::python

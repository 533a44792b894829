// Builds generated decoders with the system's C++ compiler, and loads them.

#pragma once

#include "polarc/Decoder.h"
#include "runtime/DecoderPlan.h"
#include "support/Diagnostic.h"

namespace polarc {

/// A generated decoder as a shared library, which stays loaded. Its symbols
/// start with `jit_`.
class BuiltDecoder {
public:
  /// Takes the library from the user's cache if it is there. None if there is
  /// no compiler. \p Flags are added to the command.
  static Expected<std::optional<BuiltDecoder>>
  build(const DecoderPlan &Plan, ArrayRef<std::string> Flags = {});

  std::unique_ptr<Decoder> create() const;
  size_t memoryBytes() const;
  StringRef instructionSet() const;

private:
  explicit BuiltDecoder(void *Library) : Library(Library) {}

  void *Library;
};

} // namespace polarc

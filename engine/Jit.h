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
  /// no compiler. \p Appendix is added to the source, and \p Flags to the
  /// command.
  static Expected<std::optional<BuiltDecoder>>
  build(const DecoderPlan &Plan, StringRef Appendix = "",
        ArrayRef<std::string> Flags = {});

  std::unique_ptr<Decoder> create() const;
  /// The working memory that the C API takes.
  std::shared_ptr<void> createState() const;
  size_t memoryBytes() const;
  StringRef instructionSet() const;

  template <typename Fn> Fn *function(const char *Name) const {
    return reinterpret_cast<Fn *>(symbol(Name));
  }

private:
  explicit BuiltDecoder(void *Library) : Library(Library) {}
  void *symbol(const char *Name) const;

  void *Library;
};

} // namespace polarc

// What the parts of the module share. The module is private: python/polarc/
// wraps it, but for the classes of the graph.

#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "support/Diagnostic.h"

namespace polarc::python {

namespace nb = nanobind;
using namespace nb::literals;

/// Reaches Python as polarc.Error, as all standard exceptions of polarc do.
[[noreturn]] void refuse(const Twine &Message);

inline void check(Error Failure) {
  if (Failure)
    refuse(llvm::toString(std::move(Failure)));
}

template <typename T> T take(Expected<T> Result) {
  check(Result.takeError());
  return std::move(*Result);
}

/// Runs \p Work without the GIL. Its warnings and notes then go to Python's.
void runReleased(llvm::function_ref<void()> Work);

/// For work without the GIL: throws if a signal's handler does, as that of
/// Ctrl-C will.
void pollSignals();

/// \p Asked, or for 0 the cores that this process may use.
unsigned chooseThreads(unsigned Asked);

struct Codec;
void bindGraph(nb::module_ &Module);
void bindPasses(nb::module_ &Module);
nb::class_<Codec> bindCodec(nb::module_ &Module);
void bindArrays(nb::class_<Codec> &Class);
void bindSimulation(nb::module_ &Module);

} // namespace polarc::python

// The module's entry, and how errors, warnings and signals cross it.

#include "python/native/Bindings.h"
#include "python/native/Codec.h"
#include "support/Template.h"

#include "llvm/Support/Threading.h"

namespace polarc::python {

/// A message may quote a file that is not UTF-8.
static nb::object decodeMessage(StringRef Text) {
  return nb::steal(PyUnicode_DecodeUTF8(Text.data(), Text.size(), "replace"));
}

void refuse(const Twine &Message) { throw std::runtime_error(Message.str()); }

void runReleased(llvm::function_ref<void()> Work) {
  std::vector<std::pair<bool, std::string>> Said;
  std::exception_ptr Failure;
  try {
    nb::gil_scoped_release Released;
    DiagnosticCapture Capture([&](bool IsWarning, StringRef Text) {
      Said.emplace_back(IsWarning, Text);
    });
    Work();
  } catch (const std::exception &) {
    Failure = std::current_exception();
  }
  for (const auto &[IsWarning, Text] : Said)
    nb::module_::import_("polarc._messages")
        .attr(IsWarning ? "warn" : "inform")(decodeMessage(Text));
  if (Failure)
    std::rethrow_exception(Failure);
}

void pollSignals() {
  nb::gil_scoped_acquire Held;
  if (PyErr_CheckSignals() != 0)
    throw nb::python_error();
}

unsigned chooseThreads(unsigned Asked) {
  return Asked != 0 ? Asked
                    : llvm::hardware_concurrency().compute_thread_count();
}

static void translate(const std::exception_ptr &Thrown, void *Class) {
  auto Set = [&](const std::exception &Cause) {
    PyErr_SetObject(static_cast<PyObject *>(Class),
                    decodeMessage(Cause.what()).ptr());
  };
  try {
    std::rethrow_exception(Thrown);
  } catch (const std::logic_error &Cause) {
    Set(Cause);
  } catch (const std::runtime_error &Cause) {
    Set(Cause);
  }
}

static void bindError(nb::module_ &Module) {
  nb::object Class = nb::steal(PyErr_NewExceptionWithDoc(
      "_native.Error", "What polarc refuses, with the message of its programs.",
      PyExc_ValueError, nullptr));
  Class.attr("__module__") = Module.attr("__name__");
  Module.attr("Error") = Class;
  nb::register_exception_translator(translate, Class.release().ptr());
}

} // namespace polarc::python

NB_MODULE(_native, Module) {
  using namespace polarc::python;
  // Objects that a user's globals hold at the end are no leak of ours.
  nb::set_leak_warnings(false);
  Module.attr("version") = polarc::version().str();
  bindError(Module);
  bindGraph(Module);
  bindPasses(Module);
  nb::class_<Codec> Class = bindCodec(Module);
  bindArrays(Class);
  bindSimulation(Module);
}

// Errors and warnings that point at their cause.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <stdexcept>
#include <string>

#include <functional>

namespace polarc {

using llvm::ArrayRef;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;
using llvm::Twine;

/// A place in a file or an option's value. It owns nothing.
struct Location {
  StringRef File;
  /// Both count from 1, the column in bytes. Line 0 is the file as a whole.
  size_t Line = 0, Column = 1;
  /// The text of the line, if it is at hand.
  StringRef Text{};

  /// The place where \p Part, a piece of Text, begins.
  Location at(StringRef Part) const {
    return {File, Line, size_t(Part.data() - Text.data()) + 1, Text};
  }
};

/// `file:line:column: error: cause`, and the source around the column.
Error errorAt(const Location &Where, const Twine &Cause);
Error makeError(const Twine &Cause);

void warnAt(const Location &Where, const Twine &Cause);
void warn(const Twine &Cause);
/// A line of progress or advice on standard error.
void inform(const Twine &Text);

/// While it lives, it takes this thread's warnings and notes in place of
/// standard error.
class DiagnosticCapture {
public:
  using Sink = std::function<void(bool IsWarning, StringRef Text)>;

  explicit DiagnosticCapture(Sink Given);
  DiagnosticCapture(const DiagnosticCapture &) = delete;
  DiagnosticCapture &operator=(const DiagnosticCapture &) = delete;
  ~DiagnosticCapture();

private:
  Sink Own;
  const Sink *Outer;
};

/// Prints \p Failure for the program \p Tool.
void reportError(StringRef Tool, Error Failure);

/// \p Text in quotes, clipped and without control characters.
std::string quote(StringRef Text);

/// "; did you mean 'x'?" for a near miss of \p Word, or else a short list of
/// what was expected.
std::string suggest(StringRef Word, ArrayRef<StringRef> Known);

/// Calls into the runtime, and locates what it throws at bad input.
template <typename Fn>
auto locateExceptions(const Location &Where, Fn Call)
    -> Expected<decltype(Call())> {
  try {
    return Call();
  } catch (const std::invalid_argument &Cause) {
    return errorAt(Where, Cause.what());
  }
}

} // namespace polarc

/// Returns from the calling function if the llvm::Error is a failure.
#define POLARC_CHECK(Call)                                                     \
  do {                                                                         \
    if (llvm::Error CheckFailure = (Call))                                     \
      return CheckFailure;                                                     \
  } while (false)

/// Declares Name as the value of an llvm::Expected, or returns its error.
// NOLINTBEGIN(bugprone-macro-parentheses): Name is a declarator.
#define POLARC_TRY(Name, Call)                                                 \
  auto Name##OrError = (Call);                                                 \
  if (!Name##OrError)                                                          \
    return Name##OrError.takeError();                                          \
  auto &Name = *Name##OrError
// NOLINTEND(bugprone-macro-parentheses)

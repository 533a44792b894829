#include "support/Diagnostic.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <utility>

namespace polarc {
namespace {

/// An error whose text already names its place.
class LocatedError : public llvm::ErrorInfo<LocatedError> {
public:
  static inline char ID = 0;

  explicit LocatedError(std::string Text) : Text(std::move(Text)) {}
  void log(llvm::raw_ostream &OS) const override { OS << Text; }
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

private:
  std::string Text;
};

thread_local const DiagnosticCapture::Sink *ActiveSink = nullptr;

void emit(spdlog::level::level_enum Level, const std::string &Text) {
  if (ActiveSink)
    return (*ActiveSink)(Level != spdlog::level::info, Text);
  static spdlog::logger Logger = [] {
    spdlog::logger Made("polarc",
                        std::make_shared<spdlog::sinks::stderr_sink_mt>());
    Made.set_pattern("%v");
    return Made;
  }();
  Logger.log(Level, spdlog::string_view_t(Text));
}

bool continuesCharacter(char Byte) { return (Byte & 0xC0) == 0x80; }

size_t countCharacters(StringRef Text) {
  return Text.size() - llvm::count_if(Text, continuesCharacter);
}

/// Bytes \p Begin to \p End of \p Text, in whole and printable characters.
std::string excerpt(StringRef Text, size_t Begin, size_t End) {
  auto Boundary = [&](size_t I) {
    while (I < Text.size() && continuesCharacter(Text[I]))
      ++I;
    return I;
  };
  std::string Result = Text.slice(Boundary(Begin), Boundary(End)).str();
  for (char &Byte : Result)
    if (uint8_t(Byte) < ' ' || Byte == 0x7F)
      Byte = ' ';
  return Result;
}

std::string describe(const Location &Where, StringRef Severity,
                     const Twine &Cause) {
  size_t At = Where.Column - 1;
  std::string Result = Where.File.str();
  if (Where.Line != 0) {
    size_t Column = At > Where.Text.size()
                        ? Where.Column
                        : countCharacters(Where.Text.take_front(At)) + 1;
    Result += (":" + Twine(Where.Line) + ":" + Twine(Column)).str();
  }
  Result += (": " + Severity + ": " + Cause).str();
  if (Where.Text.empty() || At > Where.Text.size())
    return Result;

  constexpr size_t Reach = 40;
  std::string Left = At > Reach ? "..." + excerpt(Where.Text, At - Reach, At)
                                : excerpt(Where.Text, 0, At);
  std::string Right = excerpt(Where.Text, At, At + Reach);
  if (At + Reach < Where.Text.size())
    Right += "...";
  return Result + "\n  " + Left + Right + "\n  " +
         std::string(countCharacters(Left), ' ') + "^";
}

} // namespace

Error errorAt(const Location &Where, const Twine &Cause) {
  return llvm::make_error<LocatedError>(describe(Where, "error", Cause));
}

Error makeError(const Twine &Cause) {
  return llvm::make_error<llvm::StringError>(Cause,
                                             llvm::inconvertibleErrorCode());
}

void warnAt(const Location &Where, const Twine &Cause) {
  emit(spdlog::level::warn, describe(Where, "warning", Cause));
}

void warn(const Twine &Cause) {
  emit(spdlog::level::warn, ("warning: " + Cause).str());
}

void inform(const Twine &Text) { emit(spdlog::level::info, Text.str()); }

DiagnosticCapture::DiagnosticCapture(Sink Given)
    : Own(std::move(Given)), Outer(std::exchange(ActiveSink, &Own)) {}

DiagnosticCapture::~DiagnosticCapture() { ActiveSink = Outer; }

void reportError(StringRef Tool, Error Failure) {
  std::string Prefix =
      Failure.isA<LocatedError>() ? "" : Tool.str() + ": error: ";
  emit(spdlog::level::err, Prefix + llvm::toString(std::move(Failure)));
}

std::string quote(StringRef Text) {
  constexpr size_t Longest = 100;
  return "'" + excerpt(Text, 0, Longest) +
         (Text.size() > Longest ? "...'" : "'");
}

std::string suggest(StringRef Word, ArrayRef<StringRef> Known) {
  std::string Lower = Word.take_front(100).lower();
  StringRef Nearest;
  unsigned Least = Lower.size() / 3 + 2;
  for (StringRef Candidate : Known) {
    std::string Other = Candidate.lower();
    unsigned Distance = StringRef(Lower).edit_distance(Other);
    if (Lower.size() > 3 && StringRef(Other).contains(Lower))
      Distance = std::min(Distance, 2U);
    if (Distance < Least && Distance < Other.size()) {
      Least = Distance;
      Nearest = Candidate;
    }
  }
  if (!Nearest.empty())
    return "; did you mean " + quote(Nearest) + "?";
  return Known.empty() ? "" : "; expected one of " + llvm::join(Known, ", ");
}

} // namespace polarc

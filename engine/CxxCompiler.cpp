#include "engine/CxxCompiler.h"
#include "engine/Subprocess.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"

namespace polarc {
namespace {

StringRef environment(const char *Variable) {
  const char *Value = std::getenv(Variable);
  return StringRef(Value ? Value : "").trim();
}

/// Quotes and backslashes work as in a shell.
std::vector<std::string> shellWords(StringRef Text) {
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Saver(Memory);
  llvm::SmallVector<const char *> Words;
  llvm::cl::TokenizeGNUCommandLine(Text, Saver, Words);
  return {Words.begin(), Words.end()};
}

/// Empty if \p Name is no program.
std::string findProgram(StringRef Name) {
  if (Name.empty())
    return "";
  llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName(Name);
  return Path && llvm::sys::fs::can_execute(*Path) ? *Path : "";
}

/// The compiler, with any launcher before it and arguments after it.
Expected<std::vector<std::string>> findCommand() {
  StringRef Given = environment("CXX");
  std::vector<StringRef> Names = {"c++", "g++", "clang++"};
  if (!Given.empty())
    Names = {Given}; // It may be a path with spaces in it.
  for (StringRef Name : Names)
    if (std::string Path = findProgram(Name); !Path.empty())
      return std::vector{Path};
  std::vector<std::string> Words = shellWords(Given);
  if (Given.empty())
    return Words;
  std::string Name = Words.empty() ? Given.str() : Words[0],
              Path = findProgram(Name);
  if (Path.empty())
    return makeError("CXX names " + quote(Name) +
                     ", which is no program here; correct or unset it");
  Words[0] = Path;
  return Words;
}

/// An instruction set that \p Macros use and that this processor lacks.
StringRef missingInstructions([[maybe_unused]] StringRef Macros) {
#ifdef __x86_64__
  if (Macros.contains(" __AVX512F__ ") && !__builtin_cpu_supports("avx512f"))
    return "AVX-512";
  if (Macros.contains(" __AVX2__ ") && !__builtin_cpu_supports("avx2"))
    return "AVX2";
#endif
  return "";
}

} // namespace

Expected<std::optional<CxxCompiler>> CxxCompiler::find(StringRef Folder) {
  CxxCompiler Found;
  Found.Log = (Folder + "/log").str();
  POLARC_CHECK(findCommand().moveInto(Found.Command));
  if (Found.Command.empty())
    return std::nullopt;
  Found.Command.emplace_back("-std=c++14");

  if (StringRef Flags = environment("POLARC_CXXFLAGS"); !Flags.empty())
    POLARC_CHECK(Found.tryFlags(shellWords(Flags)));
  // Compilers for Arm and POWER may know only the second spelling, or none.
  else if (llvm::errorToBool(Found.tryFlags({"-O2", "-march=native"})) &&
           llvm::errorToBool(Found.tryFlags({"-O2", "-mcpu=native"})))
    POLARC_CHECK(Found.tryFlags({"-O2"}));
  if (StringRef Missing = missingInstructions(Found.Macros); !Missing.empty())
    return makeError("CXX or POLARC_CXXFLAGS asks for " + Missing +
                     ", which this processor lacks");
  return Found;
}

Error CxxCompiler::tryFlags(ArrayRef<std::string> Flags) {
  std::vector<StringRef> Arguments(Flags.begin(), Flags.end());
  Arguments.insert(Arguments.end(), {"-dM", "-E", "-xc++", "-"});
  POLARC_CHECK(run(Arguments).moveInto(Macros));
  llvm::append_range(Command, Flags);
  return Error::success();
}

/// The predefined macros tell the compiler's version and the instruction set.
std::string CxxCompiler::identity() const {
  return llvm::join(Command, "\n") + Macros;
}

Error CxxCompiler::buildLibrary(StringRef Source, StringRef Library) const {
  return run({"-shared", "-fPIC", "-fvisibility=default", Source, "-o",
              Library})
      .takeError();
}

/// Returns what the compiler printed.
Expected<std::string> CxxCompiler::run(ArrayRef<StringRef> Arguments) const {
  std::vector<std::string> Words = Command;
  for (StringRef Argument : Arguments)
    Words.push_back(Argument.str());
  POLARC_TRY(Succeeded, runProgram(std::move(Words), Log));
  auto Printed = llvm::MemoryBuffer::getFile(Log);
  StringRef Text = Printed ? (*Printed)->getBuffer() : "";
  if (!Succeeded)
    return makeError(quote(Command[0]) +
                     " cannot build the decoder; set CXX or POLARC_CXXFLAGS\n" +
                     Text.take_front(2000).rtrim());
  return Text.str();
}

} // namespace polarc

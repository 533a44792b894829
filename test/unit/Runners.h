// Runs the program that a test was given in its environment: RUNNER, perhaps
// under EMULATOR, built for INSTRUCTION_SET.

#pragma once

#include "test/unit/Testing.h"

#include "llvm/Support/Program.h"

namespace polarc::testing {

inline StringRef variable(const char *Name) {
  const char *Value = std::getenv(Name);
  return Value ? Value : "";
}

template <typename Values> std::string bytesOf(const Values &All) {
  return {reinterpret_cast<const char *>(All.data()),
          All.size() * sizeof(*All.data())};
}

/// Returns what it writes after the line with its instruction set.
inline std::string runRunner(ArrayRef<std::string> Arguments, StringRef Input) {
  Scratch Files;
  std::string In = Files.write("in", Input), Out = Files.path("out");
  std::vector<StringRef> Command = {variable("RUNNER")};
  llvm::append_range(Command, Arguments);
  if (!variable("EMULATOR").empty())
    Command.insert(Command.begin(), variable("EMULATOR"));
  REQUIRE(llvm::sys::ExecuteAndWait(Command[0], Command, {},
                                    {StringRef(In), StringRef(Out), {}}) == 0);
  std::string Results = readFile(Out);
  auto [InstructionSet, Rest] = StringRef(Results).split('\n');
  CHECK(InstructionSet.str() == variable("INSTRUCTION_SET").str());
  return Rest.str();
}

} // namespace polarc::testing

#include "support/ForeignLibrary.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"

#include <csignal>
#include <dlfcn.h>
#include <fcntl.h>
#include <fstream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace polarc {
namespace {

/// Calls \p Transfer, read or write, until all \p Count bytes have gone.
template <typename Fn, typename Byte>
bool transferAll(Fn Transfer, int Descriptor, Byte *Bytes, size_t Count) {
  while (Count != 0) {
    ssize_t Done =
        llvm::sys::RetryAfterSignal(-1, Transfer, Descriptor, Bytes, Count);
    if (Done <= 0)
      return false;
    Bytes += Done;
    Count -= Done;
  }
  return true;
}

void confineChild(unsigned Seconds) {
  // The parent's handlers would print a backtrace and remove its files.
  for (int Signal = 1; Signal < NSIG; ++Signal)
    std::signal(Signal, SIG_DFL);
  dup2(::open("/dev/null", O_WRONLY), STDERR_FILENO);
  auto Limit = [](auto Resource, rlim_t Most) {
    rlimit Both{Most, Most};
    setrlimit(Resource, &Both);
  };
  Limit(RLIMIT_CORE, 0);
  Limit(RLIMIT_CPU, Seconds);
  if (uint64_t Pages = 0; std::ifstream("/proc/self/statm") >> Pages)
    Limit(RLIMIT_AS, Pages * sysconf(_SC_PAGESIZE) + 4 * MaxHeldBytes);
}

/// Never returns into the parent's code, not even by an exception.
[[noreturn]] void answerParent(llvm::function_ref<std::string()> Job,
                               int Descriptor) noexcept {
  std::string Reply = Job();
  size_t Size = Reply.size();
  _exit(!transferAll(::write, Descriptor, reinterpret_cast<char *>(&Size),
                     sizeof Size) ||
        !transferAll(::write, Descriptor, Reply.data(), Size));
}

} // namespace

ForeignLibrary::ForeignLibrary(StringRef Path)
    : Handle(dlopen(Path.str().c_str(), RTLD_LAZY)) {
  if (!Handle)
    Handle = dlopen(llvm::sys::path::filename(Path).str().c_str(), RTLD_LAZY);
  Complete = Handle != nullptr;
}

void *ForeignLibrary::find(const char *Name) {
  void *Function = Handle ? dlsym(Handle, Name) : nullptr;
  Complete &= Function != nullptr;
  return Function;
}

Error withPathOf(InputFile &File,
                 llvm::function_ref<Error(const std::string &)> Use) {
  if (File.isOnDisk())
    return Use(File.name().str());
  auto CannotCopy = [&](std::error_code Cause) {
    return errorAt({File.name()},
                   "cannot make a temporary copy: " + Cause.message());
  };
  llvm::SmallString<128> Path;
  if (auto Cause = llvm::sys::fs::createTemporaryFile("polarc", "", Path))
    return CannotCopy(Cause);
  llvm::FileRemover Remover(Path);
  std::ofstream Copy(Path.c_str(), std::ios::binary);
  for (uint64_t Total = 0;;) {
    POLARC_TRY(Bytes, File.peek(1U << 16));
    if (Bytes.empty())
      break;
    Total += Bytes.size();
    if (Total > MaxHeldBytes)
      return CannotCopy(std::make_error_code(std::errc::file_too_large));
    if (!Copy.write(Bytes.data(), std::streamsize(Bytes.size())).flush())
      return CannotCopy({errno, std::generic_category()});
    File.skip(Bytes.size());
  }
  return Use(Path.c_str());
}

Expected<std::optional<std::string>>
runIsolated(llvm::function_ref<std::string()> Job, unsigned Seconds) {
  int Ends[2];
  if (pipe(Ends) != 0)
    return makeError("cannot make a pipe: " + llvm::sys::StrError());
  for (int End : Ends)
    fcntl(End, F_SETFD, FD_CLOEXEC);
  pid_t Child = fork();
  if (Child == 0) {
    close(Ends[0]);
    confineChild(Seconds);
    answerParent(Job, Ends[1]);
  }
  std::string Cause = llvm::sys::StrError();
  close(Ends[1]);
  std::optional<std::string> Reply;
  size_t Size = 0;
  if (transferAll(::read, Ends[0], reinterpret_cast<char *>(&Size),
                  sizeof Size) &&
      Size <= 2 * MaxHeldBytes) {
    Reply.emplace(Size, '\0');
    if (!transferAll(::read, Ends[0], Reply->data(), Size))
      Reply.reset();
  }
  close(Ends[0]);
  if (Child < 0)
    return makeError("cannot start a process: " + Cause);
  llvm::sys::RetryAfterSignal(-1, ::waitpid, Child, nullptr, 0);
  return Reply;
}

} // namespace polarc

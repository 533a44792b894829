#include "engine/Subprocess.h"

#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT: only some systems declare it.

namespace polarc {

static bool hasInterruption(const sigset_t &Signals) {
  return sigismember(&Signals, SIGINT) || sigismember(&Signals, SIGTERM);
}

bool isInterruptionPending() {
  sigset_t Pending;
  sigpending(&Pending);
  return hasInterruption(Pending);
}

Expected<bool> runProgram(std::vector<std::string> Command,
                          const std::string &Log) {
  std::vector<char *> Words(Command.size() + 1);
  for (size_t I = 0; I < Command.size(); ++I)
    Words[I] = Command[I].data();
  posix_spawn_file_actions_t Files;
  posix_spawn_file_actions_init(&Files);
  posix_spawn_file_actions_addopen(&Files, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&Files, 1, Log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_adddup2(&Files, 1, 2);

  // A child would inherit the hold. It gets a group instead, for us to end.
  sigset_t Held, None;
  pthread_sigmask(SIG_BLOCK, nullptr, &Held);
  sigemptyset(&None);
  bool Watches = hasInterruption(Held);
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setsigmask(&Attributes, &None);
  posix_spawnattr_setflags(&Attributes, Watches ? POSIX_SPAWN_SETSIGMASK |
                                                      POSIX_SPAWN_SETPGROUP
                                                : 0);
  pid_t Child = 0;
  int Problem =
      posix_spawn(&Child, Words[0], &Files, &Attributes, Words.data(), environ);
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Files);
  if (Problem != 0)
    return makeError("cannot run " + quote(Command[0]) + ": " +
                     std::generic_category().message(Problem));

  for (int Status = 0;; usleep(5000)) {
    pid_t Ended = waitpid(Child, &Status, Watches ? WNOHANG : 0);
    if (Ended == Child || (Ended < 0 && errno != EINTR))
      return Ended == Child && WIFEXITED(Status) && WEXITSTATUS(Status) == 0;
    if (Watches && isInterruptionPending())
      kill(-Child, SIGTERM);
  }
}

} // namespace polarc

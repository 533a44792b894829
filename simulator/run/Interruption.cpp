#include "simulator/run/Interruption.h"

#include <csignal>
#include <pthread.h>

namespace polarc {

void holdInterruptions(bool Hold) {
  sigset_t Signals;
  sigemptyset(&Signals);
  sigaddset(&Signals, SIGINT);
  sigaddset(&Signals, SIGTERM);
  pthread_sigmask(Hold ? SIG_BLOCK : SIG_UNBLOCK, &Signals, nullptr);
}

bool wasInterrupted() {
  sigset_t Pending;
  sigpending(&Pending);
  return sigismember(&Pending, SIGINT) || sigismember(&Pending, SIGTERM);
}

} // namespace polarc

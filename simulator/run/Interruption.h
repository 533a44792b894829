// Ctrl-C and termination, held back so that a run can save and end in its own
// time.

#pragma once

namespace polarc {

/// For this thread, and for those that it starts from now on. A signal ends the
/// process if any one of its threads does not hold it.
void holdInterruptions(bool Hold = true);

bool wasInterrupted();

} // namespace polarc

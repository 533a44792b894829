// The ranks of an MPI job. Rank 0 schedules, and all ranks simulate.

#pragma once

#include "simulator/run/Workers.h"

namespace polarc {

/// Without a launcher such as mpirun, a cluster of one that never starts MPI.
class Cluster {
public:
  static Expected<std::unique_ptr<Cluster>> join();
  Cluster(const Cluster &) = delete;
  Cluster &operator=(const Cluster &) = delete;
  ~Cluster();

  bool isRoot() const { return Rank == 0; }
  /// This rank's share of its machine's cores.
  unsigned defaultThreads() const;

  /// Every rank calls this once, with a digest of its experiment, or an empty
  /// one if its set-up failed. Fails on all ranks unless the digests agree.
  Error agree(StringRef Digest);

  /// On the root: the threads of all ranks, which stop when the result goes.
  std::unique_ptr<Workers> lead(std::unique_ptr<Workers> Local) const;
  /// On the others: runs the root's blocks until it has no more.
  void serve(Workers &Local) const;

private:
  Cluster() = default;

  bool UsesMpi = false;
  int Rank = 0, Size = 1, RanksHere = 1;
};

} // namespace polarc

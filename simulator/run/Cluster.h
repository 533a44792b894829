// The ranks of an MPI job. Rank 0 schedules, and all ranks simulate.

#pragma once

#include "simulator/run/Workers.h"

namespace polarc {

/// Without a launcher such as mpirun, a cluster of one that never starts MPI.
class Cluster {
public:
  /// Fails if a launcher has started several ranks that cannot find each other.
  /// \p Alone ignores any launcher.
  static Expected<std::unique_ptr<Cluster>> join(bool Alone);
  Cluster(const Cluster &) = delete;
  Cluster &operator=(const Cluster &) = delete;
  ~Cluster();

  bool isRoot() const { return Rank == 0; }
  int rank() const { return Rank; }
  int size() const { return Size; }
  /// \p Asked, or for 0 this rank's share of its machine's cores. Warns if the
  /// launcher has bound the rank to fewer.
  unsigned chooseThreads(unsigned Asked) const;

  /// Every rank calls this once, with a digest of its experiment, or an empty
  /// one if its set-up failed. Fails on all ranks unless the digests agree.
  Error agree(StringRef Digest);

  /// Every rank calls this, and gets the sums of all ranks' \p Values.
  void sum(llvm::MutableArrayRef<uint64_t> Values) const;

  /// On the root: the threads of all ranks, which stop when the result goes.
  std::unique_ptr<Workers> lead(std::unique_ptr<Workers> Local) const;
  /// On the others: runs the root's blocks until it has no more. Passes an
  /// interruption on to the root.
  void serve(Workers &Local) const;

private:
  Cluster() = default;
  Error startMpi();

  bool UsesMpi = false;
  int Rank = 0, Size = 1, RanksHere = 1;
};

} // namespace polarc

#include "simulator/run/Cluster.h"
#include "simulator/run/Interruption.h"

#include "llvm/Support/Threading.h"

#include <csignal>
#include <thread>
#include <unistd.h>

#ifdef POLARC_HAVE_MPI
#include <mpi.h>
#endif

namespace polarc {

static unsigned numberIn(const char *Variable) {
  const char *Text = std::getenv(Variable);
  unsigned Value = 0;
  return Text && !StringRef(Text).getAsInteger(10, Value) ? Value : 0;
}

/// How many ranks there are at least, by the word of Open MPI's launcher, of
/// one like MPICH's, or of one with PMIx. 0 without a launcher.
static unsigned launchedRanks() {
  return std::max({numberIn("OMPI_COMM_WORLD_SIZE"), numberIn("PMI_SIZE"),
                   numberIn("MV2_COMM_WORLD_SIZE"),
                   std::getenv("PMIX_RANK") ? numberIn("PMIX_RANK") + 1 : 0});
}

Expected<std::unique_ptr<Cluster>> Cluster::join(bool Alone) {
  std::unique_ptr<Cluster> Result(new Cluster);
  unsigned Launched = launchedRanks();
  if (Alone)
    return Result;
  if (Launched == 0 && numberIn("SLURM_STEP_NUM_TASKS") > 1)
    warn("srun has started several tasks without MPI, so each does all the "
         "work; pass --mpi=pmix to srun, or --no-mpi if that is meant");
  if (Launched != 0)
    POLARC_CHECK(Result->startMpi());
  if (Launched > unsigned(Result->Size))
    return makeError(
        Twine("the launcher has started several ranks, but ") +
        (Result->UsesMpi ? "it is of another MPI than polar-sim was built with"
                         : "polar-sim was built without MPI") +
        ", so each would do all the work; pass --no-mpi if that is meant");
  return Result;
}

unsigned Cluster::chooseThreads(unsigned Asked) const {
  unsigned Allowed = llvm::hardware_concurrency().compute_thread_count(),
           Share = std::max(
               std::thread::hardware_concurrency() / unsigned(RanksHere), 1U);
  if (UsesMpi && isRoot() && Allowed < (Asked ? std::min(Asked, Share) : Share))
    warn("this rank may use only " + Twine(Allowed) + " of the " +
         Twine(Share) +
         " cores that are its share; if the launcher has bound it, pass "
         "--bind-to none to mpirun");
  return Asked ? Asked : std::min(Share, Allowed);
}

#ifndef POLARC_HAVE_MPI

Error Cluster::startMpi() { return Error::success(); }
Cluster::~Cluster() = default;
Error Cluster::agree(StringRef) { return Error::success(); }
void Cluster::sum(llvm::MutableArrayRef<uint64_t>) const {}
void Cluster::serve(Workers &) const {}
std::unique_ptr<Workers> Cluster::lead(std::unique_ptr<Workers> Local) const {
  return Local;
}

#else

namespace {

enum Tag : uint8_t { ThreadsTag, BlockTag, ResultTag };

/// MPI's own waiting spins, which would take a core from the workers.
constexpr std::chrono::microseconds PollInterval(500);

// All ranks run the same program, so values travel as their bytes.

template <typename T> void send(ArrayRef<T> Values, int To, Tag Kind) {
  static_assert(std::is_trivially_copyable_v<T>);
  MPI_Send(Values.data(), int(Values.size() * sizeof(T)), MPI_BYTE, To, Kind,
           MPI_COMM_WORLD);
}

template <typename T> std::vector<T> receive(int From, Tag Kind) {
  MPI_Status Status;
  MPI_Probe(From, Kind, MPI_COMM_WORLD, &Status);
  int Bytes = 0;
  MPI_Get_count(&Status, MPI_BYTE, &Bytes);
  std::vector<T> Values(Bytes / sizeof(T));
  MPI_Recv(Values.data(), Bytes, MPI_BYTE, From, Kind, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return Values;
}

/// The rank from which a message waits.
std::optional<int> poll(Tag Kind) {
  int Found = 0;
  MPI_Status Status;
  MPI_Iprobe(MPI_ANY_SOURCE, Kind, MPI_COMM_WORLD, &Found, &Status);
  return Found ? Status.MPI_SOURCE : std::optional<int>();
}

struct ResultHeader {
  Block Work;
  double Seconds;
  bool Interrupted;
};

class Ranks final : public Workers {
public:
  Ranks(std::unique_ptr<Workers> Own, int Size)
      : Local(std::move(Own)), Threads{Local->size()}, Busy(Size) {
    for (int Rank = 1; Rank < Size; ++Rank)
      Threads.push_back(receive<unsigned>(Rank, ThreadsTag)[0]);
  }

  /// An empty message dismisses a rank, once none of its results is under way.
  ~Ranks() override {
    for (int Rank = 1; Rank < int(Busy.size()); ++Rank) {
      while (Busy[Rank] != 0)
        collect(Rank);
      send<Block>({}, Rank, BlockTag);
    }
  }

  unsigned size() const override {
    unsigned Total = 0;
    for (unsigned Count : Threads)
      Total += Count;
    return Total;
  }

  void submit(const Block &Work) override {
    do
      Turn = (Turn + 1) % int(Busy.size());
    while (Busy[Turn] == Threads[Turn]);
    ++Busy[Turn];
    Turn == 0 ? Local->submit(Work) : send<Block>(Work, Turn, BlockTag);
  }

  std::optional<BlockResult> wait(std::chrono::microseconds Timeout) override {
    for (; Timeout.count() > 0; Timeout -= PollInterval) {
      std::optional<int> Rank = poll(ResultTag);
      if (auto Result = Local->wait(Rank ? PollInterval * 0 : PollInterval)) {
        --Busy[0];
        return Result;
      }
      if (Rank)
        return collect(*Rank);
    }
    return std::nullopt;
  }

private:
  BlockResult collect(int Rank) {
    --Busy[Rank];
    ResultHeader Header = receive<ResultHeader>(Rank, ResultTag)[0];
    if (Header.Interrupted)
      kill(getpid(), SIGTERM);
    return {Header.Work, Header.Seconds, receive<Counts>(Rank, ResultTag)};
  }

  std::unique_ptr<Workers> Local;
  std::vector<unsigned> Threads, Busy;
  int Turn = 0;
};

} // namespace

Error Cluster::startMpi() {
  // MPI's own threads must hold interruptions too. Until there are results to
  // save, this one takes them.
  holdInterruptions();
  int Provided = 0, Status = MPI_Init_thread(nullptr, nullptr,
                                             MPI_THREAD_FUNNELED, &Provided);
  holdInterruptions(false);
  if (Status != MPI_SUCCESS)
    return makeError("cannot start MPI");
  UsesMpi = true;
  MPI_Comm_rank(MPI_COMM_WORLD, &Rank);
  MPI_Comm_size(MPI_COMM_WORLD, &Size);
  MPI_Comm Here = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL,
                      &Here);
  MPI_Comm_size(Here, &RanksHere);
  MPI_Comm_free(&Here);
  return Error::success();
}

Cluster::~Cluster() {
  // Finalizing would wait for ranks that know nothing of the failure.
  if (UsesMpi && std::uncaught_exceptions() == 0)
    MPI_Finalize();
}

Error Cluster::agree(StringRef Digest) {
  if (!UsesMpi)
    return Error::success();
  constexpr int Length = 64;
  std::string Own = Digest.str(), All(size_t(Length) * Size, ' ');
  Own.resize(Length, ' ');
  MPI_Allgather(Own.data(), Length, MPI_CHAR, All.data(), Length, MPI_CHAR,
                MPI_COMM_WORLD);
  for (int Other = 0; Other < Size && !Digest.empty(); ++Other)
    if (StringRef Theirs =
            StringRef(All).substr(size_t(Other) * Length, Length);
        Theirs != Own)
      return makeError("rank " + Twine(Other) +
                       (Theirs[0] == ' ' ? " could not set up"
                                         : " has other files or settings"));
  return Error::success();
}

void Cluster::sum(llvm::MutableArrayRef<uint64_t> Values) const {
  if (UsesMpi)
    MPI_Allreduce(MPI_IN_PLACE, Values.data(), int(Values.size()), MPI_UINT64_T,
                  MPI_SUM, MPI_COMM_WORLD);
}

std::unique_ptr<Workers> Cluster::lead(std::unique_ptr<Workers> Local) const {
  if (Size == 1)
    return Local;
  return std::make_unique<Ranks>(std::move(Local), Size);
}

void Cluster::serve(Workers &Local) const {
  send<unsigned>(Local.size(), 0, ThreadsTag);
  while (!isRoot()) {
    while (poll(BlockTag)) {
      std::vector<Block> Work = receive<Block>(0, BlockTag);
      if (Work.empty())
        return;
      Local.submit(Work[0]);
    }
    if (std::optional<BlockResult> Result = Local.wait(PollInterval)) {
      send<ResultHeader>(
          ResultHeader{Result->Work, Result->Seconds, wasInterrupted()}, 0,
          ResultTag);
      send<Counts>(Result->Running, 0, ResultTag);
    }
  }
}

#endif

} // namespace polarc

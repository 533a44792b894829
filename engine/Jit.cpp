#include "engine/Jit.h"
#include "compiler/backends/cpp/Cpp.h"
#include "support/OutputFile.h"
#include "support/Text.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CachePruning.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

namespace fs = llvm::sys::fs;

namespace polarc {
namespace {

using Command = std::vector<std::string>;

Command wordsOf(const char *Variable, StringRef Default) {
  const char *Value = std::getenv(Variable);
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Value && !StringRef(Value).trim().empty() ? Value : Default,
                    Words);
  return {Words.begin(), Words.end()};
}

/// Empty if there is no compiler.
Command findCompiler() {
  Command Words = wordsOf("CXX", "c++");
  llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName(Words[0]);
  if (!Path || !fs::can_execute(*Path))
    return {};
  Words[0] = *Path;
  llvm::append_range(Words, wordsOf("POLARC_CXXFLAGS", "-O2 -march=native"));
  return Words;
}

/// Returns what the compiler printed, which goes through the file \p Log.
Expected<std::string> runCompiler(const Command &Compiler,
                                  ArrayRef<StringRef> Arguments,
                                  StringRef Log) {
  std::vector<StringRef> Words(Compiler.begin(), Compiler.end());
  llvm::append_range(Words, Arguments);
  std::ignore = fs::remove(Log);
  int Status =
      llvm::sys::ExecuteAndWait(Words[0], Words, {}, {StringRef(), Log, Log});
  auto Printed = llvm::MemoryBuffer::getFile(Log);
  StringRef Text = Printed ? (*Printed)->getBuffer() : "";
  if (Status != 0)
    return makeError(
        quote(llvm::join(Compiler, " ")) +
        " cannot build the decoder; set CXX or POLARC_CXXFLAGS, or "
        "pass --reference\n" +
        Text.take_front(2000).rtrim());
  return Text.str();
}

/// Code is loaded from the cache, so nobody else may be able to write there.
/// Empty if there is no such folder.
std::string findCache() {
  llvm::SmallString<128> Folder;
  if (!llvm::sys::path::cache_directory(Folder))
    return "";
  std::ignore = fs::create_directories(Folder, true, fs::owner_all);
  llvm::sys::path::append(Folder, "polarc");
  std::ignore = fs::create_directory(Folder, true, fs::owner_all);
  struct stat Status{};
  if (stat(Folder.c_str(), &Status) == 0 && S_ISDIR(Status.st_mode) &&
      Status.st_uid == geteuid() && (Status.st_mode & 022) == 0 &&
      access(Folder.c_str(), W_OK) == 0)
    return Folder.str().str();
  warn("decoders are not cached: " + quote(Folder) +
       " is no folder that only you can write to");
  return "";
}

Expected<std::string> makePrivateFolder(StringRef Within) {
  llvm::SmallString<128> Path(Within);
  if (Within.empty())
    llvm::sys::path::system_temp_directory(/*ErasedOnReboot=*/true, Path);
  llvm::sys::path::append(Path, "polarc-XXXXXX");
  std::string Name = Path.str().str();
  if (!mkdtemp(Name.data()))
    return errorAt({Name}, "cannot create a folder to build the decoder in");
  return Name;
}

/// Removes old decoders, and the folders of builds that were interrupted.
void tidyCache(const std::string &Cache) {
  llvm::pruneCache(Cache, {});
  auto Yesterday = std::chrono::system_clock::now() - std::chrono::hours(24);
  std::error_code Problem;
  for (fs::directory_iterator Entry(Cache, Problem, /*FollowSymlinks=*/false);
       !Problem && Entry != fs::directory_iterator();
       Entry.increment(Problem)) {
    llvm::ErrorOr<fs::basic_file_status> Status = Entry->status();
    if (llvm::sys::path::filename(Entry->path()).take_front(7) == "polarc-" &&
        Status && fs::is_directory(*Status) &&
        Status->getLastModificationTime() < Yesterday)
      std::ignore = fs::remove_directories(Entry->path());
  }
}

class LoadedDecoder final : public Decoder {
public:
  explicit LoadedDecoder(const BuiltDecoder &Library)
      : Library(Library), State(Library.createState()) {}

  size_t decode(const float *Llr, size_t Frames, uint8_t *Payload,
                int32_t *Status) override {
    return Soft(State.get(), Llr, Frames, nullptr, Payload, Status);
  }
  size_t decodeQuantized(const int8_t *Llr, size_t Frames, uint8_t *Payload,
                         int32_t *Status) override {
    return Quantized(State.get(), Llr, Frames, Payload, Status);
  }
  size_t decodeSoft(const float *Llr, size_t Frames, float *Posterior,
                    uint8_t *Payload, int32_t *Status) override {
    return Soft(State.get(), Llr, Frames, Posterior, Payload, Status);
  }
  float llrScale() const override {
    return Library.function<float()>("jit_llr_scale")();
  }

private:
  using SoftFn = size_t(void *, const float *, size_t, float *, uint8_t *,
                        int32_t *);
  using QuantizedFn = size_t(void *, const int8_t *, size_t, uint8_t *,
                             int32_t *);

  BuiltDecoder Library;
  std::shared_ptr<void> State;
  SoftFn *Soft = Library.function<SoftFn>("jit_decode_soft");
  QuantizedFn *Quantized = Library.function<QuantizedFn>("jit_decode_i8");
};

} // namespace

Expected<std::optional<BuiltDecoder>>
BuiltDecoder::build(const DecoderPlan &Plan, StringRef Appendix) {
  Command Compiler = findCompiler();
  if (Compiler.empty())
    return std::nullopt;
  static const std::string Cache = findCache();
  POLARC_TRY(Work, makePrivateFolder(Cache));
  auto CleanUp = llvm::make_scope_exit(
      [&Folder = Work] { std::ignore = fs::remove_directories(Folder); });

  // The predefined macros tell the compiler's version and the instruction set.
  std::string Log = Work + "/log", Source = Work + "/decoder.cpp",
              Built = Work + "/decoder.so";
  POLARC_TRY(Macros, runCompiler(Compiler, {"-dM", "-E", "-xc++", "-"}, Log));
  std::string Text = generateCpp(Plan, "jit").Source + Appendix.str();
  // pruneCache removes old files, and only those with this prefix.
  std::string Cached = (Cache.empty() ? Work : Cache) + "/llvmcache-" +
                       digest(llvm::join(Compiler, " ") + Macros + Text) +
                       ".so";
  if (void *Library = dlopen(Cached.c_str(), RTLD_NOW | RTLD_LOCAL))
    return BuiltDecoder(Library);

  POLARC_CHECK(writeFiles({{Source, Text}}));
  POLARC_CHECK(
      runCompiler(Compiler, {"-shared", "-fPIC", Source, "-o", Built}, Log)
          .takeError());
  if (std::error_code Problem = fs::rename(Built, Cached))
    return errorAt({Cached}, "cannot write: " + Problem.message());
  void *Library = dlopen(Cached.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!Library)
    return makeError(Twine("cannot load the decoder: ") + dlerror());
  if (!Cache.empty())
    tidyCache(Cache);
  return BuiltDecoder(Library);
}

void *BuiltDecoder::symbol(const char *Name) const {
  return dlsym(Library, Name);
}

std::unique_ptr<Decoder> BuiltDecoder::create() const {
  return std::make_unique<LoadedDecoder>(*this);
}

std::shared_ptr<void> BuiltDecoder::createState() const {
  void *State = function<void *()>("jit_create")();
  if (!State)
    throw std::bad_alloc();
  return {State, function<void(void *)>("jit_destroy")};
}

size_t BuiltDecoder::memoryBytes() const {
  return function<size_t()>("jit_memory_bytes")();
}

StringRef BuiltDecoder::instructionSet() const {
  return function<const char *()>("jit_instruction_set")();
}

} // namespace polarc

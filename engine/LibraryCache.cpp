#include "engine/LibraryCache.h"
#include "engine/CxxCompiler.h"
#include "support/OutputFile.h"
#include "support/Text.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/CachePruning.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

namespace fs = llvm::sys::fs;

namespace polarc {
namespace {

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

/// Empty if the file cannot be read.
std::string bytesOf(const std::string &Path) {
  auto File = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                          /*RequiresNullTerminator=*/false,
                                          /*IsVolatile=*/true);
  return File ? (*File)->getBuffer().str() : "";
}

/// A cached library ends with its own digest, which the loader never looks at.
/// Loading a damaged one would crash.
bool isIntact(const std::string &Path) {
  std::string Bytes = bytesOf(Path);
  StringRef Digest = StringRef(Bytes).take_back(64);
  return digest(StringRef(Bytes).drop_back(Digest.size())) == Digest;
}

/// The first library to arrive stays: on NFS, replacing it would kill the
/// processes of other machines that have loaded it.
Error publish(const std::string &Built, const std::string &Cached) {
  std::string Bytes = bytesOf(Built);
  POLARC_CHECK(writeFiles({{Built, Bytes + digest(Bytes)}}));
  if (link(Built.c_str(), Cached.c_str()) == 0 || isIntact(Cached))
    return Error::success();
  if (std::error_code Problem = fs::rename(Built, Cached))
    return errorAt({Cached}, "cannot write: " + Problem.message());
  return Error::success();
}

} // namespace

Expected<void *> loadCompiled(StringRef Source, ArrayRef<std::string> Flags) {
  static const std::string Cache = findCache();
  POLARC_TRY(Work, makePrivateFolder(Cache));
  auto CleanUp = llvm::make_scope_exit(
      [&Folder = Work] { std::ignore = fs::remove_directories(Folder); });
  POLARC_TRY(Compiler, CxxCompiler::find(Work));
  if (!Compiler)
    return nullptr;
  if (!Flags.empty())
    POLARC_CHECK(Compiler->tryFlags(Flags));

  // pruneCache removes old files, and only those with this prefix.
  std::string Cached = (Cache.empty() ? Work : Cache) + "/llvmcache-" +
                       digest(Compiler->identity() + Source.str()) + ".so";
  bool IsNew = !isIntact(Cached);
  if (IsNew) {
    std::string Text = Work + "/decoder.cpp", Built = Work + "/decoder.so";
    POLARC_CHECK(writeFiles({{Text, Source.str()}}));
    POLARC_CHECK(Compiler->buildLibrary(Text, Built));
    POLARC_CHECK(publish(Built, Cached));
  }
  void *Library = dlopen(Cached.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!Library)
    return makeError(Twine("cannot load the decoder: ") + dlerror());
  if (IsNew && !Cache.empty())
    tidyCache(Cache);
  return Library;
}

} // namespace polarc

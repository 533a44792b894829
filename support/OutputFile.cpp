#include "support/OutputFile.h"
#include "support/InputFile.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Signals.h"

#include <cerrno>
#include <cstring>
#include <unistd.h>
#include <utility>

namespace fs = llvm::sys::fs;

namespace polarc {

Error OutputFile::failure() const {
  return errorAt({Name}, Twine("cannot write: ") + std::strerror(errno));
}

Expected<std::unique_ptr<OutputFile>> OutputFile::create(StringRef Path) {
  std::unique_ptr<OutputFile> File(new OutputFile);
  File->Name = Path == "-" ? "<stdout>" : Path.str();
  if (Path == "-" || Path == "/dev/stdout") {
    File->Stream = stdout;
    return File;
  }
  fs::file_status Old;
  bool Exists = !fs::status(Path, Old);
  if (Exists && !fs::is_regular_file(Old)) {
    File->Stream = std::fopen(File->Name.c_str(), "wb");
  } else {
    // A symbolic link stays one, and a file keeps its permissions.
    llvm::SmallString<128> Target, Temporary;
    if (!Exists || fs::real_path(Path, Target))
      Target = Path;
    if (Exists && access(Target.c_str(), W_OK) != 0)
      return File->failure();
    File->Target = Target.str().str();
    fs::createUniquePath(".%%%%%%%%.tmp", Temporary, /*MakeAbsolute=*/false);
    std::string Beside = File->Target + Temporary.c_str();
    File->Stream = std::fopen(Beside.c_str(), "wbx");
    if (!File->Stream)
      return File->failure();
    File->Temporary = Beside;
    llvm::sys::RemoveFileOnSignal(Beside);
    if (Exists)
      std::ignore = fs::setPermissions(Beside, Old.permissions());
  }
  if (!File->Stream)
    return File->failure();
  return File;
}

OutputFile::~OutputFile() {
  if (Stream && Stream != stdout)
    std::fclose(Stream);
  if (!Temporary.empty()) {
    std::remove(Temporary.c_str());
    llvm::sys::DontRemoveFileOnSignal(Temporary);
  }
}

Error OutputFile::write(StringRef Bytes) {
  if (!Bytes.empty() &&
      std::fwrite(Bytes.data(), 1, Bytes.size(), Stream) != Bytes.size())
    return failure();
  return Error::success();
}

Error OutputFile::rewriteStart(StringRef Bytes) {
  if (std::fseek(Stream, 0, SEEK_SET) != 0)
    return failure();
  return write(Bytes);
}

Error OutputFile::flush() {
  if (std::fflush(Stream) != 0 ||
      (!Temporary.empty() && fsync(fileno(Stream)) != 0))
    return failure();
  return Error::success();
}

Error OutputFile::commit() {
  POLARC_CHECK(flush());
  if (!Temporary.empty() && std::rename(Temporary.c_str(), Target.c_str()) != 0)
    return failure();
  return Error::success();
}

Error writeFiles(ArrayRef<FileContent> Files) {
  std::vector<std::unique_ptr<OutputFile>> Written;
  for (const FileContent &Content : Files) {
    POLARC_TRY(File, OutputFile::create(Content.Path));
    POLARC_CHECK(File->write(Content.Bytes));
    POLARC_CHECK(File->flush());
    Written.push_back(std::move(File));
  }
  for (const auto &File : Written)
    POLARC_CHECK(File->commit());
  return Error::success();
}

bool isStream(StringRef Path) {
  fs::file_status Status;
  return Path == "-" || Path == "/dev/stdout" ||
         (!fs::status(Path, Status) && fs::is_other(Status));
}

Error createFolder(StringRef Path) {
  if (std::error_code Problem = fs::create_directories(Path))
    return errorAt({Path}, "cannot create the folder: " + Problem.message());
  if (!fs::is_directory(Path))
    return errorAt({Path}, "this is a file, where a folder is needed");
  return Error::success();
}

Error requireDistinct(StringRef Input, StringRef Output) {
  Input = fileOfPath(Input);
  if (fs::is_regular_file(Input) && fs::equivalent(Input, Output))
    return errorAt({Output}, "the output would replace an input");
  return Error::success();
}

} // namespace polarc

#include "support/InputFile.h"

#include "llvm/Support/FileSystem.h"

#include <cerrno>
#include <cstring>
#include <sys/stat.h>
#include <utility>
#include <zlib.h>

namespace polarc {
namespace {

Error tooLarge(StringRef Name, uint64_t MaxBytes) {
  return errorAt({Name}, "the file is larger than the limit of " +
                             Twine(MaxBytes / MiB) + " MiB");
}

Error cannotRead(StringRef Name) {
  return errorAt({Name}, Twine("cannot read: ") + std::strerror(errno));
}

class StreamSource final : public ByteSource {
public:
  StreamSource(StringRef Name, std::FILE *Stream, bool Seekable)
      : Name(Name), Stream(Stream), Seekable(Seekable) {}
  StreamSource(const StreamSource &) = delete;
  StreamSource &operator=(const StreamSource &) = delete;
  ~StreamSource() override {
    if (Stream != stdin)
      std::fclose(Stream);
  }

  Expected<size_t> read(llvm::MutableArrayRef<char> Into) override {
    size_t Got = std::fread(Into.data(), 1, Into.size(), Stream);
    if (std::ferror(Stream))
      return cannotRead(Name);
    return Got;
  }

  bool seek(uint64_t Offset) override {
    return Seekable && fseeko(Stream, off_t(Offset), SEEK_SET) == 0;
  }

private:
  std::string Name;
  std::FILE *Stream;
  bool Seekable;
};

class GzipSource final : public ByteSource {
public:
  explicit GzipSource(InputFile Packed) : Packed(std::move(Packed)) {
    constexpr int GzipHeader = 16;
    inflateInit2(&State, MAX_WBITS + GzipHeader);
  }
  GzipSource(const GzipSource &) = delete;
  GzipSource &operator=(const GzipSource &) = delete;
  ~GzipSource() override { inflateEnd(&State); }

  Expected<size_t> read(llvm::MutableArrayRef<char> Into) override {
    size_t Got = 0;
    while (Got < Into.size()) {
      POLARC_TRY(Bytes, Packed.peek(4096));
      if (Bytes.empty() && Whole)
        break;
      // zlib does not write to its input.
      State.next_in = const_cast<Bytef *>(Bytes.bytes_begin());
      State.avail_in = Bytes.size();
      State.next_out = reinterpret_cast<Bytef *>(&Into[Got]);
      State.avail_out = std::min<size_t>(Into.size() - Got, MiB);
      int Status = inflate(&State, Z_NO_FLUSH);
      if (Status != Z_OK && Status != Z_STREAM_END)
        return errorAt({Packed.name()},
                       "the gzip file is damaged or cut short");
      Packed.skip(Bytes.size() - State.avail_in);
      Got = reinterpret_cast<char *>(State.next_out) - Into.data();
      // Joined gzip files are a gzip file.
      Whole = Status == Z_STREAM_END;
      if (Whole)
        inflateReset(&State);
    }
    return Got;
  }

private:
  InputFile Packed;
  z_stream State{};
  bool Whole = false;
};

} // namespace

StringRef fileOfPath(StringRef Path) {
  StringRef File = Path.rsplit(':').first;
  return !llvm::sys::fs::exists(Path) && llvm::sys::fs::exists(File) ? File
                                                                     : Path;
}

Expected<InputFile> InputFile::open(StringRef Path, uint64_t MaxBytes) {
  bool Standard = Path == "-";
  std::string Name = Standard ? "<stdin>" : fileOfPath(Path).str();
  std::FILE *Stream = Standard ? stdin : std::fopen(Name.c_str(), "rb");
  if (!Stream)
    return cannotRead(Path);
  struct stat Status{};
  bool Plain = fstat(fileno(Stream), &Status) == 0 && S_ISREG(Status.st_mode) &&
               ftello(Stream) == 0;
  InputFile File = fromSource(
      Name, std::make_shared<StreamSource>(Name, Stream, Plain), MaxBytes);
  if (uint64_t(Status.st_size) > MaxBytes)
    return tooLarge(Name, MaxBytes);
  File.Variable = Path.substr(Name.size() + 1).str();
  File.OnDisk = Plain && !Standard;
  return File;
}

InputFile InputFile::fromString(StringRef Name, std::string Content,
                                StringRef Variable) {
  InputFile File = fromSource(Name, nullptr, MaxHeldBytes);
  File.Buffer = std::move(Content);
  File.Variable = Variable.str();
  return File;
}

InputFile InputFile::fromSource(StringRef Name,
                                std::shared_ptr<ByteSource> From,
                                uint64_t MaxBytes) {
  InputFile File;
  File.Name = Name.str();
  File.Source = std::move(From);
  File.MaxBytes = MaxBytes;
  return File;
}

InputFile InputFile::gunzip(InputFile Packed) {
  InputFile File = fromSource(Packed.Name, nullptr, Packed.MaxBytes);
  File.Variable = Packed.Variable;
  File.Source = std::make_shared<GzipSource>(std::move(Packed));
  return File;
}

Expected<StringRef> InputFile::peek(size_t Count) {
  if (Source && Buffer.size() - Consumed < Count) {
    Origin += Consumed;
    Buffer.erase(0, std::exchange(Consumed, 0));
    size_t Had = Buffer.size();
    Buffer.resize(Count);
    Expected<size_t> Got = Source->read({&Buffer[Had], Count - Had});
    Buffer.resize(Had + (Got ? *Got : 0));
    if (!Got)
      return Got.takeError();
    if (Origin + Buffer.size() > MaxBytes)
      return tooLarge(Name, MaxBytes);
  }
  return StringRef(Buffer).substr(Consumed, Count);
}

Error InputFile::seek(uint64_t Offset) {
  if (Source && Source->seek(Offset)) {
    Buffer.clear();
    Consumed = 0;
    Origin = Offset;
    return Error::success();
  }
  for (uint64_t Count = 4096; Source; Count += std::min(Count, 64 * MiB)) {
    POLARC_TRY(Rest, peek(Count));
    if (Rest.size() > MaxHeldBytes)
      return tooLarge(Name, MaxHeldBytes);
    if (Rest.size() < Count)
      Source.reset();
  }
  if (Offset < Origin)
    return errorAt({Name}, "cannot go back in a pipe");
  Consumed = std::min<uint64_t>(Offset - Origin, Buffer.size());
  return Error::success();
}

} // namespace polarc

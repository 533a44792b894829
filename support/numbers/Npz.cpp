// NumPy's .npz, a zip archive of .npy files, by libzip. SciPy saves a sparse
// matrix as such an archive, with a member for each of its parts.

#include "support/ForeignLibrary.h"
#include "support/numbers/Array.h"

#ifdef POLARC_ZIP_LIBRARY

#include <cmath>
#include <map>
#include <zip.h>

namespace polarc {
namespace {

// NOLINTBEGIN(readability-identifier-naming): the library's own names.
struct Libzip {
  ForeignLibrary Library{POLARC_ZIP_LIBRARY};
  POLARC_FOREIGN(zip_open);
  POLARC_FOREIGN(zip_discard);
  POLARC_FOREIGN(zip_get_num_entries);
  POLARC_FOREIGN(zip_get_name);
  POLARC_FOREIGN(zip_fopen_index);
  POLARC_FOREIGN(zip_fread);
  POLARC_FOREIGN(zip_fclose);
};
// NOLINTEND(readability-identifier-naming)

const Libzip &libzip() {
  static const Libzip Loaded;
  return Loaded;
}

Error damagedArchive(StringRef Name) {
  return errorAt({Name}, "the zip archive is damaged, cut short or encrypted");
}

class ZipMember final : public ByteSource {
public:
  ZipMember(StringRef Name, std::shared_ptr<zip_t> Archive, uint64_t Index)
      : Name(Name), Archive(std::move(Archive)),
        Stream(libzip().zip_fopen_index(this->Archive.get(), Index, 0),
               libzip().zip_fclose) {}

  Expected<size_t> read(llvm::MutableArrayRef<char> Into) override {
    size_t Got = 0;
    while (Got < Into.size()) {
      int64_t Count = Stream ? libzip().zip_fread(Stream.get(), &Into[Got],
                                                  Into.size() - Got)
                             : -1;
      if (Count < 0)
        return damagedArchive(Name);
      if (Count == 0)
        break;
      Got += Count;
    }
    return Got;
  }

private:
  std::string Name;
  std::shared_ptr<zip_t> Archive;
  std::unique_ptr<zip_file_t, decltype(&zip_fclose)> Stream;
};

class NpzArchive {
public:
  explicit NpzArchive(InputFile &File) : File(File) {}

  OpenedReader open() {
    POLARC_CHECK(readDirectory());
    if (File.variable().empty() && has("format") && has("shape") && has("data"))
      return readSparse();
    std::vector<StoredVariable> Variables;
    for (const auto &[Name, Index] : Members) {
      InputFile Member = member(Name);
      // A damaged member must not leave another to be taken for it.
      POLARC_CHECK(Member.peek(128).takeError());
      // Strings and objects may stand beside the array that is meant.
      if (Expected<ArrayLayout> Layout = readNpyHeader(Member))
        Variables.push_back({Name, Layout->elements() <= 1});
      else if (Members.size() == 1 || Name == File.variable())
        return Layout.takeError();
      else
        llvm::consumeError(Layout.takeError());
    }
    Expected<size_t> Chosen =
        chooseVariable(Variables, File.name(), File.variable());
    if (!Chosen)
      return errorIn(File.name(), Chosen.takeError());
    return openNpy(member(Variables[*Chosen].Name));
  }

private:
  Error readDirectory() {
    POLARC_CHECK(withPathOf(File, [&](const std::string &Path) -> Error {
      zip_t *Opened = libzip().zip_open(Path.c_str(), ZIP_RDONLY, nullptr);
      if (!Opened)
        return damagedArchive(File.name());
      Archive.reset(Opened, libzip().zip_discard);
      return Error::success();
    }));
    int64_t Count = libzip().zip_get_num_entries(Archive.get(), 0);
    if (Count > int64_t(MaxStoredVariables))
      return errorAt({File.name()}, "the archive holds more than " +
                                        Twine(MaxStoredVariables) + " files");
    for (int64_t Index = 0; Index < Count; ++Index) {
      const char *Stored = libzip().zip_get_name(Archive.get(), Index, 0);
      if (StringRef Name = Stored ? Stored : ""; Name.consume_back(".npy"))
        Members[Name.str()] = Index;
    }
    if (Members.empty())
      return errorAt({File.name()},
                     "this is a zip archive without NumPy arrays, such as "
                     ".xlsx; save it as CSV or .npy");
    return Error::success();
  }

  bool has(const std::string &Name) const { return Members.count(Name) != 0; }

  InputFile member(const std::string &Name) const {
    return InputFile::fromSource(
        File.name(),
        std::make_shared<ZipMember>(File.name(), Archive, Members.at(Name)),
        File.maxBytes());
  }

  Error badSparse() const {
    return errorAt({File.name()},
                   "this is no sparse matrix in the form csr, csc or coo; save "
                   "it after tocsr()");
  }

  Expected<std::vector<double>> readPart(const std::string &Name) const {
    if (!has(Name))
      return badSparse();
    POLARC_TRY(Reader, openNpy(member(Name)));
    std::vector<double> Values;
    for (NumberRow Row; Values.size() <= 2 * SparseMatrix::MaxEntries;) {
      POLARC_TRY(More, Reader->next(Row));
      if (!More)
        return Values;
      for (const Field &Part : Row.Fields)
        Values.push_back(Part.Value.value_or(0));
    }
    return errorAt({File.name()}, "the sparse matrix is too large");
  }

  /// The name of the form ends its member, as bytes or in UTF-32.
  Expected<std::string> readForm() const {
    InputFile Member = member("format");
    POLARC_TRY(Bytes, Member.peek(1024));
    std::string Form = Bytes.rsplit('\n').second.str();
    std::erase(Form, '\0');
    return Form;
  }

  /// The row of each entry in csr, or its column in csc.
  Expected<std::vector<double>> expandPointers(size_t Entries) const {
    POLARC_TRY(Starts, readPart("indptr"));
    std::vector<double> Lines;
    for (size_t I = 1; I < Starts.size(); ++I) {
      if (Starts[I - 1] != double(Lines.size()) || std::isnan(Starts[I]) ||
          Starts[I] > double(Entries))
        return badSparse();
      while (double(Lines.size()) < Starts[I])
        Lines.push_back(double(I - 1));
    }
    return Lines;
  }

  OpenedReader readSparse() const {
    POLARC_TRY(Form, readForm());
    if (Form != "csr" && Form != "csc" && Form != "coo")
      return badSparse();
    POLARC_TRY(Shape, readPart("shape"));
    POLARC_TRY(Values, readPart("data"));
    POLARC_TRY(Rows,
               Form == "coo" ? readPart("row") : expandPointers(Values.size()));
    POLARC_TRY(Columns, readPart(Form == "coo" ? "col" : "indices"));
    if (Form == "csc")
      std::swap(Rows, Columns);
    auto IsSize = [](double Size) { return Size >= 0 && Size < 0x1p53; };
    if (Shape.size() != 2 || !llvm::all_of(Shape, IsSize) ||
        Rows.size() != Values.size() || Columns.size() != Values.size())
      return badSparse();
    SparseMatrix Matrix{uint64_t(Shape[0]), uint64_t(Shape[1])};
    for (size_t I = 0; I < Values.size(); ++I)
      POLARC_CHECK(
          addEntry(Matrix, Rows[I], Columns[I], Values[I], {File.name()}));
    return openSparse(File.name(), std::move(Matrix));
  }

  InputFile &File;
  std::shared_ptr<zip_t> Archive;
  /// The index of each array in the archive.
  std::map<std::string, uint64_t> Members;
};

} // namespace

OpenedReader openNpz(InputFile File) {
  if (!libzip().Library.isComplete())
    return errorAt({File.name()},
                   "reading .npz needs " POLARC_ZIP_LIBRARY
                   ", which cannot be loaded; install libzip, or save .npy");
  return NpzArchive(File).open();
}

} // namespace polarc

#else

polarc::OpenedReader polarc::openNpz(InputFile File) {
  return errorAt({File.name()}, "polarc was built without libzip, which reads "
                                ".npz; save the array as .npy");
}

#endif

// MATLAB's MAT-files of versions 4 to 7.3, by libmatio.
//
// libmatio trusts the sizes in a file, and a damaged one can crash it. So it
// runs in a child process, which sends back the one array that is wanted.

#include "support/ForeignLibrary.h"
#include "support/numbers/Array.h"

#ifdef POLARC_MATIO_LIBRARY

#include "llvm/Support/FileSystem.h"

#include <cstring>
#include <matio.h>
#include <tuple>
#include <zlib.h>

namespace polarc {
namespace {

// NOLINTBEGIN(readability-identifier-naming): the library's own names.
struct Libmatio {
  ForeignLibrary Library{POLARC_MATIO_LIBRARY};
  POLARC_FOREIGN(Mat_LogInitFunc);
  POLARC_FOREIGN(Mat_Open);
  POLARC_FOREIGN(Mat_GetVersion);
  POLARC_FOREIGN(Mat_VarReadNextInfo);
  POLARC_FOREIGN(Mat_VarReadDataAll);
};
// NOLINTEND(readability-identifier-naming)

const Libmatio &libmatio() {
  static const Libmatio Loaded;
  return Loaded;
}

constexpr const char *DamagedMat = "the MAT-file is damaged or cut short";

/// Ends the child's reply. Before it stand the elements in column order, the
/// entries of a sparse matrix, or the cause of a failure.
struct MatReply {
  enum Content : uint8_t { Failure, Dense, Sparse };

  Content Kind = Failure;
  ElementType Element{};
  uint64_t Rows = 0, Columns = 0;

  std::string after(std::string Body) const {
    Body.append(reinterpret_cast<const char *>(this), sizeof *this);
    return Body;
  }
};

std::optional<ElementType> elementOf(matio_types Type) {
  static const std::tuple<matio_types, char, unsigned> Types[] = {
      {MAT_T_DOUBLE, 'f', 8}, {MAT_T_SINGLE, 'f', 4}, {MAT_T_INT8, 'i', 1},
      {MAT_T_UINT8, 'u', 1},  {MAT_T_INT16, 'i', 2},  {MAT_T_UINT16, 'u', 2},
      {MAT_T_INT32, 'i', 4},  {MAT_T_UINT32, 'u', 4}, {MAT_T_INT64, 'i', 8},
      {MAT_T_UINT64, 'u', 8}};
  for (auto [Known, Kind, Bytes] : Types)
    if (Known == Type)
      return ElementType::native(Kind, Bytes);
  return std::nullopt;
}

uint64_t elementsOf(const matvar_t &Variable) {
  return ArrayLayout{{}, {Variable.dims, Variable.dims + Variable.rank}}
      .elements();
}

/// Each column's entries follow one another, from jc[column] on.
Expected<std::string> packEntries(const mat_sparse_t &Matrix,
                                  ElementType Element) {
  std::string Body;
  for (uint32_t Column = 0; Column + 1 < Matrix.njc; ++Column) {
    for (size_t I = Matrix.jc[Column]; I < Matrix.jc[Column + 1]; ++I) {
      if (I >= Matrix.nir || I >= Matrix.ndata || Body.size() > MaxHeldBytes)
        return makeError(DamagedMat);
      SparseMatrix::Entry Item{
          Matrix.ir[I], Column,
          Element.decode(static_cast<char *>(Matrix.data) + I * Element.Bytes)};
      Body.append(reinterpret_cast<const char *>(&Item), sizeof Item);
    }
  }
  return Body;
}

/// Runs in the child, whose end frees what libmatio allocates.
Expected<std::string> packVariable(const std::string &Path,
                                   const InputFile &File) {
  // libmatio logs most faults, and then goes on.
  static bool Complained = false;
  libmatio().Mat_LogInitFunc("polarc", [](int, char *) { Complained = true; });
  mat_t *Mat = libmatio().Mat_Open(Path.c_str(), MAT_ACC_RDONLY);
  if (!Mat)
    return makeError(DamagedMat);
  std::vector<StoredVariable> Variables;
  std::vector<matvar_t *> Found;
  while (matvar_t *Next = libmatio().Mat_VarReadNextInfo(Mat)) {
    if (Found.size() == MaxStoredVariables)
      return makeError("the file holds more than " + Twine(MaxStoredVariables) +
                       " arrays");
    if (Next->class_type < MAT_C_SPARSE || Next->class_type > MAT_C_UINT64 ||
        Next->isComplex || !Next->name || !*Next->name || Next->rank < 1)
      continue;
    Variables.push_back({Next->name, elementsOf(*Next) <= 1});
    Found.push_back(Next);
  }
  if (Complained && Found.empty())
    return makeError(DamagedMat);
  POLARC_TRY(Chosen, chooseVariable(Variables, File.name(), File.variable()));

  matvar_t &Variable = *Found[Chosen];
  bool IsSparse = Variable.class_type == MAT_C_SPARSE;
  // libmatio misplaces their entries unless they are sorted, and SciPy's are
  // not.
  if (IsSparse && libmatio().Mat_GetVersion(Mat) == MAT_FT_MAT4)
    return makeError(
        "a sparse matrix is not read from version 4; save it in a later one");
  uint64_t Elements = elementsOf(Variable);
  if (!IsSparse && Elements > MaxHeldValues)
    return makeError("an array in a MAT-file has at most " +
                     Twine(MaxHeldValues) + " numbers; save raw ones instead");
  if (Elements == 0)
    return makeError("the array is empty");
  Complained = false;
  bool Failed = libmatio().Mat_VarReadDataAll(Mat, &Variable) != 0;
  std::optional<ElementType> Element = elementOf(Variable.data_type);
  if (Failed || Complained || !Element || !Variable.data ||
      (!IsSparse && Variable.nbytes != Elements * Element->Bytes))
    return makeError(DamagedMat);
  // Octave marks a sparse logical matrix as a full one.
  if (!IsSparse && Variable.isLogical &&
      StringRef(static_cast<char *>(Variable.data), Variable.nbytes)
              .find_first_not_of(StringRef("\0\1", 2)) != StringRef::npos)
    return makeError("the logical array is damaged; if Octave saved it from a "
                     "sparse one, save double() of that");
  MatReply Reply{IsSparse ? MatReply::Sparse : MatReply::Dense, *Element,
                 Variable.dims[0], Elements / Variable.dims[0]};
  if (!IsSparse)
    return Reply.after({static_cast<char *>(Variable.data), Variable.nbytes});
  POLARC_TRY(
      Body, packEntries(*static_cast<mat_sparse_t *>(Variable.data), *Element));
  return Reply.after(std::move(Body));
}

OpenedReader unpackVariable(StringRef Name, std::string Body) {
  MatReply Reply;
  size_t Size = Body.size() - sizeof Reply;
  std::memcpy(&Reply, &Body[Size], sizeof Reply);
  Body.resize(Size);
  if (Reply.Kind == MatReply::Failure)
    return errorAt({Name}, Body);
  if (Reply.Kind == MatReply::Dense)
    return openArray(InputFile::fromString(Name, std::move(Body)),
                     {Reply.Element, {Reply.Rows, Reply.Columns}, true});
  SparseMatrix Matrix{Reply.Rows, Reply.Columns};
  for (size_t At = 0; At < Size; At += sizeof(SparseMatrix::Entry)) {
    SparseMatrix::Entry Item{};
    std::memcpy(&Item, &Body[At], sizeof Item);
    POLARC_CHECK(addEntry(Matrix, Item.Row, Item.Column, Item.Value, {Name}));
  }
  return openSparse(Name, std::move(Matrix));
}

/// Whether the next \p Count bytes are a zlib stream with the right checksum.
Expected<bool> inflatesWhole(InputFile &File, uint64_t Count) {
  constexpr uint64_t Piece = 1U << 16;
  z_stream State{};
  int Status = inflateInit(&State);
  std::unique_ptr<z_stream, decltype(&inflateEnd)> Owner(&State, inflateEnd);
  for (std::vector<Bytef> Unused(Piece); Status == Z_OK;) {
    POLARC_TRY(Bytes, File.peek(std::min(Count - State.total_in, Piece)));
    State.next_in = const_cast<Bytef *>(Bytes.bytes_begin());
    State.avail_in = Bytes.size();
    State.next_out = Unused.data();
    State.avail_out = Piece;
    Status = inflate(&State, Z_NO_FLUSH);
    File.skip(Bytes.size() - State.avail_in);
  }
  return Status == Z_STREAM_END;
}

/// Whether the variables of a file of version 5 to 7 are sound, and end where
/// the file does. libmatio ignores checksums, and makes up what is missing.
Expected<bool> isWholeMat(const std::string &Path, uint64_t Size) {
  POLARC_TRY(File, InputFile::open(Path, Unlimited));
  POLARC_TRY(Header, File.peek(128));
  ElementType Word{'u', 4, Header.substr(124) == StringRef("\1\0MI", 4)};
  if (!Word.BigEndian && Header.substr(124) != StringRef("\0\1IM", 4))
    return true;
  uint64_t Offset = Header.size();
  while (Offset + 8 <= Size) {
    // Each starts with its type and its length.
    POLARC_CHECK(File.seek(Offset));
    POLARC_TRY(Tag, File.peek(8));
    if (Tag.size() < 8)
      return false;
    bool Compressed = int64_t(Word.decode(Tag.begin())) == MAT_T_COMPRESSED;
    auto Length = uint64_t(Word.decode(Tag.begin() + 4));
    File.skip(8);
    POLARC_TRY(Sound, Compressed ? inflatesWhole(File, Length) : true);
    if (!Sound)
      return false;
    Offset += 8 + Length;
  }
  return Offset == Size;
}

} // namespace

OpenedReader openMat(InputFile File) {
  if (!libmatio().Library.isComplete())
    return errorAt({File.name()},
                   "reading a MAT-file needs " POLARC_MATIO_LIBRARY
                   ", which cannot be loaded; install libmatio, or save the "
                   "array with writematrix");
  std::optional<std::string> Reply;
  POLARC_CHECK(withPathOf(File, [&](const std::string &Path) -> Error {
    uint64_t Size = 0;
    POLARC_CHECK(llvm::errorCodeToError(llvm::sys::fs::file_size(Path, Size)));
    POLARC_TRY(Whole, isWholeMat(Path, Size));
    auto Job = [&] {
      Expected<std::string> Packed = packVariable(Path, File);
      return Packed ? std::move(*Packed)
                    : MatReply().after(llvm::toString(Packed.takeError()));
    };
    return Whole ? runIsolated(Job, 10 + Size / MiB).moveInto(Reply)
                 : Error::success();
  }));
  if (!Reply)
    return errorAt({File.name()}, DamagedMat);
  return unpackVariable(File.name(), std::move(*Reply));
}

} // namespace polarc

#else

polarc::OpenedReader polarc::openMat(InputFile File) {
  return errorAt({File.name()},
                 "polarc was built without libmatio, which reads MAT-files; "
                 "save the array with writematrix");
}

#endif

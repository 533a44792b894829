// Encoding and decoding arrays. Python gives them two axes and makes room for
// the results.

#include "engine/Batches.h"
#include "python/native/Codec.h"
#include "python/native/Frames.h"

#include "llvm/Support/MathExtras.h"

#include <nanobind/ndarray.h>

namespace polarc::python {
namespace {

using InArray = nb::ndarray<nb::ro, nb::ndim<2>, nb::device::cpu>;
template <typename T>
using OutArray = nb::ndarray<T, nb::c_contig, nb::device::cpu>;

/// Pieces in samples: the least that repays a thread, what stays in the cache
/// after its conversion, and what is enough for any decoder.
constexpr size_t SmallPiece = 1 << 18, CachedPiece = 1 << 19,
                 LargePiece = 1 << 26;

FrameTable tableOf(const InArray &Array, size_t Length) {
  const nb::dlpack::dtype Types[] = {nb::dtype<float>(),   nb::dtype<double>(),
                                     nb::dtype<int8_t>(),  nb::dtype<uint8_t>(),
                                     nb::dtype<int16_t>(), nb::dtype<int32_t>(),
                                     nb::dtype<int64_t>()};
  const auto *Type = llvm::find(Types, Array.dtype());
  if (Type == std::end(Types) || Array.shape(1) != Length)
    refuse("the array has the wrong type or shape");
  return {Array.data(), Element(Type - Types), Array.shape(0),
          Length,       Array.stride(0),       Array.stride(1)};
}

/// Null if there is no array.
template <typename T> T *roomOf(const OutArray<T> &Array, size_t Size) {
  if (Array.is_valid() && Array.size() != Size)
    refuse("the array for a result has the wrong size");
  return Array.data();
}

size_t framesIn(size_t Samples, const FrameTable &Table) {
  return llvm::alignTo(std::max<size_t>(Samples / Table.Length, 1), FrameGroup);
}

void share(const FrameTable &Table, size_t Most, unsigned Threads,
           const std::function<void(size_t, size_t)> &Work) {
  size_t Least = framesIn(SmallPiece, Table);
  nb::gil_scoped_release Released;
  shareFrames({Table.Frames, Least, Most,
               Table.Frames > Least ? chooseThreads(Threads) : 1},
              Work, pollSignals);
}

/// One of the codec's workspaces, for as long as this lives.
class Lease {
public:
  explicit Lease(Codec &Owner) : Owner(Owner) {
    if (std::lock_guard Lock(Owner.IdleMutex); !Owner.Idle.empty()) {
      Space = std::move(Owner.Idle.back());
      Owner.Idle.pop_back();
      return;
    }
    Space = {Owner.kernel().makeDecoder(), Owner.rnti()};
  }
  Lease(const Lease &) = delete;
  Lease &operator=(const Lease &) = delete;
  ~Lease() {
    std::lock_guard Lock(Owner.IdleMutex);
    Owner.Idle.push_back(std::move(Space));
  }

  PrebuiltWorker &worker(std::optional<uint16_t> Rnti = std::nullopt) {
    if (!Rnti)
      Rnti = Owner.rnti();
    if (Rnti != Space.Rnti) {
      Space.Engine->setRnti(*Rnti);
      Space.Rnti = Rnti;
    }
    return *Space.Engine;
  }

  const float *llrs(const FrameTable &Table, size_t First, size_t Count) {
    if (Table.isPacked(Element::Float32))
      return Table.frame<float>(First);
    if (Space.Llr.size() < Count * Table.Length)
      Space.Llr.resize(Count * Table.Length);
    Table.readLlrs(First, Count, Space.Llr.data());
    return Space.Llr.data();
  }

  const uint8_t *bits(const FrameTable &Table, size_t First, size_t Count) {
    if (Space.Bits.size() < Count * Table.Length)
      Space.Bits.resize(Count * Table.Length);
    if (!Table.readBits(First, Count, Space.Bits.data()))
      refuse("the bits must all be 0 or 1");
    return Space.Bits.data();
  }

private:
  Codec &Owner;
  Workspace Space;
};

void encode(Codec &Self, const InArray &Bits,
            const OutArray<uint8_t> &Codewords, std::optional<uint16_t> Rnti,
            unsigned Threads) {
  size_t N = Self.frame().transmittedBits(), K = Self.frame().payloadBits();
  FrameTable Table = tableOf(Bits, K);
  uint8_t *Out = roomOf(Codewords, Table.Frames * N);
  share(Table, framesIn(SmallPiece, Table), Threads,
        [&](size_t First, size_t Count) {
          Lease Own(Self);
          Own.worker(Rnti).encode(Own.bits(Table, First, Count), Count,
                                  Out + First * N);
        });
}

void quantize(Codec &Self, const InArray &Llr, const OutArray<int8_t> &Steps) {
  size_t N = Self.frame().transmittedBits();
  FrameTable Table = tableOf(Llr, N);
  int8_t *Out = roomOf(Steps, Table.Frames * N);
  share(Table, framesIn(SmallPiece, Table), 1, [&](size_t First, size_t Count) {
    Self.kernel().quantize(Lease(Self).llrs(Table, First, Count), Count * N,
                           Out + First * N);
  });
}

void decode(Codec &Self, const InArray &Llr, const OutArray<uint8_t> &Payloads,
            const OutArray<bool> &Successes,
            const OutArray<int32_t> &Iterations,
            const OutArray<float> &Posteriors, const OutArray<uint16_t> &Rntis,
            std::optional<uint16_t> Rnti, bool IsQuantized, unsigned Threads) {
  size_t N = Self.frame().transmittedBits(), K = Self.frame().payloadBits();
  FrameTable Table = tableOf(Llr, N);
  uint8_t *Payload = roomOf(Payloads, Table.Frames * K);
  bool *Success = roomOf(Successes, Table.Frames);
  int32_t *Status = roomOf(Iterations, Table.Frames);
  float *Posterior = roomOf(Posteriors, Table.Frames * N);
  uint16_t *Found = roomOf(Rntis, Table.Frames);
  bool IsPacked =
      Table.isPacked(IsQuantized ? Element::Int8 : Element::Float32);
  if (IsQuantized && !IsPacked)
    refuse("the array has the wrong type or shape");

  // Each call of a decoder ends with its slowest frame, so needs many.
  size_t Most = framesIn(LargePiece, Table);
  if (!IsPacked)
    Most = std::min(std::max<size_t>(framesIn(CachedPiece, Table), 2048),
                    framesIn(LargePiece / 4, Table));
  share(Table, Most, Threads, [&](size_t First, size_t Count) {
    Lease Own(Self);
    Decoder &Engine = Own.worker(Rnti);
    uint8_t *Bits = Payload + First * K;
    if (IsQuantized)
      Engine.decodeQuantized(Table.frame<int8_t>(First), Count, Bits,
                             Status + First);
    else if (const float *In = Own.llrs(Table, First, Count); Found)
      Engine.recoverRnti(In, Count, Bits, Found + First, Status + First);
    else if (Posterior)
      Engine.decodeSoft(In, Count, Posterior + First * N, Bits, Status + First);
    else
      Engine.decode(In, Count, Bits, Status + First);
    splitStatus(Status + First, Success + First, Count);
  });
}

} // namespace

void bindArrays(nb::class_<Codec> &Class) {
  auto Array = [](const char *Name) { return nb::arg(Name).noconvert(); };
  Class
      .def_prop_ro("llr_scale",
                   [](Codec &Self) { return Lease(Self).worker().llrScale(); })
      .def("encode", encode, Array("bits"), Array("codewords"), "rnti"_a.none(),
           "threads"_a)
      .def("quantize", quantize, Array("llr"), Array("steps"))
      .def("decode", decode, Array("llr"), Array("payload"), Array("success"),
           Array("iterations"), Array("posterior").none(),
           Array("found").none(), "rnti"_a.none(), "quantized"_a, "threads"_a);
}

} // namespace polarc::python

#include "tools/common/ItppBaseline.h"

#ifndef POLARC_HAVE_ITPP

llvm::Expected<std::optional<polarc::BenchmarkEntry>>
polarc::makeItppBaseline(const Graph &, const Code &) {
  inform("note: this build has no IT++ (libitpp-dev), and so no baseline");
  return std::nullopt;
}

#else

#include "compiler/backends/Backends.h"
#include "runtime/CodeLayout.h"

#include "llvm/Support/FileUtilities.h"

#include <cmath>
#include <itpp/comm/ldpc.h>

namespace polarc {
namespace {

/// IT++ aborts on a graph outside its limits.
bool suitsItpp(const Code::Matrix &Matrix) {
  constexpr size_t MaxCheckDegree = 200;
  std::vector<bool> Used(Matrix.Columns);
  for (const std::vector<uint32_t> &Row : Matrix.Rows) {
    if (Row.size() < 2 || Row.size() > MaxCheckDegree)
      return false;
    for (uint32_t Column : Row)
      Used[Column] = true;
  }
  return !llvm::is_contained(Used, false);
}

class ItppDecoder {
public:
  ItppDecoder(const std::string &Alist, Code TheCode, uint32_t Hidden)
      : Checks(Alist, "alist"), Ldpc(&Checks, nullptr, false),
        TheCode(std::move(TheCode)), Hidden(Hidden) {
    Ldpc.set_exit_conditions(200, true, false);
  }

  void load(FrameSource &Frames, uint64_t First, size_t Count) {
    size_t N = TheCode.transmittedBits();
    std::vector<float> Llr(Count * N);
    Frames.generate(First, Count, Llr.data());
    itpp::LLR_calc_unit Unit = Ldpc.get_llrcalc();
    Inputs.assign(Count, itpp::zeros_i(int(Hidden + N)));
    for (size_t I = 0; I < Llr.size(); ++I)
      Inputs[I / N][int(Hidden + I % N)] = Unit.to_qllr(Llr[I]);
  }

  int32_t decode(size_t Frame, uint8_t *Payload) {
    const CodeLayout &Layout = TheCode.layout();
    int Status = Ldpc.bp_decode(Inputs[Frame], Output);
    Word.assign(Layout.Length, 0);
    for (size_t I = 0; I < Layout.Sent.size(); ++I)
      Word[Layout.Sent[I]] = Output[int(Hidden + I)] < 0;
    if (Layout.Method == Encoding::Transform)
      polarTransform(std::span(Word));
    for (uint32_t Position : Layout.Payload)
      *Payload++ = Word[Position];
    return Status;
  }

private:
  itpp::LDPC_Parity Checks;
  itpp::LDPC_Code Ldpc;
  Code TheCode;
  uint32_t Hidden;
  std::vector<itpp::QLLRvec> Inputs;
  itpp::QLLRvec Output;
  std::vector<uint8_t> Word;
};

} // namespace

Expected<std::optional<BenchmarkEntry>> makeItppBaseline(const Graph &G,
                                                         const Code &TheCode) {
  if (TheCode.framing()) {
    inform("note: no baseline; IT++ takes no segmented or padded frames");
    return std::nullopt;
  }
  Code::Matrix Matrix = toMatrix(G);
  if (!suitsItpp(Matrix)) {
    inform("note: no baseline; IT++ needs checks of degree 2 to 200, and no "
           "variable without one");
    return std::nullopt;
  }
  POLARC_TRY(Alist, printAlist(G));
  llvm::SmallString<128> Path;
  if (std::error_code Problem =
          llvm::sys::fs::createTemporaryFile("polar-bench", "alist", Path))
    return makeError("cannot create a temporary file: " + Problem.message());
  llvm::FileRemover CleanUp(Path);
  POLARC_CHECK(writeFiles({{Path.c_str(), Alist}}));

  auto Itpp =
      std::make_shared<ItppDecoder>(Path.c_str(), TheCode, Matrix.Hidden);
  size_t K = TheCode.payloadBits();
  return BenchmarkEntry{
      "itpp",
      "bp_decode",
      "scalar",
      NAN,
      FrameGroup / 4,
      [=](FrameSource &Frames, uint64_t First, size_t Count) {
        Itpp->load(Frames, First, Count);
      },
      [=](size_t First, size_t Count, uint8_t *Payload, int32_t *Status) {
        for (size_t I = 0; I < Count; ++I)
          Status[I] = Itpp->decode(First + I, Payload + I * K);
      }};
}

} // namespace polarc

#endif

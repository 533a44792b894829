#include "simulator/search/OrderSearch.h"
#include "compiler/planner/StageOrders.h"
#include "engine/prebuilt/PrebuiltCodec.h"
#include "support/Template.h"
#include "support/Text.h"

#include "llvm/ADT/BitVector.h"

namespace polarc {
namespace {

/// The decoder of one order.
class Trial {
public:
  static Expected<Trial> build(Source Input, const Driver &Compiler,
                               const StageOrder &Order) {
    Input.Given.reset();
    Input.Settings.List.reset();
    Input.Settings.Rescue = 0;
    Input.Settings.First = Opening::None; // In a list, only one graph has it.
    Input.Settings.StageOrders = {Order};
    size_t K = Input.TheCode.payloadBits();
    POLARC_TRY(M, Compiler.run(std::move(Input)));
    POLARC_TRY(Plan, Compiler.plan(M));
    POLARC_TRY(Codec, PrebuiltCodec::create(Plan));
    return Trial(Codec.makeDecoder(), K);
  }

  /// The frames in \p Llr that it decodes to their part of \p Sent.
  llvm::BitVector solved(ArrayRef<float> Llr, ArrayRef<uint8_t> Sent) const {
    size_t Frames = Sent.size() / K;
    std::vector<uint8_t> Payload(Sent.size());
    std::vector<int32_t> Status(Frames);
    Own->decode(Llr.data(), Frames, Payload.data(), Status.data());
    llvm::BitVector Solved(Frames);
    for (size_t I = 0; I < Frames; ++I)
      Solved[I] =
          Status[I] > 0 &&
          Sent.slice(I * K, K) == ArrayRef<uint8_t>(Payload).slice(I * K, K);
    return Solved;
  }

private:
  Trial(std::unique_ptr<Decoder> Own, size_t K) : Own(std::move(Own)), K(K) {}

  std::unique_ptr<Decoder> Own;
  size_t K;
};

struct HardFrames {
  std::vector<float> Llr;
  std::vector<uint8_t> Sent;
  uint64_t Count = 0, Tried = 0;
};

HardFrames collectFailures(const Trial &Natural, const Code &TheCode,
                           const SearchOptions &Options) {
  constexpr size_t Batch = 16 * FrameGroup;
  size_t N = TheCode.transmittedBits(), K = TheCode.payloadBits();
  // The complement keeps the training frames apart from a simulation's.
  FrameSource Frames(TheCode, Options.Point, ~Options.Seed);
  std::vector<float> Llr(Batch * N);
  std::vector<uint8_t> Sent(Batch * K);
  HardFrames Hard;
  for (; Hard.Count < Options.Failures && Hard.Tried < Options.MaxFrames;
       Hard.Tried += Batch) {
    Frames.generate(Hard.Tried, Batch, Llr.data());
    for (size_t I = 0; I < Batch; ++I)
      Frames.copyPayload(I, &Sent[I * K]);
    llvm::BitVector Wrong = Natural.solved(Llr, Sent).flip();
    for (size_t I : Wrong.set_bits()) {
      llvm::append_range(Hard.Llr, ArrayRef<float>(Llr).slice(I * N, N));
      llvm::append_range(Hard.Sent, ArrayRef<uint8_t>(Sent).slice(I * K, K));
      ++Hard.Count;
    }
  }
  return Hard;
}

} // namespace

Expected<std::string> searchStageOrders(const Source &Input,
                                        const Driver &Compiler,
                                        const SearchOptions &Options) {
  std::vector<StageOrder> Orders =
      chooseStageOrders(Input.TheCode, Options.Candidates);
  if (Orders.size() < Options.Size)
    return makeError("there are only " + Twine(Orders.size()) +
                     " candidate orders");
  HardFrames Hard;
  std::vector<llvm::BitVector> Solved;
  for (const StageOrder &Order : Orders) {
    POLARC_TRY(Candidate, Trial::build(Input, Compiler, Order));
    if (Solved.empty())
      Hard = collectFailures(Candidate, Input.TheCode, Options);
    if (Hard.Count == 0)
      return makeError("no frame failed; search at a lower Eb/N0");
    Solved.push_back(Candidate.solved(Hard.Llr, Hard.Sent));
    if (Solved.size() % 32 == 0 || Solved.size() == Orders.size())
      inform("tried " + Twine(Solved.size()) + " of " + Twine(Orders.size()) +
             " orders on " + Twine(Hard.Count) + " frames");
  }

  std::string Text = formatted(
      "  # Searched by polar-sim %s at point %g with seed %ju. After each "
      "order: the "
      "share\n  # of the training frames that no order so far decodes.\n"
      "  stage_orders:\n",
      version().str().c_str(), Options.Point.parameter(),
      uintmax_t(Options.Seed));
  uint64_t Wrong = Hard.Count;
  llvm::BitVector Taken(Orders.size());
  for (int Best = 0; Taken.count() < Options.Size;) {
    llvm::BitVector Gained = Solved[Best];
    Taken.set(Best);
    Wrong -= Gained.count();
    Text +=
        formatted("    - [%s] # %.2e\n", wrapNumbers(Orders[Best], 0).c_str(),
                  double(Wrong) / double(Hard.Tried));
    Best = Taken.find_first_unset();
    for (int I = 0; I < int(Orders.size()); ++I)
      if (!Taken[I] && Solved[I].reset(Gained).count() > Solved[Best].count())
        Best = I;
  }
  return Text;
}

} // namespace polarc

// What polar-sim reads: results, checkpoints, and the values of its options.

#include "simulator/channel/Points.h"
#include "simulator/results/Checkpoint.h"
#include "simulator/results/Plot.h"
#include "test/fuzz/Fuzz.h"

llvm::Error polarc::fuzz(StringRef Bytes) {
  static const Driver Compiler = llvm::cantFail(Driver::create({}));
  static const Source Input{"p4", Code(Code::Polar{4, {1, 3}}), {}};
  static const Experiment Setup{
      "p4",
      Input.TheCode,
      {llvm::cantFail(makeContender("sc", Input, Compiler))},
      {ChannelPoint::atEbN0(ChannelKind::Awgn, 1, Input.TheCode)},
      1,
      100,
      100'000'000};

  llvm::consumeError(
      parsePoints({"--ebn0", 1, 1, Bytes}, -100, 100).takeError());
  llvm::consumeError(makeContender(Bytes, Input, Compiler).takeError());
  if (auto Run = readCheckpoint(fileOf(Bytes), Setup))
    printResults(Setup, Run->States);
  else
    llvm::consumeError(Run.takeError());
  llvm::consumeError(readWork(fileOf(Bytes)).takeError());
  POLARC_TRY(Points, readResults(fileOf(Bytes)));
  return plotResults(Points).takeError();
}

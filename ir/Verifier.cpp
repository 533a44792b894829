#include "ir/Verifier.h"
#include "ir/Views.h"
#include "runtime/CodeLayout.h"
#include "runtime/Elimination.h"

#include <random>

namespace polarc {
namespace {

/// Makes words of the graph's code, 64 at a time, from free bits. Without CRC
/// checks the CRC bits are free too. With them, a constant that is added to the
/// CRC counts as one more free bit, because a graph is linear.
class WordSource {
public:
  WordSource(const Graph &G, const Code &TheCode)
      : Layout(TheCode.layout()), Free(Layout.Payload) {
    for (const ParityRule &Rule : Layout.Crc) {
      if (!G.hasCrcChecks()) {
        Free.push_back(Rule.Position);
        continue;
      }
      LinearCrc.push_back({Rule.Position, Rule.Sources});
      if (Rule.Invert)
        Inverted.push_back(Rule.Position);
    }
  }

  uint32_t dimension() const { return Free.size() + !Inverted.empty(); }

  /// \p FreeBit gives each free bit's value in 64 words; the result has each
  /// transmitted bit's.
  std::vector<uint64_t>
  words(llvm::function_ref<uint64_t(uint32_t)> FreeBit) const {
    std::vector<uint64_t> Word(Layout.Length), Sent;
    for (uint32_t I = 0; I < Free.size(); ++I)
      Word[Free[I]] = FreeBit(I);
    applyRules(LinearCrc, Word);
    uint64_t Constant = FreeBit(Free.size());
    for (uint32_t Position : Inverted)
      Word[Position] ^= Constant;
    Layout.completeCodeword(Word);
    for (uint32_t Position : Layout.Sent)
      Sent.push_back(Word[Position]);
    return Sent;
  }

private:
  const CodeLayout &Layout;
  std::vector<uint32_t> Free, Inverted;
  std::vector<ParityRule> LinearCrc;
};

Error rejectsCodewords() {
  return makeError("the graph rejects words of the code");
}

Error verifyByElimination(const Graph &G, const Code &TheCode) {
  WordSource Source(G, TheCode);
  std::vector<std::vector<uint32_t>> Checks;
  try {
    Checks = projectChecks(toMatrix(G));
  } catch (const std::invalid_argument &Cause) {
    return makeError(Cause.what());
  }
  for (uint32_t First = 0; First < Source.dimension(); First += 64) {
    std::vector<uint64_t> Basis = Source.words([&](uint32_t Bit) {
      return Bit - First < 64 ? uint64_t(1) << (Bit - First) : 0;
    });
    for (const std::vector<uint32_t> &Check : Checks) {
      uint64_t Sum = 0;
      for (uint32_t Position : Check)
        Sum ^= Basis[Position];
      if (Sum != 0)
        return rejectsCodewords();
    }
  }
  size_t Dimension = TheCode.block().transmittedBits() - Checks.size();
  if (Dimension != Source.dimension())
    return makeError("the graph accepts words outside the code: its dimension "
                     "is " +
                     Twine(Dimension) + ", not " + Twine(Source.dimension()));
  return Error::success();
}

/// Solves each check that has one unknown left; one with none must hold.
Error verifyByPeeling(const Graph &G, const Code &TheCode) {
  std::mt19937_64 Random(1);
  std::vector<uint64_t> Sent =
      WordSource(G, TheCode).words([&](uint32_t) { return Random(); });
  std::vector<uint64_t> Sum(G.checkBound());
  std::vector<uint32_t> NumKnown(G.checkBound());
  llvm::BitVector Known(G.variableBound());
  std::vector<CheckId> Solvable;
  auto Learn = [&](VarId V, uint64_t Value) {
    Known.set(indexOf(V));
    for (CheckId C : G.checksOf(V)) {
      Sum[indexOf(C)] ^= Value;
      if (++NumKnown[indexOf(C)] + 1 == G.degree(C))
        Solvable.push_back(C);
    }
  };

  for (CheckId C : G.checks())
    if (G.degree(C) == 1)
      Solvable.push_back(C);
  for (VarId V : G.variables()) {
    for (uint32_t Position : G.positions(V))
      if (Sent[Position] != Sent[G.positions(V)[0]])
        return rejectsCodewords();
    if (!G.isHidden(V))
      Learn(V, G.isFrozen(V) ? 0 : Sent[G.positions(V)[0]]);
  }
  while (!Solvable.empty()) {
    CheckId C = Solvable.back();
    Solvable.pop_back();
    for (VarId V : G.variablesOf(C))
      if (!Known[indexOf(V)])
        Learn(V, Sum[indexOf(C)]);
  }
  for (CheckId C : G.checks())
    if (NumKnown[indexOf(C)] == G.degree(C) && Sum[indexOf(C)] != 0)
      return rejectsCodewords();
  return Error::success();
}

Error verifyEdges(const Graph &G) {
  size_t AtChecks = 0, AtVariables = 0;
  std::vector<uint32_t> LastCheck(G.variableBound(), ~0U);
  for (CheckId C : G.checks())
    for (VarId V : G.variablesOf(C)) {
      if (!G.isLive(V))
        return makeError(G.name(C) + " has a variable that is gone");
      if (std::exchange(LastCheck[indexOf(V)], indexOf(C)) == indexOf(C))
        return makeError(G.name(C) + " has " + G.name(V) + " twice");
      ++AtChecks;
    }
  for (VarId V : G.variables())
    AtVariables += G.degree(V);
  if (AtChecks != G.numEdges() || AtVariables != G.numEdges())
    return makeError("checks and variables disagree about the edges");
  return Error::success();
}

} // namespace

Error verifyStructure(const Graph &G, const Code &TheCode) {
  POLARC_CHECK(verifyEdges(G));
  llvm::BitVector Seen(TheCode.block().transmittedBits());
  for (VarId V : G.variables()) {
    if (G.isChannel(V) && G.positions(V).empty())
      return makeError("a channel variable stands for no transmitted bit");
    for (uint32_t Position : G.positions(V)) {
      if (Position >= Seen.size())
        return makeError("x" + Twine(Position) + " is past the code's " +
                         Twine(Seen.size()) + " transmitted bits");
      if (Seen[Position])
        return makeError("two variables stand for x" + Twine(Position));
      Seen.set(Position);
    }
  }
  if (!Seen.all())
    return makeError("no variable stands for x" +
                     Twine(Seen.find_first_unset()));
  return Error::success();
}

Error verifyCode(const Graph &G, const Code &TheCode) {
  return TheCode.motherLength() <= MaxExactLength
             ? verifyByElimination(G, TheCode)
             : verifyByPeeling(G, TheCode);
}

} // namespace polarc

// Density evolution runs a program on distributions in place of numbers. The
// zero word is sent, so a negative posterior is an error. With two values only:
//
//   %0 = channel v0        -1: 0.1    +1: 0.9
//   %1 = channel v1        -1: 0.1    +1: 0.9
//   %2 = minsum %0, %1     -1: 0.18   +1: 0.82
//   %3 = add %0, %1        -2: 0.01    0: 0.18   +2: 0.81
//
// That takes the operands for independent, which holds until a message has gone
// round a cycle. The first iteration does so little enough to be predicted.
// Later ones count the same evidence again and again.

#include "compiler/program/DensityEvolution.h"
#include "compiler/frontend/description/Design.h"
#include "compiler/program/Interpreter.h"
#include "runtime/Arithmetic.h"
#include "support/Text.h"

#include <cmath>
#include <map>
#include <numeric>

namespace polarc {
namespace {

/// Each takes 2 KiB, and up to 2^16 products per point.
constexpr size_t MostDistinctOperations = 100'000;

/// The chance of each int8 value, from -128 on.
using Density = std::array<double, 256>;
constexpr int ZeroAt = 128;

Density certainly(double Steps) {
  Density Result{};
  Result[ZeroAt + int(Steps)] = 1;
  return Result;
}

Density channelDensity(const Arithmetic &Math, double EsN0) {
  double Mean = 4 * EsN0 * Math.LlrScale,
         Spread = 4 * std::sqrt(EsN0) * Math.LlrScale;
  Density Result{};
  double Below = 0;
  for (int Step = -127; Step <= 127; ++Step) {
    double UpTo = Step == 127 ? 1 : std::erfc((Mean - Step - 0.5) / Spread) / 2;
    // The limits are not symmetric, and half of all bits see them mirrored.
    for (int Sign : {1, -1})
      Result[ZeroAt +
             Sign * int(saturate(Math, Sign * Step, Math.ChannelLimit))] +=
          (UpTo - Below) / 2;
    Below = UpTo;
  }
  return Result;
}

Density sumDensity(const Arithmetic &Math, const Density &A, const Density &B) {
  std::array<double, 4 * ZeroAt> Exact{};
  for (size_t First = 0; First < A.size(); ++First) {
    double Chance = A[First];
    if (Chance != 0)
      for (size_t Second = 0; Second < B.size(); ++Second)
        Exact[First + Second] += Chance * B[Second];
  }
  Density Result{};
  int Most = int(Math.SumLimit);
  for (int Sum = -2 * ZeroAt; Sum < 2 * ZeroAt; ++Sum)
    Result[ZeroAt + std::clamp(Sum, -Most, Most)] += Exact[2 * ZeroAt + Sum];
  return Result;
}

/// Goes down the magnitudes, with the chances of a greater one of each sign.
Density minSumDensity(const Arithmetic &Math, const Density &A,
                      const Density &B) {
  Density Result{};
  double AboveA[2] = {}, AboveB[2] = {};
  for (int Size = ZeroAt; Size >= 0; --Size) {
    auto ChanceIn = [&](const Density &Of, int IsNegative) {
      return IsNegative ? (Size != 0 ? Of[ZeroAt - Size] : 0)
                        : (Size != ZeroAt ? Of[ZeroAt + Size] : 0);
    };
    int Sent = std::min(Size, int(Math.MessageLimit));
    for (int SignA : {0, 1})
      for (int SignB : {0, 1})
        Result[ZeroAt + (SignA == SignB ? Sent : -Sent)] +=
            ChanceIn(A, SignA) * (AboveB[SignB] + ChanceIn(B, SignB)) +
            AboveA[SignA] * ChanceIn(B, SignB);
    for (int Sign : {0, 1}) {
      AboveA[Sign] += ChanceIn(A, Sign);
      AboveB[Sign] += ChanceIn(B, Sign);
    }
  }
  return Result;
}

Density densityOf(const Instruction &I, const Arithmetic &Math,
                  const Density &A, const Density &B) {
  Density Result{};
  if (I.Op == Opcode::Add)
    Result = sumDensity(Math, A, B);
  else if (I.Op == Opcode::MinSum)
    Result = minSumDensity(Math, A, B);
  else
    for (int Step = -ZeroAt; Step < ZeroAt; ++Step)
      Result[ZeroAt + int(evaluate(I, Math, Step, 0))] += A[ZeroAt + Step];
  // Rounding errors would double at each level, and tiny numbers are slow.
  double Total = std::accumulate(Result.begin(), Result.end(), 0.0);
  for (double &Chance : Result)
    Chance = Chance > 1e-100 ? Chance / Total : 0;
  return Result;
}

/// A program in which values of one distribution are one. All channel values
/// are alike, so few remain.
class Evolution {
public:
  Evolution(const Program &P, const GraphPlan &G, const Arithmetic &Math)
      : Math(Math) {
    std::vector<unsigned> Copies(G.NumSent, 1);
    for (auto [Position, Original] : G.Copies)
      Copies[Original] += std::exchange(Copies[Position], 0);

    std::vector<Value> Now(P.Code.size(), Silence);
    auto NowOf = [&](Value Old) { return Old == NoValue ? Silence : Now[Old]; };
    for (Value V = 0; V < P.Code.size(); ++V) {
      const Instruction &I = P.Code[V];
      bool IsSent = I.Immediate < G.NumSent;
      if (I.Op == Opcode::Channel && IsSent) {
        Now[V] = Received;
        for (unsigned Copy = 1; Copy < Copies[I.Immediate]; ++Copy)
          Now[V] = intern({Opcode::Add, Now[V], Received});
      } else if (I.Op == Opcode::Decide && IsSent) {
        Shares[Now[I.A]] += double(Copies[I.Immediate]) / G.NumSent;
      } else if (I.Op == Opcode::Certain || I.Op > Opcode::Previous) {
        Now[V] = hasResult(I.Op)
                     ? intern({I.Op, NowOf(I.A), NowOf(I.B), I.Immediate})
                     : Silence;
      }
    }
  }

  size_t size() const { return Code.size(); }

  /// A tie is wrong for half of all codewords.
  double bitErrorRate(double EsN0) const {
    std::vector<Density> Of = {certainly(0), channelDensity(Math, EsN0)};
    for (const Instruction &I : ArrayRef<Instruction>(Code).drop_front(2))
      Of.push_back(densityOf(I, Math, Of[I.A], Of[I.B]));
    double Rate = 0;
    for (auto [Posterior, Share] : Shares)
      for (int At = 0; At <= ZeroAt; ++At)
        Rate += Share * Of[Posterior][At] / (At == ZeroAt ? 2 : 1);
    return Rate;
  }

private:
  static constexpr Value Silence = 0, Received = 1;

  Value intern(Instruction I) {
    if (infoOf(I.Op).Commutes && I.A > I.B)
      std::swap(I.A, I.B);
    auto [Place, IsNew] =
        Known.try_emplace({I.Op, I.A, I.B, I.Immediate}, Code.size());
    if (IsNew)
      Code.push_back(I);
    return Place->second;
  }

  const Arithmetic &Math;
  std::vector<Instruction> Code = {{Opcode::Zero}, {Opcode::Channel}};
  std::map<std::tuple<Opcode, Value, Value, uint32_t>, Value> Known;
  /// Of the transmitted bits, by their posterior.
  std::map<Value, double> Shares;
};

} // namespace

Expected<std::vector<double>> predictBitErrors(const DecoderPlan &Plan,
                                               const DecoderPrograms &Programs,
                                               ArrayRef<double> EbN0Db) {
  const Code &TheCode = Plan.TheCode;
  if (Plan.MaxIterations == 0 || Plan.Walk != Traversal::DepthFirst)
    return makeError("it needs a depth-first sweep");
  if (!Plan.Math.isFixedPoint() || Plan.Math.SumLimit > INT8_MAX)
    return makeError("it needs values of at most 8 bits");
  if (Plan.Math.Rule == CheckRule::CorrectedMinSum &&
      Plan.First == Opening::None)
    return makeError("the operands of corrected min-sum are not independent");
  if (TheCode.frame().framing())
    return makeError("a frame of this code is not one block of its graph");
  Evolution Distinct(Programs.InFrames[0].first(), Plan.Graphs[0], Plan.Math);
  if (Distinct.size() > MostDistinctOperations)
    return makeError("the code is too long");
  std::vector<double> Rates;
  for (double Decibels : EbN0Db)
    Rates.push_back(Distinct.bitErrorRate(std::pow(10, Decibels / 10) *
                                          TheCode.payloadBits() /
                                          TheCode.transmittedBits()));
  return Rates;
}

std::string describePrediction(const DecoderPlan &Plan,
                               const DecoderPrograms &Programs) {
  uint32_t K = Plan.TheCode.payloadBits(), E = Plan.TheCode.transmittedBits();
  double First = std::floor(10 * std::log10(cutoffEsN0(K, E) * E / K));
  const double Points[] = {First, First + 1, First + 2, First + 3};
  Expected<std::vector<double>> Rates =
      predictBitErrors(Plan, Programs, Points);
  std::string Text = "predicted BER after one iteration: ";
  if (!Rates)
    return Text + "none, since " + llvm::toString(Rates.takeError());
  for (size_t I = 0; I < Rates->size(); ++I)
    Text += formatted(I == 0 ? "%.1e at an Eb/N0 of %g dB" : ", %.1e at %g",
                      (*Rates)[I], Points[I]);
  return Text;
}

} // namespace polarc

#include "compiler/program/Shuffles.h"

namespace polarc {

/// Appends \p New as one of \p Regular if Fits(Lane, its source) holds for all
/// lanes, and otherwise as it is, with the pattern \p Lanes.
Value ShuffleBuilder::appendFitting(
    Instruction New, std::initializer_list<Opcode> Regular,
    const Pattern &Lanes, llvm::function_ref<bool(unsigned, unsigned)> Fits) {
  Instruction Tried = New;
  for (Tried.Immediate = P.Lanes / 2; Tried.Immediate > 0; Tried.Immediate /= 2)
    for (Opcode Op : Regular) {
      Tried.Op = Op;
      unsigned Lane = 0;
      while (Lane < P.Lanes && Fits(Lane, P.sourceOf(Tried, Lane)))
        ++Lane;
      if (Lane == P.Lanes)
        return P.append(Tried);
    }
  auto [Entry, IsNew] = PatternIndices.try_emplace(Lanes, P.Patterns.size());
  if (IsNew)
    P.Patterns.push_back(Lanes);
  New.Immediate = Entry->second;
  return P.append(New);
}

/// Moves what is wanted of \p Vector to its lanes.
Value ShuffleBuilder::arrange(Value Vector, const WantedLanes &Wanted,
                              Site Where) {
  auto Fits = [&](unsigned Lane, unsigned Source) {
    return Wanted[Lane].Vector != Vector || Wanted[Lane].isIn(Source);
  };
  Pattern Sources{};
  bool IsInPlace = true;
  for (unsigned Lane = 0; Lane < P.Lanes; ++Lane) {
    Sources[Lane] = Fits(Lane, Lane) ? Lane : Wanted[Lane].Lane;
    IsInPlace &= Sources[Lane] == Lane;
  }
  if (IsInPlace)
    return Vector;
  return appendFitting({.Op = Opcode::Pick, .A = Vector, .Where = Where},
                       {Opcode::Low, Opcode::High, Opcode::Swap}, Sources,
                       Fits);
}

Value ShuffleBuilder::gather(const WantedLanes &Wanted, Site Where) {
  unsigned InPlace = 0;
  while (InPlace < P.Lanes && Wanted[InPlace].Vector == Wanted[0].Vector &&
         Wanted[InPlace].isIn(InPlace))
    ++InPlace;
  if (InPlace == P.Lanes)
    return Wanted[0].Vector;

  Value Result = NoValue;
  std::array<bool, BlockBytes> IsDone{};
  for (unsigned First = 0; First < P.Lanes; ++First) {
    Value Vector = Wanted[First].Vector;
    if (Vector == NoValue || IsDone[First])
      continue;
    Pattern IsNew{};
    for (unsigned Lane = 0; Lane < P.Lanes; ++Lane)
      IsNew[Lane] = Wanted[Lane].Vector == Vector;
    Value Part = arrange(Vector, Wanted, Where);
    Result = Result == NoValue
                 ? Part
                 : appendFitting(
                       {Opcode::Blend, Result, Part, 0, Where}, {Opcode::Join},
                       IsNew, [&](unsigned Lane, unsigned TakesPart) {
                         return TakesPart ? !IsDone[Lane] : !IsNew[Lane];
                       });
    for (unsigned Lane = 0; Lane < P.Lanes; ++Lane)
      IsDone[Lane] |= IsNew[Lane] != 0;
  }
  return Result;
}

} // namespace polarc

// What Octave's `save` writes by default, whatever the file is called. Comments
// describe each variable, and its numbers follow.
//
//     # name: llr          # name: llr
//     # type: matrix       # type: int8 matrix
//     # rows: 2            # ndims: 2
//     # columns: 2          2 2              the sizes
//      1 2                   1 3 2 4         in column order, one on a line
//      3 4

#include "support/Text.h"
#include "support/numbers/Array.h"
#include "support/numbers/PrintedLines.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace polarc {
namespace {

struct OctaveVariable {
  std::string Name;
  size_t Line;
  enum Form : uint8_t { Other, Scalar, Dense, Sparse, Range } Kind = Other;
  uint64_t Rows = 0, Columns = 0, Dimensions = 0, Entries = 0;
  std::vector<double> Numbers{};
};

OctaveVariable::Form formOfType(StringRef Type) {
  if (Type.contains("complex") || Type.contains("diagonal") ||
      Type.contains("permutation") || Type.contains("struct") ||
      Type.contains("null"))
    return OctaveVariable::Other;
  if (Type.contains("sparse"))
    return OctaveVariable::Sparse;
  if (Type.contains("matrix"))
    return OctaveVariable::Dense;
  if (Type.contains("range"))
    return OctaveVariable::Range;
  return Type.contains("scalar") || Type.contains("bool")
             ? OctaveVariable::Scalar
             : OctaveVariable::Other;
}

Error readProperty(OctaveVariable &Variable, StringRef Key, StringRef Value,
                   const Location &Where) {
  if (Key == "# type")
    Variable.Kind = formOfType(Value);
  uint64_t *Size = Key == "# rows"      ? &Variable.Rows
                   : Key == "# columns" ? &Variable.Columns
                   : Key == "# ndims"   ? &Variable.Dimensions
                   : Key == "# nnz"     ? &Variable.Entries
                                        : nullptr;
  return Size ? parseInteger(Value, Where.at(Value), "a size", 0, MaxHeldValues)
                    .moveInto(*Size)
              : Error::success();
}

/// Those that hold real numbers.
Expected<std::vector<OctaveVariable>> readOctaveVariables(PrintedLines &Lines) {
  std::vector<OctaveVariable> Variables;
  uint64_t Held = 0;
  for (NumberRow Row;;) {
    POLARC_TRY(More, Lines.next());
    if (!More)
      break;
    Row.Where = Lines.location();
    auto [Key, Value] = Row.Where.Text.trim().split(": ");
    if (Key == "# name") {
      Variables.push_back({Value.str(), Row.Where.Line});
    } else if (Variables.empty()) {
      continue;
    } else if (beginsWith(Key, "#")) {
      if (!Value.empty())
        POLARC_CHECK(readProperty(Variables.back(), Key, Value, Row.Where));
    } else if (Variables.back().Kind != OctaveVariable::Other) {
      splitFields(Row, dropComment(Row.Where.Text));
      POLARC_CHECK(Row.requireNumbers());
      for (const Field &Part : Row.Fields)
        Variables.back().Numbers.push_back(Part.Value.value_or(0));
      Held += Row.Fields.size();
    }
    if (Held > MaxHeldValues || Variables.size() > MaxStoredVariables)
      return errorAt(Row.Where, "the file holds too many numbers or variables");
  }
  std::erase_if(Variables, [](const OctaveVariable &Variable) {
    return Variable.Kind == OctaveVariable::Other ||
           Variable.Name == "<cell-element>";
  });
  return Variables;
}

Error damagedVariable(const Location &Where) {
  return errorAt(Where, "the numbers of this variable do not fit its sizes");
}

/// \p Numbers are the first, the limit and the step.
OpenedReader openRange(ArrayRef<double> Numbers, const Location &Where) {
  constexpr double Longest = 1U << 21, Slack = 1e-9;
  if (Numbers.size() != 3)
    return damagedVariable(Where);
  double Steps = (Numbers[1] - Numbers[0]) / Numbers[2] + Slack;
  if (!std::isfinite(Steps) || Steps > Longest)
    return errorAt(Where, "the range is too long");
  std::vector<double> Values;
  while (double(Values.size()) <= Steps)
    Values.push_back(Numbers[0] + double(Values.size()) * Numbers[2]);
  return openValues(Where.File, Values, {Values.size()}, false);
}

OpenedReader openOctaveVariable(const OctaveVariable &Variable,
                                const Location &Where) {
  ArrayRef<double> Numbers = Variable.Numbers;
  if (Variable.Kind == OctaveVariable::Scalar)
    return openValues(Where.File, Numbers, {}, false);
  if (Variable.Kind == OctaveVariable::Range)
    return openRange(Numbers, Where);
  if (Variable.Kind == OctaveVariable::Sparse) {
    if (Numbers.size() != 3 * Variable.Entries)
      return damagedVariable(Where);
    SparseMatrix Matrix{Variable.Rows, Variable.Columns};
    for (; !Numbers.empty(); Numbers = Numbers.drop_front(3))
      POLARC_CHECK(
          addEntry(Matrix, Numbers[0] - 1, Numbers[1] - 1, Numbers[2], Where));
    return openSparse(Where.File, std::move(Matrix));
  }
  if (Variable.Dimensions == 0)
    return openValues(Where.File, Numbers, {Variable.Rows, Variable.Columns},
                      false);
  std::vector<uint64_t> Shape;
  for (double Size : Numbers.take_front(Variable.Dimensions))
    if (Size >= 0 && Size <= MaxHeldValues && Size == std::floor(Size))
      Shape.push_back(uint64_t(Size));
  if (Shape.size() != Variable.Dimensions)
    return damagedVariable(Where);
  return openValues(Where.File, Numbers.drop_front(Shape.size()), Shape, true);
}

} // namespace

OpenedReader openOctaveText(PrintedLines &Lines, StringRef Wanted) {
  POLARC_TRY(Variables, readOctaveVariables(Lines));
  std::vector<StoredVariable> Names;
  for (const OctaveVariable &Variable : Variables)
    Names.push_back({Variable.Name, Variable.Kind == OctaveVariable::Scalar});
  Expected<size_t> Chosen = chooseVariable(Names, Lines.name(), Wanted);
  if (!Chosen)
    return errorIn(Lines.name(), Chosen.takeError());
  return openOctaveVariable(Variables[*Chosen],
                            {Lines.name(), Variables[*Chosen].Line});
}

} // namespace polarc

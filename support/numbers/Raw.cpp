// Raw numbers. Nothing in the file names their type, but a wrong one shows:
// the low half of a double, read as a float, is zero or of any size at all.

#include "support/numbers/Array.h"

#include <cmath>
#include <set>

namespace polarc {
namespace {

/// How many of the elements are of a size that numbers in a receiver have.
struct RawSample {
  RawSample(StringRef Bytes, ElementType Type) {
    for (; (Total + 1) * Type.Bytes <= Bytes.size(); ++Total) {
      double Size = std::abs(Type.decode(&Bytes.data()[Total * Type.Bytes]));
      if (Size > 1e-9 && Size < 1e9)
        ++Ordinary[Total % 2];
      else if (Size != 0)
        ++(Size < 1 ? Tiny : Huge);
    }
  }

  size_t ordinary() const { return Ordinary[0] + Ordinary[1]; }
  /// Huge values alone may stand for known bits.
  bool isWild() const { return 16 * Tiny > Total; }
  bool isOrdinary() const {
    return 2 * ordinary() > Total && 32 * (Tiny + Huge) <= Total;
  }
  /// Whether every other element is ordinary, and few between them are.
  bool alternates() const {
    return Total >= 8 && 2 * Ordinary[0] <= Ordinary[1] &&
           8 * Ordinary[1] >= 3 * Total;
  }

  size_t Total = 0, Tiny = 0, Huge = 0;
  /// At even and at odd places.
  size_t Ordinary[2] = {};
};

/// The --format that \p Bytes look like, if that is not \p Given; "" if they
/// only look unlike it.
std::optional<std::string> likelierFormat(StringRef Bytes, ElementType Given) {
  if (beginsWith(Bytes, NpyMagic))
    return "npy";
  if (Bytes.size() >= 16 &&
      Bytes.find_first_of("0123456789") != StringRef::npos &&
      Bytes.find_first_not_of("0123456789+-.eE,; \t\r\n") == StringRef::npos &&
      Bytes.contains('\n'))
    return "text";
  const ElementType Single{'f', 4}, Double{'f', 8};
  RawSample AsSingle(Bytes, Single);
  bool Floats = Given.Kind == 'f' && Given.Bytes >= 4;
  bool Varied = std::set(Bytes.begin(), Bytes.end()).size() >= 16;
  if (Given != Single && AsSingle.isOrdinary() && !AsSingle.alternates() &&
      (Floats ? Given == Double && AsSingle.Total >= 16 : Varied) &&
      Given.Bytes != 2)
    return Single.name();
  if (Given == Single && AsSingle.alternates() &&
      RawSample(Bytes, Double).isOrdinary())
    return Double.name();
  if (!Floats || !RawSample(Bytes, Given).isWild())
    return std::nullopt;
  for (ElementType Other : {Single, {'f', 4, true}, Double, {'f', 8, true}})
    if (RawSample Sample(Bytes, Other);
        Sample.isOrdinary() && !Sample.alternates())
      return Other.name();
  return "";
}

} // namespace

OpenedReader openRaw(InputFile File, ElementType Element) {
  POLARC_TRY(Head, File.peek(4096));
  if (std::optional<std::string> Other = likelierFormat(Head, Element))
    warnAt({File.name()},
           "this is read as " + Element.name() + ", but " +
               (Other->empty()
                    ? "many values are absurdly small; if it holds another "
                      "type, give that with --format"
                    : "it looks like " + *Other +
                          "; if so, give --format=" + *Other));
  return openSequence(std::move(File), Element);
}

} // namespace polarc

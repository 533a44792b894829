// Signs that an information set was read in the wrong convention. They rest on
// two facts that hold on every channel: a position gets no worse if a bit of
// its index is set, or if a set bit moves up by one place.
//
// So of N = 8, a set with 3 (011) should have 5 (101), and with 5 also 6 (110).
// {3, 5, 7} breaks that once, and its bit-reversal {6, 5, 7} does not.

#include "compiler/frontend/description/Reader.h"
#include "runtime/CodeLayout.h"
#include "runtime/RateMatching.h"

#include <algorithm>

namespace polarc {
namespace {

/// How often moving a set bit by one place leads from an information position
/// to a frozen one that could have been taken.
struct Inversions {
  size_t Upward = 0, Downward = 0;
};

Inversions countInversions(const Code::Polar &Polar) {
  std::vector<uint8_t> Excused =
      positionsFeeding(Polar.N, reorderCodeBits(Polar, Polar.Shortened));
  for (uint32_t Position : Polar.Information)
    Excused[Position] = 1;
  Inversions Count;
  for (uint32_t Position : Polar.Information)
    for (uint32_t Low = 1; 2 * Low < Polar.N; Low *= 2)
      if (!Excused[Position ^ 3 * Low]) {
        Count.Upward += (Position & 3 * Low) == Low;
        Count.Downward += (Position & 3 * Low) == 2 * Low;
      }
  return Count;
}

bool warnIfInverted(const Code::Polar &Polar, StringRef Key,
                    const Location &Where) {
  const std::vector<uint32_t> &Rising = Polar.Information;
  if (Key == "reliability" || Rising.front() != 0 ||
      Rising.size() >= std::min(Polar.N, Polar.E))
    return false;
  if (Rising.back() != Polar.N - 1)
    warnAt(Where,
           "u0 carries information and the last bit is frozen; the polarity "
           "may be wrong, with " +
               quote(Key == "frozen" ? "information" : "frozen") +
               " meant for " + quote(Key));
  else
    warnAt(Where, "u0, the least reliable bit, carries information; if the "
                  "list counts from 1, set index_base: 1");
  return true;
}

} // namespace

void warnIfMisread(const Code::Polar &Polar, StringRef Key, bool ReadReversed,
                   const Location &Where) {
  if (warnIfInverted(Polar, Key, Where))
    return;
  // Reversing the indices exchanges the two counts.
  Inversions Count = countInversions(Polar);
  if (Count.Upward > 2 * Count.Downward)
    warnAt(Where,
           ReadReversed
               ? "this set is a better code as it is written, and decodes "
                 "poorly when reversed; leave out bit_order: reversed"
               : "this set is a better code with its indices bit-reversed, "
                 "and decodes poorly as it is; if it was written in that "
                 "order, set bit_order: reversed");
}

} // namespace polarc

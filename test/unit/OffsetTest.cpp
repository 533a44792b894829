#include "test/unit/Testing.h"

using namespace polarc;
using namespace polarc::testing;

/// An array code: each bit is in \p Down checks, and each check has \p Across
/// bits. \p Size is a prime.
static Source arrayCode(uint32_t Size, uint32_t Down, uint32_t Across) {
  Code::Matrix Matrix{Size * Across, 0, std::vector<Indices>(Size * Down)};
  for (uint32_t Column = 0; Column < Matrix.Columns; ++Column)
    for (uint32_t Band = 0; Band < Down; ++Band)
      Matrix.Rows[Band * Size + (Column + Band * (Column / Size)) % Size]
          .push_back(Column);
  return {"array", Code(std::move(Matrix)), {}};
}

static float offsetOf(Source Input) {
  return *settingsOf(planOf(std::move(Input))).Offset;
}

TEST_CASE("the default offset rises for sparse checks of high degree") {
  CHECK(offsetOf(arrayCode(31, 3, 6)) == 0.25F);
  CHECK(offsetOf(arrayCode(31, 3, 31)) == 0.5F);
  CHECK(offsetOf(arrayCode(31, 6, 31)) == 0.75F);
  // One bit in 17 is too dense.
  CHECK(offsetOf(arrayCode(17, 3, 17)) == 0.25F);
  CHECK(offsetOf(paperCode(1024, 1000)) == 0.25F);

  Source Coarse = arrayCode(31, 6, 31), Given = Coarse;
  Coarse.Settings.MessageBits = 6;
  Given.Settings.Offset = 0.25F;
  CHECK(offsetOf(Coarse) == 0.5F);
  CHECK(offsetOf(Given) == 0.25F);
}

TEST_CASE("the array code decodes better by default than with offset 0.25") {
  std::mt19937 Random(31);
  Source Input = arrayCode(31, 6, 31);
  size_t Frames = 60;
  Bits Payload = randomBits(Frames * Input.TheCode.payloadBits(), Random);
  std::vector<float> Llr =
      transmit(encode(Input.TheCode, Payload), 0.53F, Random);
  Input.Settings.MaxIterations = 10;
  auto Successes = [&] {
    return referenceFor(Input)->decode(Llr.data(), Frames, Payload.data(),
                                       nullptr);
  };
  size_t ByDefault = Successes();
  Input.Settings.Offset = 0.25F;
  CHECK(ByDefault > Successes() + 3);
}

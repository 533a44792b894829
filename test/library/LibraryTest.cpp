// libpolarc.so, from a program that has an LLVM and a polarc of its own.

#include "polarc/polarc.h"
#include "test/unit/Outputs.h"
#include "test/unit/RandomDecoders.h"

#include <future>
#include <malloc.h>
#include <unistd.h>

using namespace polarc;
using namespace polarc::testing;

namespace {

using Handle = std::unique_ptr<polarc_codec, decltype(&polarc_close)>;

Handle openCode(const std::string &Description) {
  return {polarc_open(Description.c_str(), nullptr, 0), polarc_close};
}

/// Whether the library gives what the reference runtime does.
bool matchesReference(const std::string &Description, unsigned Seed) {
  constexpr size_t Frames = 12;
  std::mt19937 Random(Seed);
  Source Input = must(describe(Description));
  Code TheCode = Input.TheCode;
  Handle First = openCode(Description),
         Codec(polarc_clone(First.get()), polarc_close);
  First.reset();
  Bits Payload = randomBits(Frames * polarc_payload_bits(Codec.get()), Random),
       Sent(Frames * polarc_transmitted_bits(Codec.get()));
  polarc_encode(Codec.get(), Payload.data(), Frames, Sent.data());
  std::vector<float> Llr = transmitAtAllLevels(TheCode, Sent, Random);
  std::vector<int8_t> Bytes(Llr.size());
  polarc_quantize(Codec.get(), Llr.data(), Llr.size(), Bytes.data());

  std::unique_ptr<Decoder> Reference = referenceFor(Input);
  Outputs Wanted = decodeInCalls(*Reference, TheCode, Llr, Frames),
          Soft(TheCode, Frames), Hard = Soft, FromBytes = Soft;
  Soft.Successes =
      polarc_decode_soft(Codec.get(), Llr.data(), Frames, Soft.Posterior.data(),
                         Soft.Payload.data(), Soft.Status.data());
  Hard.Successes = polarc_decode(Codec.get(), Llr.data(), Frames,
                                 Hard.Payload.data(), Hard.Status.data());
  FromBytes.Successes =
      polarc_decode_i8(Codec.get(), Bytes.data(), Frames,
                       FromBytes.Payload.data(), FromBytes.Status.data());
  Hard.Posterior = FromBytes.Posterior = Wanted.Posterior;
  return Sent == encode(TheCode, Payload) && Soft == Wanted && Hard == Wanted &&
         FromBytes == Wanted &&
         polarc_llr_scale(Codec.get()) == Reference->llrScale();
}

std::string messageFor(const char *Description, bool Opens, size_t Size = 500) {
  std::string Message(Size + 1, '?');
  Handle Codec(polarc_open(Description, Message.data(), Size), polarc_close);
  CHECK(bool(Codec) == Opens);
  CHECK(Message.back() == '?');
  return Message.substr(0, Message.find('\0'));
}

} // namespace

TEST_CASE("threads open codes at once, and get the reference's bits") {
  std::mt19937 Random(51);
  std::vector<std::future<bool>> Verdicts;
  std::vector<std::string> Texts = {
      "{standard: nr-uplink, K: 361, E: 1089, decoder: {rescue: 2}}",
      "{N: 200, K: 100, construction: gaussian}"};
  for (unsigned I = 0; I < 6; ++I)
    Texts.push_back(randomNrCode(Random) + "\ndecoder: {rescue: 8}");
  Verdicts.reserve(Texts.size());
  for (const std::string &Text : Texts)
    Verdicts.push_back(
        std::async(std::launch::async, matchesReference, Text, Random()));
  for (std::future<bool> &Verdict : Verdicts)
    CHECK(Verdict.get());
}

TEST_CASE("errors and warnings go to the caller, and nothing is printed") {
  Scratch Files;
  std::string Log = Files.write("log", "");
  int Saved = dup(STDERR_FILENO);
  REQUIRE(std::freopen(Log.c_str(), "w", stderr));
  std::string Fine = messageFor("{N: 8, K: 4, construction: 5g}", true),
              Wrong = messageFor("N: 8\nK: 9\nconstruction: 5g", false),
              Odd = messageFor("{N: 64, K: 8, construction: 5g, crc: 0x1021}",
                               true),
              Short = messageFor("N: [", false, 5),
              None = messageFor(nullptr, false);
  std::fflush(stderr);
  dup2(Saved, STDERR_FILENO);
  CHECK(readFile(Log).empty());
  CHECK(Fine.empty());
  CHECK(Wrong.c_str() == Has("description:2:4: error:"));
  CHECK(Odd.c_str() == Has("warning:"));
  CHECK(Short == "desc");
  CHECK(None.c_str() == Has("error:"));
  CHECK(!openCode("K: ["));
  polarc_close(nullptr);
}

TEST_CASE("the RNTI is set and recovered at run time") {
  std::mt19937 Random(52);
  const std::string Text = "standard: nr-downlink\nK: 40\nE: 216\nrnti: ";
  Handle Codec = openCode(Text + "1\ndecoder: {rescue: 8}");
  Bits Payload = randomBits(40, Random), Sent(216), Decoded(40);
  REQUIRE(polarc_set_rnti(Codec.get(), 0xBEEF) == 0);
  polarc_encode(Codec.get(), Payload.data(), 1, Sent.data());
  CHECK(Sent == encode(must(describe(Text + "0xBEEF")).TheCode, Payload));
  std::vector<float> Llr = transmit(Sent, 0.7F, Random);
  CHECK(polarc_decode(Codec.get(), Llr.data(), 1, Decoded.data(), nullptr) ==
        1);
  polarc_set_rnti(Codec.get(), 2);
  CHECK(polarc_decode(Codec.get(), Llr.data(), 1, Decoded.data(), nullptr) ==
        0);

  std::vector<int8_t> Bytes(216);
  polarc_quantize(Codec.get(), Llr.data(), 216, Bytes.data());
  uint16_t Found[2] = {};
  CHECK(polarc_recover_rnti(Codec.get(), Llr.data(), 1, Decoded.data(), Found,
                            nullptr) == 1);
  CHECK(polarc_recover_rnti_i8(Codec.get(), Bytes.data(), 1, Decoded.data(),
                               Found + 1, nullptr) == 1);
  CHECK((Found[0] == 0xBEEF && Found[1] == 0xBEEF && Decoded == Payload));

  Handle Plain = openCode("{standard: nr-uplink, K: 40, E: 216}");
  CHECK(polarc_set_rnti(Plain.get(), 1) == -1);
  CHECK(polarc_recover_rnti(Plain.get(), Llr.data(), 1, Decoded.data(), Found,
                            nullptr) == 0);
}

TEST_CASE("opening and closing codes does not grow the memory") {
  const char *Given = std::getenv("POLARC_TEST_OPENINGS");
  size_t Count = Given ? std::stoul(Given) : 300, Before = 0;
  for (size_t I = 0; I < Count + 100; ++I) {
    if (I == 100)
      Before = mallinfo2().uordblks;
    // Every tenth fails.
    Handle Codec =
        openCode("{standard: nr-uplink, K: " + std::to_string(11 + I % 10) +
                 ", E: " + std::to_string(32 + I % 29) +
                 (I % 4 ? ", decoder: {rescue: 8}}" : "}"));
    REQUIRE(bool(Codec) == (I % 10 != 0));
  }
  // The allocator's caches of freed blocks count as used.
  CHECK(mallinfo2().uordblks < Before + 65536);
}

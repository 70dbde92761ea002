#include <gtest/gtest-spi.h>

#include <atomic>
#include <iomanip>
#include <sstream>
#include <thread>

#include "../../families/numbers/dice.hpp"
#include "../../properties/gtest.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr Options quick_sample = {.threads = 1, .sample_work = 3e7};

std::string explanation(const Family& family, const FamilyMatcher& matcher) {
  ::testing::StringMatchResultListener listener;
  ::testing::ExplainMatchResult(matcher, family, &listener);
  return listener.str();
}

/// `skipped` is a length at which it ignores the last byte.
FamilyOf<std::string> byte_hash(std::size_t skipped = SIZE_MAX) {
  const auto hash = [skipped](std::string_view bytes, std::uint64_t seed) {
    std::uint64_t value = scrambled(seed + bytes.size());
    if (bytes.size() == skipped) bytes.remove_suffix(1);
    for (const char byte : bytes) value = scrambled(value ^ static_cast<unsigned char>(byte));
    return value;
  };
  return make_seeded_family(hash, Buckets::low_bits(8), strings(0, 8));
}

TEST(Matchers, DecideEachProperty) {
  const Family affine = parse_family("(a*x + b) mod 5 where x, a, b in [5]");
  EXPECT_THAT(affine, ::testing::AllOf(IsUniversal(), IsStronglyUniversal(), IsIndependent(2),
                                       IsUniform(), IsDeltaUniversal(), IsPerfect(5)));
  EXPECT_THAT(affine, Not(IsIndependent(3, {9, 2})));
  EXPECT_THAT(affine, IsIndependent(3, 5));
  EXPECT_THAT("carter-wegman where p = 17, m = 6", Not(IsXorUniversal()));
  EXPECT_THAT("binary-matrix where w = 3, l = 2", IsXorUniversal());
  EXPECT_THAT("binary-matrix where w = 3, l = 2", Not(IsUniform()));
}

TEST(Matchers, PrintTheConstantTheWitnessAndAReplayThatFailsAlike) {
  const Family family = parse_family("multiply-shift where w = 8, l = 3, a in [2^w]");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(family, IsUniversal(2)), "least c that holds is exactly 4");
  const std::string text = explanation(family, IsUniversal(2));
  EXPECT_THAT(text, HasSubstr("keys 0 and 128 collide under 128 of 256 functions"));
  EXPECT_THAT(text, HasSubstr(R"(hashproof::IsUniversal(2).at_keys({"0", "128"}))"));
  EXPECT_THAT(text, HasSubstr("-c 2 --keys 0 128"));
  EXPECT_THAT(family, Not(IsUniversal(2).at_keys({"0", "128"})));
  EXPECT_THAT(family, IsUniversal(2).at_keys({"0", "1"}));
}

TEST(Matchers, PassOnAProofAndOnNoWeakerOne) {
  const Family family = parse_family("multiply-shift where w = 64, l = 40");
  EXPECT_THAT(family, IsUniversal(2));
  EXPECT_THAT(family, IsUniversal().epsilon("2^-39"));
  EXPECT_THAT(explanation(family, IsUniversal(2)), HasSubstr("1. Odd multiplier."));
  EXPECT_NONFATAL_FAILURE(explanation(family, IsUniversal().epsilon("2^-39.5")), "no better bound");
  EXPECT_THAT("carter-wegman where p = 17, m = 6", Not(IsUniversal().epsilon("2/18")));
}

TEST(Matchers, ReplayWordsAndPerfectness) {
  const auto lengths = make_family([](const std::string& word) { return word.size(); }, Buckets(9),
                                   one_of({"if", "else", "\"\""}));
  EXPECT_THAT(explanation(lengths, IsPerfect(2)),
              HasSubstr(R"(IsPerfect(2).at_keys({"if", "\"\""}))"));
  EXPECT_THAT(lengths, Not(IsPerfect(2).at_keys({"if", "\"\""})));
  EXPECT_THAT(lengths, IsPerfect(2).at_keys({"if", "else"}));
}

TEST(Matchers, AcceptASampleOnlyOnRequest) {
  const FamilyMatcher universal = IsUniversal(2).with(quick_sample);
  EXPECT_THAT(byte_hash(), universal.sampled());
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(byte_hash(), Not(universal)), "Add .sampled()");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT("x mod", Not(universal)), "error: ");
  EXPECT_NONFATAL_FAILURE(
      EXPECT_THAT(byte_hash(), Not(IsUniversal().with({.strategy = Strategy::Exact}).sampled())),
      "UNDECIDED");
}

TEST(Matchers, ReplayASampleOnTheSameOutcomeAndDraws) {
  // Bucket 0 is a little too likely for every key.
  const auto hash = [](std::uint64_t x, std::uint64_t a) {
    const std::uint64_t value = scrambled(scrambled(x) + a);
    return value % 16 == 0 ? 0 : value >> 20;
  };
  const auto family =
      make_family(hash, Buckets::low_bits(2), integers<std::uint64_t>(), integers<std::uint64_t>());
  const Options options = {.max_work = 1e11, .sample_work = 1.5e8};
  const auto evidence = [](const std::string& text) {
    const std::size_t first = text.find("  constant");
    return text.substr(first, text.find("  method") - first);
  };
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const FamilyMatcher strong = IsStronglyUniversal().sampled(seed).with(options);
    const std::string found = explanation(family, strong);
    ASSERT_THAT(found, HasSubstr(").with({.max_work = 1e+11, .sample_work = 1.5e+08})"));
    std::istringstream call(found.substr(found.find(".at_keys({") + 10));
    std::string first;
    std::string second;
    char comma = 0;
    call >> std::quoted(first) >> comma >> std::quoted(second);
    const std::string replayed = explanation(family, strong.at_keys({first, second}));
    EXPECT_THAT(replayed, HasSubstr("\nREFUTED"));
    EXPECT_EQ(evidence(replayed), evidence(found));
  }
}

TEST(Matchers, ThatAreStoredJudgeAHashAsItIsNow) {
  int modulus = 7;
  const auto family = make_family([&](int x, int a) { return a * x % modulus; }, Buckets(7),
                                  integers(0, 6), integers(0, 6));
  const ::testing::Matcher<const Family&> stored = ::testing::AllOf(IsUniversal(), IsUniversal(2));
  EXPECT_THAT(family, stored);
  modulus = 1;
  EXPECT_THAT(family, Not(stored));
}

TEST(Matchers, ThatAreStoredReportBadInputToEachTest) {
  static const ::testing::Matcher<const char*> stored =
      Not(::testing::AllOf(IsUniversal(), IsUniform()));
  for (int test = 0; test < 2; ++test) {
    EXPECT_NONFATAL_FAILURE(EXPECT_THAT("x mod", stored), "error: ");
  }
}

TEST(Matchers, KeepACallableOnOneThreadWhenOtherOptionsChange) {
  std::atomic<bool> is_elsewhere = false;
  const auto hash = [&, home = std::this_thread::get_id()](int x, int a, int b) {
    if (std::this_thread::get_id() != home) is_elsewhere = true;
    return ((a * x) + b) % 1024 / 128;
  };
  const auto family =
      make_family(hash, Buckets(8), integers(0, 1023), integers(0, 3), integers(0, 1023));
  EXPECT_THAT(family, IsUniform().with({.max_work = 1e12}));
  EXPECT_FALSE(is_elsewhere);
}

TEST(Matchers, FindAFaultInTheBranchForOneLength) {
  const FamilyMatcher universal = IsUniversal(2).with(quick_sample).sampled();
  EXPECT_THAT(explanation(byte_hash(3), universal),
              HasSubstr(R"(.at_keys({"[0, 0, 0]", "[0, 0, 1]"}).sampled(1).with()"));
  EXPECT_THAT(byte_hash(3), Not(universal.at_keys({"[0, 0, 0]", "[0, 0, 1]"})));
  EXPECT_THAT(byte_hash(3), universal.at_keys({"[]", "[0]"}));
}

TEST(Measures, TellAMixerFromAProductAndFindItsCollision) {
  const auto keys = integers<std::uint16_t>();
  const auto mixer = make_family(scrambled, Buckets::low_bits(20), keys);
  const auto product =
      make_family([](unsigned x) { return x * 40503; }, Buckets::low_bits(16), keys);
  EXPECT_GT(measure_avalanche(mixer, 200).chance, 1e-6);
  EXPECT_LT(measure_avalanche(product, 200).chance, 1e-6);
  const std::vector<Key> pair = find_collision(mixer).value().keys;
  EXPECT_NE(pair[0], pair[1]);
  EXPECT_EQ((scrambled(mixer.object(pair[0])) ^ scrambled(mixer.object(pair[1]))) % (1 << 20), 0U);
  EXPECT_FALSE(find_collision(product, 2, quick_sample));
}

}  // namespace
}  // namespace hashproof::testing

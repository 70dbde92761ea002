#include <gmock/gmock.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/source.hpp"
#include "../../properties/check.hpp"
#include "../../properties/of_families/sampling/bounds.hpp"
#include "../../properties/run/combinations.hpp"
#include "../support/property.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

Report sampled(const std::string& text, const Claim& claim, std::uint64_t seed = 1,
               double work = 2e8) {
  return check(parse_family(text), claim,
               {.strategy = Strategy::Sample, .seed = seed, .sample_work = work});
}

std::string refuting_keys(const std::string& text, const Claim& claim, double work = 2e8) {
  const Report report = sampled(text, claim, 1, work);
  if (report.verdict != Verdict::Refuted) return std::string(to_string(report.verdict));
  EXPECT_FALSE(report.c);
  EXPECT_LE(report.sample->error_probability, Rational(1, 1000000000));
  return Key{report.witness->keys}.to_string();
}

TEST(Sampling, FindsAndShrinksTheFaultsOfRealFamilies) {
  const std::string odd = "a in 1..2^64-1 step 2";
  for (const auto& [text, keys] : std::vector<std::pair<std::string, std::string>>{
           {"multiply-shift where w = 64, l = 10, a in [2^w]", "[0, 9223372036854775808]"},
           {"a*x & 255 where x in [2^64], m = 256, " + odd, "[0, 256]"},
           {"carter-wegman where p = 1000000007, m = 1000, x in [2^32]", "[0, 1000000007]"},
           {"(a*x + b) mod 2^64 mod p mod 2^32 where p = 2^61 - 1, x in [2^32], a in 1..p-1, b in "
            "[p]",
            "[0, 2147483648]"},
           {"(a*(x xor rotl(x, 26, 64)) mod 2^64) >> 48 where x in [2^64], m = 2^16, " + odd,
            "[0, 6148914691236517205]"},
           {"fold(s = 0; (s*a + v) mod m for v in x) where m = 2^61 - 1, x in [256]^(1..32), a in "
            "[m]",
            "[[0], [0, 0]]"},
           {"xor(t[v] for v in x) where x in [16]^3, t in [m]^16, m = 2^15",
            "[[0, 0, 0], [0, 1, 1]]"},
           {"((x[0] xor 987654321) * (x[1] xor s)) mod (2^61 - 1) where x in [2^32]^2, s in [2^32]",
            "[[987654321, 0], [987654321, 1]]"}}) {
    EXPECT_EQ(refuting_keys(text, {.bound = 2}, 1e9), keys) << text;
  }
}

TEST(Sampling, FindsThueMorseStrings) {
  EXPECT_THAT(refuting_keys("fold(s = 0; (s*a + v) mod 2^32 for v in x) where x in [256]^128, a "
                            "odd in [2^32], m = 2^32",
                            {.bound = 127}),
              HasSubstr("[[0, "));
}

TEST(Sampling, ReducesALongPolynomialAsItGoes) {
  EXPECT_THAT(refuting_keys("polynomial where p = 2^64, d = 128", {.bound = 128}, 1e9),
              HasSubstr("[[0, "));
}

TEST(Sampling, CountsTheDivisorsOfACompositeModulus) {
  EXPECT_EQ(
      refuting_keys("carter-wegman where p = 1000003 * 998244353, m = 2^30", {.bound = 2}, 5e7),
      "[0, 998244353]");
}

TEST(Sampling, RefutesStrongThroughCollisionsWhenBucketsAreMany) {
  const Report report =
      sampled("affine where p = 2^31 - 1, m = 2^20, x in [2^32]", {Property::Strong, 2}, 1, 1e8);
  EXPECT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_EQ(report.sample->c_at_least, 1 << 20);
  EXPECT_EQ(report.sample->witness_property, Property::Universal);
}

TEST(Sampling, IsUndecidedWhereOneTrialIsTooMuch) {
  EXPECT_EQ(refuting_keys("sum(i*x*a for i in [10^5]) mod 7 where x, a in [2^32]", {}),
            "undecided");
}

TEST(Sampling, FindsAPairThatCollidesOnceInAHundred) {
  const std::string text =
      "((a*(0 if x = 3 << 40 and r = 7 else x) + b) mod 2^64) >> 54 where x in [2^48], a odd in "
      "[2^64], b in [2^64], r in [100], m = 1024";
  EXPECT_EQ(refuting_keys(text, {.bound = 2}, Options().sample_work), "[0, 3298534883328]");
}

TEST(Sampling, FindsASmallBiasAmongFewBuckets) {
  const std::string text =
      "0 if r = 0 else ((a*a*a*x + b) mod 2^32) >> 30 where x in [2^16], a, b in [2^32], r in "
      "[30], "
      "m = 4";
  EXPECT_THAT(refuting_keys(text, {Property::Uniform}, 1e9), HasSubstr("["));
}

TEST(Sampling, CoversEveryProperty) {
  const std::string shift = "multiply-shift where w = 64, l = 3";
  for (const Property property :
       {Property::Strong, Property::Uniform, Property::XorUniversal, Property::DeltaUniversal}) {
    EXPECT_THAT(refuting_keys(shift + ", a in [2^w]", {property, 2}), HasSubstr("["))
        << to_string(property);
  }
  EXPECT_EQ(
      refuting_keys("tabulation where d = 2, w = 4, l = 1", {Property::Independent, 1, 4}, 1e9),
      "[[0, 0], [0, 1], [1, 0], [1, 1]]");
}

TEST(Sampling, RaisesNoAlarmOnFamiliesThatMeetTheirBoundExactly) {
  // The last two are written so that no counter knows them, and their counts stay random.
  for (const auto& [text, claim] : std::vector<std::pair<std::string, Claim>>{
           {"multiply-shift where w = 32, l = 2", {.bound = 2}},
           {"(a*a*a*x mod 2^32) >> 30 where x in [2^32], a odd in [2^32], m = 4", {.bound = 2}},
           {"((a*a*a*x + b) mod 2^32) >> 30 where x in [2^16], a in [2^32], b in [2^32], m = 4",
            {Property::Uniform}}}) {
    for (int seed = 1; seed <= scaled(4); ++seed) {
      const Report report = sampled(text, claim, static_cast<std::uint64_t>(seed), 5e7);
      EXPECT_EQ(report.verdict, Verdict::Unrefuted) << text;
      EXPECT_GT(report.sample->sets_tried, 0);
      EXPECT_GE(report.sample->c_at_most_where_tried, report.sample->c_at_least);
    }
  }
}

TEST(Sampling, NeverSaysHolds) {
  EXPECT_EQ(sampled("carter-wegman where p = 5, m = 2", {}).verdict, Verdict::Unrefuted);
}

TEST(Sampling, DependsOnTheSeedAlone) {
  const Family family =
      parse_family("(a*a*x mod 2^40) >> 36 where x in [2^40], a odd in [2^40], m = 16");
  const auto run = [&](std::size_t threads, std::uint64_t seed) {
    const Report report = check(family, {}, {.threads = threads, .seed = seed, .sample_work = 3e8});
    EXPECT_EQ(report.method, Method::Sampling);
    return Key{report.witness->keys}.to_string() + report.witness->count.to_string() +
           report.witness->examples.at(0);
  };
  EXPECT_EQ(run(1, 5), run(2, 5));
  EXPECT_NE(run(1, 5), run(1, 6));
}

TEST(Sampling, ReportsAFaultThatItMeets) {
  EXPECT_THAT(refusal_of([] { sampled("(a // (x - 2^40)) mod 8 where x, a in [2^64]", {}); }),
              HasSubstr("x = 1099511627776"));
}

TEST(Sampling, DrawsUniformlyFromASetTooLargeToFilter) {
  const Family family =
      parse_family("x mod q mod 4 where x in [2^64], q in 2^20..2^40 if prime(q) and q % 10 != 1");
  EXPECT_FALSE(family.is_counted());
  EXPECT_EQ(check(family, {}, {.strategy = Strategy::Exact}).verdict, Verdict::Undecided);
  Dice dice(1);
  std::map<std::string, int> last_digits;
  for (int i = 0; i < 900; ++i)
    ++last_digits[floor_mod(family.source().draw_function(dice).entries()[0].whole(), 10)
                      .to_string()];
  const auto near_a_third = ::testing::AllOf(::testing::Gt(240), ::testing::Lt(360));
  EXPECT_THAT(last_digits, ::testing::ElementsAre(::testing::Pair("3", near_a_third),
                                                  ::testing::Pair("7", near_a_third),
                                                  ::testing::Pair("9", near_a_third)));
  EXPECT_EQ(
      refuting_keys("(x mod q) mod 4 where x in [2^64], q in 2^20..2^40 if prime(q)", {}, 5e7),
      "[0, 4]");
}

TEST(Sampling, ScalesAFamilyDown) {
  EXPECT_THAT(parse_family("carter-wegman where p = 2305843009213693951, m = 2^30")
                  .source()
                  .scaled_down(8)
                  ->text(),
              HasSubstr("p = 251, m = 2**4"));
  EXPECT_THAT(parse_family("multiply-shift where w = 64, l = 24").source().scaled_down(8)->text(),
              HasSubstr("w = 8, l = 3"));
}

TEST(BinomialBounds, LeaveAtMostTheErrorInEachTail) {
  constexpr std::uint64_t draws = 40;
  const auto tail = [](std::uint64_t first, std::uint64_t last, const Rational& p) {
    Integer sum;
    for (std::uint64_t k = first; k <= last; ++k)
      sum += binomial(draws, k) * pow(p.numerator(), k) *
             pow(p.denominator() - p.numerator(), draws - k);
    return Rational(sum, pow(p.denominator(), draws));
  };
  const Rational error(1, 1000000000);
  for (std::uint64_t hits = 1; hits <= draws; hits += 3) {
    const Rational low = sampling::lower_bound(hits, draws, 1e-9);
    EXPECT_LE(tail(hits, draws, low), error);
    EXPECT_GT(tail(hits, draws, low * Rational(101, 100)), error);
    EXPECT_LE(tail(0, hits - 1, sampling::upper_bound(hits - 1, draws, 1e-9)), error);
  }
  EXPECT_EQ(sampling::lower_bound(0, draws, 1e-9), 0);
}

}  // namespace
}  // namespace hashproof::testing

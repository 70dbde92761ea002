#include "../../../properties/of_families/expectation/estimate.hpp"

#include <gmock/gmock.h>

#include "../../support/property.hpp"
#include "../../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const Options short_sample = {.strategy = Strategy::Sample, .sample_work = 3e6};

Estimate estimated(const std::string& question, const std::string& family,
                   const Options& options = short_sample) {
  return expect_or_estimate(parse_family(family), {question}, options).estimate.value();
}

TEST(Estimates, EncloseTheExactValueClosely) {
  // The root keeps the second family from being compiled.
  for (const std::string family : {"carter-wegman where p = 11, m = 4",
                                   "floor(sqrt(2)*a*x + b) mod 4 where x, a, b in [11]"}) {
    Options options = short_sample;
    if (family.starts_with("floor")) options.sample_work = 1e8;
    for (const std::string question :
         {"Pr[h(2) = 0 | h(1) = 1]", "h(1) - h(2)/2", "Var[h(3)] / 4", "-E[h(1)]/4 + Pr[a < 3]**2",
          "sum(Pr[h(1) = i] for i in [2])", "max(Pr[h(1) = 0], abs(-1/5))",
          "Pr[h(1) > 0] / Pr[h(2) < 3] / 2"}) {
      SCOPED_TRACE(::testing::Message() << question << " on " << family);
      const Rational exact = expect(parse_family(family), question).value;
      const Estimate estimate = estimated(question, family, options);
      EXPECT_LE(estimate.low, std::min(exact, estimate.value));
      EXPECT_GE(estimate.high, std::max(exact, estimate.value));
      EXPECT_LT(estimate.high - estimate.low, 1);
    }
  }
}

TEST(Estimates, MissNoMoreOftenThanTheirError) {
  // A rare large value is what a normal approximation gets wrong.
  constexpr std::uint64_t draws = 200;
  const int runs = scaled(400);
  Dice dice(1);
  int misses = 0;
  for (int run = 0; run < runs; ++run) {
    int hits = 0;
    for (std::uint64_t draw = 0; draw < draws; ++draw)
      hits += dice.below(std::uint64_t{300}) == 0 ? 1 : 0;
    const expectation::Totals totals = {draws, hits * 300, hits * 90000};
    for (const auto& [moment, value] :
         {std::pair(expectation::Moment::Mean, 1), std::pair(expectation::Moment::Variance, 299)}) {
      const expectation::Enclosure found = enclose_moment(moment, totals, 0, 300, 0.05);
      misses += found.low > value || found.high < value ? 1 : 0;
    }
  }
  EXPECT_LE(misses, runs / 10);
}

TEST(Estimates, DrawInputsOfAnyWidthEvenly) {
  for (const std::string size : {"3", "2^32", "2^61 - 1", "2^64", "3*2^100", "2^200"}) {
    const Estimate estimate =
        estimated("Pr[3*a >= 2*n]", "(x + a) mod 2 where x in [2], a in [n], n = " + size,
                  {.strategy = Strategy::Sample, .sample_work = 2e7});
    EXPECT_LT(estimate.low, Rational(1, 3)) << size;
    EXPECT_GT(estimate.high, Rational(1, 3)) << size;
    EXPECT_LT(estimate.high - estimate.low, Rational(1, 10)) << size;
  }
}

TEST(Estimates, DependOnTheSeedAndNotOnTheThreads) {
  const auto value = [](std::size_t threads, std::uint64_t seed) {
    return estimated(
               "Pr[h(0) < h(1)]", "all-functions where N = 2, m = 2^40",
               {.strategy = Strategy::Sample, .threads = threads, .seed = seed, .sample_work = 1e7})
        .value;
  };
  EXPECT_EQ(value(1, 1), value(2, 1));
  EXPECT_NE(value(1, 1), value(1, 2));
}

TEST(Estimates, SampleOnlyTheStatisticsThatAreOutOfReach) {
  const Estimate estimate = estimated("1000 * Pr[h(0) = h(1)] + Pr[max(h(i) for i in [N]) < 360]",
                                      "all-functions where N = 23, m = 365", {.sample_work = 1e7});
  EXPECT_LT(estimate.high - estimate.low, Rational(1, 10));
  EXPECT_THAT(estimate.reason, HasSubstr("past the limit"));
}

TEST(Estimates, AreWithheldWhereASampleSaysNothing) {
  const std::string wide = "affine where p = 2^61 - 1, m = p";
  const auto refusal = [&](const std::string& question) {
    return refusal_of([&] { estimated(question, wide); });
  };
  EXPECT_THAT(refusal("Pr[h(0) = h(1)] <= 1/m"), HasSubstr("needs exact values"));
  EXPECT_THAT(refusal("1 / Pr[h(0) = h(1)]"), HasSubstr("cannot tell a divisor"));
  EXPECT_THAT(refusal("Pr[h(2) = 0 | h(0) = h(1)]"), HasSubstr("too few"));
  EXPECT_THAT(refusal("E[h(1) / (h(0) + 1)]"), HasSubstr("no bounds"));
  EXPECT_THROW(estimated("Pr[h(2) = 0 | h(0) < 0]", wide), InvalidInput);
  EXPECT_THAT(refusal("E[1 // (a mod 1000)]"), HasSubstr("division by zero"));
  EXPECT_THROW(expect(parse_family(wide), "h(0) = h(1)", {.max_work = 1e300}), OutOfReach);
}

}  // namespace
}  // namespace hashproof::testing

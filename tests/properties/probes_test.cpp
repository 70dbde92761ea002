#include "../../properties/of_tables/probes/probes.hpp"

#include <gmock/gmock.h>

#include "../../families/error.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/of_tables/probes/closed_forms.hpp"
#include "../../properties/of_tables/probes/enumerate.hpp"
#include "../../properties/of_tables/probes/limits.hpp"
#include "../../properties/of_tables/probes/simulate.hpp"
#include "../../tables/schemes/any_table.hpp"
#include "../../tables/schemes/hash_choices.hpp"

namespace hashproof::testing {
namespace {

using probes::Costs;
using probes::Figure;
using probes::Setting;
using probes::Source;
using probes::Way;
using tables::KeyNumber;
using tables::Scheme;

double decimal(const Rational& value) {
  return approximate(floor_div(value.numerator() << 40, value.denominator())) / 0x1p40;
}

/// Those with a cellar have one of a slot.
std::vector<Setting> settings(std::size_t m, std::size_t n) {
  std::vector<Setting> all = {{{.scheme = Scheme::RobinHood, .stop_early = true}, m, n},
                              {{.scheme = Scheme::Chaining, .chain_at_head = true}, m, n, true},
                              {{Scheme::TwoPointer}, m, n, true},
                              {{Scheme::OrderedChaining}, m, n, true},
                              {{Scheme::Vich}, m, n}};
  for (const tables::SchemeInfo& info : tables::schemes()) {
    const Scheme scheme = info.scheme;
    if (scheme == Scheme::Direct || scheme == Scheme::Bloom || scheme == Scheme::Perturbed)
      continue;
    if (masks_hash(scheme) && !is_power_of_two(m)) continue;
    all.push_back({{.scheme = scheme, .cellar = has_cellar(scheme) ? 1U : 0U}, m, n});
  }
  return all;
}

/// The plain twin of enumerate(): a new table for each assignment.
std::pair<Rational, Rational> one_by_one(const Setting& setting) {
  const tables::HashChoices choices(setting.design, setting.m);
  const std::size_t count = std::max<std::size_t>(1, static_cast<std::size_t>(choices.count()));
  std::vector<tables::KeyHash> hashes((2 * setting.n) + 1);
  std::size_t hit_tests = 0;
  std::size_t stored = 0;
  std::size_t miss_tests = 0;
  std::size_t misses = 0;
  for (std::size_t index = 0, end = wrap64(pow(count, setting.n)); index < end; ++index) {
    tables::AnyTable table(setting.design, setting.m, tables::NumberedHash(hashes.data()));
    std::size_t digits = index;
    for (KeyNumber key = 1; key < hashes.size(); key += 2, digits /= count) {
      hashes[key] = choices[digits % count];
      table.insert(key, 0);
    }
    stored += table.size();
    for (KeyNumber key = 0; key < hashes.size(); ++key) {
      if (table.contains(key)) hit_tests += table.search(key).tests;
      for (std::size_t pick = 0; key % 2 == 0 && pick < count; ++pick, ++misses) {
        hashes[key] = choices[pick];
        miss_tests += setting.cost_of(table.search(key));
      }
    }
  }
  return {{hit_tests, stored}, {miss_tests, misses}};
}

TEST(Probes, MergingShapesChangesNothing) {
  for (const auto& [m, n] : {std::pair(1U, 1U), {3U, 3U}, {4U, 3U}, {4U, 4U}, {5U, 4U}}) {
    for (const Setting& setting : settings(m, n)) {
      if (std::pow(tables::HashChoices(setting.design, m).count(), n) > 5000) continue;
      const Costs costs = enumerate(setting);
      EXPECT_EQ(std::pair(costs.successful->value, costs.unsuccessful->value), one_by_one(setting))
          << to_string(setting.design.scheme) << " at " << m << ", " << n;
    }
  }
}

TEST(Probes, ClosedFormsAgreeWithTheRealTables) {
  int compared = 0;
  for (std::size_t m = 1; m <= 5; ++m) {
    for (std::size_t n = 1; n <= m; ++n) {
      for (const Setting& setting : settings(m, n)) {
        if (setting.design.scheme == Scheme::Cuckoo && m > 3) continue;
        const Costs formula = closed_forms(setting);
        const Costs counted = enumerate(setting);
        for (const auto figure : {&Costs::successful, &Costs::unsuccessful}) {
          if (!(formula.*figure)) continue;
          ++compared;
          EXPECT_EQ((formula.*figure)->value, (counted.*figure)->value)
              << to_string(setting.design.scheme) << " at " << m << ", " << n;
        }
      }
    }
  }
  EXPECT_GT(compared, 400);
}

TEST(Probes, KnownFractions) {
  const auto both = [](const tables::Design& design, std::size_t m, std::size_t n) {
    const Costs costs = expected_costs(Setting{design, m, n});
    return costs.successful->value.to_string() + " " + costs.unsuccessful->value.to_string();
  };
  EXPECT_EQ(both({Scheme::Direct}, 4, 4), "1 1");
  EXPECT_EQ(both({Scheme::Chaining}, 3, 7), "2 5231/2187");
  EXPECT_EQ(both({.scheme = Scheme::Lich, .cellar = 2}, 4, 6), "1673/1024 879/512");
  EXPECT_EQ(both({.scheme = Scheme::Eich, .cellar = 2}, 4, 6), "10099/6144 3847/2048");
  EXPECT_EQ(both({.scheme = Scheme::Vich, .cellar = 2}, 4, 6), "10037/6144 879/512");
  EXPECT_EQ(both({Scheme::Linear}, 12, 6), "26921/20736 83123/41472");
  EXPECT_EQ(both({Scheme::Quadratic}, 8, 5), "27769/20480 37415/16384");
  EXPECT_EQ(both({Scheme::Double}, 7, 3), "73/63 706/441");
  EXPECT_EQ(both({Scheme::TwoPointer}, 100, 90), "23633/15000 2801/2000");
}

TEST(Probes, BloomFormsAgreeWithTheRealFilter) {
  for (const bool split : {false, true}) {
    const Setting setting = {{.scheme = Scheme::Bloom, .bloom = {2, split}}, 3, 2};
    std::vector<tables::KeyHash> hashes(3);
    std::size_t tests = 0;
    std::size_t found = 0;
    for (std::size_t index = 0; index < 729; ++index) {
      hashes = {{index % 3, index / 3 % 3},
                {index / 9 % 3, index / 27 % 3},
                {index / 81 % 3, index / 243}};
      tables::BloomFilter<KeyNumber, tables::NumberedHash> filter(
          3, tables::NumberedHash(hashes.data()), setting.design.bloom);
      filter.insert(0);
      filter.insert(1);
      tests += filter.search(2).tests;
      found += filter.contains(2) ? 1 : 0;
    }
    EXPECT_EQ(closed_forms(setting).unsuccessful->value, Rational(tests, 729));
    EXPECT_EQ(closed_forms(setting).false_positive->value, Rational(found, 729));
  }
}

TEST(Probes, SimulatedIntervalsCoverTheExactValues) {
  std::vector<Setting> all = settings(4, 3);
  all.push_back({{Scheme::Uniform}, 100, 70});
  all.push_back({{.scheme = Scheme::Bloom, .bloom = {3, false}}, 20, 4});
  int outside = 0;
  for (const Setting& setting : all) {
    const Costs exact = expected_costs(setting, {Way::Exact});
    const Costs sampled = expected_costs(setting, {Way::Simulate, setting.m > 4 ? 200 : 2000});
    for (const auto figure : {&Costs::successful, &Costs::unsuccessful}) {
      const Figure& sample = *(sampled.*figure);
      const double error = std::abs(decimal(sample.value - (exact.*figure)->value));
      EXPECT_EQ(sample.source, Source::Simulation);
      EXPECT_LT(error, 1.5 * sample.margin) << to_string(setting.design.scheme);
      EXPECT_LT(sample.margin, 0.1);
      outside += error > sample.margin ? 1 : 0;
    }
  }
  EXPECT_LE(outside, 3);
}

TEST(Probes, InferredHitsCostWhatSearchedOnesDo) {
  std::vector<Setting> all = settings(32, 30);
  all.push_back({{Scheme::Perturbed}, 32, 30});
  all.push_back({{Scheme::Quadratic}, 7, 7});
  for (const Setting& setting : all) {
    EXPECT_EQ(simulate(setting, 30, {}, probes::Hits::Inferred).successful->value,
              simulate(setting, 30, {}, probes::Hits::Searched).successful->value)
        << to_string(setting.design.scheme);
  }
}

TEST(Probes, ASimulationDependsOnTheSeedAlone) {
  const auto miss = [](std::size_t threads, std::uint64_t seed) {
    return expected_costs(Setting{{Scheme::Double}, 1000, 800},
                          {Way::Auto, 100, {.threads = threads, .seed = seed}})
        .unsuccessful->value;
  };
  EXPECT_EQ(miss(1, 1), miss(2, 1));
  EXPECT_NE(miss(1, 1), miss(1, 2));
}

TEST(Probes, LimitsAreCloseToLargeTables) {
  const auto ranking = rank_schemes(2048, 1434, probes::Request{Way::Auto, 30});
  ASSERT_EQ(ranking.size(), 16);
  for (const auto& [setting, costs] : ranking) {
    const probes::Limits limits = limits_of(setting);
    const double tolerance = limits.successful->is_approximate ? 0.04 : 0.015;
    EXPECT_NEAR(*limits.successful->value / decimal(costs.successful->value), 1, tolerance)
        << to_string(setting.design.scheme);
    EXPECT_NEAR(*limits.unsuccessful->value / decimal(costs.unsuccessful->value), 1, tolerance)
        << to_string(setting.design.scheme);
  }
  EXPECT_TRUE(has_separate_chains(ranking.front().setting.design.scheme));
  EXPECT_EQ(ranking.back().setting.design.scheme, Scheme::RobinHood);
}

TEST(Probes, OnlyAutoFallsBackOnASimulation) {
  const Setting large = {{Scheme::Quadratic}, 256, 200};
  EXPECT_THROW(expected_costs(large, {Way::Exact}), OutOfReach);
  EXPECT_THROW(expected_costs(large, {Way::Formula}), OutOfReach);
  EXPECT_THROW(expected_costs(Setting{{Scheme::Perturbed}, 2, 1}, {Way::Enumerate}), OutOfReach);
  EXPECT_THROW(expected_costs(Setting{{Scheme::Linear}, 4, 5}), InvalidInput);
}

}  // namespace
}  // namespace hashproof::testing

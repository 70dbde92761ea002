#include <gmock/gmock.h>

#include <fmt/core.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/decimal.hpp"
#include "../../properties/check.hpp"
#include "../../properties/of_families/enumerate/enumerate.hpp"
#include "../../properties/run/combinations.hpp"
#include "../support/plain_count.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"

namespace hashproof::testing {
namespace {

/// Runs the engine with threads and memory that cut the work in many ways.
void assert_agrees(const Engine& engine, const Family& family, const Claim& claim) {
  Job job(family.source(), Event(claim));
  const std::string wanted = shown(plain_worst(family.source(), job.event));
  RC_ASSERT(shown(*engine.run(job)) == wanted);
  for (const std::size_t memory : {600U, 3000U, 20000U, 300000U}) {
    job.memory = memory;
    job.threads = static_cast<std::size_t>(any_in(1, 2));
    if (engine.cost(job)) RC_ASSERT(shown(*engine.run(job)) == wanted);
  }
}

/// Many keys under few functions, or few keys under functions that end near the edge of a block.
Family any_shape(int values, const Integer& first, const Integer& spacing) {
  if (any_in(0, 4) > 0) return any_values(any_in(3, 22), any_in(1, 40), values, first, spacing);
  return any_values(any_in(3, 5), any_of<int>({64, 512, 1024, 4096}) + any_in(-1, 1), values, first,
                    spacing);
}

Integer any_spacing() {
  return any_of<Integer>({1, 1, 1, 37, 70001, power_of_two(32), power_of_two(66) + 1});
}
Integer any_first() { return any_of<int>({0, 0, 1, -3, 1000}); }

Claim any_pair_claim() {
  return {any_of<Property>({Property::Universal, Property::Universal, Property::Strong,
                            Property::XorUniversal, Property::DeltaUniversal})};
}

TEST(Engines, RowSumsCountEveryPairEventOnEveryInstructionSet) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(20, [] {
      assert_agrees(row_sums, any_shape(any_in(1, 9), any_first(), 1), any_pair_claim());
    }));
  });
}

/// Each pair of keys in a cell of its own, so that every count is compared and not just the worst.
std::vector<std::uint64_t> all_counts(const Engine& engine, Job job, TileSize size) {
  PairPool pool(job.keys, job.keys);
  job.pool = &pool;
  TileResults results(nullptr, "");
  const TileCounter count = engine.start(job, results);
  for (const Tile& tile : tiles_of(job.keys, 2, size)) count(tile);
  std::vector<std::uint64_t> counts;
  for (std::size_t y = 0; y < job.keys; ++y) {
    for (std::size_t x = 0; x < y; ++x)
      counts.push_back(pool.at(x, y).value_or(PairPool::Entry()).count);
  }
  return counts;
}

// These are too large for the plain count, which the bit planes are compared with.
TEST(Engines, RowSumsAgreeWithBitPlanesOnRowsOfManyKeys) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(6, [] {
      const Claim claim = any_pair_claim();
      const bool is_joint = claim.property != Property::Universal;
      const int keys = any_of<int>({64, 128, is_joint ? 192 : 512}) + any_in(-2, 70);
      const Family family = parse_family(fmt::format(
          "(a * x * x + (a // 3 + {}) * x) % 1009 % m where x in [{}], a in [{}], m = {}",
          any_in(0, 99), keys, any_of<int>({16, 256, 1024, 2048}) + any_in(-1, 17),
          is_joint ? any_in(2, 9) : any_of<int>({2, 5, 16, 17, 100, 256})));
      Job job(family.source(), Event(claim));
      const std::vector<std::uint64_t> wanted = all_counts(bit_planes, job, {job.keys, job.keys});
      const std::string worst = shown(*bit_planes.run(job));
      job.threads = static_cast<std::size_t>(any_in(1, 2));
      job.memory = any_of<std::size_t>({1, 1 << 30});
      if (!row_sums.cost(job)) job.memory = 1 << 22;
      RC_ASSERT(shown(*row_sums.run(job)) == worst);
      const auto side = static_cast<std::uint64_t>(any_in(0, 1) == 0 ? keys : any_in(30, keys));
      job.tile_size = {side, side};
      RC_ASSERT((all_counts(row_sums, job, job.tile_size) == wanted));
    }));
  });
}

TEST(Engines, RowSumsTakeRowsOfSeveralColumnsAndTheMostBuckets) {
  for (const auto& [property, text] :
       {std::pair(Property::Universal, "multiply-shift where w = 12, l = 5, a in 1..99 step 2"),
        std::pair(Property::Strong, "(a * x * x + x) % 1009 % 3 where x in [700], a in [40]"),
        std::pair(Property::DeltaUniversal, "a * x % 1009 % 64 where x in [66], a in [300]")}) {
    const Family family = parse_family(text);
    const Job job(family.source(), Event({property}));
    EXPECT_EQ(shown(*row_sums.run(job)), shown(*bit_planes.run(job))) << text;
  }
}

TEST(Engines, RowSumsShareTheChunksOfOnePatch) {
  const Family family = parse_family("carter-wegman where p = 263, m = 5");
  Job job(family.source(), Event({}));
  job.threads = 2;
  EXPECT_EQ(shown(*row_sums.run(job)), "13572 at 0 1:");
}

TEST(Estimates, CountTheWorkThatLittleMemoryRepeats) {
  const Family family = parse_family("affine where p = 2003, m = p, x in [3]");
  const Enumeration enumeration(family.source(), Event({Property::Strong}));
  const Options small = {.strategy = Strategy::Enumerate, .memory = 32 << 20, .max_work = 1e9};
  EXPECT_LT(enumeration.steps({}), small.max_work / 3);
  EXPECT_EQ(check(family, {Property::Strong}, small).verdict, Verdict::Undecided);
}

// Shards and sampled reports of earlier releases were made with these.
TEST(Estimates, KeepTheNominalStepsOfEachEngine) {
  const auto nominal = [](Property property, const char* text) {
    return rounded(Enumeration(parse_family(text).source(), Event({property})).nominal_steps());
  };
  EXPECT_EQ(nominal(Property::Universal, "carter-wegman where p = 509, m = 16"), "3.2e8");
  EXPECT_EQ(nominal(Property::Universal, "multiply-shift where w = 13, l = 11"), "6.9e8");
  EXPECT_EQ(nominal(Property::Strong, "affine where p = 251, m = 8"), "3.4e8");
  EXPECT_EQ(nominal(Property::Strong, "affine where p = 2003, m = p, x in [3]"), "2.8e7");
}

TEST(Engines, BucketChainsReportTheirShareWhileTheyLinkAndWalk) {
  struct Shares : Observer {
    bool proceed(std::string_view /*work*/, double share) override {
      largest_step = std::max(largest_step, share - last);
      last = share;
      return true;
    }
    double last = 0;
    double largest_step = 0;
  };
  const Family family = parse_family("multiply-shift where w = 11, l = 10, a in 1..999 step 2");
  for (const std::size_t memory : {1U << 21, 1U << 30}) {
    Job job(family.source(), Event({}));
    job.memory = memory;
    Shares shares;
    TileResults results(&shares, "");
    bucket_chains.start(job, results)(job.whole());
    EXPECT_NEAR(shares.last, 1, 1e-6);
    EXPECT_LT(shares.largest_step, 0.1);
  }
}

TEST(Engines, BitPlanesCountCollisionsOnEveryInstructionSet) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(40, [] {
      assert_agrees(bit_planes, any_shape(any_in(1, 20), any_first(), any_spacing()), {});
    }));
  });
}

TEST(Engines, BitPlanesCountJointOutcomesOnEveryInstructionSet) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(25, [] {
      const auto property =
          any_of<Property>({Property::Strong, Property::XorUniversal, Property::DeltaUniversal});
      assert_agrees(bit_planes, any_shape(any_in(1, 7), any_first(), 1), {property});
    }));
  });
}

TEST(Engines, BitPlanesShareTheChunksOfOneTile) {
  on_every_instruction_set([] {
    const Family family = parse_family("carter-wegman where p = 263, m = 5");
    Job job(family.source(), Event({}));
    job.threads = 2;
    // With p = q*m + r, every pair collides under q*(p - m + r) functions.
    EXPECT_EQ(shown(*bit_planes.run(job)), "13572 at 0 1:");
  });
}

TEST(Engines, BucketChainsCountCollisions) {
  EXPECT_TRUE(always(150, [] {
    assert_agrees(bucket_chains, any_shape(any_in(1, 60), any_first(), any_spacing()), {});
  }));
}

TEST(Engines, BucketChainsGiveUpOnACrowdedFamily) {
  const Family family = parse_family("x if a = 0 else 0 where x in [500], a in [9], m = 500");
  Job job(family.source(), Event({}));
  job.most_steps = 1000;
  EXPECT_FALSE(bucket_chains.run(job));
}

TEST(Engines, HistogramsCountEveryOtherEvent) {
  EXPECT_TRUE(always(120, [] {
    const Claim claim = {
        .property = any_of<Property>({Property::Strong, Property::Independent, Property::Uniform,
                                      Property::XorUniversal, Property::DeltaUniversal}),
        .k = 3};
    const Family family =
        claim.property == Property::Independent
            ? any_values(any_in(3, 7), any_in(1, 60), any_in(1, 4), any_first(), any_spacing())
            : any_shape(any_in(1, 12), any_first(), any_spacing());
    assert_agrees(histograms, family, claim);
  }));
}

TEST(Combinations, AreNumberedInLexicographicOrder) {
  for (std::size_t k = 1; k <= 7; ++k) {
    std::vector<std::uint64_t> members = combination_at(7, k, 0);
    int rank = 0;
    do {
      EXPECT_EQ(combination_at(7, k, rank++), members);
    } while (next_combination(7, members));
    EXPECT_EQ(binomial(7, k), rank);
    EXPECT_DOUBLE_EQ(approximate_binomial(7, k), rank);
  }
}

}  // namespace
}  // namespace hashproof::testing

#include <gmock/gmock.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/of_families/enumerate/job.hpp"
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

#include "../../properties/of_families/symmetry/symmetry.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "../../families/sources/reading.hpp"
#include "../../properties/check.hpp"
#include "../../properties/of_families/symmetry/verifier.hpp"
#include "../support/plain_count.hpp"

namespace hashproof::testing {
namespace {

using symmetry::find_symmetry;

/// The number of orbits, after comparing every property with the plain count. 0 without a symmetry.
std::size_t orbits_of(const Family& family) {
  std::size_t orbits = 0;
  for (const Claim& claim : std::vector<Claim>{{Property::Universal},
                                               {Property::Strong},
                                               {Property::Uniform},
                                               {Property::XorUniversal},
                                               {Property::DeltaUniversal},
                                               {Property::Independent, 1, 3}}) {
    auto found = find_symmetry(family.source(), Event(claim), {}, true);
    if (!found) return 0;
    Job& job = *found->enumeration.job();
    orbits = job.leaders.size();
    const std::string wanted = shown(plain_worst(family.source(), job.event));
    for (const Engine* engine : {&row_sums, &bit_planes, &histograms}) {
      for (const std::size_t memory : {std::size_t{1} << 30, std::size_t{2000}}) {
        job.memory = memory;
        EXPECT_EQ(engine->cost(job) ? shown(*engine->run(job)) : wanted, wanted)
            << family.text() << " " << to_string(claim.property);
      }
    }
  }
  return orbits;
}

TEST(Symmetry, GivesTheConstantAndWitnessOfEnumeration) {
  for (const auto& [text, orbits] : std::vector<std::pair<std::string, std::size_t>>{
           {"(q*x % 32) // 8 where x in [32], q in 1..31 step 2, m = 4", 6},
           {"multiply-shift where w = 4, l = 2, a in [2^w]", 5},
           {"carter-wegman where p = 11, m = 3", 1},
           {"multiplicative where p = 13, m = 4, x in 1..p-1", 1},
           {"(x xor a) % 3 where x, a in [8]", 1},
           {"dot-product where p = 3, d = 2", 2},
           {"(a*x[0]*x[1] + x[0] + x[1]) % 5 where x in [4]^2, a in [3]", 10},
           {"binary-matrix where w = 3, l = 1", 2},
           {"(x*x + a*x) % 7 % 3 where x in [9], a in [5]", 0}}) {
    EXPECT_EQ(orbits_of(parse_family(text)), orbits) << text;
  }
}

TEST(Symmetry, WorksOnATableWhoseKeysAreInAnyOrder) {
  EXPECT_EQ(orbits_of(read_file("h,2,0,3,1\nh1,1,0,0,0\nh2,0,0,1,0\nh3,0,1,0,0\nh4,0,0,0,1\n",
                                "t.csv", {})),
            1U);
}

TEST(Symmetry, IsNotFooledByOneChangedValue) {
  const std::string rest = " + b) mod 61) mod 4 where x, b in [61], a in 1..60";
  const Family sound = parse_family("((a*x" + rest);
  const Family faulty = parse_family("((a*(3 if x = 47 and a = 2 and b = 5 else x)" + rest);
  symmetry::Permutation add_one(61);
  std::iota(add_one.begin(), add_one.end() - 1, 1);
  const Job sound_job(sound.source(), Event({}));
  const Job faulty_job(faulty.source(), Event({}));
  EXPECT_TRUE(symmetry::MapVerifier(sound_job).permutes(add_one));
  EXPECT_FALSE(symmetry::MapVerifier(faulty_job).permutes(add_one));
  EXPECT_FALSE(find_symmetry(faulty.source(), Event({}), {}, true));
}

TEST(Symmetry, RefusesAMapThatIsNoPermutation) {
  const Family family = parse_family("a where x in [2], a in [3], m = 3");
  const Job job(family.source(), Event({}));
  EXPECT_FALSE(symmetry::MapVerifier(job).permutes({0, 0}));
}

TEST(Symmetry, IsChosenWhereItSavesWork) {
  const Report report = check(parse_family("multiply-shift where w = 12, l = 4"), {.bound = 2});
  EXPECT_EQ(report.method, Method::Symmetry);
  EXPECT_EQ(report.c, 2);
  EXPECT_EQ(report.witness->keys, (std::vector<Key>{{1}, {17}}));
}

}  // namespace
}  // namespace hashproof::testing

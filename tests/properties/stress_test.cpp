#include "../../properties/of_tables/stress/stress.hpp"

#include <gmock/gmock.h>

#include "../../families/error.hpp"
#include "../../properties/of_tables/random/random_stress.hpp"
#include "../../properties/of_tables/stress/exhaustive.hpp"
#include "../../tables/schemes/read_design.hpp"

namespace hashproof::testing {
namespace {

using stress::explore;
using tables::Design;
using tables::Scheme;

Design design_of(Scheme scheme, const tables::Settings& settings = {}) {
  text::Warnings warnings;
  return tables::read_design({scheme, tables::Use::Stress, settings}, warnings);
}

/// Every scheme, and every convention that changes one.
std::vector<Design> variants() {
  std::vector<Design> all = {design_of(Scheme::Direct, {{"bits", ""}}),
                             design_of(Scheme::Chaining, {{"chain", "head"}}),
                             design_of(Scheme::Linear, {{"erase", "shift"}}),
                             design_of(Scheme::Linear, {{"tombstones", "keep"}}),
                             design_of(Scheme::Quadratic, {{"probe", "alternating"}}),
                             design_of(Scheme::RobinHood, {{"tie", "swap"}, {"stop", "early"}}),
                             design_of(Scheme::Cuckoo, {{"tables", "2"}, {"evictions", "3"}}),
                             design_of(Scheme::Cuckoo, {{"place", "free"}}),
                             design_of(Scheme::Bloom, {{"split", ""}})};
  for (const tables::SchemeInfo& info : tables::schemes()) all.push_back(design_of(info.scheme));
  return all;
}

void expect_sound(const Design& design, int cases) {
  const auto findings = run_random(stress::maker_of(design), stress::Shape::of(design), cases, 1);
  EXPECT_EQ(findings.verdict, Verdict::Unrefuted)
      << to_string(design.scheme) << ": " << findings.witness->failure.description;
  for (const tables::Invariant& invariant : invariants(design)) {
    EXPECT_TRUE(findings.coverage.has(invariant.number))
        << to_string(design.scheme) << " never exercises I" << invariant.number;
  }
}

TEST(Stress, EveryVariantKeepsAndExercisesItsInvariants) {
  for (const Design& design : variants()) expect_sound(design, 200);
}

TEST(Stress, EveryTableKeepsThemUnderUpkeep) {
  for (Design design : variants()) {
    if (design.scheme == Scheme::Direct || design.scheme == Scheme::Bloom) continue;
    design.upkeep = {.growth = masks_hash(design.scheme) ? tables::Growth::Double
                                                         : tables::Growth::Prime};
    expect_sound(design, design.scheme == Scheme::Treeified ? 200 : 50);
    if (design.scheme == Scheme::Treeified) design.trees = {2, 1, 1};
    design.upkeep = {.grow_above = {1, 1}, .deferred_moves = 1, .redraw_seed = 3};
    expect_sound(design, 50);
  }
}

TEST(Stress, ExhaustiveSearchHoldsAndRenamingKeysOnlySavesWork) {
  for (const Design& design : variants()) {
    stress::TinyTable tiny = stress::TinyTable::of(design);
    tiny.slots = design.scheme == Scheme::Direct ? 3 : 2;
    tiny.keys = 3;
    const stress::Exploration renamed = explore(tiny, {});
    tiny.rename_keys = false;
    const stress::Exploration plain = explore(tiny, {});
    EXPECT_EQ(renamed.findings.verdict, Verdict::Holds) << to_string(design.scheme);
    EXPECT_EQ(plain.findings.verdict, Verdict::Holds) << to_string(design.scheme);
    EXPECT_EQ(plain.hash_functions, plain.searched);
    EXPECT_LE(renamed.searched, plain.searched);
  }
}

TEST(Stress, ExhaustiveSearchCountsTheStatesThatExist) {
  // One chain holds any of the 1 + 3 + 6 + 6 arrangements of three keys, or any of the 8 subsets.
  EXPECT_EQ(explore({design_of(Scheme::Chaining), 1, 3}, {}).states, 16);
  EXPECT_EQ(explore({design_of(Scheme::OrderedChaining), 1, 3, false}, {}).states, 8);
  // One slot is empty, a tombstone, or one of two keys.
  EXPECT_EQ(explore({design_of(Scheme::Linear), 1, 2}, {}).states, 4);
}

TEST(Stress, ExhaustiveSearchStopsAtItsLimits) {
  const Design linear = design_of(Scheme::Linear);
  EXPECT_THROW(explore({linear, 40, 40}, {}), OutOfReach);
  EXPECT_THROW(explore({linear, 4, 6}, {.max_work = 5e7}), OutOfReach);
  EXPECT_THROW(explore({linear, 4, 6}, {.memory = 10'000}), OutOfReach);
}

TEST(Stress, ScenariosFitTheirShape) {
  for (const Scheme scheme : {Scheme::Direct, Scheme::Perturbed, Scheme::Linear}) {
    const auto shape = stress::Shape::of({scheme});
    for (int size = 0; size <= 100; size += 20) {
      EXPECT_TRUE(shape.admits(random_scenario(shape, 9, size)));
    }
  }
}

}  // namespace
}  // namespace hashproof::testing

#include "../../properties/of_families/sat/smallest.hpp"

#include <gmock/gmock.h>

#include "../../families/error.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../properties/of_families/perfect/powers.hpp"
#include "../../properties/of_families/sat/greedy.hpp"

namespace hashproof::testing {
namespace {

using perfect::Problem;
using std::size_t;

const sat::Stop never = [] { return false; };

std::map<std::string_view, std::string> bounds_by_name(const Problem& problem) {
  const perfect::Bounds bounds = perfect::size_bounds(problem);
  std::map<std::string_view, std::string> values;
  for (const auto* side : {&bounds.lower, &bounds.upper}) {
    for (const perfect::Bound& bound : *side) values[bound.name] = bound.value.to_string();
  }
  return values;
}

TEST(SizeBounds, RoundedPowersAgreeWithExactOnes) {
  for (int whole = 1; whole <= 12; ++whole) {
    for (int part = 0; part < whole; ++part) {
      for (const int count : {1, 2, 8, 9, 36, 1000}) {
        std::uint64_t steps = 0;
        while (count * pow(Integer(part), steps) >= pow(Integer(whole), steps)) ++steps;
        EXPECT_EQ(perfect::steps_below_one(count, part, whole), steps)
            << count << " * (" << part << "/" << whole << ")^t";
      }
    }
  }
}

TEST(SizeBounds, SettleAPowerThatNearlyTies) {
  const Integer tie = floor_div(pow(Integer(3), 900), power_of_two(900));
  EXPECT_EQ(perfect::steps_below_one(tie, 2, 3), 900);
  EXPECT_EQ(perfect::steps_below_one(tie + 1, 2, 3), 901);
}

// The values are from fractions and from decimals of 400 digits.
TEST(SizeBounds, AreExactAtWordSize) {
  using Values = std::map<std::string_view, std::string>;
  EXPECT_EQ(bounds_by_name({power_of_two(64), 50, 50}),
            (Values{{"volume", "292028571691918679027"},
                    {"balanced-volume", "292028571691918679027"},
                    {"logarithm", "12"},
                    {"random", "604380349344912323561492"},
                    {"balanced-random", "604380349344912283426174"},
                    {"closed-form", "11500044861355808654015334"}}));
  EXPECT_EQ(bounds_by_name({11, 4, 3}), (Values{{"volume", "2"},
                                                {"balanced-volume", "3"},
                                                {"logarithm", "2"},
                                                {"random", "11"},
                                                {"balanced-random", "8"},
                                                {"closed-form", "69"}}));
}

TEST(SizeBounds, RefuseProblemsWithoutAnAnswerOrPastALimit) {
  for (const Problem& problem : std::vector<Problem>{
           {5, 2, 3}, {2, 5, 3}, {5, 5, 0}, {9000, 9000, 9000}, {power_of_two(60000), 9, 9}}) {
    EXPECT_THROW(perfect::size_bounds(problem), InvalidInput) << problem.keys;
  }
}

TEST(SmallestFamily, HasTheKnownSizeBetweenTheBounds) {
  for (const auto& [keys, buckets, n, least] : std::vector<std::array<size_t, 4>>{{4, 3, 3, 2},
                                                                                  {5, 3, 3, 3},
                                                                                  {6, 3, 3, 3},
                                                                                  {7, 3, 3, 4},
                                                                                  {9, 3, 3, 4},
                                                                                  {10, 3, 3, 5},
                                                                                  {6, 4, 3, 2},
                                                                                  {7, 4, 3, 3},
                                                                                  {9, 4, 3, 3},
                                                                                  {5, 4, 4, 3},
                                                                                  {6, 4, 4, 5},
                                                                                  {9, 2, 2, 4},
                                                                                  {4, 9, 3, 1},
                                                                                  {5, 1, 1, 1},
                                                                                  {1, 1, 1, 1}}) {
    SCOPED_TRACE(::testing::PrintToString(std::array{keys, buckets, n}));
    const sat::Smallest found = sat::smallest_family({keys, buckets, n}, never);
    EXPECT_EQ(found.lower.value, least);
    EXPECT_EQ(found.upper.value, least);
    EXPECT_EQ(found.rows.size(), least);
    EXPECT_GE(perfect::size_bounds({keys, buckets, n}).best_upper().value, least);
  }
}

TEST(SmallestFamily, BreakingSymmetryChangesNoAnswer) {
  std::map<sat::Answer, int> answers;
  for (size_t keys = 2; keys <= 7; ++keys) {
    for (size_t buckets = 2; buckets <= std::min<size_t>(keys, 5); ++buckets) {
      for (size_t n = 2; n <= buckets; ++n) {
        for (size_t functions = 0; functions <= (keys < 7 ? 3 : 2); ++functions) {
          const sat::Question question = {keys, buckets, n, functions};
          const sat::Answer plain = sat::Solver(question, sat::Symmetry::Kept, never).run();
          EXPECT_EQ(sat::Solver(question, sat::Symmetry::Broken, never).run(), plain)
              << keys << " " << buckets << " " << n << " " << functions;
          ++answers[plain];
        }
      }
    }
  }
  EXPECT_GT(answers[sat::Answer::Yes], 30);
  EXPECT_GT(answers[sat::Answer::No], 30);
}

TEST(SmallestFamily, GreedyMeetsTheBoundOfRandomFunctions) {
  for (const auto& [keys, buckets, n] :
       std::vector<std::array<size_t, 3>>{{20, 3, 3}, {12, 4, 4}, {10, 7, 5}, {17, 2, 2}}) {
    const sat::Rows rows = sat::greedy_family(keys, buckets, n, never);
    EXPECT_NO_THROW(sat::require_perfect(rows, {keys, buckets, n}));
    EXPECT_LE(rows.size(), std::stoul(bounds_by_name({keys, buckets, n})["random"]));
  }
}

TEST(SmallestFamily, AStoppedSearchKeepsATrueInterval) {
  int asked = 0;
  const sat::Smallest found = sat::smallest_family({13, 3, 3}, [&] { return ++asked > 30; });
  EXPECT_LT(found.lower.value, 6);
  EXPECT_GE(found.upper.value, 6);
  EXPECT_EQ(found.upper.value, found.rows.size());
  EXPECT_EQ(found.reason, "the time ran out");
}

TEST(SmallestFamily, TheCheckOfRowsCatchesPlantedFaults) {
  const Problem problem = {4, 3, 3};
  EXPECT_NO_THROW(sat::require_perfect({{0, 0, 1, 2}, {0, 1, 2, 2}}, problem));
  for (const sat::Rows& rows :
       std::vector<sat::Rows>{{{0, 0, 1, 2}, {0, 1, 2, 1}}, {{0, 1, 2, 3}}, {{0, 1, 2}}, {}}) {
    EXPECT_THROW(sat::require_perfect(rows, problem), std::logic_error);
  }
}

}  // namespace
}  // namespace hashproof::testing

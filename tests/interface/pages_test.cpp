#include <gmock/gmock.h>

#include "../../families/read.hpp"
#include "../../properties/check.hpp"
#include "../../properties/of_families/pair_map.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

std::string html_page(std::vector<std::string> words) {
  const Folder folder;
  words.insert(words.begin() + 2, {"--html", folder.path("p.html")});
  const Ran ran = run(words);
  EXPECT_EQ(ran.messages, "");
  const std::string page = folder.read("p.html");
  return page.substr(0, page.find("<script>"));
}

TEST(HeatMap, OfDrawnFunctionsSaysSoAndGivesTheExactCountOfTheWitness) {
  EXPECT_THAT(
      html_page({"check", "universal", "multiply-shift where w = 64, l = 32, a in [2^w]", "-c", "2",
                 "--keys", "0", "2^40"}),
      AllOf(HasSubstr("0 of 4,096 drawn"), HasSubstr("the check counted 1099511627776 of all"),
            Not(HasSubstr("never")), Not(HasSubstr("too many keys"))));
}

TEST(HeatMap, HasTheExactBoundInItsLegend) {
  EXPECT_THAT(html_page({"check", "independent", "-k", "3", "carter-wegman where p = 7, m = 3"}),
              AllOf(HasSubstr("1/27 is the most that c = 1 allows"), HasSubstr("1/14, c = 27/14")));
  EXPECT_THAT(html_page({"check", "universal", "affine where p = 7, m = 3", "-c", "5"}),
              HasSubstr("1, which c = 5 allows"));
}

TEST(HeatMap, GivesEachPairTheWorstSetThatHoldsIt) {
  const Family family = parse_family("(a*x*x + b*x) mod 11 mod 3 where x in [6], a, b in [11]");
  const Claim claim = {.property = Property::Independent, .k = 3};
  const PairMap map = map_pairs(family, claim, *check(family, claim).witness, 1e9, {});
  ASSERT_EQ(map.cells.size(), 15U);
  for (const PairMap::Cell& cell : map.cells) {
    Integer worst;
    for (const Key& third : map.keys) {
      if (third == cell.first || third == cell.second) continue;
      Claim one_set = claim;
      one_set.keys = {cell.first, cell.second, third};
      worst = std::max(worst, check(family, one_set).witness->count);
    }
    EXPECT_EQ(worst, cell.count) << cell.row << " " << cell.column;
  }
}

TEST(CataloguePage, MarksADroppedHypothesis) {
  EXPECT_THAT(html_page({"prove", "affine-bijection", "--without", "p-prime"}),
              AllOf(HasSubstr("dropped:</strong> p is prime"), Not(HasSubstr("Given: p is prime")),
                    Not(HasSubstr("catalogue expects"))));
  EXPECT_THAT(html_page({"prove", "affine-bijection"}), HasSubstr("Given: p is prime"));
}

TEST(TracePage, CountsWhatWasAskedFor) {
  EXPECT_THAT(html_page({"trace", "linear", "-m", "7", "--count", "collisions", "insert 10 17 24"}),
              HasSubstr("insert 24, 2 collisions: inserted at 5"));
}

TEST(TracePage, DrawsTheDoublingOfATreeifiedTable) {
  EXPECT_THAT(
      html_page({"trace", "treeified", "-m", "16", "insert 0 16 32 48 64 80 96 112 128"}),
      AllOf(HasSubstr("rehash from 16 to 32 slots, since a chain"), Not(HasSubstr("no frame"))));
}

TEST(TracePage, NamesEachArray) {
  EXPECT_THAT(html_page({"trace", "cuckoo", "-m", "3", "--tables", "2", "--step", "x",
                         "insert 1; rehash 5"}),
              AllOf(HasSubstr(">array 2<"), HasSubstr(">0 (3)<"), HasSubstr(">0 (5)<")));
  EXPECT_THAT(html_page({"trace", "bloom", "-m", "3", "-k", "3", "--split", "insert 1"}),
              HasSubstr(">array 3<"));
  EXPECT_THAT(html_page({"trace", "cuckoo", "-m", "3", "--step", "x", "insert 1"}),
              Not(HasSubstr(">array")));
}

TEST(TracePage, DrawsTheFirstStepsOfALongTrace) {
  std::string operations = "insert 1";
  for (int step = 0; step < 30; ++step) operations += " find 1";
  EXPECT_THAT(
      html_page({"trace", "linear", "-m", "99700", operations}),
      AllOf(HasSubstr("insert 1, 1 probe"), HasSubstr("after 21 more steps with no frame")));
}

TEST(SweepPage, SaysWhichPointsAreOnlyBounds) {
  EXPECT_THAT(html_page({"sweep", "universal", "multiply-shift where l = 2", "-c", "2", "--over",
                         "w in 4..5", "--method", "sample", "--max-work", "1e7"}),
              AllOf(HasSubstr("or a lower bound on it"), HasSubstr("Sampling gave 2 points")));
}

TEST(SweepPage, KeepsTheDigitsOfSizesThatAreClose) {
  EXPECT_THAT(html_page({"sweep", "universal", "x mod m where x in [2]", "--over",
                         "m in 1000001..1000003"}),
              HasSubstr(">1000002<"));
}

TEST(ProbesPage, NamesTheLinesThatAreOnlyModels) {
  EXPECT_THAT(html_page({"probes", "quadratic", "-m", "4", "-n", "2"}),
              HasSubstr("for quadratic only a model"));
  EXPECT_THAT(html_page({"probes", "linear", "-m", "4", "-n", "2"}), Not(HasSubstr("model")));
}

}  // namespace
}  // namespace hashproof::testing

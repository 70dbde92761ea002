#include <gmock/gmock.h>

#include "../../families/read.hpp"
#include "../../interface/render/html.hpp"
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

std::size_t occurrences(const std::string& page, const std::string& part) {
  std::size_t count = 0;
  for (auto at = page.find(part); at != std::string::npos; at = page.find(part, at + 1)) ++count;
  return count;
}

/// "0 7 14", with any separator.
std::string multiples_of_seven(int count, char separator) {
  std::string text;
  for (int i = 0; i < count; ++i) text.append(std::to_string(7 * i)).push_back(separator);
  return text;
}

TEST(PageText, WrapsProseButNotColumns) {
  const Json parts = interface::text_parts("One.  Two.\n\nkey  slot\n7    0\nThe end,\nat last.\n");
  ASSERT_EQ(parts.items().size(), 3U);
  EXPECT_FALSE(parts.items()[0]["is_table"].is_true());
  EXPECT_EQ(
      parts.items()[1].to_line(),
      Json(Json::Object{{"words", "key  slot\n7    0"}, {"is_table", true}, {"follows_gap", true}})
          .to_line());
  EXPECT_EQ(parts.items()[2]["words"].text(), "The end,\nat last.");
  EXPECT_FALSE(parts.items()[2]["is_table"].is_true());
}

TEST(HeatMap, PoolsKeysOnlyPast512) {
  EXPECT_THAT(html_page({"check", "universal", "x mod 500 where x in [512]"}),
              Not(HasSubstr("pools")));
  EXPECT_THAT(html_page({"check", "universal", "x mod 500 where x in [513]"}),
              AllOf(HasSubstr("pools up to 8 keys"), HasSubstr("check with --keys")));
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

TEST(TracePage, StoresOnlyWhatEachStepChanges) {
  const std::string page =
      html_page({"trace", "linear", "-m", "401", "insert " + multiples_of_seven(350, ' ')});
  EXPECT_LT(page.size(), 400'000U);
  EXPECT_THAT(page, AllOf(HasSubstr("insert 2443, 1 probe"), Not(HasSubstr("no frame"))));
  EXPECT_EQ(occurrences(page, ">2443</text>"), 1U);
}

TEST(DictionaryPage, DrawsEveryKey) {
  const Folder folder;
  const std::string keys = folder.write("k.txt", multiples_of_seven(300, '\n'));
  for (const char* variant : {"deterministic", "quadratic"}) {
    EXPECT_EQ(
        occurrences(html_page({"perfect", "build", keys, "--variant", variant}), "\"cell read\""),
        300U);
  }
}

TEST(DictionaryPage, MarksWhatIsBroken) {
  const Folder folder;
  const std::string keys = folder.write("k.txt", "10\n22\n37\n40\n60\n70\n75\n");
  const auto with_inner = [&](const char* inner) {
    return html_page(
        {"perfect", "build", keys, "--prime", "101", "--outer", "3,42,9", "--inner", inner});
  };
  EXPECT_THAT(with_inner("2:1,0,3"), AllOf(HasSubstr("slot 1: 60, which collides here"),
                                           HasSubstr("slot 1: 75, which collides here")));
  EXPECT_THAT(with_inner("2:1,0,0"), HasSubstr("bucket 2 has no slot for 75"));
  EXPECT_THAT(with_inner("2:1,0,7"), HasSubstr("bucket 2: too many slots"));
  EXPECT_THAT(with_inner("2:102,0,2"), HasSubstr("bucket 2: not in the family"));
  EXPECT_THAT(with_inner("2:10,18,4"), Not(HasSubstr("cell clash")));
}

TEST(DictionaryPage, PastItsLimitSaysSoAndKeepsTheBrokenBucket) {
  const Folder folder;
  const std::string keys = folder.write("k.txt", multiples_of_seven(5100, '\n'));
  EXPECT_THAT(html_page({"perfect", "build", keys, "--prime", "100003", "--outer", "1,0,5099",
                         "--inner", "5098:1,0,0"}),
              AllOf(HasSubstr("Only 5000 of the 5100 keys"), HasSubstr("bucket 5098 has no slot")));
}

TEST(SweepPage, WritesValuesBesideFewPointsAndDropsRingsAmongMany) {
  const auto over = [](const char* range) {
    return html_page({"sweep", "universal", "a*x mod m where x in [4], a in [m]", "--over", range});
  };
  EXPECT_THAT(over("m in 3..6"),
              AllOf(HasSubstr("\"value middle strong\""), HasSubstr("class=\"ring\"")));
  EXPECT_THAT(over("m in 2..90"), AllOf(Not(HasSubstr("class=\"ring\"")), HasSubstr(">refuted<"),
                                        Not(HasSubstr("m (log scale)"))));
}

TEST(SweepPage, GivesEachInstanceACellWhereLinesWouldBeTooMany) {
  const std::string page = html_page({"sweep", "universal", "a*x mod m where x in [u], a in [m]",
                                      "--over", "u in 2..10, m in 2..u"});
  EXPECT_EQ(occurrences(page, "<title>u = "), 45U);
  EXPECT_THAT(page, AllOf(HasSubstr(">m = 10<"), Not(HasSubstr("class=\"curve"))));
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

TEST(ProbesPage, GivesEachSchemeAPlotWithTheLoadThatWasAskedFor) {
  const std::string page = html_page({"probes", "all", "--load", "0.5", "--trials", "30"});
  EXPECT_EQ(occurrences(page, ">load 0.5: hit "), 16U);
  EXPECT_EQ(occurrences(page, "class=\"asked\""), 16U + 1);
  EXPECT_THAT(page, AllOf(HasSubstr(">robin-hood"), Not(HasSubstr("marker s2"))));
}

TEST(ProbesPage, NamesTheLinesThatAreOnlyModels) {
  EXPECT_THAT(html_page({"probes", "quadratic", "-m", "4", "-n", "2"}),
              HasSubstr("for quadratic only a model"));
  EXPECT_THAT(html_page({"probes", "linear", "-m", "4", "-n", "2"}), Not(HasSubstr("model")));
}

}  // namespace
}  // namespace hashproof::testing

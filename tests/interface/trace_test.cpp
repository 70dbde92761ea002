#include <gmock/gmock.h>

#include <sstream>

#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

/// `options` is split at spaces.
Ran trace(const std::string& options, const std::string& operations, bool json = true) {
  std::vector<std::string> words = {"trace"};
  std::istringstream stream(options);
  for (std::string word; stream >> word;) words.push_back(word);
  words.push_back(operations);
  if (json) words.emplace_back("--json");
  return run(words);
}

/// A list from the JSON as "7 _ DEL [1 2]".
std::string row(const Ran& ran, const std::string& pointer = "/slots") {
  std::string text = ran.json(pointer);
  if (ran.exit != 0) return ran.messages;
  for (const auto& [from, to] : {std::pair<std::string, std::string>{R"({"deleted":true})", "DEL"},
                                 {"null", "_"},
                                 {"\"", ""},
                                 {",", " "}}) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from)) {
      text.replace(at, from.size(), to);
    }
  }
  return text.substr(1, text.size() - 2);
}

std::string means(const Ran& ran) {
  return ran.json("/mean_successful") + " " + ran.json("/mean_unsuccessful");
}

TEST(TraceCommand, LinearProbingPassesATombstone) {
  const Ran ran = trace("linear -m 10", "insert 7 29 67 38 25 27 18; erase 27; find 18");
  EXPECT_EQ(row(ran), "38 DEL 18 _ _ 25 _ 7 67 29");
  EXPECT_EQ(row(ran, "/steps/8/path"), "8 9 0 1 2");
  EXPECT_EQ(ran.json("/steps/8/probes") + ran.json("/steps/8/result"), "5found");
  EXPECT_EQ(means(ran), "13/6 16/5");
  EXPECT_EQ(ran.json("/conventions/erase"), "tombstone");
}

TEST(TraceCommand, LinkedSchemesShowTheirLinks) {
  const Ran vich = trace("vich -m 5 --cellar 2", "insert 0 5 10 15 20 4 3");
  EXPECT_EQ(row(vich) + " / " + row(vich, "/next"), "0 3 4 20 15 10 5 / 6 4 _ 1 2 3 5");
  EXPECT_EQ(means(vich), "20/7 17/5");
  const Ran eisch = trace("eisch -m 3", "insert 0 3 2");
  EXPECT_EQ(row(eisch) + " / " + row(eisch, "/next"), "0 2 3 / 2 _ 1");
  const Ran moved = trace("relocation -m 4", "insert 0 4 3");
  EXPECT_EQ(row(moved) + " / " + row(moved, "/previous"), "0 _ 4 3 / _ _ 0 _");
  EXPECT_EQ(moved.json("/steps/2/moves"), R"([{"from":3,"key":"4","to":2}])");
  const Ran fixed = trace("two-pointer -m 4", "insert 0 4 3; erase 0");
  EXPECT_EQ(row(fixed) + " / " + row(fixed, "/begin"), "_ _ 3 4 / 3 _ _ 2");
}

TEST(TraceCommand, EachConventionChangesTheTable) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"chaining -m 2", "insert 3 1 5", "[] [3 1 5]"},
      {"chaining -m 2 --chain head", "insert 3 1 5", "[] [5 1 3]"},
      {"ordered-chaining -m 2", "insert 3 -1 15", "[] [-1 3 15]"},
      {"ordered-chaining -m 1 --hash 0", "insert pear fig apple", "[apple fig pear]"},
      {"linear -m 4 --erase shift", "insert 3 7 11; erase 3", "11 _ _ 7"},
      {"linear -m 4 --erase reinsert", "insert 3 7 11; erase 3", "11 _ _ 7"},
      {"linear -m 4", "insert 0; erase 0; insert 4", "4 _ _ _"},
      {"linear -m 4 --tombstones keep", "insert 0; erase 0; insert 4", "DEL 4 _ _"},
      {"quadratic -m 7 --probe alternating", "insert 0 7 14 21", "0 7 _ _ 21 _ 14"},
      {"quadratic -m 7 --probe triangular", "insert 0 7 14 21", "0 7 _ 14 _ _ 21"},
      {"quadratic -m 7 --probe -i^2", "insert 0 7 14", "0 _ _ 14 _ _ 7"},
      {"quadratic -m 7 --probe f(j)=j*(x//7)", "insert 0 21", "0 _ _ 21 _ _ _"},
      {"double -m 5 --step 0", "insert 0 5", "0 _ _ _ _"},
      {"robin-hood -m 4", "insert 0 1 4", "0 4 1 _"},
      {"robin-hood -m 4 --tie swap", "insert 0 4", "4 0 _ _"},
      {"cuckoo -m 3 --step x//3", "insert 3 6", "6 3 _"},
      {"cuckoo -m 3 --step x//3 --evictions 0", "insert 3 6", "3 _ _"},
      {"cuckoo -m 3 --step x//3 --place free", "insert 3 6", "3 _ 6"},
      {"cuckoo -m 3 --step x//3 --place free", "insert 6 1 3", "3 1 6"},
      {"cuckoo -m 2 --step x//2 --tables 2", "insert 2 4", "4 _ _ 2"},
      {"perturbed -m 8", "insert 2 1234", "_ 1234 2 _ _ _ _ _"},
      {"treeified -m 4", "insert 65536", "[] [65536] [] []"},
      {"linear -m 2", "insert 5 0; rehash 5", "0 5 _ _ _"},
      {"linear -m 2 --rehash-order insertion", "insert 5 0; rehash 5", "5 0 _ _ _"},
      {"linear -m 2 --grow-to prime", "insert 4; rehash", "_ _ _ _ 4"},
      {"linear -m 2 --grow-at 0.5", "insert 1", "_ 1"},
      {"linear -m 2 --grow-at 50% --grow-when reached", "insert 1", "_ 1 _ _"},
      {"linear -m 2 --grow-at 1/2", "insert 1 5", "_ 5 1 _"},
      {"linear -m 2 --grow-at 1/2 --grow-check before", "insert 1 5", "_ 1 5 _"},
      {"linear -m 4 --hash x[0] --letters a0", "insert cat Bee", "_ Bee cat _"},
      {"linear -m 4 --first-letter --letters a1", "insert cat Bee", "_ _ Bee cat"},
      {"linear -m 3 --hash A=2,B:2,07->1", "insert A B 7", "B 7 A"},
      {"linear -m 3 --hash kmod3", "Insert(04), insert [0x3, −1.]", "3 4 -1"},
      {"bloom -m 3 -k 2 --hash x+i", "insert 1", "[] [1] [1]"},
      {"bloom -m 2 -k 2 --split --step 1", "insert 1", "[] [1] [1] []"}};
  for (const auto& [options, operations, slots] : cases) {
    EXPECT_EQ(row(trace(options, operations)), slots) << options;
  }
}

TEST(TraceCommand, CountingConventionsChangeTheMeans) {
  EXPECT_EQ(means(trace("chaining -m 4", "insert 0 4")), "3/2 5/4");
  EXPECT_EQ(means(trace("chaining -m 4 --empty-chain-cost 0", "insert 0 4")), "3/2 1/2");
  EXPECT_EQ(means(trace("linear -m 4 --homes 2", "insert 0 4")), "3/2 5/2");
  EXPECT_EQ(means(trace("linear -m 4 --count collisions", "insert 0 4")), "1/2 3/4");
  EXPECT_EQ(means(trace("robin-hood -m 4", "insert 0 1")), "1 7/4");
  EXPECT_EQ(means(trace("robin-hood -m 4 --stop early", "insert 0 1")), "1 3/2");
  EXPECT_EQ(means(trace("double -m 5 --step x", "find 1")), "null null");
}

TEST(TraceCommand, ASearchInAFullTableEnds) {
  for (const std::string scheme :
       {"linear", "robin-hood", "uniform", "perturbed", "double --step 1", "lisch", "relocation",
        "two-pointer", "quadratic --probe triangular", "cuckoo --step x+1"}) {
    const Ran ran = trace(scheme + " -m 4", "insert 0 1 2 3 4; find 8");
    EXPECT_EQ(ran.json("/steps/4/result") + " " + ran.json("/steps/5/result"), "full absent")
        << scheme;
  }
}

TEST(TraceCommand, PrintsTreesMovesAndFalsePositives) {
  EXPECT_THAT(trace("treeified -m 64 --hash 64x", "insert 1 2 3 4 5 6 7 8 9", false).out,
              HasSubstr("tree 4 (2 (1 3) 6 (5 8 (7 9)))"));
  EXPECT_THAT(trace("cuckoo -m 3 --step x//3", "insert 3 6", false).out,
              HasSubstr("inserted at 0; moved 3 to 1"));
  EXPECT_THAT(trace("bloom -m 4 -k 1", "insert 1; find 5", false).out,
              HasSubstr("found, a false positive"));
  EXPECT_THAT(trace("linear -m 1000", "insert 1", false).out, HasSubstr("999 empty slots"));
  EXPECT_EQ(row(trace("linear -m 2 --each", "insert 0 1"), "/steps/0/slots"), "0 _");
}

TEST(TraceCommand, RefusesBadInputAndPointsAtIt) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"lineer -m 5", "insert 1", "Did you mean 'linear'?"},
      {"Linear_Hashing -m 5", "insert 1", "For linear probing, write linear"},
      {"open-hashing -m 5", "insert 1", "chaining in some books, and open addressing in others"},
      {"direct-chaining -m 5", "insert 1", "not direct addressing"},
      {"quadratic -m 7 --probe (x+i^2)%m", "insert 3 10", "may be the slot itself"},
      {"linear", "insert 1", "Add -m"},
      {"linear -m 5", "insert 1; insret 3",
       "insret 3\n              ^^^^^^\n  Did you mean 'insert'"},
      {"linear -m 5", "insert 1 delte 1", "Did you mean 'delete'?"},
      {"linear -m 5", "insert; find 1", "'insert' has no key"},
      {"linear -m 5", " ; ", "no operations"},
      {"linear -m 5", "insert 1.5", "'1.5' is no whole number"},
      {"linear -m 5", "insert 'a", "never closed"},
      {"linear -m 5", "insert \xff", "not UTF-8"},
      {"linear -m 5", "rehash 0", "rehash takes one number"},
      {"linear -m 5", "insert 1 2; rehash 1", "find a place in 1 slot"},
      {"direct -m 5", "find 5", "keys 0 to 4"},
      {"treeified -m 12", "insert 1", "8 or 16"},
      {"perturbed -m 8", "rehash 12", "8 or 16"},
      {"bloom -m 5", "erase 1", "cannot erase"},
      {"bloom -m 5 -k 3 --hash [x,x]", "insert 1", "2 values, but -k is 3"},
      {"double -m 5", "insert 1", "needs --step"},
      {"quadratic -m 5", "insert 1", "needs --probe"},
      {"lich -m 5", "insert 1", "needs --cellar"},
      {"lisch -m 5 --cellar 2", "insert 1", "belongs to lich, eich and vich"},
      {"uniform -m 5 --erase shift", "insert 1", "needs the probe sequence h + i"},
      {"chaining -m 5 --chain middle", "insert 1", "--chain cannot be 'middle'"},
      {"linear -m 5 --grow-check before", "insert 1", "needs --grow-at"},
      {"linear -m 5 --grow-at 0", "insert 1", "--grow-at cannot be '0'"},
      {"linear -m 5 --homes 6", "insert 1", "from 1 to 5"},
      {"linear -m 5 --hash x+width", "insert 1", "Use x, k, key or m"},
      {"linear -m 5 --hash 1//x", "insert 1 0", "for the key '0'"},
      {"linear -m 5 --hash A=1", "insert A B", "no value for 'B'"},
      {"linear -m 5 --hash x[0] --letters a1", "insert é", "only A to Z"},
      {"quadratic -m 5 --probe h(k,i)=k+i", "insert 1", "only the offset"},
      {"quadratic -m 5 --probe i/2", "insert 0 5", "at i = 1"}};
  for (const auto& [options, operations, message] : cases) {
    const Ran ran = trace(options, operations);
    EXPECT_EQ(ran.exit, 2) << options << " " << operations;
    EXPECT_THAT(ran.messages, HasSubstr(message));
    EXPECT_THAT(ran.messages, HasSubstr(ran.json("/error/cause")));
    EXPECT_EQ(ran.json("/slots"), "absent");
  }
}

TEST(TraceCommand, ACommentEndsWithItsArgument) {
  EXPECT_EQ(row(run({"trace", "linear", "-m", "3", "insert 1 # one", "insert 2", "--json"})),
            "_ 1 2");
}

TEST(TraceCommand, AStepInALargeTableCostsOnlyWhatItReads) {
  std::string keys;
  for (int key = 0; key < 4000; ++key) keys += " " + std::to_string(3 * key);
  const std::string operations = "insert" + keys + "; erase" + keys;
  for (const std::string scheme :
       {"robin-hood", "linear --erase shift", "relocation", "cuckoo --step x+1"})
    EXPECT_EQ(trace(scheme + " -m 65536", operations, false).exit, 0) << scheme;
}

TEST(TraceCommand, ATreeifiedTableDoublesAfterItsStep) {
  const Ran ran = trace("treeified -m 2 --each", "insert 0 4 8 12 16 20 24 28 2");
  EXPECT_EQ(ran.json("/steps/8/slot"), "0");
  EXPECT_EQ(row(ran, "/steps/8/slots"), "[0 4 8 12 16 20 24 28 2] []");
  EXPECT_EQ(row(ran, "/rehashes/0/slots"), "[0 4 8 12 16 20 24 28] [] [2] []");
}

TEST(TraceCommand, GrowsToGccsNextSize) {
  EXPECT_EQ(trace("chaining -m 7 --grow-to gcc", "rehash").json("/m"), "17");
}

TEST(TraceCommand, EndlessWorkIsOutOfReach) {
  std::string keys;
  for (int key = 0; key < 3000; ++key) keys += " " + std::to_string(key);
  EXPECT_EQ(trace("linear -m 4000 --hash 0", "insert" + keys).exit, 3);
}

}  // namespace
}  // namespace hashproof::testing

#include <gmock/gmock.h>

#include <sstream>

#include "../../interface/terminal/terminal.hpp"
#include "../support/program.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

const std::string even_multipliers = "multiply-shift where w = 8, l = 3, a in [2^w]";
const std::string line = "(a*x) mod 7 where x, a in [7]";

TEST(CheckCommand, ReportsARefutationAsJson) {
  const Ran ran = run({"check", "universal", even_multipliers, "-c", "2", "--json"});
  EXPECT_EQ(ran.exit, 1);
  for (const auto& [pointer, value] :
       std::map<std::string, std::string>{{"/schema", "1"},
                                          {"/property", "universal"},
                                          {"/bound", "2"},
                                          {"/verdict", "refuted"},
                                          {"/method", "enumeration"},
                                          {"/c", "4"},
                                          {"/probability", "1/2"},
                                          {"/keys", "256"},
                                          {"/buckets", "8"},
                                          {"/first_bucket", "0"},
                                          {"/functions", "256"},
                                          {"/family_format", "formula"},
                                          {"/witness/keys", R"(["0","128"])"},
                                          {"/witness/count", "128"},
                                          {"/witness/examples/1", "a = 2"},
                                          {"/witness/buckets", "absent"}}) {
    EXPECT_EQ(ran.json(pointer), value) << pointer;
  }
  EXPECT_EQ(run({"check", "universal", ran.json("/family"), "-c", "2", "--json"}).out, ran.out);
}

TEST(CheckCommand, WritesVectorKeysAsLists) {
  const Ran ran = run({"check", "strong", "dot-product where p = 5, d = 2", "--json"});
  EXPECT_EQ(ran.json("/witness/keys"), R"([["0","0"],["0","1"]])");
  EXPECT_EQ(ran.json("/witness/buckets"), R"(["0","0"])");
}

TEST(CheckCommand, EvaluatesTheBoundWithTheFamilysConstants) {
  const Ran ran =
      run({"check", "universal", "polynomial where p = 5, d = 3", "-c", "d - 1", "--json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.json("/bound"), "2");
  EXPECT_EQ(run({"check", "universal", "polynomial where p = 5, d = 3", "-c", "1.999"}).exit, 1);
}

TEST(CheckCommand, SaysHowLargeWorkOutOfReachIs) {
  const Ran ran =
      run({"check", "universal", "multiply-shift where w = 64, l = 3", "--method", "enumerate"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.out, StartsWith("UNDECIDED"));
  EXPECT_THAT(ran.out, HasSubstr("18446744073709551616 keys under 9223372036854775808 functions"));
}

TEST(CheckCommand, ColoursOnlyWhenAsked) {
  EXPECT_THAT(run({"check", "universal", line}, true).out, StartsWith("\x1b[1;32mHOLDS"));
  EXPECT_THAT(run({"check", "universal", line}).out, StartsWith("HOLDS"));
}

TEST(CheckCommand, TakesAFormulaThatStartsWithAMinusOrABracket) {
  EXPECT_EQ(run({"check", "universal", "-a*x mod 7 where x, a in [7]"}).exit, 0);
  EXPECT_EQ(run({"expect", "[3, 1][0]", line, "--json"}).json("/value"), "3");
}

TEST(CheckCommand, KeepsControlCharactersOfAFileOffTheTerminal) {
  const Folder folder;
  const Ran ran =
      run({"check", "universal", folder.write("t.csv", "h,\x1b[2Ja,b\nh1,0,0\nh2,0,1\n")});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, Not(HasSubstr("\x1b")));
}

TEST(CommandLine, RefusesBadWordsWithOneMessage) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{}, "--help"},
      {{"chek"}, "Did you mean 'check'"},
      {{"check", "universal"}, "FAMILY is required"},
      {{"check", "univresal", line}, "Did you mean 'universal'"},
      {{"check", "2-universal", line}, "check strong"},
      {{"check", "universal", "a*x", "mod", "7"}, "single quotes"},
      {{"check", "universal", line, "--thread", "2"}, "Did you mean '--threads'"},
      {{"check", "universal", line, "--threads", "0"}, "'0'"},
      {{"check", "universal", line, "--seed", "-1"}, "'-1'"},
      {{"check", "universal", line, "--seed", "18446744073709551616"}, "limit"},
      {{"check", "universal", line, "--memory", "512"}, "32M"},
      {{"check", "universal", line, "--memory", "2 apples"}, "32M"},
      {{"check", "universal", line, "--method", "exakt"}, "Did you mean 'exact'"},
      {{"check", "universal", line, "-c", "many"}, "'many'"},
      {{"check", "universal", line, "-c", "-1"}, "negative"},
      {{"check", "universal", line, "-c", "1", "-c", "2"}, "twice"},
      {{"check", "universal", line, "-k", "2"}, "-c"},
      {{"check", "independent", line}, "-k"},
      {{"check", "independent", line, "-k", "9"}, "needs 9 keys"},
      {{"check", "universal", "nowhere.csv"}, "nowhere.csv"},
      {{"check", "universal", ""}, "expected"},
      {{"list", "familes"}, "Did you mean 'families'"},
  };
  for (const auto& [words, message] : cases) {
    const Ran ran = run(words);
    EXPECT_EQ(ran.exit, 2) << message;
    EXPECT_EQ(ran.out, "");
    EXPECT_THAT(ran.messages, StartsWith("error: "));
    EXPECT_THAT(ran.messages, HasSubstr(message));
  }
}

TEST(CommandLine, FailsWhenTheResultCannotBeWritten) {
  std::ostream full(nullptr);
  std::ostringstream messages;
  EXPECT_EQ(interface::Terminal({"check", "universal", line}, full, messages, {}).run(),
            interface::Status::BadInput);
  EXPECT_THAT(messages.str(), HasSubstr("could not be written"));
}

TEST(ProfileCommand, GivesEveryConstant) {
  const Ran ran = run({"profile", "affine where p = 17, m = 6", "--json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.json("/constants/0/c"), "294/289");
  EXPECT_EQ(ran.json("/constants/1/c"), "324/289");
  EXPECT_EQ(ran.json("/constants/2/k"), "3");
  EXPECT_EQ(ran.json("/constants/3/c"), "18/17");
}

TEST(ExpectCommand, IsUndecidedOutOfReach) {
  const Ran ran = run(
      {"expect", "h(1)", "multiply-shift where w = 64, l = 3", "--json", "--sample-work", "1e6"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json("/verdict"), "undecided");
}

}  // namespace
}  // namespace hashproof::testing

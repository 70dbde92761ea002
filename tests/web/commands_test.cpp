// The commands that the page gets its readings, lists and hints from.

#include <gmock/gmock.h>

#include "../../proofs/verify/json.hpp"
#include "../support/program.hpp"

namespace hashproof {
namespace {

using ::testing::HasSubstr;
using testing::Ran;

Ran run_json(std::vector<std::string> words) {
  words.emplace_back("--json");
  return testing::run(words);
}

Ran practise(const std::string& sheet, std::vector<std::string> words) {
  words.insert(words.begin(), {"homework", "practise", sheet});
  return run_json(std::move(words));
}

std::string tables_sheet() { return testing::source_path("docs/examples/sheet-tables.toml"); }

TEST(Read, GivesTheFormulaAsLatexWithItsSizes) {
  const Ran ran = run_json({"read", "ax + b mod p where p = 17, x, a, b in Z_p"});
  EXPECT_EQ(ran.json("/latex/definition"), R"(h(x) = (a \cdot x + b) \bmod p)");
  EXPECT_EQ(ran.json("/latex/clauses/1"), R"(x, a, b \in [p])");
  EXPECT_EQ(ran.json("/functions"), "289");
  const Ran table = run_json({"read", testing::source_path("docs/examples/fruit.csv")});
  EXPECT_EQ(table.json("/family_format"), "table");
  EXPECT_EQ(table.json("/latex"), "absent");
}

TEST(Read, LeavesConstantsFreeOnlyWhereItIsToldTo) {
  EXPECT_EQ(run_json({"read", "affine"}).exit, 2);
  for (const char* option : {"--for-all", "--over"}) {
    EXPECT_EQ(run_json({"read", "affine", option, "p in 2..5, m in 1..p"}).exit, 0);
    EXPECT_EQ(
        run_json({"read", "x mod q where x in [p]", option, "p in 2..5"}).json("/error/place/text"),
        "q");
  }
  EXPECT_EQ(run_json({"read", "affine", "--over", "p in 2..5", "--for-all", "m >= 1"}).exit, 2);
}

TEST(Read, ReadsAFamilyThatIsTooLargeToBuild) {
  const Ran ran = run_json({"read", "polynomial where p = 2^61 - 1, d = 2^40"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.json("/warnings/0"), HasSubstr("the sizes are left out"));
}

TEST(List, NamesTheConventionsThatEachSchemeTakes) {
  const Json listed = Json::parse(run_json({"list", "tables"}).out);
  const auto takes_chain = [](const Json& scheme) {
    return testing::run({"trace", scheme["name"].text(), "-m", "4", "--chain", "head"})
               .messages.find("means nothing") == std::string::npos;
  };
  for (const Json& scheme : listed["tables"].items())
    EXPECT_EQ(scheme["conventions"]["trace"]["chain"].text() == "tail", takes_chain(scheme));
}

TEST(Practise, JudgesAnswersAndShowsNoSolution) {
  const Ran ran = practise(tables_sheet(), {"--answer", "q1=28 69 15", "--answer", "q4=1",
                                            "--answer", "q5=two or three"});
  EXPECT_EQ(ran.json("/questions/1/outcome"), "blank");
  EXPECT_EQ(ran.json("/questions/3/outcome"), "wrong");
  EXPECT_EQ(ran.json("/questions/4/outcome"), "unreadable");
  EXPECT_EQ(ran.json("/questions/5/text"), "absent");
  EXPECT_EQ(ran.out.find("solution"), std::string::npos);
}

TEST(Practise, WritesAFileThatEarnsWhatItSaidAndOpensAgain) {
  const testing::Folder folder;
  const std::string file = folder.path("answers.txt");
  const Json solved =
      Json::parse(run_json({"homework", "check", tables_sheet(), "--student", "Zoë 7"}).out);
  std::vector<std::string> words = {"--student", "Zoë 7", "--output", file};
  for (const Json& question : solved["questions"].items())
    words.insert(words.end(),
                 {"--answer", question["id"].text() + "=" + question["solution"]["answer"].text()});
  const Ran first = practise(tables_sheet(), words);
  EXPECT_EQ(first.json("/questions/5/outcome"), "correct");
  EXPECT_THAT(testing::run({"homework", "grade", tables_sheet(), file}).out,
              HasSubstr("Zoë 7: 17 of 17"));
  EXPECT_EQ(practise(tables_sheet(), {file}).out, first.out);
}

TEST(Practise, OpensAnswersOfTheFirstFormat) {
  const Ran ran =
      practise(tables_sheet(), {testing::source_path("tests/interface/stored/answers-1.txt")});
  EXPECT_EQ(ran.json("/student"), "s01");
  EXPECT_EQ(ran.json("/questions/1/outcome"), "correct");
}

TEST(Practise, WritesNoFileThatWouldBeReadOtherwise) {
  const testing::Folder folder;
  const std::string file = folder.path("answers.txt");
  for (const char* answer : {"q1=1 2\nq2: 3", "q1=1 2\n# 3", "q1=1\nstudent: another"}) {
    EXPECT_EQ(practise(tables_sheet(), {"--answer", answer}).json("/questions/0/outcome"),
              "unreadable");
    EXPECT_THAT(
        practise(tables_sheet(), {"--answer", answer, "--student", "s", "--output", file}).messages,
        HasSubstr("a line of q1"));
  }
  EXPECT_EQ(practise(tables_sheet(), {"--output", file}).json("/error/option"), "student");
  EXPECT_EQ(practise(tables_sheet(), {"--student", "a\nq1: 5", "--output", file}).exit, 2);
  EXPECT_FALSE(std::filesystem::exists(file));
}

TEST(Practise, RefusesAnAnswerThatBelongsToNoOneQuestion) {
  for (const char* answer : {"q9=1", "q1", "1"})
    EXPECT_EQ(practise(tables_sheet(), {"--answer", answer}).exit, 2);
  EXPECT_EQ(practise(tables_sheet(), {"--answer", "q1=1", "--answer", "q1=2"}).exit, 2);
  EXPECT_EQ(practise(tables_sheet(), {"--question", "q9"}).exit, 2);
}

}  // namespace
}  // namespace hashproof

#include "../../proofs/catalogue/catalogue.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "../../families/text/file.hpp"
#include "../../interface/commands/results/statement.hpp"
#include "../../interface/render/text.hpp"
#include "../../proofs/catalogue/measures/choices.hpp"
#include "../../proofs/catalogue/measures/costs.hpp"
#include "../../proofs/catalogue/measures/families.hpp"
#include "../../proofs/catalogue/measures/logarithm.hpp"
#include "../support/program.hpp"

namespace hashproof::catalogue {

void PrintTo(const Entry* entry, std::ostream* out) { *out << entry->id; }

namespace {

using ::testing::HasSubstr;

std::string outcome_text(const Outcome& outcome) {
  return interface::text_of(interface::statement_document(outcome, {}).blocks);
}

class Statement : public ::testing::TestWithParam<const Entry*> {};

TEST_P(Statement, HasItsStatus) {
  const Entry& entry = *GetParam();
  const Outcome outcome = prove(entry, {.options = {.threads = 1}});
  EXPECT_TRUE(outcome.is_as_expected()) << outcome_text(outcome);
  EXPECT_EQ(outcome.status(), entry.expected());
}

INSTANTIATE_TEST_SUITE_P(Catalogue, Statement, ::testing::ValuesIn(select({})));

TEST(Catalogue, EachHypothesisThatCanBeDroppedIsNeeded) {
  std::size_t dropped = 0;
  for (const Entry* entry : select({})) {
    Entry statement_alone = *entry;
    statement_alone.steps.clear();
    for (const std::string& name : droppable(*entry)) {
      // One check after another, since the first counterexample is all that is wanted.
      const bool fails = std::ranges::any_of(entry->checks, [&](const Check& check) {
        statement_alone.checks = {check};
        return prove(statement_alone, {.without = name}).status() == Status::Refuted;
      });
      EXPECT_TRUE(fails) << entry->id << " without " << name;
      ++dropped;
    }
  }
  EXPECT_GT(dropped, 20U);
}

TEST(Catalogue, MarksOnlyTheBoundsThatHaveAProof) {
  Entry entry = *select({"multiplicative"})[0];
  EXPECT_THAT(outcome_text(prove(entry)), HasSubstr("its bound is proven for all sizes"));
  EXPECT_FALSE(prove(entry, {.without = "p-prime"}).is_proven());
  entry.general_bounds[0].c = "1";
  EXPECT_FALSE(prove(entry).is_proven());
  EXPECT_FALSE(prove(entry).is_as_expected());
}

TEST(Catalogue, NamesAreUnique) {
  std::set<std::string_view> names;
  for (const Subject& subject : subjects()) EXPECT_TRUE(names.insert(subject.name).second);
  for (const Entry* entry : select({})) {
    EXPECT_TRUE(names.insert(entry->id).second) << entry->id;
    EXPECT_FALSE(entry->checks.empty()) << entry->id;
  }
}

TEST(Catalogue, InstancesHaveTwoWidths) {
  EXPECT_EQ(instances_text("m in {1, 2{|, 3}}, n in 1..{4|8}", false), "m in {1, 2}, n in 1..4");
  EXPECT_EQ(instances_text("m in {1, 2{|, 3}}, n in 1..{4|8}", true), "m in {1, 2, 3}, n in 1..8");
}

TEST(Catalogue, TheManualListsItAsItIs) {
  EXPECT_TRUE(text::read_bytes(testing::source_path("docs/statements.md")) == as_markdown())
      << "Run: hashproof list theorems --markdown > docs/statements.md";
}

Outcome prove_planted(const Check& check) {
  static Entry planted;
  planted = {.id = "planted", .statement = "", .checks = {check}};
  return prove(planted);
}

TEST(Catalogue, AWrongFormulaIsRefutedAtItsFirstInstance) {
  const Outcome outcome =
      prove_planted({Evidence::Exact, "", "m in 1..4, n in 1..m", [](Case& c) {
                       c.equal("S", enumerated(c, {Scheme::TwoPointer}).hit, "1 + (n - 1)/(2*m)");
                     }});
  ASSERT_EQ(outcome.status(), Status::Refuted);
  EXPECT_FALSE(outcome.is_as_expected());
  EXPECT_EQ(to_string(outcome.witness()->instance), "m = 3, n = 3");
  EXPECT_EQ(outcome.witness()->text, "S is 37/27, but must be 1 + (n - 1)/(2*m) = 4/3");
}

TEST(Catalogue, ASimulationTellsTwoCloseLimitsApart) {
  const Outcome outcome = prove_planted(
      {Evidence::Simulation, "", "slots = 10000, tables = 120, beta = 0.86, load = 1", [](Case& c) {
         c.near("S", simulated(c, Scheme::Vich).hit, limit_costs(Scheme::Lich, 1).hit, 0.001);
       }});
  EXPECT_EQ(outcome.status(), Status::Refuted);
}

TEST(Catalogue, ACheckMustCompareAndBeLabelledTruly) {
  EXPECT_THROW(prove_planted({Evidence::Exact, "", "", [](Case&) {}}), std::logic_error);
  EXPECT_THROW(prove_planted({Evidence::Exact, "", "", [](Case& c) { c.near("x", 1.0, 1, 1); }}),
               std::logic_error);
}

TEST(Catalogue, ABrokenStepOrRepairIsNotAsExpected) {
  const Check right = {Evidence::Exact, "", "", [](Case& c) { c.at_most("1", 1, 1); }};
  const Check false_one = {Evidence::Exact, "", "", [](Case& c) { c.below("1", 1, 1); }};
  const auto passes = [](const Entry& entry) { return prove(entry).is_as_expected(); };
  EXPECT_FALSE(passes({.id = "", .statement = "", .checks = {right}, .steps = {false_one}}));
  EXPECT_FALSE(passes({.id = "", .statement = "", .checks = {right}, .repair = {right}}));
  EXPECT_FALSE(passes({.id = "", .statement = "", .checks = {false_one}, .repair = {false_one}}));
  EXPECT_TRUE(passes({.id = "", .statement = "", .checks = {false_one}, .repair = {right}}));
}

TEST(Catalogue, FormulasHaveTheirShorthands) {
  Formulas formulas;
  const Instance names = {{"n", 5}};
  EXPECT_EQ(formulas.value("C(n, 2) + fact(n - 2) + falling(n, n + 1)", names), 16);
  EXPECT_EQ(formulas.value("H(C(n - 2, min(2, n)))", names), Rational(11, 6));
  EXPECT_THROW(formulas.value("sqrt(n)", names), InvalidInput);
}

TEST(Catalogue, BlocksOfValuesAgreeWithPlainEvaluation) {
  const Family family = parse_family("(a*x*2**31 + a) mod 2**64 where x in [3], a in [1100]");
  const Values values = values_of(family);
  for (const Number a : Numbers{0, 7, 1023, 1024, 1099})
    EXPECT_EQ(values[a][2], family.value(2, a));
}

TEST(Catalogue, LogarithmsAreEnclosed) {
  for (const Number n : Numbers{2, 3, 1023, 1024, 99991, (Number{1} << 62) - 1}) {
    const double log = std::log(static_cast<double>(n));
    EXPECT_LT(to_double(ln_from_below(n)), log + 1e-13);
    EXPECT_GT(to_double(ln_from_above(n)), log);
    EXPECT_LT(to_double(ln_from_above(n) - ln_from_below(n)), 1e-8);
  }
}

TEST(Catalogue, TheEnumeratorSumsLoopsWithinLoops) {
  // A fair walk from 1 until 0 or 4 ends at 4 with the chance 1/4, after 1 * 3 steps in the mean.
  const Distribution walks = every_run([](Choices& choices) {
    Number at = 1;
    while (at % 4 != 0 && choices.goes_on({at})) at = at + (2 * choices.below(2)) - 1;
    return Numbers{at};
  });
  EXPECT_THAT(walks.chances, ::testing::SizeIs(2));
  EXPECT_EQ(walks.chances.at({4}), Rational(1, 4));
  EXPECT_EQ(walks.draws, 3);
  EXPECT_FALSE(walks.is_bounded);
}

TEST(ProveCommand, AFalseStatementComesWithItsWitnessAndRepair) {
  const testing::Ran ran = testing::run({"prove", "step-nondivisor", "--json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.json("/results/0/status"), "refuted");
  EXPECT_EQ(ran.json("/results/0/witness/where"), R"({"m":"6","s":"4"})");
  EXPECT_EQ(ran.json("/results/0/repair/status"), "confirmed");
}

TEST(ProveCommand, DroppingAHypothesisFindsTheSmallestCounterexample) {
  const auto where = [](const std::string& id, const std::string& hypothesis) {
    const testing::Ran ran = testing::run({"prove", id, "--without", hypothesis, "--json"});
    EXPECT_EQ(ran.exit, 1);
    return ran.json("/results/0/witness/where");
  };
  EXPECT_EQ(where("dot-product", "p prime"), R"({"d":"1","p":"4"})");
  EXPECT_EQ(where("multiply-shift", "a-odd"), R"({"l":"3","w":"3"})");
  EXPECT_EQ(where("carter-wegman", "a not zero"), R"({"m":"2","p":"3"})");
  EXPECT_EQ(where("step-coprime", "the step coprime to m"), R"({"h":"0","m":"4","s":"2"})");
}

TEST(ProveCommand, ExplainsEachStepOnOneInstance) {
  const testing::Ran ran = testing::run({"prove", "dot-product", "--explain"});
  EXPECT_THAT(ran.out, HasSubstr("take p = 3, d = 2"));
  EXPECT_THAT(ran.out, HasSubstr("the least number of solutions is 1"));
  EXPECT_THAT(ran.out, HasSubstr("no proof for all sizes"));
}

TEST(ProveCommand, DeepWidensTheInstances) {
  EXPECT_EQ(testing::run({"prove", "division", "--json"}).json("/results/0/instance_count"), "6");
  EXPECT_EQ(
      testing::run({"prove", "division", "--deep", "--json"}).json("/results/0/instance_count"),
      "18");
}

TEST(ProveCommand, WritesATestForEachEntry) {
  const testing::Folder folder;
  const std::string path = folder.path("tests.xml");
  EXPECT_EQ(testing::run({"prove", "worked-examples", "ex-years", "--junit", path}).exit, 0);
  const std::string xml = text::read_bytes(path);
  EXPECT_THAT(xml, HasSubstr(R"(tests="7")"));
  EXPECT_THAT(xml, HasSubstr(R"(name="ex-rebuild")"));
}

TEST(ProveCommand, RefusesWhatItDoesNotKnow) {
  const auto refusal = [](const std::vector<std::string>& words) {
    const testing::Ran ran = testing::run(words);
    EXPECT_EQ(ran.exit, 2);
    return ran.messages;
  };
  EXPECT_THAT(refusal({"prove", "quicksrot"}), HasSubstr("Did you mean 'quicksort'?"));
  EXPECT_THAT(refusal({"prove", "carter-wegman", "--without", "a-odd"}),
              HasSubstr("p-prime or a-not-zero"));
  EXPECT_THAT(refusal({"prove", "ex-years", "--without", "a-odd"}),
              HasSubstr("none that can be dropped"));
  EXPECT_THAT(refusal({"list", "--markdown"}), HasSubstr("list theorems --markdown"));
}

TEST(ProveCommand, ListsEveryStatement) {
  const testing::Ran ran = testing::run({"list", "theorems", "--json"});
  const std::size_t last = select({}).size() - 1;
  EXPECT_EQ(ran.json("/theorems/" + std::to_string(last) + "/id"), select({})[last]->id);
  EXPECT_THAT(testing::run({"list", "theorems"}).out, HasSubstr("FALSE: "));
}

}  // namespace
}  // namespace hashproof::catalogue

#include "../../../properties/of_tables/trace/trace.hpp"
#include "posing.hpp"

namespace hashproof::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

TEST(HomeworkSheets, AFaultIsRefusedWithItsLine) {
  const std::string trace = "kind = 'trace' & table = 'linear' & m = 7 & ops = 'insert 1'";
  EXPECT_THAT(refusal_of_question(trace + " & pionts = 2"),
              AllOf(HasSubstr("line 6"), HasSubstr("Did you mean 'points'")));
  EXPECT_THAT(refusal_of_question(trace + " & hash = 'k mod'"),
              HasSubstr("sheet.toml, line 6, question q1"));
  EXPECT_THAT(refusal_of_question(trace + " & chain = 'head'"),
              HasSubstr("line 6, question q1: chain means nothing for linear"));
  EXPECT_THAT(refusal_of_question(trace + " & points = -1"), HasSubstr("line 6"));
  EXPECT_THAT(refusal_of_question(trace + " & hash = k"),
              AllOf(HasSubstr("line 6"), HasSubstr("TOML")));
  EXPECT_THAT(refusal_of_question("knid = 'trace'"), HasSubstr("Did you mean 'kind'"));
  EXPECT_THAT(refusal_of_question("kind = 'trase'"), HasSubstr("Did you mean 'trace'"));
  EXPECT_THAT(
      refusal_of_question("kind = 'trace' & table = 'quadratic' & m = 7 & ops = 'insert 1'"),
      HasSubstr("probe = 'i^2'"));
  EXPECT_THAT(refusal_of_question("kind = 'counterexample' & property = 'universal' & family = "
                                  "'carter-wegman where p = 5, m = 2'"),
              HasSubstr("no counterexample"));
  EXPECT_THAT(refusal_of_question("kind = 'constant' & property = 'universal' & family = "
                                  "'popcount(x xor a) mod 4 where x, a in [2^64]'"),
              HasSubstr("line 1, question q1: this is out of reach"));
  EXPECT_THAT(refusal_of_question("kind = 'verdict' & property = 'strong' & method = 'enumerate' & "
                                  "max-work = 10 & family = 'affine where p = 17, m = 4'"),
              HasSubstr("out of reach"));
  EXPECT_THROW(homework::parse_sheet("format = 2\n[[question]]\nkind = 'birthday'", "new.toml"),
               InvalidInput);
}

// These values come from a separate program that follows docs/variants.md. If this test fails,
// students would be graded on questions that they were never given.
TEST(HomeworkVariants, NeverChange) {
  const homework::Sheet sheet = homework::parse_sheet(
      "seed = 2024\n[[question]]\nkind = 'trace'\ntable = 'linear'\nm = '{{m}}'\nops = 'insert "
      "{{keys}}'\ntext = '{{m}}: {{keys}}'\n"
      "[question.vary]\nkeys = '5 of 10..99'\nm = '7..13 if "
      "prime(m)'\n[question.require]\ncollisions = 4",
      "sheet.toml");
  homework::Solver solver(sheet, {}, false);
  EXPECT_EQ(solver.exercise(0, "žák@example.org")->text, "11: 95, 76, 52, 86, 84");
  EXPECT_EQ(solver.exercise(0, "s01")->text, "11: 33, 71, 34, 88, 45");
  EXPECT_EQ(solver.exercise(0, " S01")->text, "11: 33, 71, 34, 88, 45");
}

TEST(HomeworkVariants, MeetTheirConstraints) {
  const std::string fields =
      "kind = 'path' & table = 'linear' & m = 7 & ops = 'insert {{k}}; erase {{k[1]}}; find "
      "{{k[3]}}' & vary.k = '4 of 10..99'";
  for (int student = 0; student < 8; ++student) {
    const Posed posed(fields + " & require = {tombstone = true, wrap_around = true}",
                      std::to_string(student));
    const std::vector<trace::Step>& steps = posed.exercise->solution.trace->steps;
    EXPECT_THAT(steps[5].path, ::testing::Contains(*steps[4].slot));
    EXPECT_TRUE(std::ranges::any_of(
        steps, [](const trace::Step& step) { return step.path.back() < step.path[0]; }));
    const Posed verdict(
        "kind = 'verdict' & property = 'universal' & family = 'a*x mod {{m}} where x, a in "
        "[{{m}}]' & vary.m = [5, 6, 7, 9] & require.answer = 'no'",
        std::to_string(student));
    EXPECT_EQ(verdict.answer(), "no");
  }
  EXPECT_THAT(refusal_of_question(
                  "kind = 'birthday' & m = '{{m}}' & n = 2 & vary.m = '2..3' & require.answer = 1"),
              HasSubstr("none of 5000 draws"));
  EXPECT_THAT(refusal_of_question(homework::replaced(fields, "k[3]", "j")),
              HasSubstr("'j', which is not drawn"));
}

}  // namespace
}  // namespace hashproof::testing

#include <gmock/gmock.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/gtest/matchers.hpp"
#include "../../../properties/of_families/enumerate/enumerate.hpp"
#include "../../../properties/of_families/symmetry/symmetry.hpp"
#include "../../proofs/homework/posing.hpp"
#include "../../support/plain_count.hpp"
#include "../../support/program.hpp"
#include "../../support/property.hpp"
#include "../../support/random_family.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

const std::string permuting_lines = "(a*x + b) mod 13 where x, b in [13], a in 1..12";

TEST(MinWise, IsEnumeratedAsItsPlainTwinCounts) {
  EXPECT_TRUE(always(50, [] {
    const Family family = any_values(
        any_in(4, 7), any_of<int>({1, 2, 9, 40, 1025}), any_in(1, 6), any_of<int>({0, -3, 1000}),
        any_of<Integer>({1, 37, power_of_two(31), power_of_two(32), power_of_two(66) + 1}));
    const Event event({Property::MinWise, 1, static_cast<std::size_t>(any_in(1, 4))});
    RC_ASSERT(shown(Enumeration(family.source(), event).run({})) ==
              shown(plain_worst(family.source(), event)));
  }));
}

TEST(MinWise, KeepsItsWitnessUnderSymmetry) {
  const Family family = parse_family(permuting_lines);
  const Event event({Property::MinWise, 1, 4});
  const auto found = symmetry::find_symmetry(family.source(), event, {}, true);
  ASSERT_TRUE(found);
  EXPECT_EQ(shown(found->enumeration.run({})), shown(plain_worst(family.source(), event)));
}

TEST(MinWise, CatchesAPlantedFault) {
  const std::string permutations =
      "t[x] where x in [3], t in [3]^3 if sum(2**v for v in t) = 7, m = 3";
  EXPECT_THAT(permutations, IsMinWise(3));
  const Report report =
      check(parse_family("2 - t[x] if t[0] = 2 and t[1] = 1 else " + permutations),
            {Property::MinWise, 1, 3});
  EXPECT_EQ(report.c, Rational(3, 2));
  EXPECT_EQ(report.witness->least, Key{0});
  EXPECT_THAT(permuting_lines, ::testing::AllOf(Not(IsMinWise(3)), IsMinWise(3, {57, 52})));
}

TEST(MinWise, IsNeverProvenOrCountedByRulesForOtherEvents) {
  const Family family = parse_family("affine where p = 2^61 - 1, m = p");
  const Report report = check(family, {Property::MinWise, 1, 3}, {.strategy = Strategy::Exact});
  EXPECT_EQ(report.verdict, Verdict::Undecided);
  EXPECT_FALSE(report.c_at_most);
}

TEST(MinWise, HasReportsThatVerifyAndOnlyAsTheyAre) {
  const Folder folder;
  for (std::vector<std::string> words : std::vector<std::vector<std::string>>{
           {permuting_lines},
           {"carter-wegman where p = 2^61 - 1, m = p", "--sample-work", "1e8"}}) {
    words.insert(words.begin(), {"check", "min-wise", "-k", "3", "--json"});
    const Ran ran = run(words);
    EXPECT_EQ(ran.json("/verdict"), "refuted");
    EXPECT_EQ(run({"verify", folder.write("r.json", ran.out)}).exit, 0);
    const std::string least = ran.json("/witness/least");
    const std::string other =
        ran.json(ran.json("/witness/keys/0") == least ? "/witness/keys/1" : "/witness/keys/0");
    const std::string changed =
        text::replaced(ran.out, R"("least": ")" + least + '"', R"("least": ")" + other + '"');
    EXPECT_EQ(run({"verify", folder.write("r.json", changed)}).exit, 1);
  }
}

TEST(PropertyNames, MayGiveTheNumberOfKeys) {
  const std::string family = "random-polynomial where p = 5, k = 3";
  for (const auto& [name, k] :
       std::vector<std::pair<std::string, std::string>>{{"2-independent", "2"},
                                                        {"pairwise-independent", "2"},
                                                        {"Pairwise independent", "2"},
                                                        {"3-wise-independent", "3"},
                                                        {"4-wise independent", "4"}}) {
    const Ran ran = run({"check", name, family, "--json"});
    EXPECT_EQ(ran.out, run({"check", "independent", family, "-k", k, "--json"}).out) << name;
    EXPECT_EQ(ran.json("/k"), k);
  }
  EXPECT_EQ(run({"check", "k-wise-independent", family, "-k", "4"}).exit, 1);
  EXPECT_THAT(run({"check", "3-independent", family, "-k", "2"}).messages,
              HasSubstr("contradicts"));
  EXPECT_THAT(run({"check", "min-wise", family}).messages, HasSubstr("needs the number of keys"));
  EXPECT_THROW(parse_property("3-independent"), InvalidInput);
}

TEST(PropertyNames, ThatHaveSeveralMeaningsAreExplainedAndNotCorrected) {
  for (const std::string number : {"1", "3", "10", "k"}) {
    const Ran ran = run({"check", number + "-universal", permuting_lines});
    EXPECT_EQ(ran.exit, 2);
    EXPECT_THAT(ran.messages, ::testing::AllOf(HasSubstr("-c " + number), HasSubstr("-k " + number),
                                               Not(HasSubstr("Did you mean"))));
  }
  EXPECT_THAT(run({"check", "3universal", permuting_lines}).messages,
              Not(HasSubstr("Did you mean")));
}

TEST(Sheets, AskAboutMinWiseAndNamedProperties) {
  const std::string min_wise = "property = 'min-wise' & k = 3 & family = '" + permuting_lines + "'";
  Posed("kind = 'constant' & " + min_wise).accepts({"57/52"});
  Posed("kind = 'verdict' & " + min_wise).accepts({"no", "not min-wise independent"});
  const Posed keys("kind = 'counterexample' & c = '14/13' & " + min_wise);
  keys.accepts({keys.answer()});
  keys.cannot_read({"0, 1"});
  const std::string affine = " & family = 'affine where p = 5, m = 5'";
  Posed("kind = 'verdict' & property = 'pairwise-independent'" + affine)
      .accepts({"yes", "it is pairwise independent"});
  Posed("kind = 'constant' & property = '3-wise-independent'" + affine).accepts({"5"});
  EXPECT_THAT(refusal_of_question("kind = 'verdict' & property = '3-independent' & k = 2" + affine),
              HasSubstr("gives another"));
}

}  // namespace
}  // namespace hashproof::testing

#include <gmock/gmock.h>

#include <functional>

#include "../../../properties/expect.hpp"
#include "../../proofs/homework/posing.hpp"
#include "../../support/program.hpp"
#include "../../support/reading.hpp"

// Each form of a question against loops over the functions that are written out here.
namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const std::string small_lines = "carter-wegman where p = 11, m = 4";

struct Line {
  int a;
  int b;
  int operator()(int x) const { return ((a * x) + b) % 11 % 4; }
};
using OfLine = std::function<Rational(Line)>;

Rational mean_over_lines(const OfLine& quantity, const OfLine& condition = nullptr) {
  Rational sum;
  int count = 0;
  for (int i = 11; i < 121; ++i) {
    const Line h = {i / 11, i % 11};
    if (condition && condition(h) == 0) continue;
    sum = sum + quantity(h);
    ++count;
  }
  return sum / count;
}

Rational variance_over_lines(const OfLine& quantity, const OfLine& condition = nullptr) {
  const Rational mean = mean_over_lines(quantity, condition);
  return mean_over_lines([&](Line h) { return (quantity(h) - mean) * (quantity(h) - mean); },
                         condition);
}

/// Each spelling has the value, and so has the text that it is printed as.
void expect_value(const Rational& value, const std::vector<std::string>& spellings,
                  const std::optional<std::string>& draws = std::nullopt,
                  const std::string& family = small_lines) {
  const Family read = parse_family(family);
  for (const std::string& spelling : spellings) {
    const ExpectAnswer answer = expect_or_estimate(read, {spelling, draws});
    EXPECT_EQ(answer.value, value) << spelling;
    const ExpectAnswer again = expect_or_estimate(read, {answer.text, draws});
    EXPECT_EQ(again.value, value) << answer.text;
    EXPECT_EQ(again.text, answer.text);
    EXPECT_EQ(expect_or_estimate(read, {answer.full_text, draws}).value, value) << answer.full_text;
  }
}

TEST(Questions, TakeProbabilitiesAsCoursesWriteThem) {
  expect_value(mean_over_lines([](Line h) { return h(0) == h(1); }),
               {"Pr[h(0) = h(1)]", "\\Pr[h(0) = h(1)]", "Pr{h(0) = h(1)}", "P(h(0) = h(1))",
                R"($\Pr_{h \in \mathcal{H}}\left[h(0) = h(1)\right]$)", "Pr_h[h(0) = h(1)]",
                R"(\mathbb{P}\{h(0) = h(1)\})", "1 - Pr[h(0) ≠ h(1)]", "E[h(0) = h(1)]"});
  expect_value(
      mean_over_lines([](Line h) { return h(2) == 0; }, [](Line h) { return h(1) == 1; }),
      {"Pr[h(2) = 0 | h(1) = 1]", "\\Pr[h(2) = 0 \\mid h(1) = 1]", "Pr[h(2) = 0 given h(1) = 1]",
       "Pr[(h(2) = 0) | (h(1) = 1)]", R"(\Pr[h(2) = 0 \,\middle|\, h(1) = 1])",
       "h(2) = 0 \\mid h(1) = 1", "Pr[h(2) = 0, h(1) = 1] / Pr[h(1) = 1]"});
  expect_value(mean_over_lines([](Line h) { return h(2) == 0 || h(3) == 0; },
                               [](Line h) { return (h(1) == 1 || h(1) == 2) && h(0) > 0; }),
               {"Pr[h(2) = 0 or h(3) = 0 | h(1) = 1 or h(1) = 2, h(0) > 0]",
                "Pr[((h(2) = 0) | (h(3) = 0)) | 1 <= h(1) <= 2 and h(0) > 0]"});
}

TEST(Questions, TakeTheSignsOfLogicBetweenEvents) {
  expect_value(mean_over_lines([](Line h) { return (h(0) == 1 && h(1) != 2) || h(2) == 0; }),
               {"Pr[h(0) = 1 ∧ ¬(h(1) = 2) ∨ h(2) = 0]", "P((h(0) = 1 ∩ h(1) ≠ 2) ∪ h(2) = 0)",
                R"(\Pr_{h \sim H}[h(2) = 0 \lor h(0) = 1 \land \lnot(h(1) = 2)])",
                R"(\Pr_{a, b}[h(0) = 1 \wedge \neg\neg(h(1) \ne 2) \vee h(2) = 0])"});
}

TEST(Questions, TakeMembershipInSets) {
  expect_value(mean_over_lines([](Line h) { return h(0) == 1 || h(0) == 2; }),
               {"Pr[h(0) in {1, 2}]", "h(0) ∈ 1..2", R"(\Pr[h(0) \notin \{0, 3\}])",
                "Pr[h(0) not in 0..3 step 3]", "Pr[h(0) in [1, 3)]", "Pr[h(0)/2 + 1 in {1.5, 2}]",
                "Pr[h(0) in {1} or h(0) in 2..2]", "sum(Pr[h(0) in i..i] for i in 1..2)",
                "Pr[h(0) in Z_3^* and h(1) ∉ 4..9]", "Pr[(h(0), 7) in {(1, 7), (2, 7)}]"});
  expect_value(mean_over_lines([](Line h) { return h(0) == h(1) || h(0) == h(2); },
                               [](Line h) { return h(3) < 2; }),
               {"Pr[h(0) in {h(1), h(2)} | h(3) in [2]]", "h(0) in {h(1), h(2)} | h(3) in [2]"});
}

TEST(Questions, TakeQuantifiersIndicatorsAndPairsOfBars) {
  const OfLine chain = [](Line h) { return Rational(h(1) == h(0)) + Rational(h(2) == h(0)); };
  expect_value(
      variance_over_lines(chain),
      {R"(Var[\sum_{i=1}^{2} [h(i) = h(0)]])", "Var[[h(1) = h(0)] + [h(2)/2 = h(0)/2]]",
       R"(Var[\sum_{i=1}^{2} \mathbf{1}[h(i) = h(0)]])", "Var[sum(𝟙[h(i) = h(0)] for i in 1..2)]",
       "Var[|{i in 1..2 : h(i) = h(0)}|]", R"(Var[|\{i \in \{1, 2\} \mid h(i) = h(0)\}|])"});
  expect_value(mean_over_lines([&](Line h) { return chain(h) > 0; }),
               {"Pr[any(h(i) = h(0) for i in 1..2)]", "1 - Pr[all(h(i) != h(0) for i in 1..2)]",
                "E[[any(h(i) = h(j) for i in [3] for j in [i] if j = 0)]]",
                R"(\Pr[\min_{i \in \{1, 2\}} |h(i) - h(0)| = 0])"});
  expect_value(
      mean_over_lines([](Line h) { return h(0) - h(1) > 1 || h(1) - h(0) > 1; },
                      [](Line h) { return h(2) != 1; }),
      {"Pr[|h(0) - h(1)| > 1 | |h(2) - 1| > 0]", "1 < |h(0) - h(1)| given |h(2) - 1| > 0"});
  // Without a `for` the same letters are a product.
  expect_value(Rational(3, 2), {"all(1 + 2) * all(h(i) < 2 for i in [2])"}, std::nullopt,
               "a*x where x, a in [2], l = 1, m = 2");
}

TEST(Questions, TakeMeansAndVariancesWithConditions) {
  const OfLine total = [](Line h) { return h(0) + h(5); };
  const OfLine differ = [](Line h) { return h(1) != h(2); };
  expect_value(mean_over_lines(total, differ),
               {"E[h(0) + h(5) | h(1) != h(2)]", R"(\mathbb{E}[h(0) + h(5) \mid h(1) \neq h(2)])",
                "𝔼(h(0) | h(1) != h(2)) + Ex[h(5) given h(1) != h(2)]"});
  expect_value(
      variance_over_lines(total, differ),
      {"Var[h(0) + h(5) | h(1) != h(2)]", R"(\operatorname{Var}(h(0) + h(5) \mid h(1) \ne h(2)))"});
  expect_value(variance_over_lines([](Line h) { return h(3); }),
               {"Var[h(3)]", "E[h(3)^2] - E[h(3)]^2", "E[h(3)²] - E[h(3)] E[h(3)]",
                "E[(h(3) - E[h(3)])^2]", "(h(3) - E[h(3)])^2", "Var[2h(3) + 1] / 4"});
  expect_value(mean_over_lines([](Line h) { return Rational(1, 1 + h(0) + h.a); }),
               {"E[1 / (1 + h(0) + a)]"});
  expect_value(mean_over_lines([](Line h) { return h(0) | h(1); }), {"E[(h(0) | h(1))]"});
  expect_value(1, {"Pr[h(0) = h(1)] <= 1/m", "sqrt(Var[2*(b < 0) + 3] + 1)"});
}

TEST(Questions, TakeStatisticsInsideLoops) {
  expect_value(mean_over_lines([](Line h) { return h(0) == h(1); }),
               {"sum(Pr[h(0) = b and h(1) = b] for b in [m])",
                "sum(Pr[h(0) = i | h(1) = i] * Pr[h(1) = i] for i in [m])",
                R"(\sum_{i=0}^{m-1} \Pr[h(0) = i, h(1) = i])",
                "max(Pr[h(x) = h(y)] for x in [4] for y in [x])"});
  // The inner statistic is over a fresh draw, with v as the outer one made it.
  expect_value(mean_over_lines([](Line h) { return Rational(h(1) < 3 ? 3 : 2, 11); }),
               {"E[sum(Pr[h(0) = v] for v in {h(1)})]"});
}

TEST(Questions, DrawSeveralFunctionsIndependently) {
  const auto over_both = [](const std::function<Rational(Line, Line)>& quantity) {
    return mean_over_lines(
        [&](Line g) { return mean_over_lines([&](Line h) { return quantity(g, h); }); });
  };
  expect_value(over_both([](Line g, Line h) { return g(0) == h(1) || g(h(2)) == 0; }),
               {"Pr[g(0) = h(1) or g(h(2)) = 0]", "Pr_{g, h}[g(0) = h(1) or g(h(2)) = 0]"}, "g, h");
  expect_value(over_both([](Line g, Line h) { return g.a < h.b && g(1) == h(1); }),
               {"a_h1 < b_h2 and h1(1) = h2(1)"}, "h1 h2");
  expect_value(Rational(8, 1331), {"Pr[h_1(0) = h_1(1), h₂(0) = h₂(1), h_{3}(0) = h_3(1)]"},
               "h_1, h_2, h_3");
  const Folder folder;
  const std::string table = folder.write("t.csv", "h,u,v\nf1,0,0\nf2,0,1\nf3,1,1\n");
  EXPECT_EQ(run({"expect", "Var[g(u) + h(v)]", table, "--draws", "g,h", "--json"}).json("/value"),
            "4/9");
}

TEST(Questions, LeaveTheFamilysOwnNamesAlone) {
  const std::string family = "E(x) = P[x] where x in [2], P in [3]^2, m = 3";
  expect_value(Rational(1, 3), {"Pr[P[0] = E(1)]", "E[P[0] = 2]"}, std::nullopt, family);
  expect_value(1, {"Ex[E[1]]", "E[0]"}, std::nullopt, "E[x] where x in [2], E in [3]^2, m = 3");
}

TEST(Questions, RefuseWhatHasNoMeaningOrSeveral) {
  for (const auto& [question, message] : std::vector<std::pair<std::string, std::string>>{
           {"Pr[h(0) = 0 | h(1) = 9]", "for no function"},
           {"Var[h(0) given h(1) < 0] + 1", "for no function"},
           {"Pr[h(0)]", "no event"},
           {"Pr[2 | h(0)]", "no event"},
           {"E[h(0) | h(1)]", "no event"},
           {"E[|h(0) | h(1)|]", "abs(v)"},
           {"E[|h(0)||h(1)|]", "abs(v)"},
           {"Pr[h(0) ∧ 1 = 1]", "on bits and on truth values"},
           {"Pr[h(0) = a ∨ b]", "on bits and on truth values"},
           {"Pr[¬h(0) = 1]", "on bits and on truth values"},
           {"Pr[h(0) in [1, 3]]", "an interval, and a list"},
           {"Pr[0 < h(0) in {1}]", "expected an operator"},
           {"Pr[h(v) in [2]]", "unknown name 'v'"},
           {"Pr[h(v) = 0] in [2]", "unknown name 'v'"},
           {"Pr[any(h(i) for i in [2])]", "no event"},
           {"Pr_a[h(0) = 0]", "not what is drawn"},
           {"E[(-1)^h(0)]", "(-1) ** h(0)"},
           {"Pr[h(0) = 0] given h(1) = 1", "outside the brackets"},
           {"Pr_x[h(x) = 0]", "not what is drawn"},
           {"Pr_{h in G}[h(0) = 0]", "not what is drawn"},
           {"Pr[]", "found nothing"},
           {"Pr[h(0) = 0 | ]", "found nothing"},
           {"E[h(0), h(1)]", "expected an operator"},
           {"1 / Pr[h(0) = 9]", "division by zero"},
           {"sqrt(Var[h(0)])", "not a fraction"}}) {
    const Ran ran = run({"expect", question, small_lines});
    EXPECT_EQ(ran.exit, 2) << question;
    EXPECT_THAT(ran.messages, HasSubstr(message)) << question;
  }
  for (const auto& [draws, message] :
       std::vector<std::pair<std::string, std::string>>{{"g, g", "is taken"},
                                                        {"g, a", "is taken"},
                                                        {"g, m", "is taken"},
                                                        {"g, max", "is taken"},
                                                        {"g,", "expected a name"},
                                                        {"2", "expected a name"},
                                                        {"f, g", "unknown name 'h'"},
                                                        {"g, h", "a_g"}}) {
    const Ran ran = run({"expect", "h(0) = a", small_lines, "--draws", draws});
    EXPECT_EQ(ran.exit, 2) << draws;
    EXPECT_THAT(ran.messages, HasSubstr(message)) << draws;
  }
}

TEST(Loops, MayHaveSeveralFors) {
  for (const auto& [loop, value] : std::vector<std::pair<std::string, int>>{
           {"sum(10*i + j for i in [4] for j in [i])", 144},
           {"sum(i*j*k for i in 1..3 if i != 2 for j in i..3 for k in {j, 5} if k > 2)", 111},
           {"prod(i + j for i in 1..2 for j in [i])", 6},
           {"xor(i << j for i in [3] for j in [2])", 5},
           {"min(i + j for i in [4] for j in [i] if i + j > 1)", 2},
           {"max(-i - j - k for i in [4] for j in [i] for k in [j])", -3},
           {"fold(s = 1; 10*s + j for i in [4] for j in [i])", 1001012},
           {"sum(v for row in [[1, 2], [3], [4, 5]] for v in row)", 15},
           {"sum(3^j for i in [2] for j in 1..2)", 24}}) {
    expect_value(value, {loop});
    const Family family = parse_family("(" + loop + " + x) mod 2^30 where x in {1000}");
    EXPECT_EQ(family.value(0, 0), value + 1000) << loop;
    EXPECT_EQ(parse_family(family.text()).text(), family.text());
  }
  EXPECT_THAT(
      refusal_of([] { expect(parse_family(small_lines), "max(j for i in [1] for j in [i])"); }),
      HasSubstr("no terms"));
}

TEST(ExpectCommand, ExitsAsASampledCheckDoes) {
  std::vector<std::string> words = {"expect",
                                    "Pr[h(1) < h(0) and h(1) < h(2)]",
                                    "carter-wegman where p = 2^61 - 1, m = p",
                                    "--sample-work",
                                    "2e7",
                                    "--json"};
  const Ran unasked = run(words);
  EXPECT_EQ(unasked.exit, 3);
  EXPECT_EQ(unasked.json("/value"), "absent");
  EXPECT_EQ(unasked.json("/confidence"), "0.999999999");
  EXPECT_LT(std::stod(unasked.json("/interval/0")), 0.25);
  EXPECT_GT(std::stod(unasked.json("/interval/1")), 0.25);
  words.insert(words.end(), {"--method", "sample"});
  EXPECT_EQ(run(words).exit, 0);
  EXPECT_EQ(run(words).json("/estimate"), unasked.json("/estimate"));
  words.back() = "exact";
  EXPECT_EQ(run(words).exit, 3);
  EXPECT_EQ(run(words).json("/estimate"), "absent");
}

TEST(Sheets, AskForStatisticsOfSeveralDraws) {
  const std::string lines = "kind = 'expect' & family = '" + small_lines + "' & ";
  const Posed covariance(lines + "expression = 'E[h(0)*h(1)] - E[h(0)]*E[h(1)]'");
  covariance.accepts({"-69/605"});
  covariance.rejects({"69/605"});
  EXPECT_THAT(covariance.exercise->solution.steps,
              ::testing::Contains(HasSubstr("E[h(0)] = 15/11")));
  const Posed both(lines + "draws = 'g, h' & expression = 'Pr[g(0) = g(1) and h(0) = h(1)]'");
  both.accepts({"4/121", "(2/11)^2"});
  EXPECT_THAT(both.exercise->text, HasSubstr("g and h are drawn in this way, independently"));
  Posed(
      "kind = 'expect' & family = 'all-functions where N = 23, m = 365' & expression = "
      "'sum(h(i) = h(j) for i in [N] for j in [i])'")
      .accepts({"253/365", "C(N, 2)/m"});
  EXPECT_THAT(refusal_of_question(lines + "expression = 'E[h(0)] < 2'"),
              HasSubstr("true or false"));
  EXPECT_ANY_THROW(
      Posed("kind = 'expect' & family = 'affine where p = 2^61 - 1, m = 2' & "
            "expression = 'h(0) = h(1)'"));
}

}  // namespace
}  // namespace hashproof::testing

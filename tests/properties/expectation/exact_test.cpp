#include "../../../properties/of_families/expectation/exact.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../properties/expect.hpp"
#include "../../../properties/of_families/expectation/load_totals.hpp"
#include "../../support/property.hpp"
#include "../../support/random_family.hpp"
#include "../../support/reading.hpp"

namespace hashproof::testing {
namespace {

using expectation::Totals;
using expectation::Variable;
using ::testing::HasSubstr;
using Texts = std::vector<std::string>;

constexpr auto every_case = compile::Sums::Over::AllCases;

std::string any_event(int depth, const Texts& keys);

/// It may have faults, such as a key outside the family.
std::string any_quantity(int depth, Texts keys) {
  const auto part = [&] { return any_quantity(depth - 1, keys); };
  switch (any_in(0, depth <= 0 ? 2 : 12)) {
    case 0:
    case 1: return "h(" + any_of(keys) + ")";
    case 2: return any_of<std::string>({"h(0)", "h(3)", "2", "(-3)", "(1/2)", "2**40"});
    case 3:
    case 4: return "(" + any_event(depth - 1, keys) + ")";
    case 5:
    case 6:
    case 7: {
      const std::string left = part();
      const auto sign = any_of<std::string>({"+", "+", "-", "*", "*"});
      return fmt::format("({} {} {})", left, sign, part());
    }
    case 8: {
      const std::string then = part();
      const std::string test = any_event(depth - 1, keys);
      return fmt::format("({} if {} else {})", then, test, part());
    }
    case 9: {
      const auto form =
          any_of<std::string>({"({})**2", "h({})", "(1 / ({} + 1))", "max({}, h(1))"});
      return fmt::format(fmt::runtime(form), part());
    }
    default: {
      keys.push_back(fmt::format("i{}", depth));
      const std::string body = part();
      const std::string filter = any_in(0, 3) == 0 ? " if " + any_event(0, keys) : "";
      return fmt::format("{}({} for {} in [4]{})", any_of<std::string>({"sum", "sum", "prod"}),
                         body, keys.back(), filter);
    }
  }
}

std::string any_event(int depth, const Texts& keys) {
  const bool is_logic = depth > 0 && any_in(0, 1) == 0;
  const auto side = [&] {
    return is_logic ? any_event(depth - 1, keys) : any_quantity(depth - 1, keys);
  };
  const std::string left = side();
  const std::string sign =
      any_of(is_logic ? Texts{"and", "or", "and not"} : Texts{"==", "!=", "<", ">="});
  return fmt::format("({}) {} ({})", left, sign, side());
}

std::string any_statistic(bool has_squares) {
  const Texts keys = {"0", "1", "2", "3"};
  const std::string quantity = any_quantity(has_squares ? 2 : 3, keys);
  const std::string condition = any_in(0, 2) == 0 ? " given " + any_event(1, keys) : "";
  return fmt::format("{}[{}{}]", has_squares ? "Var" : "E", quantity, condition);
}

/// Of loops over all keys and all buckets, with now and then a part that prefers one of them.
std::string any_count(int depth, Texts keys, Texts buckets) {
  const bool is_lopsided = any_in(0, 11) == 0;
  if (depth == 0) {
    if (keys.empty()) return "2";
    Texts others = buckets;
    for (const std::string& key : keys) others.push_back("h(" + key + ")");
    const std::string key = any_of(keys);
    const std::string sign = any_of(is_lopsided ? Texts{"==", "<", "== 1 +"} : Texts{"==", "!="});
    return fmt::format("(h({}) {} {})", key, sign,
                       any_of(is_lopsided ? Texts{"h(0)", "h(2)", "1", others[0]} : others));
  }
  const bool is_over_keys = keys.empty() || any_in(0, 1) == 0;
  const std::string name = fmt::format("i{}", depth);
  Texts sets = {is_over_keys ? "[N]" : "first..first+m-1"};
  if (is_over_keys && !keys.empty()) sets.push_back("[" + keys[0] + "]");
  if (is_lopsided) sets = {"[2]", "1..2", "1..3"};
  const std::string set = any_of(sets);
  (is_over_keys ? keys : buckets).push_back(name);
  const auto fold = any_of(set == sets[0] ? Texts{"sum", "prod", "max", "min"} : Texts{"sum"});
  const std::string loop =
      fmt::format("{}({} for {} in {})", fold, any_count(depth - 1, keys, buckets), name, set);
  const auto form = any_of<std::string>({"{}", "{}", "{}", "({} >= 2)", "({} - 1)**2", "({} / 3)"});
  return fmt::format(fmt::runtime(form), loop);
}

/// The mean and the variance, or why there are none.
template <class Run>
std::string outcome_of(bool has_squares, Run run) try {
  const Totals totals = run();
  if (totals.count == 0) return "never";
  return totals.moment(expectation::Moment::Mean).to_string() + " " +
         (has_squares ? totals.moment(expectation::Moment::Variance).to_string() : "");
} catch (const expectation::FaultAt&) {
  return "fault";
} catch (const InvalidInput&) {
  return "fault";
}

/// One statistic, added up in each way.
class Ways {
 public:
  Ways(const std::string& family, const std::string& statistic)
      : family_(parse_family(family)),
        question_(family_.source(), {"", statistic}, std::nullopt, Caret::Refuse, warnings_),
        variable_(question_, formula::Value(std::vector<formula::Value>(1)), nullptr),
        has_squares_(statistic.starts_with("Var")) {}

  std::string plain() {
    return outcome_of(has_squares_, [&] {
      return expectation::PlainTotals(variable_, every_case, {})
          .run(wrap64(variable_.choices()), has_squares_, allowance_);
    });
  }

  std::string whole() {
    return outcome_of(has_squares_, [&] {
      const expectation::CompiledTotals compiled(lower_variable(variable_, allowance_),
                                                 has_squares_, every_case);
      return compiled.run(compiled.sums().tasks(), {});
    });
  }

  std::string convolved() {
    const expectation::VariableGraph lowered = lower_variable(variable_, allowance_);
    const auto mean = [&](const compile::Product& product) {
      const expectation::Convolution convolution(lowered.graph, product);
      if (convolution.steps() > 1e7 || lowered.graph.value(lowered.fault) != 0)
        throw compile::Unsupported();
      return convolution.mean(nullptr);
    };
    return outcome_of(false, [&] {
      return Totals{mean({lowered.condition}),
                    mean({lowered.condition, lowered.numerator}) / lowered.denominator, 0};
    });
  }

  std::optional<std::string> by_loads() {
    const auto totals =
        expectation::LoadTotals::of(lower_variable(variable_, allowance_), has_squares_);
    if (!totals) return std::nullopt;
    return outcome_of(has_squares_, [&] { return totals->run(nullptr); });
  }

  std::string split() {
    return outcome_of(has_squares_, [&] {
      expectation::KnownMeans known;
      formula::Allowance for_splitting(1e8);
      expectation::SplitTotals split(known, for_splitting, 1e12);
      split.add(lower_variable(variable_, allowance_), has_squares_);
      return split.run({});
    });
  }

 private:
  text::Warnings warnings_;
  Family family_;
  probability::Question question_;
  Variable variable_;
  bool has_squares_;
  formula::Allowance allowance_{1e18};
};

TEST(CompiledQuestions, AgreeWithThePlainEvaluatorOnEveryInstructionSet) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(60, [] {
      const bool has_squares = any_in(0, 1) == 0;
      Ways ways(any_of<std::string>({"carter-wegman where p = 7, m = 4",
                                     "all-functions where N = 4, m = 3",
                                     "multiply-shift where w = 4, l = 2, x in 0..6 step 2",
                                     ("a*x - b where x in [4], a in {1, 4}, b in [9] if b != 3, "
                                      "buckets in -8..12"),
                                     ("t[x mod 2] + 3 // (x + t[0] + 1) where x in [5], t in [3]^2 "
                                      "if t[0] <= t[1], m = 6")}),
                any_statistic(has_squares));
      try {
        RC_ASSERT(ways.whole() == ways.plain());
      } catch (const compile::Unsupported&) {
        RC_DISCARD();
      }
    }));
  });
}

// The twin above vouches for the single pass, which is quick enough for sets worth splitting.
TEST(SplitQuestions, AgreeWithOnePassOverAllParameters) {
  EXPECT_TRUE(always(150, [] {
    const bool has_squares = any_in(0, 1) == 0;
    Ways ways(
        any_of<std::string>({"all-functions where N = 4, m = 11",
                             "(t[x mod 2] + u[x // 2]) mod 4 where x in [4], t, u in [11]^2"}),
        any_statistic(has_squares));
    try {
      RC_ASSERT(ways.split() == ways.whole());
    } catch (const compile::Unsupported&) {
      RC_DISCARD();
    } catch (const OutOfReach&) {
      RC_DISCARD();
    }
  }));
}

TEST(ConvolvedQuestions, AgreeWithThePlainEvaluator) {
  EXPECT_TRUE(always(60, [] {
    Ways ways("all-functions where N = 4, m = 3", any_statistic(false));
    try {
      const std::string convolved = ways.convolved();
      RC_ASSERT(convolved == ways.plain());
    } catch (const compile::Unsupported&) {
      RC_DISCARD();
    }
  }));
}

TEST(SplitQuestions, AgreeWithThePlainEvaluator) {
  for (const std::string statistic :
       {"Var[sum(h(i) = h(j) for i in [4] for j in [i]) | h(0) != 2]",
        "E[sum(h(i) for i in [4] if h(i) > h(0))]", "Pr[h(0) = 1 or h(1) = 1 or h(2) = h(3)]",
        "E[(h(0) - h(1)/2) * (h(1) + h(2) + 4*h(3))**2]", "E[h(0) + h(1) + h(2) + 1/(h(3) - 5)]"}) {
    Ways ways("all-functions where N = 4, m = 6", statistic);
    EXPECT_EQ(ways.split(), ways.plain()) << statistic;
  }
}

TEST(QuestionsOnLoads, AgreeWithOnePassOverAllParameters) {
  int compared = 0;
  EXPECT_TRUE(always(300, [&] {
    const std::string quantity = any_count(any_in(2, 3), {}, {});
    const std::string condition =
        any_in(0, 2) == 0 ? " given " + any_count(2, {}, {}) + " > 0" : "";
    const int keys = any_in(3, 5);
    const int buckets = any_in(2, 5);
    Ways ways(fmt::format("t[x] where N = {0}, m = {1}, first = {2}, x in [N], "
                          "t in ({2}..{2}+{1}-1)^N, buckets in {2}..{2}+{1}-1",
                          keys, buckets, any_in(0, 1)),
              fmt::format("Var[{}{}]", quantity, condition));
    const std::optional<std::string> by_loads = ways.by_loads();
    if (!by_loads) return;
    ++compared;
    RC_ASSERT(*by_loads == ways.whole());
  }));
  EXPECT_GT(compared, 0);
}

TEST(QuestionsOnLoads, AreOnlyThoseThatTreatAllKeysAndBucketsAlike) {
  const auto is_on_loads = [](const std::string& quantity) {
    return Ways("all-functions where N = 4, m = 3", "E[" + quantity + "]").by_loads().has_value();
  };
  for (const char* alike : {"any(h(i) = h(j) for i in [N] for j in [i])",
                            "max(sum(h(i) = b for i in [N]) for b in [m])",
                            "min(sum(h(i) = h(j) for i in [N]) for j in [N])"})
    EXPECT_TRUE(is_on_loads(alike)) << alike;
  // Each keeps its value under all but one of the four permutations that are tried.
  for (const char* lopsided : {"all(h(i) != h((i + 1) mod N) for i in [N])",
                               "(h(0) = h(1)) + 2*(h(2) = h(3))", "sum(h(i) = 2 for i in [N])",
                               ("sum(sum(h(i) = b for i in [N])**2 * sum(h(i) = (b + 1) mod m for "
                                "i in [N]) for b in [m])")})
    EXPECT_FALSE(is_on_loads(lopsided)) << lopsided;
  for (const char* other :
       {"h(0)", "sum(h(i) for i in [N])", "(h(0) = h(1) + 1) + (h(1) = h(0) + 1)",
        "sum(h(i) < h(j) for i in [N] for j in [N])",
        "1 // sum(h(i) = h(j) for i in [N] for j in [i])"})
    EXPECT_FALSE(is_on_loads(other)) << other;
  EXPECT_FALSE(
      Ways("a if x = 0 else b where x, a in [2], b in [3], m = 3", "Pr[h(0) = h(1)]").by_loads());
}

Rational exactly(const std::string& question, const std::string& family, Options options = {}) {
  return expect(parse_family(family), question, options).value;
}

TEST(Expect, ReachesAnIdealHashAtTextbookSizes) {
  const std::string ideal = "all-functions where N = 23, m = 365";
  const std::string pairs = "sum(h(i) = h(j) for i in [N] for j in [i])";
  const Options little_work = {.max_work = 1e9};
  EXPECT_EQ(exactly("Pr[h(0) = h(1)]", ideal, little_work), Rational(1, 365));
  EXPECT_EQ(exactly("E[" + pairs + "]", ideal, little_work), Rational(253, 365));
  EXPECT_EQ(exactly("Var[sum(h(i) = 0 for i in [N])]", ideal, little_work),
            Rational(23 * 364, 365 * 365));
  EXPECT_EQ(exactly("E[sum(h(i) = 0 for i in [N]) | h(0) = 0, h(1) != 0]", ideal, little_work),
            1 + Rational(21, 365));
  EXPECT_EQ(exactly("Pr[max(h(i) = 7 for i in [2]) and prod(h(i) != 0 for i in 2..22)]", ideal),
            Rational(729 * pow(364, 21), pow(365, 23)));
  EXPECT_EQ(exactly("Pr[sum(h(i) = 0 for i in [N]) = 2]", ideal, little_work),
            Rational(253 * pow(364, 21), pow(365, 23)));
  const std::string smaller = "all-functions where N = 12, m = 20";
  EXPECT_EQ(exactly("sum(sum(h(i) = b for i in [N]) = 0 for b in [m])", smaller, little_work),
            Rational(20 * pow(19, 12), pow(20, 12)));
  EXPECT_EQ(exactly("Pr[prod(h(i) != h(0) for i in 1..N-1)]", smaller, little_work),
            Rational(pow(19, 11), pow(20, 11)));
  // The collisions of different pairs are pairwise independent.
  EXPECT_EQ(exactly("Var[" + pairs + "]", "all-functions where N = 12, m = 40", little_work),
            Rational(66 * 39, 40 * 40));
  EXPECT_EQ(exactly("Pr[h([0, 1]) = h([0, 2])]", "tabulation where d = 2, w = 8, l = 4"),
            Rational(1, 16));
}

TEST(Expect, SolvesTheBirthdayProblem) {
  Rational all_differ = 1;
  for (int taken = 0; taken < 30; ++taken) all_differ = all_differ * Rational(365 - taken, 365);
  EXPECT_EQ(exactly("Pr[any(h(i) = h(j) for i in [N] for j in [i])]",
                    "all-functions where N = 30, m = 365"),
            1 - all_differ);
  EXPECT_EQ(exactly("Pr[max(sum(h(i) = b for i in [N]) for b in [m]) = 50]",
                    "all-functions where N = 100, m = 2"),
            Rational(binomial(100, 50), power_of_two(100)));
}

TEST(Expect, SplitsAQuestionOnLoadsThatIsTooLargeForOnePass) {
  EXPECT_EQ(exactly("Pr[any(all(h(i) = b for i in [N]) for b in [m])]",
                    "all-functions where N = 4000, m = 2"),
            Rational(1, power_of_two(3999)));
}

TEST(Expect, AddsUpALongSumTermByTerm) {
  // The common denominator of all terms is too long for one graph.
  Rational sum;
  for (int i = 0; i < 40; ++i) sum = sum + Rational(1, 50 * (power_of_two(150) + i));
  EXPECT_EQ(exactly("sum((h(i) = 0) / (2**150 + i) for i in [N]) given h(0) != h(1)",
                    "all-functions where N = 40, m = 50"),
            sum);
}

TEST(Expect, NamesAFaultThatOnlySomeFunctionsHave) {
  const auto refusal = [](const std::string& question, const std::string& family) {
    return refusal_of([&] { exactly(question, family); });
  };
  const std::string ideal = "all-functions where N = 23, m = 365";
  EXPECT_THAT(refusal("sum(h(i) for i in [N]) + 1 // (h(22) - 300)", ideal),
              HasSubstr("division by zero"));
  EXPECT_THAT(refusal("h(h(5))", "all-functions where N = 6, m = 7"), HasSubstr("6 is not a key"));
  EXPECT_THAT(refusal("h(3)", "(x // (a*1000 + b - 998997)) mod 2 where x, a, b in [1000]"),
              HasSubstr("x = 3 with a = 998, b = 997"));
  EXPECT_EQ(exactly("E[h(h(5)) | h(5) = 4]", "all-functions where N = 6, m = 7"), 3);
  EXPECT_THAT(refusal("Pr[h(0) = 1 | h(1) = h(2) + 400]", ideal), HasSubstr("for no function"));
}

TEST(Expect, AnswersAlikeOnAnyThreads) {
  for (const std::size_t threads : {1U, 2U}) {
    EXPECT_EQ(exactly("sum(h(y) = h(0) for y in 1..100) > 30", "affine where p = 251, m = 4",
                      {.threads = threads}),
              Rational(1543, 63001));
  }
}

}  // namespace
}  // namespace hashproof::testing

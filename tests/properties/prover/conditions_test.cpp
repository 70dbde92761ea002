#include <gmock/gmock.h>

#include <algorithm>
#include <fstream>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/primes.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../properties/of_families/for_all/general_claim.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "../../../properties/of_families/prover/calculus/setting.hpp"
#include "../../support/program.hpp"

// The conditions whose absence enumeration does not show on a small family, since a later step
// fails too or a size is free. Here a rule is asked directly.
namespace hashproof::testing {
namespace {

using calculus::Goal;
using calculus::Lemma;
using calculus::Term;

class Posed {
 public:
  Posed(const std::string& property, const std::string& family, const std::string& hypotheses = "")
      : claim_({"", family}, {}, {parse_property(property), 1, property == "independent" ? 3U : 2U},
               {{"c", "0"}},
               hypotheses.empty() ? std::nullopt : std::optional(text::Document{"", hypotheses}),
               warnings_),
        setting_(claim_.question(1e8), terms::Loops::Kept,
                 [](const Integer& n) { return primality(n) == Primality::Prime; }) {}

  const Goal& goal() const { return setting_.goal(); }
  Term half() { return setting_.store().number({1, 2}); }
  Term symbol(const std::string& name) {
    const std::vector<Term> all = setting_.store().members(terms::Symbols().set());
    return *std::ranges::find(all, name, [](Term each) { return each->symbol->name; });
  }

 private:
  text::Warnings warnings_;
  for_all::GeneralClaim claim_;
  calculus::Setting setting_;
};

/// Whatever its premises say.
bool concludes(const calculus::Move& move, const Goal& goal) try {
  const Lemma any = {goal.store().number({1, 2}), {}, {}, {}};
  conclude(move, goal, std::vector(move.premises.size(), any));
  return true;
} catch (const calculus::Unmet&) {
  return false;
}

/// Whether the first rule fits the goal, each other one a premise of the one before, and if
/// `must_conclude` the last has its conditions met.
bool fits(const Goal& goal, std::span<const std::string> path, bool must_conclude) {
  const auto rule = std::ranges::find(calculus::rules(), path[0], &calculus::Rule::name);
  if (rule == calculus::rules().end()) throw std::logic_error("there is no rule " + path[0]);
  return std::ranges::any_of(moves_of(*rule, goal), [&](const calculus::Move& move) {
    if (path.size() == 1) return !must_conclude || concludes(move, goal);
    return std::ranges::any_of(move.premises, [&](const Goal& premise) {
      return fits(premise, path.subspan(1), must_conclude);
    });
  });
}

TEST(Rules, DoNotApplyWhereOneConditionFails) {
  std::ifstream file(source_path("tests/properties/prover/misfits.txt"));
  int rows = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    std::vector<std::string> cells =
        mapped<std::string>(text::pieces_of(line, '\\'), text::trimmed);
    cells.resize(5);
    const Posed posed(cells[2], cells[3], cells[4]);
    EXPECT_FALSE(fits(posed.goal(), text::pieces_of(cells[1], ' '), cells[0] == "unmet")) << line;
    ++rows;
  }
  EXPECT_GT(rows, 50);
  const Posed sound("universal", "toeplitz", "w >= 1, l >= 1");
  EXPECT_TRUE(fits(sound.goal(), std::vector<std::string>{"injective", "full-rank"}, true));
}

TEST(Rules, TakeOnlyAConstantThatIsNotNegativeAsAChance) {
  Posed posed("universal", "a*x mod 5 where x, a in [5]");
  const auto is_taken = [&](Term chance) {
    return concludes({{}, "", {}, [&](calculus::Premises) { return Lemma{chance, {}, {}, {}}; }},
                     posed.goal());
  };
  EXPECT_TRUE(is_taken(posed.half()));
  for (const Term chance : {Term(), posed.symbol("a"), -posed.half()})
    EXPECT_FALSE(is_taken(chance));
}

TEST(Rules, JoinOnlyStagesThatAreIndependent) {
  Posed posed("strong", "(b*(a*x mod 5) + t) mod 5 where x, a, b, t in [5]");
  const Term x = posed.symbol("x");
  const Term a = posed.symbol("a");
  const auto lemma = [&](Term input, const char* drawn) {
    return Lemma{posed.half(), {input}, posed.symbol(drawn)->free, {}};
  };
  const Goal& values = posed.goal();
  const Lemma outer = lemma(a * x, "b");
  const Lemma inner = lemma(x, "a");
  const Lemma single = lemma(x, "t");
  EXPECT_NO_THROW(in_stages(values, outer, inner, &single));
  EXPECT_THROW(in_stages(values, outer, lemma(x, "b")), calculus::Unmet);
  EXPECT_THROW(in_stages(values, outer, inner, &inner), calculus::Unmet);
  EXPECT_THROW(in_stages(values.collision_of(values.terms), outer, inner, &single),
               calculus::Unmet);
  EXPECT_NO_THROW(for_distinct_keys(values, inner, {x}));
  EXPECT_THROW(for_distinct_keys(values, lemma(a + x, "b"), {x}), calculus::Unmet);
}

bool applies(const std::string& rule, const Goal& goal) { return fits(goal, {&rule, 1}, true); }

TEST(Rules, TakeNoListForOneNumber) {
  Posed posed("delta-universal", "a*x mod 8 where x in [2], a in [8]");
  const Term term = posed.goal().single();
  EXPECT_TRUE(applies("small-coefficients", posed.goal()));
  for (const char* rule : {"small-coefficients", "wrapped-product"})
    EXPECT_FALSE(applies(rule, posed.goal().about({term, term * term})));
}

// A step that a formula uses twice has one index in both places, and a goal may fix it in one.
TEST(Rules, TakeNoIndexOfALoopForAFixedOne) {
  const auto applies_with_fixed_index = [](const char* rule, Posed&& posed) {
    Goal goal = posed.goal();
    goal.fixed = {posed.symbol("i")->symbol->number};
    return applies(rule, goal);
  };
  EXPECT_FALSE(applies_with_fixed_index(
      "interpolation", {"strong", "sum(t[i]*x[i]**i for i in [2]) mod 5 where x, t in [5]^2"}));
  EXPECT_FALSE(applies_with_fixed_index(
      "full-rank",
      {"universal", "xor(((t >> i) & 3)*x[i] for i in [2]) where x in [2]^2, t in [8], m = 4"}));
}

TEST(Rules, CountDivisorsOnlyAmongDrawnPrimesWithAKnownLeast) {
  Posed posed("universal", "(x + n) mod 7 where x in [99]", "n >= 1");
  terms::Store& store = posed.goal().store();
  const auto applies_to = [&](terms::Role role, Term least) {
    const Term prime = store.declare({"q", role, {least, {}, store.number(9), {}, true}});
    return applies("few-divisors", posed.goal().about({mod(posed.symbol("x"), prime)}));
  };
  EXPECT_TRUE(applies_to(terms::Role::Parameter, store.number(5)));
  EXPECT_FALSE(applies_to(terms::Role::Constant, store.number(5)));
  EXPECT_FALSE(applies_to(terms::Role::Parameter, store.number(1)));
  EXPECT_FALSE(applies_to(terms::Role::Parameter, posed.symbol("n") + 1));
}

TEST(Rules, ReduceOnlyAWholeNumberOfValues) {
  Posed posed("universal", "(x + n) mod 7 where x in [99]", "n >= 1");
  terms::Store& store = posed.goal().store();
  const auto reduces = [&](terms::Op op, Term inner) {
    const std::string rule = "reduced-differences";
    const Term reduced = store.make({.op = op, .operands = {inner, store.number(3)}});
    return fits(posed.goal().about({reduced}), {&rule, 1}, false);
  };
  const auto up_to = [&](Term high) {
    return store.declare({"v", terms::Role::Key, {store.number(0), high}});
  };
  EXPECT_TRUE(reduces(terms::Op::Mod, up_to(posed.symbol("n"))));
  EXPECT_FALSE(reduces(terms::Op::Mod, up_to(posed.symbol("n") * posed.half())));
  EXPECT_TRUE(reduces(terms::Op::Div, posed.symbol("x")));
  EXPECT_FALSE(reduces(terms::Op::Div, posed.symbol("x") * posed.half()));
}

TEST(Rules, CountResiduesOfABinaryPolynomialOnlyAmongNaturalNumbers) {
  Posed posed("universal", "(a*x + b) mod 5 where x, a in [4], b in -4..3");
  const terms::Ring field = {true, posed.goal().store().number(7)};
  EXPECT_TRUE(calculus::chance_of_value(posed.symbol("a"), field).is({1, 4}));
  EXPECT_THROW(calculus::chance_of_value(posed.symbol("b"), field), calculus::Unmet);
}

}  // namespace
}  // namespace hashproof::testing

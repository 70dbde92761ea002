#include "../../../properties/of_families/prover/calculus/checker.hpp"

#include <gmock/gmock.h>

#include "../../../properties/check.hpp"
#include "../../../properties/of_families/prover/calculus/rules.hpp"
#include "../../../properties/of_families/prover/prove.hpp"
#include "../../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

constexpr const char* two_stages =
    "((b*(sum(x[i]*a**i for i in [d]) mod p) + t) mod p) mod m where x in [p]^d, a, t in [p], "
    "b in 1..p-1, d = 64, m = 2**20, p = ";

Derivation derivation_for(const std::string& formula) {
  return prover::prove(parse_family(formula).source(), Event(Claim()), 2, 1e9).proof->derivation;
}

/// Why the checker rejects it, or "no refusal".
std::string objection(const std::string& formula, const Derivation& derivation) {
  const Family family = parse_family(formula);
  return refusal_of([&] {
    check_derivation(*calculus::question_about(family.source(), Event(Claim()), 2, 1e9),
                     derivation);
  });
}

TEST(Checker, RejectsEachChangeToADerivation) {
  const std::string formula = two_stages + std::string("2**31 - 1");
  const Derivation sound = derivation_for(formula);
  ASSERT_EQ(objection(formula, sound), "no refusal");
  ASSERT_GE(sound.steps.size(), 5U);
  for (std::size_t i = 0; i < sound.steps.size(); ++i) {
    const auto expect_rejected = [&](const auto& change) {
      Derivation forged = sound;
      change(forged.steps[i], forged.steps);
      EXPECT_NE(objection(formula, forged), "no refusal") << "step " << i + 1;
    };
    for (const calculus::Rule& rule : calculus::rules()) {
      if (rule.name != sound.steps[i].rule)
        expect_rejected([&](auto& step, auto&) { step.rule = rule.name; });
    }
    expect_rejected([](auto& step, auto&) { step.rule = "by-authority"; });
    expect_rejected([](auto& step, auto&) { step.choice += "t"; });
    expect_rejected([&](auto& step, auto&) { step.premises.push_back(i); });
    expect_rejected([&](auto&, auto& all) { all.erase(all.begin() + static_cast<long>(i)); });
    expect_rejected([](auto& step, auto& all) { all.insert(all.begin(), Derivation::Step(step)); });
    if (!sound.steps[i].premises.empty())
      expect_rejected([&](auto& step, auto&) { step.premises[0] = i; });
  }
}

TEST(Checker, TestsADerivationAgainstTheFamilyThatItIsGiven) {
  const Derivation shifts = derivation_for("multiply-shift where w = 64, l = 20");
  EXPECT_EQ(objection("multiply-shift where w = 32, l = 7", shifts), "no refusal");
  EXPECT_THAT(objection("multiply-shift where w = 64, l = 20, a in [2^w]", shifts),
              HasSubstr("not uniform on the odd residues"));
  EXPECT_THAT(objection("multiply-shift where w = 64, l = 20, x in [2^w + 1]", shifts),
              HasSubstr("the keys reach"));
  EXPECT_THAT(objection("multiply-shift where w = 64, l = 20, buckets = 2^l - 1", shifts),
              HasSubstr("is always a bucket"));
}

TEST(Checker, DoesNotCallAllKeysAlikeByTheBoundOne) {
  const Family family =
      parse_family("(((a*x + b) mod 5) + 2) // 5 where x in [6], a, b in [5], m = 2");
  const Derivation derivation = {
      {{"interpolation", "a, b", {}}, {"reduced-values", "inner", {0}}, {"distinct-keys", "", {1}}},
      false,
      {}};
  EXPECT_FALSE(check_derivation(*calculus::question_about(family.source(), Event(Claim()), 2, 1e9),
                                derivation)
                   .is_same_for_all_keys);
}

TEST(Checker, TakesNoPrimeWithoutItsCertificate) {
  const std::string formula = two_stages + std::string("2**130 - 5");
  const Derivation sound = derivation_for(formula);
  ASSERT_EQ(objection(formula, sound), "no refusal");
  Derivation forged = sound;
  forged.primes.clear();
  EXPECT_THAT(objection(formula, forged), HasSubstr("probably prime, but no certificate"));
  EXPECT_THAT(objection(two_stages + std::string("2**130 - 7"), sound), HasSubstr("not prime"));
}

TEST(Checker, IsNotAskedAboutAPartOfTheFunctions) {
  const Family family = parse_family("a*x mod 5 where x, a in [5]");
  const auto part =
      family.source().restricted(std::nullopt, std::vector{family.source().function_at(0)});
  EXPECT_EQ(check(Family(part), {}, {.strategy = Strategy::Proof}).verdict, Verdict::Undecided);
}

TEST(Checker, StopsAtTheLimitOnWork) {
  std::string formula = "u0 mod p where p = 2**61 - 1, x in [p]^40, a in [p]^40, u40 = 1";
  for (int i = 0; i < 40; ++i)
    formula += fmt::format(", u{0} = u{1}*(x[{0}] + a[{0}]) + 1", i, i + 1);
  const Report report =
      check(parse_family(formula), {}, {.strategy = Strategy::Proof, .max_work = 1e7});
  EXPECT_EQ(report.verdict, Verdict::Undecided);
  EXPECT_THAT(report.proof_stopped, HasSubstr("too large"));
}

}  // namespace
}  // namespace hashproof::testing

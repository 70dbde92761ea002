#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/of_families/for_all/general_claim.hpp"
#include "../../../properties/of_families/prover/prove.hpp"
#include "../../support/assembled_family.hpp"
#include "../../support/property.hpp"

// No proven bound may be below the constant that enumeration finds.
namespace hashproof::testing {
namespace {

constexpr Options small_enumeration = {
    .strategy = Strategy::Enumerate, .threads = 1, .max_work = 2e7};

Claim any_claim() {
  return any_of<Claim>({{Property::Universal},
                        {Property::Universal},
                        {Property::Universal},
                        {Property::Strong},
                        {Property::Strong},
                        {Property::DeltaUniversal},
                        {Property::XorUniversal},
                        {Property::Uniform},
                        {Property::Independent, 1, 3}});
}

bool uses_name(const std::string& formula, const std::string& name) {
  std::string word;
  for (const char c : formula + " ") {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
      word += c;
    } else if (std::exchange(word, "") == name) {
      return true;
    }
  }
  return false;
}

/// One of each constant's clauses or hypotheses, if the formula has all the constants that it
/// names.
std::string any_for_each(const std::string& formula,
                         const std::vector<std::vector<std::string>>& options) {
  std::vector<std::string> chosen;
  for (const std::vector<std::string>& each : options) {
    if (!uses_name(formula, each[0].substr(0, 1))) continue;
    const std::string option = any_of(each);
    const bool fits = std::ranges::none_of(std::array{"p", "w"}, [&](const char* name) {
      return uses_name(option, name) && !uses_name(formula, name);
    });
    chosen.push_back(fits ? option : each[0]);
  }
  return text::joined(chosen);
}

struct Tally {
  int families = 0;
  int proven = 0;
  int compared = 0;
  int within_factor_two = 0;

  void record() const {
    for (const auto& [name, count] : {std::pair("families", families),
                                      {"proven", proven},
                                      {"compared", compared},
                                      {"within_factor_two", within_factor_two}})
      ::testing::Test::RecordProperty(name, count);
  }
};

/// Null if the family is too large to enumerate, or has too few keys.
std::optional<Rational> enumerated_constant(const Family& family, const Claim& claim) {
  if (family.key_count() < Event(claim).keys) return std::nullopt;
  return check(family, claim, small_enumeration).c;
}

std::optional<Family> small_family(const std::string& formula, const Claim& claim) try {
  const Family family = parse_family(formula);
  const std::size_t keys = Event(claim).keys;
  const bool is_small = family.key_count() >= keys &&
                        pow(family.key_count(), keys) * family.function_count() < 20'000'000;
  return is_small ? std::optional(family) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

void compare_instance(const Family& family, const Claim& claim, Tally& tally) {
  ++tally.families;
  const prover::Attempt attempt = prover::prove(family.source(), Event(claim), 0, 1e9);
  RC_ASSERT(attempt.obstacle.find("did not accept") == std::string::npos);
  if (!attempt.proof) return;
  ++tally.proven;
  // This throws for a family that is not well formed, which a proof denies.
  const std::optional<Rational> c = enumerated_constant(family, claim);
  if (!c) return;
  ++tally.compared;
  RC_LOG() << "c = " << c->to_string() << ", proven " << attempt.proof->c_at_most;
  RC_ASSERT(*c <= *attempt.proof->c_value);
  tally.within_factor_two += static_cast<int>(*attempt.proof->c_value <= *c * 2);
  if (!attempt.proof->is_same_for_all_keys) return;
  Claim on_first = claim;
  for (std::size_t i = 0; i < Event(claim).keys; ++i) on_first.keys.push_back(family.key(i));
  RC_ASSERT(enumerated_constant(family, on_first) == c);
}

TEST(Prover, NeverBoundsAnAssembledFamilyBelowItsConstant) {
  Tally tally;
  EXPECT_TRUE(always(400, [&] {
    std::string formula = any_assembled_family();
    formula += ", " + any_for_each(formula, {{"p = 5", "p = 5", "p = 3", "p = 7", "p = 2", "p = 4"},
                                             {"w = 2", "w = 2", "w = 3", "w = 1"},
                                             {"l = 1", "l = 2"},
                                             {"r = 2", "r = 3", "r = 4", "r = 5"},
                                             {"d = 2", "d = 2", "d = 3", "d = 1"}});
    const Claim claim = any_claim();
    RC_LOG() << to_string(claim.property) << " of " << formula << "\n";
    if (const auto family = small_family(formula, claim)) compare_instance(*family, claim, tally);
  }));
  tally.record();
  EXPECT_GT(tally.within_factor_two * 10, tally.families);
}

/// In the field F.
std::string any_field_family() {
  const auto any = [](const std::vector<std::string>& texts) { return any_of(texts); };
  const std::string point =
      any({"x", "x", "x", "x + 1", "x + x", "x + x + x", "x*x", "0x2*x", "-x"});
  const bool is_vector = any_of<bool>({false, true});
  const std::string product =
      is_vector
          ? any({"dot(a, x)", "sum(x[i]*a[0]**i for i in [2])", "a[0]*x[0] + a[0]*x[1]",
                 "(x[0] + a[0])*(x[1] + a[1])", "fold(s = 0; s*a[0] + v for v in x)"})
          : fmt::format(fmt::runtime(any({"a*({})", "a*({})", "(a + {})**2", "a*a*({})",
                                          "(a + a)*({})", "(a xor x)*({})", "floor(a + 1)*({})"})),
                        point);
  const std::string sum = product + any({"", " + b", " + b", " - b", " + b + b", " + b*b", " xor b",
                                         " + (b xor b*b)", " + (b if b > 0 else 3)"});
  const std::string value =
      fmt::format(fmt::runtime(any({"{}", "{}", "{}", "({}) mod 3", "({}) mod 2",
                                    "({}) // 3, buckets = 9", "({}) // 2, buckets = 16"})),
                  sum);
  const auto set = [&](const std::string& name, std::string_view length) {
    return fmt::format(", {} in ({}){}", name, any({"F", "F", "F", "F", "F^*", "[4]", "[12]"}),
                       length);
  };
  return value + set("x", is_vector ? "^2" : "") + set("a", is_vector ? "^2" : "") +
         (uses_name(sum, "b") ? set("b", "") : "");
}

TEST(Prover, NeverBoundsAFamilyOverAFieldBelowItsConstant) {
  Tally tally;
  EXPECT_TRUE(always(300, [&] {
    const std::string formula = any_field_family() + ", F = GF(9)";
    const Claim claim = any_claim();
    RC_LOG() << to_string(claim.property) << " of " << formula << "\n";
    if (const auto family = small_family(formula, claim)) compare_instance(*family, claim, tally);
  }));
  tally.record();
  EXPECT_GT(tally.within_factor_two * 20, tally.families);
}

/// Null if the text is refused.
std::optional<for_all::GeneralClaim> general_claim(const std::string& formula, const Claim& claim,
                                                   const std::string& hypotheses) try {
  text::Warnings ignored;
  return for_all::GeneralClaim({"", formula}, {}, claim, {{"c", "0"}},
                               text::Document{"", hypotheses}, ignored);
} catch (const InvalidInput&) {
  return std::nullopt;
}

void compare_instances(const for_all::GeneralClaim& general, const Proof& proof, int left,
                       Tally& tally) {
  general.each_instance([&](const Instance& where) {
    RC_LOG() << "at " << to_string(where) << "\n";
    try {
      const Family family = general.family_at(where);
      if (const auto c = enumerated_constant(family, general.property())) {
        text::Warnings ignored;
        const Rational bound =
            read_bound(family.source(), {"c", proof.c_at_most}, Caret::Power, ignored);
        RC_ASSERT(*c <= bound);
        ++tally.compared;
        tally.within_factor_two += static_cast<int>(bound <= *c * 2);
      }
    } catch (const text::Refusal& refusal) {
      RC_LOG() << refusal.what();
      RC_ASSERT(refusal.parts().fault == text::Fault::Meaningless ||
                refusal.parts().fault == text::Fault::PastLimit ||
                std::string(refusal.what()).find("two readings") != std::string::npos);
    }
    return --left > 0;
  });
}

TEST(Prover, NeverBoundsAnAssembledFamilyBelowItsConstantAtSomeSize) {
  Tally tally;
  EXPECT_TRUE(always(100, [&] {
    const std::string formula = any_assembled_family();
    const std::string hypotheses = any_for_each(
        formula, {{"p prime", "p prime", "p prime, p >= 5", "p prime, odd(p)", "p >= 2"},
                  {"w >= 1", "w >= 2", "w in 1..2"},
                  {"l >= 1", "l in 1..w", "l in 1..w", "l < w"},
                  {"r >= 1", "r in 1..p", "r >= 2", "r in 1..2**w", "even(r)"},
                  {"d >= 1", "d >= 2", "d in 1..p - 1"}});
    if (hypotheses.empty()) return;
    const Claim claim = any_claim();
    RC_LOG() << to_string(claim.property) << " of " << formula << " for all " << hypotheses << "\n";
    text::Warnings ignored;
    const for_all::GeneralClaim general({"", formula}, {}, claim, {{"c", "0"}},
                                        text::Document{"", hypotheses}, ignored);
    ++tally.families;
    const prover::Attempt attempt = prover::prove(general.question(1e8));
    if (!attempt.proof) return;
    ++tally.proven;
    compare_instances(general, *attempt.proof, 40, tally);
  }));
  tally.record();
  EXPECT_GT(tally.compared, 0);
}

TEST(Prover, NeverBoundsAFamilyBelowItsConstantInSomeField) {
  Tally tally;
  EXPECT_TRUE(always(150, [&] {
    const auto [order, hypotheses] = any_of<std::pair<std::string, std::string>>(
        {{"2**k", "k >= 1"}, {"2**k", "k >= 2"}, {"3**k", "k >= 1"}, {"p**k", "p prime, k >= 1"}});
    const std::string formula = any_field_family() + ", F = GF(" + order + ")";
    const Claim claim = any_claim();
    RC_LOG() << to_string(claim.property) << " of " << formula << " for all " << hypotheses << "\n";
    const std::optional<for_all::GeneralClaim> general = general_claim(formula, claim, hypotheses);
    const auto proof = general ? prover::prove(general->question(1e8)).proof : nullptr;
    if (proof) compare_instances(*general, *proof, 4, tally);
  }));
  tally.record();
  EXPECT_GT(tally.compared, 0);
}

}  // namespace
}  // namespace hashproof::testing

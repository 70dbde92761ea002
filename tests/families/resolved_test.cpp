#include <gmock/gmock.h>

#include "../../families/builtins.hpp"
#include "../../families/formula/program.hpp"
#include "../../families/sources/reading.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using formula::Resolved;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Resolved resolved_with(const std::string& family, const std::vector<std::string>& free) {
  text::Warnings ignored;
  return resolve_family({"", family}, free, {}, ignored);
}

std::vector<std::string> names_at(const Resolved& resolved, const std::vector<std::size_t>& slots) {
  std::vector<std::string> names;
  names.reserve(slots.size());
  for (const std::size_t slot : slots) names.push_back(resolved.names()[slot].text);
  return names;
}

const Resolved::Name& name_in(const Resolved& resolved, const std::string& name) {
  return resolved.names().at(resolved.find(name).value_or(SIZE_MAX));
}

TEST(Resolved, GivesEachNameItsRoleAndEvaluatesNothing) {
  const Resolved family = resolved_with(
      "h(k) = g mod q where g = ak + z, q = 2p, z = 1 // 0, k, a in [p], buckets in 1..q", {"p"});
  EXPECT_EQ(name_in(family, "p").role, Resolved::Role::Free);
  EXPECT_EQ(name_in(family, "q").role, Resolved::Role::Constant);
  EXPECT_THAT(names_at(family, family.steps()), ElementsAre("g"));
  EXPECT_THAT(names_at(family, family.order()),
              ElementsAre("a", "k", "z", "g", "p", "q", "buckets"));
  EXPECT_THAT(names_at(family, family.key_slots()), ElementsAre("k"));
  EXPECT_THAT(names_at(family, family.parameter_slots()), ElementsAre("a"));
  EXPECT_EQ(print(family.buckets_clause()->definition), "1..q");
  EXPECT_EQ(print(*family.outermost_modulus()), "q");
}

TEST(Resolved, TakesEveryBuiltinWithoutItsConstants) {
  for (const Builtin& builtin : builtins()) {
    const Resolved family = resolved_with(std::string(builtin.name), builtin.constant_names());
    EXPECT_THAT(names_at(family, family.key_slots()), ElementsAre("x")) << builtin.name;
  }
  const Resolved even = resolved_with("multiply-shift where a in [2^w], l = 3", {"w", "l"});
  EXPECT_FALSE(name_in(even, "a").clause->filter.present());
  EXPECT_EQ(name_in(even, "w").clause, nullptr);
  EXPECT_EQ(print(name_in(even, "l").clause->definition), "3");
}

TEST(Resolved, RefusesWhatNoValuesWouldMend) {
  for (const auto& each : std::vector<std::pair<std::string, std::string>>{
           {"carter-wegman", "needs a value for m"},
           {"a mod p where a in [p]", "the key x has no set"},
           {"x mod p where x in [p], a in [x]", "not a constant"},
           {"(uint32_t)x * x % p where x in [p]", "a machine may compute"}}) {
    EXPECT_THAT(refusal_of([&] { resolved_with(each.first, {"p"}); }), HasSubstr(each.second));
  }
}

TEST(Resolved, BecomesAProgramWithTheValuesOfItsFreeNames) {
  const formula::Program program(resolved_with("x mod q where q = 2p, p = 1, x in [q]", {"p"}),
                                 formula::Work(), {{"p", Integer(5)}});
  formula::Evaluator evaluator = program.constants();
  evaluator.set(program.key_slots()[0], Integer(27));
  EXPECT_EQ(program.run(evaluator).whole(), 7);
}

}  // namespace
}  // namespace hashproof::testing

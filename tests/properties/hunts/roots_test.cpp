#include <fmt/core.h>
#include <gmock/gmock.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/read.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/of_families/counting/roots.hpp"
#include "../../support/plain_count.hpp"
#include "../../support/property.hpp"

namespace hashproof::testing {
namespace {

TEST(RootCount, AgreesWithAPlainCount) {
  EXPECT_TRUE(always(200, [] {
    const std::string body = any_of<std::string>(
        {"fold(s = 1; (s*a + v) mod p for v in x)", "sum(x[i]*a**(i + 2) for i in [len(x)]) mod p",
         "(b*b + fold(s = 0; (s + v)*(a - 2) for v in x)) mod p",
         "prod(a - v for v in x) mod (3*p) mod p"});
    const Family family = parse_family(fmt::format(
        "{} where p = {}, x in [p]^(1..5), a in {}, b in [{}], buckets = p", body,
        any_of<int>({3, 5, 7, 13, 31}),
        any_of<std::string>({"[p]", "1..p-1", "-p..2*p step 2", "{0, 2, 5}"}), any_in(1, 2)));
    const formula::Domain space = family.source().key_space();
    Dice dice(static_cast<std::uint64_t>(any_in(0, 1000000)));
    const std::vector keys = {space.draw(dice), space.at(dice.below(space.size()) >> any_in(0, 9))};
    RC_PRE(keys[1] < keys[0]);
    const auto pair = family.source().restricted(std::vector{keys[1], keys[0]}, std::nullopt);
    double steps = 0;
    const auto& formula = dynamic_cast<const formula::FormulaSource&>(*pair);
    RC_ASSERT(counting::root_count(formula, Event({}), keys, steps).count ==
              plain_worst(*pair, Event({})).count);
  }));
}

TEST(RootCount, SettlesGivenKeysAtFullSize) {
  const auto report_at = [](const std::vector<Key>& one, const std::vector<Key>& two) {
    return check(parse_family("polynomial where p = 2^61 - 1, d = 3"), {.keys = {{one}, {two}}});
  };
  const Key zero = {Integer(0)};
  const Key one = {Integer(1)};
  const Report two_roots = report_at({one, zero, {Integer(35)}}, {zero, {Integer(12)}, zero});
  EXPECT_EQ(two_roots.method, Method::Counting);
  EXPECT_EQ(two_roots.c, 2);
  EXPECT_EQ(two_roots.witness->functions.size(), 2U);
  // -1 is no square modulo this prime.
  EXPECT_EQ(report_at({one, zero, one}, {zero, zero, zero}).c, 0);
}

}  // namespace
}  // namespace hashproof::testing

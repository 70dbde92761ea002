#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>

#include "../../families/builtins.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/formula_source.hpp"
#include "../../properties/expect.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string keys_of(const std::string& set) {
  const Family family = parse_family("0 where buckets = 1, x in " + set);
  std::string text;
  for (Integer index = 0; index < family.key_count(); index += 1) {
    const auto& keys = dynamic_cast<const formula::FormulaSource&>(family.source()).keys().tuples;
    EXPECT_EQ(keys.find(keys.at(index)), index) << set;
    text += (index == 0 ? "" : " ") + family.key(index).to_string();
  }
  return text;
}

TEST(Language, EvaluatesAsPythonDoes) {
  const Family family = parse_family("x mod 2 where x in [2]");
  for (const auto& [expression, value] :
       Cases{{"2 + 3 * 4 ** 2", "50"},
             {"-2 ** 2", "-4"},
             {"2 ** 3 ** 2", "512"},
             {"2 ** -2", "1/4"},
             {"0 ** 0", "1"},
             {"-7 // 2", "-4"},
             {"-7 % 3", "2"},
             {"7 % -3", "-2"},
             {"rem(-7, 3)", "-1"},
             {"7 / 2", "7/2"},
             {"0.1 + 0.2 == 0.3", "1"},
             {"1 + 2 << 3", "24"},
             {"1 | 6 xor 3 & 5", "7"},
             {"~5", "-6"},
             {"-5 >> 1", "-3"},
             {"-1 & 2**70", "1180591620717411303424"},
             {"1 < 2 < 2", "0"},
             {"not 3 = 4", "1"},
             {"1 if 0 = 0 else 1 // 0", "1"},
             {"0 = 1 and 1 // 0 = 1", "0"},
             {"ceil(-7/2)", "-3"},
             {"frac(-1/4)", "3/4"},
             {"floor(10**20 * sqrt(2))", "141421356237309504880"},
             {"sqrt(8) * sqrt(2)", "4"},
             {"sqrt(9/4)", "3/2"},
             {"gcd(12, 18, 27)", "3"},
             {"prime(2**61 - 1)", "1"},
             {"popcount(2**70 - 1)", "70"},
             {"parity(7)", "1"},
             {"unsigned(-1, 8)", "255"},
             {"signed(200, 8)", "-56"},
             {"rotl(9, 1, 4)", "3"},
             {"rotr(9, 1, 4)", "12"},
             {"clmul(3, 3)", "5"},
             {"gfmul(0x57, 0x83, 0x11b)", "193"},
             {"digits(123, 10)[0]", "3"},
             {"len([3, 1, 4][1:])", "2"},
             {"[3, 1, 4][-1]", "4"},
             {"sum(i^2 for i in 1..4)", "30"},
             {"prod(i for i in 1..6 if odd(i))", "15"},
             {"xor(i for i in {1, 2, 7})", "4"},
             {"max(i % 4 for i in 4..6)", "2"},
             {"fold(s = 0; 10*s + v for v in [3, 1, 4])", "314"}}) {
    EXPECT_EQ(expect(family, expression).value.to_string(), value) << expression;
  }
}

TEST(Language, CountsArrangementsAndChoices) {
  for (const auto& [expression, value] : Cases{{"C(10, 3) + binom(3, 5) + C(0, 0)", "121"},
                                               {"C(10^9, 10^9 - 1)", "1000000000"},
                                               {"factorial(0) + fact(4)", "25"},
                                               {"10!/(3!7!)", "120"},
                                               {"2^3! - (1 + 2)!^2 + -3!", "22"},
                                               {"2n!", "12"},
                                               {"(3!)!", "720"},
                                               {"(n! = 6) + 2*(n!=6) + 4*(n!=3)", "3"}}) {
    const Family family =
        parse_family("v where buckets = 2^40, x in [1]\n n = 3, v = " + expression);
    EXPECT_EQ(family.value(0, 0).to_string(), value) << expression;
    EXPECT_EQ(parse_family(family.text()).value(0, 0).to_string(), value) << family.text();
  }
  EXPECT_EQ(parse_family("x mod m where m = 3!\n x in [9]").bucket_count(), 6);
  for (const std::string bad : {"x ! = 1", "3!!", "3²!", "(-1)!", "2.5!", "C(3)", "99999!"})
    EXPECT_NE(refusal_of([&] { parse_family(bad + " where x in [1], buckets = 999").value(0, 0); }),
              "no refusal")
        << bad;
}

TEST(Language, LeavesTheNamesOfCountingFunctionsToTheUser) {
  for (const auto& [text, value] : Cases{{"C(x + 1) where C = 5", "15"},
                                         {"C(x, 7)[1] where C = 5", "35"},
                                         {"sum(C(x) for C in [4]) where q = 1", "12"},
                                         {"fact(x) where f = 1, a = 2, c = 3, t = 4", "48"},
                                         {"C(x) = 3x where q = 1", "6"},
                                         {"(uint8_t)!x where q = 1", "0"}}) {
    EXPECT_EQ(parse_family(text + ", x in {2}, buckets = 99").value(0, 0).to_string(), value)
        << text;
  }
}

TEST(Language, ReadsSetsOfRealSizes) {
  EXPECT_EQ(parse_family("tabulation where d = 8, w = 8, l = 64").function_count(),
            power_of_two(131072));
  const Family family = parse_family("len(x) mod 2 where x in [2^128]^(1..4096)");
  EXPECT_EQ(abbreviate(family.key_count()), "about 2.5e157826");
  const formula::Domain keys = family.source().key_space();
  Dice dice(1);
  const formula::Value key = keys.draw(dice);
  EXPECT_EQ(keys.at(keys.find(key).value_or(0)), key);
  EXPECT_THAT(refusal_of([] { parse_family("0 where buckets = 1, x in [2^512]^4096"); }),
              HasSubstr("past the limit"));
}

TEST(Language, DrawsTheLengthsOfLongVectorsByTheirShare) {
  // Of these vectors 4/7 have the greatest length, and 1/7 the least.
  const formula::Domain bits = formula::Domain::progression(0, 1, 2);
  const formula::Domain set = formula::Domain::vectors(bits, 65534, 65536);
  std::array<int, 3> counts{};
  Dice dice(1);
  for (int draw = 0; draw < 70; ++draw) ++counts.at(set.draw(dice).entries().size() - 65534);
  EXPECT_NEAR(counts[0], 10, 8);
  EXPECT_NEAR(counts[2], 40, 10);
}

TEST(Language, ReducesEarlyWithoutChangingAValue) {
  const Family family = parse_family("x mod 2 where x in [2], a in -9..9 if a != 0");
  for (const std::string sum :
       {"a**5 - 3*a", "-a**3 * (a + 1)", "a**3 * (1/2)", "a**-1 * a**3", "(a/2)**2 * 4",
        "sum(a**i * i for i in [6])", "prod(a + i for i in 1..5)",
        "fold(s = a; s*s - v for v in [4])", "fold(s = a; s*3 + s // 2 for v in [4])",
        "fold(s = 2; s*a for v in [4] if s < 20)", "fold(s = 2; 2**s for v in [3])", "a**(a**2)"}) {
    // Behind an index, nothing is reduced early.
    EXPECT_EQ(expect(family, fmt::format("({0}) % 7 = [{0}][0] % 7", sum)).value, 1) << sum;
  }
  EXPECT_EQ(expect(family, "3**(2**61 - 2) mod (2**61 - 1)").value, 1);
}

TEST(Language, OrdersTheMembersOfSets) {
  for (const auto& [set, members] : Cases{{"[3]", "0 1 2"},
                                          {"-1..1", "-1 0 1"},
                                          {"1..8 step 3", "1 4 7"},
                                          {"{9, 2, 5}", "2 5 9"},
                                          {"{1, 3, ..., 7}", "1 3 5 7"},
                                          {"Z_12^*", "1 5 7 11"},
                                          {"[10] if prime(x)", "2 3 5 7"},
                                          {"[5] \\ {0, 3}", "1 2 4"},
                                          {"[2]^2", "[0, 0] [0, 1] [1, 0] [1, 1]"},
                                          {"{4}^(0..2)", "[] [4] [4, 4]"},
                                          {"[0]^(0..2)", "[]"},
                                          {"[2]^(1..2) if sum(x) = 1", "[1] [0, 1] [1, 0]"},
                                          {"([2]^1)^1", "[[0]] [[1]]"}}) {
    EXPECT_EQ(keys_of(set), members);
  }
}

TEST(Language, CutsSetsAsTryingEachMemberDoes) {
  EXPECT_TRUE(always(300, [] {
    const std::string set =
        std::to_string(any_in(-9, 9)) + "..40 step " + std::to_string(any_in(1, 4));
    const auto part = [] {
      const std::string n = std::to_string(any_in(1, 9));
      return any_of<std::string>({"odd(x)", "not odd(x)", "x != " + n, "x > " + n, "25 >= x",
                                  "x < " + n + "/2 + 30", "x % " + n + " == 1", "x mod 3 != 0",
                                  "(x & " + n + ") == 0", "gcd(x, " + n + ") = 1"});
    };
    const std::string filter = part() + " and " + part();
    const auto read = [&](const std::string& condition) {
      std::string members;
      const std::string refusal = refusal_of([&] { members = keys_of(set + " if " + condition); });
      return members.empty() ? refusal.substr(0, refusal.find('\n')) : members;
    };
    RC_ASSERT(read(filter) == read("0 + (" + filter + ")"));
  }));
}

TEST(Language, SizesHugeSetsWithoutListingThem) {
  EXPECT_EQ(parse_family("multiply-shift where w = 64, l = 3").function_count(), power_of_two(63));
  EXPECT_EQ(
      parse_family("a*x mod 3 where x in [2], a in [2^64] if a != 5 and a > 0").function_count(),
      power_of_two(64) - 2);
  EXPECT_THROW(parse_family("a*x mod 3 where x in [2], a in [2^64] if prime(a)").value(0, 0),
               OutOfReach);
}

TEST(Language, FindsTheBuckets) {
  for (const auto& [text, buckets] : Cases{{"x mod 7 mod 3 where x in [9]", "3"},
                                           {"u where u = x % 5, x in [9]", "5"},
                                           {"x >> 2 where x in [9], m = 4", "4"},
                                           {"x mod 3 + 1 where x in [9], buckets in 1..3", "3"}}) {
    EXPECT_EQ(parse_family(text).bucket_count().to_string(), buckets) << text;
  }
  const Family given = parse_family("x >> 2 where x in [9]", {.buckets = 3});
  EXPECT_EQ(contents(parse_family(given.text())), contents(given));
}

TEST(Language, RefusesWhatMeansNothing) {
  for (const auto& [text, message] :
       Cases{{"(a*x + ) mod 7 where x, a in [7]",
              "\n    (a*x + ) mod 7 where x, a in [7]\n           ^"},
             {"x mod sise where x in [7], size = 3", "Did you mean 'size'"},
             {"flor(x/2) mod 3 where x in [7]", "Did you mean 'floor'"},
             {"carter-wegmann where p = 7, m = 2", "Did you mean 'carter-wegman'"},
             {"carter-wegman where p = 7", "needs a value for m"},
             {"k mod 3 where k in [7]", "h(k) = ..."},
             {"x mod 3 where x in [0]", "empty"},
             {"x mod 3 where x in 0..9 step 0", "step"},
             {"x mod 3 where x in {2^0, 2^1, ..., 2^4}", "two readings"},
             {"x mod 3 where x in {1/2, 1}", "whole"},
             {"a*x mod 7 where x, a in [7], a in [5]", "declared twice"},
             {"u mod 7 where x in [7], u = v + x, v = u", "u needs v needs u"},
             {"a*x mod 7 where x in [7], a in [x]", "not a constant"},
             {"x >> 1 where x in [7]", "buckets = n"},
             {"x mod 5 where x in [7], m = 3", "m = 3 or the modulus 5"},
             {"x mod 5 where x in [7], buckets in {0, 1/2}", "whole numbers"},
             {"(a // x) mod 7 where x, a in [7]", "division by zero, for the key x = 0 with a = 0"},
             {"a + x where x, a in [3], buckets = 4",
              "4 is outside the buckets 0..3, for the key x = 2 with a = 2"},
             {"x / 2 where x in [3], buckets = 4", "'//'"},
             {"x[2] mod 3 where x in [3]^2", "index 2"},
             {"x[0 - 1] mod 3 where x in [3]^2", "index -1"},
             {"(x + 1) mod 3 where x in [3]^2", "vector"}}) {
    EXPECT_THAT(refusal_of([&, &text = text] { contents(parse_family(text)); }), HasSubstr(message))
        << text;
  }
}

TEST(Language, NamesTheLimitThatInputPasses) {
  const std::string rest = " mod 7 where x in [7]";
  for (const std::string& text : std::vector<std::string>{
           "(x * 2**2**64)" + rest, "(x << 10**12)" + rest, "x[0] mod 7 where x in [10^30]^(10^9)",
           "x[0] mod 7 where x in [10^30]^19999",
           std::string(10000, '(') + "x" + std::string(10000, ')') + rest,
           std::string(10000, '~') + "x" + rest, "x" + std::string(70000, ' ') + rest,
           "sum(i for i in [10^12])" + rest, "(fold(s = 3; s*s for i in [99]) >> 1)" + rest,
           "len(fold(s = [1]; [s, s] for i in [99]))" + rest}) {
    EXPECT_THAT(refusal_of([&] { contents(parse_family(text)); }), HasSubstr("limit"))
        << text.substr(0, 60);
  }
}

TEST(Language, TakesLongChainsWithoutDeepRecursion) {
  std::string text = "u0 mod 7 where x in [3], u3000 = x";
  for (int i = 0; i < 3000; ++i)
    text += ", u" + std::to_string(i) + " = u" + std::to_string(i + 1) + "+1";
  EXPECT_EQ(parse_family(text).value(2, 0), 3002 % 7);
}

TEST(Language, WarnsOfWhatIsProbablyASlip) {
  for (const auto& [text, warning] :
       Cases{{"a*x mod 7 where x, a, b in [7]", "parameter b is unused"},
             {"carter-wegman where p = 18, m = 6", "not prime"},
             {"carter-wegman where p = 17, m = 6, q = 3", "does not use q"},
             {"a*x mod 7 where x in [7], a in {1, 1, 2}", "counts once"},
             {"(a and x) mod 2 where x, a in [4]", "'&'"}}) {
    EXPECT_THAT(warnings_of(parse_family(text)), HasSubstr(warning));
  }
}

TEST(Language, ReadsEveryBuiltinWithoutAWarning) {
  for (const Builtin& builtin : builtins()) {
    std::string text = std::string(builtin.name) + " where ";
    for (const std::string& name : builtin.constant_names())
      text += name + (name == "p" || name == "N" ? " = 3, " : name == "l" ? " = 1, " : " = 2, ");
    const Family family = parse_family(text);
    EXPECT_EQ(warnings_of(family), "") << text;
    const Family again = parse_family(family.text());
    const Integer key = family.key_count() - 1;
    const Integer function = family.function_count() - 1;
    EXPECT_EQ(again.value(key, function), family.value(key, function)) << text;
    if (key * function < 20'000) {
      EXPECT_EQ(contents(again), contents(family)) << text;
    }
  }
}

TEST(Language, ReadsAnyPrintedFamilyBackToItself) {
  EXPECT_TRUE(always(300, [] {
    const Family family = parse_family(any_formula());
    const Family again = parse_family(family.text());
    RC_ASSERT(again.text() == family.text());
    const auto last_value = [](const Family& f) {
      std::string value = "refused";
      refusal_of([&] { value = f.value(f.key_count() - 1, f.function_count() - 1).to_string(); });
      return value;
    };
    RC_ASSERT(last_value(again) == last_value(family));
  }));
}

}  // namespace
}  // namespace hashproof::testing

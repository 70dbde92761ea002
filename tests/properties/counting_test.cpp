#include <fmt/core.h>
#include <gmock/gmock.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/read.hpp"
#include "../../properties/check.hpp"
#include "../../properties/of_families/counting/count.hpp"
#include "../../properties/of_families/counting/floor_sum.hpp"
#include "../../properties/of_families/enumerate/enumerate.hpp"
#include "../../properties/run/combinations.hpp"
#include "../support/plain_count.hpp"
#include "../support/property.hpp"

namespace hashproof::testing {
namespace {

const std::vector<Claim> claims = {{Property::Universal},      {Property::Strong},
                                   {Property::Uniform},        {Property::XorUniversal},
                                   {Property::DeltaUniversal}, {Property::Independent, 1, 3}};

struct Agreement {
  int sets_counted = 0;
  int sets_left = 0;
  int families_counted = 0;
  /// Empty if every count equals that of enumeration.
  std::string difference;
};

/// Compares the whole family, and every `stride`-th set of keys.
void compare(const std::string& text, const Claim& claim, int stride, Agreement& result) {
  const Family family = parse_family(text);
  const Source& source = family.source();
  const Event event(claim);
  if (family.key_count() < event.keys) return;
  const auto expect_same = [&](const Worst& counted, const Worst& enumerated) {
    if (shown(counted) == shown(enumerated)) return;
    result.difference =
        fmt::format("{} of {}: counted {}, enumerated {}", to_string(claim.property), text,
                    shown(counted), shown(enumerated));
  };
  if (const auto counted = counting::count_family(source, event)) {
    ++result.families_counted;
    expect_same(counted->worst, Enumeration(source, event).run({}));
  }
  for (Integer rank = 0; rank < binomial(family.key_count(), event.keys); rank += stride) {
    const auto indices = combination_at(wrap64(family.key_count()), event.keys, rank);
    const auto worst = counting::count_keys(source, event, {indices.begin(), indices.end()});
    ++(worst ? result.sets_counted : result.sets_left);
    if (!worst) continue;
    std::vector<formula::Value> keys;
    for (const Integer& index : worst->keys) keys.push_back(source.key_space().at(index));
    Worst enumerated = Enumeration(*source.restricted(keys, std::nullopt), event).run({});
    enumerated.keys = worst->keys;
    expect_same(*worst, enumerated);
  }
}

void expect_all_counted(const std::vector<std::string>& families, std::size_t properties) {
  Agreement result;
  for (const std::string& text : families) {
    for (std::size_t i = 0; i < properties; ++i) compare(text, claims[i], 1, result);
  }
  EXPECT_EQ(result.difference, "");
  EXPECT_EQ(result.sets_left, 0);
  EXPECT_GT(result.sets_counted, 0);
}

TEST(Counting, FloorSumsEqualTheirTerms) {
  EXPECT_TRUE(always(400, [] {
    const Integer scale = any_of<Integer>({1, power_of_two(59) - 1, power_of_two(90) + 7});
    const Integer divisor = scale * any_in(1, 32);
    const Integer slope = scale * any_in(-40, 40) + any_in(-3, 3);
    const Integer offset = scale * any_in(-40, 40) + any_in(-3, 3);
    const int count = any_in(0, 50);
    Integer sum;
    for (int t = 0; t < count; ++t) sum += floor_div(slope * t + offset, divisor);
    RC_ASSERT(counting::floor_sum(count, divisor, slope, offset) == sum);
  }));
}

TEST(Counting, AgreesOnAllSmallMultiplyShifts) {
  std::vector<std::string> families;
  for (int w = 2; w <= 4; ++w) {
    for (int l = 1; l <= std::min(w, 3); ++l) {
      for (const char* name : {"multiply-shift where", "multiply-shift where a in [2^w],",
                               "multiply-add-shift where"}) {
        families.push_back(fmt::format("{} w = {}, l = {}", name, w, l));
      }
    }
  }
  expect_all_counted(families, 2);
}

TEST(Counting, AgreesOnAllSmallLines) {
  std::vector<std::string> families;
  for (int p = 3; p <= 8; ++p) {
    for (int m = 2; m <= p; ++m) {
      for (const char* name : {"carter-wegman", "affine", "multiplicative"})
        families.push_back(fmt::format("{} where p = {}, m = {}", name, p, m));
    }
  }
  expect_all_counted(families, 5);
}

TEST(Counting, AgreesOnAllSmallMatrices) {
  expect_all_counted(
      {"dot-product where p = 3, d = 2", "dot-product where p = 4, d = 2",
       "affine-dot-product where p = 3, d = 2", "random-polynomial where p = 5, k = 3"},
      6);
  expect_all_counted(
      {"binary-matrix where w = 3, l = 2", "toeplitz where w = 3, l = 3",
       "tabulation where d = 2, w = 1, l = 2", "gfmul(a, x, 11) xor b where x, a, b in [8], m = 8"},
      4);
}

std::string any_linear_formula() {
  const int n = any_of<int>({5, 7, 11, 17, 12, 16});
  const auto set = [&](const std::string& name) {
    return name + any_of<std::string>({" in [n]", " in [n]", " in 1..n-1", " in [2*n]",
                                       " in 1..n step 2", " in 2..n+3", " in {1, 4}",
                                       " in [n] if " + name + " != 3", " in -n..-1"});
  };
  const auto sum = any_of<std::string>({"a*x + b", "a*x + b", "(a + 1)*x + 2*b + 3", "a*x + b*x*x",
                                        "(a*x % n) + b - x", "a*(x xor 5) + 0*b", "3*a*x + a + b",
                                        "(a + b)*x + b"});
  const auto reduced =
      any_of<std::string>({"", "", " % 4", " % 3", " // 4", " // 3", " // 2 % 2", " % 3 + 1"});
  return fmt::format("({}) % n{} where n = {}, x in {}, {}, {}, buckets = {}", sum, reduced, n,
                     any_of<std::string>({"[n]", "[n]", "3..n+2", "[n + 1]"}), set("a"), set("b"),
                     reduced == " % 4"   ? "4"
                     : reduced == " % 3" ? "3"
                                         : any_of<std::string>({"n", "n + 1"}));
}

std::string any_binary_formula() {
  const auto bit = [] {
    return any_of<std::string>({"parity(a & x)", "parity((a >> 1) & x)", "parity(b & x)", "(b & 1)",
                                "(x & 1)", "((a >> 2) & (x >> 1) & 1)",
                                "(parity(b & x) xor (a >> 4))", "(a & b & 1)", "((a + b) & 1)",
                                "(a + x >> 1 & 1)", "(b >> 3 if x > 4 else a & 1)"});
  };
  return fmt::format(
      "({} {} ({} << 1)) xor {} where x in {}, a in {}, b in [16], r in [4], buckets = 8", bit(),
      any_of<std::string>({"+", "|", "xor"}), bit(),
      any_of<std::string>({"0", "r", "r", "1", "(r & 1)"}), any_of<std::string>({"[16]", "1..15"}),
      any_of<std::string>({"[32]", "[32]", "1..31 step 2", "[31]"}));
}

TEST(Counting, AgreesWhereverItClaimsToApply) {
  Agreement result;
  EXPECT_TRUE(always(500, [&] {
    compare(any_in(0, 2) == 0 ? any_binary_formula() : any_linear_formula(), any_of(claims),
            any_in(23, 60), result);
    RC_ASSERT(result.difference == std::string());
  }));
  EXPECT_GT(result.sets_counted, result.sets_left);
  EXPECT_GT(result.families_counted, scaled(50));
}

TEST(Counting, DecidesWholeFamiliesAtAnySize) {
  const auto constant = [](const std::string& text, Property property) {
    const Report report = check(parse_family(text), {property}, {.strategy = Strategy::Exact});
    return report.c && report.method == Method::Counting ? report.c->to_string() : "not counted";
  };
  EXPECT_EQ(constant("carter-wegman where p = 2^61 - 1, m = 1000", Property::Universal),
            "35446079887597741207736886726667240/35446079887597756564651328089868643");
  EXPECT_EQ(constant("affine where p = 2^61 - 1, m = 1000", Property::Strong),
            "5316911983139663712976157125636000000/5316911983139663487003542222693990401");
  EXPECT_EQ(constant("dot-product where p = 2^127 - 1, d = 8", Property::Universal), "1");
  EXPECT_EQ(constant("dot-product where p = 2^130 - 5, d = 8", Property::Universal), "1");
  EXPECT_EQ(constant("dot-product where p = 65537, d = 8", Property::Strong), "65537");
  EXPECT_EQ(constant("affine-dot-product where p = 2^61 - 1, d = 8", Property::Strong), "1");
  EXPECT_EQ(constant("binary-matrix where w = 64, l = 10", Property::Universal), "1");
  EXPECT_EQ(constant("xor((t >> i) & (x >> i) & 1 for i in [64]) where x, t in [2^64], m = 2",
                     Property::Universal),
            "1");
  EXPECT_EQ(constant("(sum(t[i]*(x[i] + x[i + 1]) for i in [39]) + b*x[39]) mod 101 where x in "
                     "[101]^40, t in [101]^39, b in [101]",
                     Property::Universal),
            "1");
  EXPECT_EQ(constant("toeplitz where w = 64, l = 32", Property::XorUniversal), "1");

  // A broken hypothesis must never be counted as a whole.
  for (const char* text :
       {"carter-wegman where p = 2^64, m = 8", "carter-wegman where p = 2^67 - 1, m = 8",
        "carter-wegman where p = 2^61 - 1, m = 8, x in [p + 1]",
        "carter-wegman where p = 2^61 - 1, m = 8, b in [2^40]",
        "multiplicative where p = 2^61 - 1, m = 8",
        "parity(a & x) where x in [2^64], a in [2^63], m = 2"}) {
    EXPECT_EQ(constant(text, Property::Universal), "not counted") << text;
  }
}

TEST(Counting, GivesExactFractionsForAPairOfWords) {
  const Family family = parse_family("multiply-shift where w = 64, l = 10");
  const Report report = check(family, {.bound = 2, .keys = {{1025}, {1}}});
  EXPECT_EQ(report.verdict, Verdict::Holds);
  EXPECT_EQ(report.c, Rational(1098438933505, 549755813888));
  EXPECT_THROW(check(family, {.keys = {{1}, {1}}}), InvalidInput);
  EXPECT_THROW(check(family, {.keys = {{1}, {-1}}}), InvalidInput);
}

}  // namespace
}  // namespace hashproof::testing

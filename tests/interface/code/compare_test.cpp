#include <gtest/gtest-spi.h>

#include <span>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../properties/check.hpp"
#include "../../../properties/gtest.hpp"
#include "../../support/program.hpp"
#include "../../support/reading.hpp"

namespace hashproof::testing {
namespace {

using std::uint64_t;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr Options brief_search = {.threads = 1, .sample_work = 3e7};
constexpr uint64_t p61 = (uint64_t{1} << 61) - 1;
constexpr const char* line_formula = "(a*x + b) mod p where p = 2^61 - 1, x, a, b in [p]";

Ran compare(const std::string& formula, const std::string& expression,
            std::vector<std::string> more = {"--sample-work", "1e9"}) {
  more.insert(more.begin(), {"compare", formula, expression, "--json"});
  return run(more);
}

uint64_t line_modulo_p61(uint64_t x, uint64_t a, uint64_t b) {
  return static_cast<uint64_t>(((Uint128{a} * x) + b) % p61);
}

TEST(Compare, FindsOneDifferenceAnywhereAmongAllCases) {
  for (const std::string sets : {"x in [700], a in [1100]", "x in [5000], a in 2..4"}) {
    for (const std::string x : {"0", "511", "512", "699"}) {
      const Ran ran = compare("a*x + 9 where " + sets, "a*x + 9 + (x == " + x + " and a == 4)",
                              {"--method", "enumerate"});
      EXPECT_EQ(ran.json("/witness/inputs"), R"({"a":"4","x":")" + x + R"("})");
    }
    EXPECT_EQ(compare("a*x + 9 where " + sets, "x*a + 9").json("/verdict"), "holds");
  }
  EXPECT_EQ(compare("x - a where x in [9], a in [70]", "-(a - x)").exit, 0);
  // Its values leave the range that a few of them suggest.
  EXPECT_EQ(compare("2^40 * (x == 77) where x in [999]", "(x == 77) << 40").exit, 0);
  EXPECT_EQ(compare("2^40 * (x == 77) where x in [999]", "(x == 77) << 41").exit, 1);
}

TEST(Compare, HasTheStatusesOfCheck) {
  const auto status = [](const std::string& method) {
    const Ran ran =
        compare(line_formula, "(b + x*a) % p", {"--method", method, "--sample-work", "1e6"});
    return ran.json("/verdict") + " " + std::to_string(ran.exit);
  };
  EXPECT_EQ(status("auto"), "unrefuted 3");
  EXPECT_EQ(status("sample"), "unrefuted 0");
  for (const char* method : {"exact", "enumerate", "proof"})
    EXPECT_EQ(status(method), "undecided 3");
  EXPECT_EQ(compare("x where x in [4]", "x", {"--method", "sample"}).json("/verdict"), "unrefuted");
  EXPECT_THAT(compare("x where x in [4]", "x // (x - 2) * 0 + x").messages, HasSubstr("for x = 2"));
  EXPECT_THAT(compare(line_formula, "((uint64_t)a * x + b) % p").messages,
              HasSubstr("two readings"));
}

/// Each is wrong on a share of 2^-28 or far less, and not at the ends of the sets alone.
TEST(Compare, AimsAtMultiplesAndCarries) {
  const std::string poly =
      "fold(s = 0; (s + sum(x[16*i + j] << 8*j for j in [16]) + 2^128)*r mod (2^130 - 5) "
      "for i in [2]) where x in [256]^32, r in 2^100..2^124";
  for (const auto& [formula, fault] : std::vector<std::pair<std::string, std::string>>{
           {"(a*x + b) mod p where p = 2^89 - 1, x, a in 2^70..(2^80 + 12345), b in [p]",
            "(a*x + b) mod p == 0"},
           {"a*x mod p where p = 2^64 - 59, x, a in 10^18..10^19", "a*x mod p == p - 1"},
           {"(a*x + 77) mod 2^128 where x, a in 3^70..3^80", "(a*x + 77) mod 2^64 == 2^64 - 1"},
           {"x + a where x, a in 3^30..3^50", "(x + a) mod 2^32 == 0"},
           {poly, poly.substr(0, poly.find(" where")) + " < 5"}}) {
    const std::string body = formula.substr(0, formula.find(" where"));
    EXPECT_EQ(compare(formula, "(" + body + ") + (" += fault + ")").json("/verdict"), "refuted")
        << formula;
  }
}

TEST(Compare, ShrinksItsWitness) {
  const std::string folded = "(a*x + b) mod p + p*(a*x + b > 0 and (a*x + b) mod p == 0)";
  EXPECT_EQ(compare(line_formula, folded).json("/witness"),
            R"({"expression_value":"2305843009213693951","family_value":"0",)"
            R"("inputs":{"a":"1","b":"2305843009213693950","x":"1"}})");
  EXPECT_EQ(compare("sum(v for v in x) where x in [256]^(0..40)", "sum(signed(v, 8) for v in x)")
                .json("/witness/inputs/x"),
            R"(["128"])");
}

TEST(Compare, WritesReportsThatVerifyChecks) {
  const Folder folder;
  const auto judged = [&](const Ran& ran, const std::string& from = "\n",
                          const std::string& to = "\n") {
    return run({"verify", folder.write("a.json", text::replaced(ran.out, from, to))}).exit;
  };
  const Ran holds = compare("x mod 8 where x in [99]", "x & 7");
  const Ran refuted = compare("x mod 9 where x in [99]", "x & 7");
  const Ran unrefuted = compare("x mod 8 where x in [2^64]", "x & 7", {"--sample-work", "1e6"});
  for (const Ran& ran : {holds, refuted, unrefuted}) EXPECT_EQ(judged(ran), 0) << ran.out;
  EXPECT_EQ(judged(holds, "x & 7", "x & 3"), 1);
  EXPECT_EQ(judged(unrefuted, "x & 7", "x & 3"), 1);
  EXPECT_EQ(judged(unrefuted, "unrefuted", "holds"), 1);
  EXPECT_EQ(judged(refuted, "mod 9", "mod 8"), 1);
  EXPECT_EQ(judged(refuted, R"("x": "8")", R"("x": "800")"), 1);
}

TEST(Implements, TakesFunctionsFamiliesAndExpressions) {
  const FormulaMatcher is_line = Implements(line_formula).sampled().with(brief_search);
  EXPECT_THAT(&line_modulo_p61, is_line);
  EXPECT_THAT([](uint64_t x, uint64_t a, uint64_t b) { return ((a * x) + b) % p61; }, Not(is_line));
  EXPECT_THAT("(b + a*x) % p", is_line);
  const auto product = [](unsigned x, unsigned a) { return static_cast<std::uint8_t>(a * x); };
  EXPECT_THAT(make_family(product, Buckets::high_bits(3), integers(0, 255), integers(1, 255, 2)),
              Implements("multiply-shift where w = 8, l = 3"));
  const auto sum = [](std::span<const std::byte> bytes, std::string_view text) {
    return static_cast<int>(bytes[1]) - static_cast<int>(text.size());
  };
  EXPECT_THAT(sum, Implements("x[1] - len(t) where x in {0, 255}^2, t in [3]^(0..4)"));
}

TEST(Implements, FailsWithBothValuesOrTheReason) {
  const auto cut = [](std::uint8_t x) { return x & 127; };
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(cut, Implements("x where x in [256]")), "gives 128");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(cut, Not(Implements("x mod 128 where x in [257]"))),
                          "256 does not fit");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(cut, Not(Implements("x + a where x, a in [2]"))),
                          "has 1 parameter");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(make_family(cut, Buckets(128), below(200)),
                                      Not(Implements("x where x in [128]"))),
                          "the same sets");
  EXPECT_NONFATAL_FAILURE(
      EXPECT_THAT(&line_modulo_p61, Not(Implements(line_formula).with(brief_search))),
      ".sampled()");
}

TEST(WideCallables, AgreeWithTheirFormulas) {
  constexpr Uint128 top = Uint128{1} << 127;
  const auto product = [](Uint128 x, Uint128 a) { return a * x; };
  const auto keys = integers<Uint128>(top - 3, top + 3);
  const auto factors = integers<Uint128>(1, ~Uint128{0}, top / 5);
  const std::string sets =
      " where x in (2^127 - 3)..(2^127 + 3), a in 1..(2^128 - 1) step 2^127 // 5";
  for (const auto& [buckets, body] : std::vector<std::pair<Buckets, std::string>>{
           {Buckets::low_bits(128), "a*x mod 2^128"},
           {Buckets::high_bits(70), "((a*x mod 2^128) >> 58) mod 2^70"},
           {Buckets::modulo(top - 1), "a*x mod 2^128 mod (2^127 - 1)"},
           {Buckets::modulo(7), "a*x mod 2^128 mod 7"}}) {
    const Family ours = make_family(product, buckets, keys, factors);
    const Family twin = parse_family(body + sets);
    EXPECT_EQ(contents(ours), contents(twin));
    const Claim claim = {Property::DeltaUniversal};
    EXPECT_EQ(check(ours, claim).witness->difference, check(twin, claim).witness->difference);
  }
  const auto negated = [](detail::Signed128 x) { return -x; };
  EXPECT_THAT(negated, Implements("-x where x in -2^126..2^126").sampled().with(brief_search));
  EXPECT_THAT(refusal_of([&] {
                make_family(negated, Buckets(top), one_of<detail::Signed128>({-1, 1})).value(1, 0);
              }),
              HasSubstr("returned -1"));
  EXPECT_THAT(
      refusal_of([&] { make_family([](uint64_t x) { return x; }, Buckets(2), below(top)); }),
      HasSubstr("does not fit parameter 1"));
}

}  // namespace
}  // namespace hashproof::testing

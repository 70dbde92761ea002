#include <gmock/gmock.h>

#include "../../families/sources/source.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

const std::string clauses =
    " where p = 7, m = 3, w = 3, x in [p], a in 1..p-1, b in [2], buckets in -99..999";

std::string reading_of(const std::string& text, Caret caret = Caret::Refuse) {
  std::string result;
  const std::string refusal =
      refusal_of([&] { result = contents(parse_family(text, {.caret = caret})); });
  return result.empty() ? refusal + " in " + text : result;
}

void expect_alike(const std::string& plain, const std::vector<std::string>& spellings,
                  const std::string& rest = clauses) {
  const std::string wanted = contents(parse_family(plain + rest));
  for (const std::string& spelling : spellings)
    EXPECT_EQ(reading_of(spelling + rest), wanted) << spelling;
}

TEST(Spellings, OfRemaindersAndProducts) {
  expect_alike("((a*x + b) % p) % m",
               {"ax + b mod p mod m", "((a x + b) MOD p) Mod m", "((a·x + b) \\bmod p) \\mod m",
                "(a∗x+b)mod7 mod3", "((a × x + b) mod p) \\pmod{m}", "(a⋅x + b mod p) (mod m)",
                "\\left(\\left(a \\cdot x + b\\right) \\bmod p\\right) \\bmod m",
                "h(x) = ((a \\times x + b) % p) % m", "h_{a,b}(x) = (ax + b) mod p mod m",
                "ℎ(x)\u00A0=\u200B (ax + b) mod p mod m", "（a＊x＋b） % p % m",
                "$h'(x) = (ax + b) \\bmod p \\bmod m$", "((a*x + b) % 07) % 0x3;",
                "((uint64_t)a*x + b) % 7ULL % m"});
}

TEST(Spellings, OfPowersFloorsAndChoices) {
  expect_alike("x**2 - a", {"x^2 − a", "x² – a", "x^{2} - a"});
  expect_alike("(x xor a) + 2**(w-1)", {"(x ⊕ a) + 2^{w-1}", "(x \\oplus a) + 2^(w-1)"});
  expect_alike("a*x // 3", {"⌊ax/3⌋", "\\lfloor \\frac{ax}{3} \\rfloor", "floor(a*x / 3)"});
  expect_alike("a if x < 3 else b", {"x < 3 ? a : b", "b if x ≥ 3 else a"});
  expect_alike("x + 65", {"x + 'A'"});
  expect_alike("x + 100", {"x + 1_00", "x + 0b1100100"});
}

TEST(Spellings, OfSums) {
  expect_alike("sum(a[j]*x[j] for j in [n]) mod 3",
               {"\\sum_{j=0}^{n-1} a_j x_j \\bmod 3", "(Σ_{j=0}^{n-1} a_jx_j) mod 3",
                "(a_0x_0 + a_1x_1) mod 3", "(a₀x₀ + a₁x₁) mod 3"},
               " where n = 2, x, a in [3]^n");
}

TEST(Spellings, OfSets) {
  const std::string wanted = reading_of("a*x mod 5 where x in [5], a in 1..4");
  for (const std::string sets :
       {"x ∈ Z_5, a \\in Z_5^*", "x in {0, ..., 4}; a in \\{1, \\dots, 4\\}",
        "x in ℤ_5， a in [5] \\ {0}", "x in [5]  # keys\r\n a in [5] if a ≠ 0\r\n"}) {
    EXPECT_EQ(reading_of("a*x mod 5 where " + sets), wanted);
  }
  EXPECT_EQ(reading_of("a*x mod 8 where x in [8], a odd in [8]"),
            reading_of("a*x mod 8 where x in [8], a in 1..7 step 2"));
}

TEST(Readings, FollowTheTextbooks) {
  expect_alike("(x % 4) + 1", {"x mod 4 + 1"});
  expect_alike("(a*x) % (2*m)", {"ax mod 2m"});
  expect_alike("a*(1 + x)", {"a(1 + x)"});
  for (const auto& [text, plain] :
       std::map<std::string, std::string>{{"7 - x mod 5", "7 - (x % 5)"},
                                          {"m - x mod m", "m - (x % m)"},
                                          {"x^3", "x**3"},
                                          {"x % 2**2-1", "(x % 4) - 1"}}) {
    expect_alike(plain, {text});
    EXPECT_THAT(warnings_of(parse_family(text + clauses)), HasSubstr("read as")) << text;
  }
}

TEST(Readings, AreRefusedWhereThereAreTwo) {
  for (const std::string text :
       {"x mod 2^w - 1", "x mod 2^w + 1", "x mod m+1", "x mod 2*m", "x xor a mod m",
        "x mod 7 + a mod 5", "x^a", "x ^ 5", "1/2x", "x % 2m", "x % 2^5-1", "x % 2⁵ + 1",
        "⌊m \\{x/2\\}⌋", "x OR a", "2^2w"}) {
    EXPECT_THAT(reading_of(text + clauses), HasSubstr("two readings"));
  }
  EXPECT_THAT(reading_of("g(x) mod 3 where g = x + 1, x in [5]"), HasSubstr("two readings"));
  EXPECT_THAT(reading_of("3u mod 3 where u = x + 1, x in [5]"), HasSubstr("two readings"));
  EXPECT_THAT(reading_of("x mod 3 where x in [1, 6]"), HasSubstr("1..6\n    {1, 6}"));
}

TEST(Readings, AreRefusedWhereCAndPythonOrATextbookDisagree) {
  for (const std::string text :
       {"x & 1 == 0 ? a : b", "x & 1u == 0", "x = 0 | a = 1", "x = 0 & a = 1", "x = 0 | (a = 1)",
        "(uint32_t)x + 017", "3 * [x / 3]", "a*x and 7", "a if m | x else b", "a + x = b mod p",
        "x = 1 mod 3"}) {
    EXPECT_THAT(reading_of(text + clauses), HasSubstr("two readings"));
  }
  EXPECT_THAT(reading_of("x < 2 | a > 3" + clauses),
              HasSubstr("x < (2 | a) > 3\n    (x < 2) | (a > 3)"));
  expect_alike("x % 2 = 0", {"x & 1 == 0", "(x & 1) == 0 ? 1 : 0"});
  expect_alike("2 * (x + a)", {"2 * [x + a]"});
}

TEST(Readings, OfABarInAFilterAreDividesOrEither) {
  const auto keys = [](const std::string& filter) {
    return reading_of("x mod 13 where x in 1..12 if " + filter);
  };
  EXPECT_EQ(keys("x | 12"), keys("12 % x = 0"));
  EXPECT_EQ(keys("3 | x - 1 and not (2 | x)"), keys("x = 1 or x = 7"));
  EXPECT_EQ(keys("x - 1 | 6"), keys("x = 2 or x = 3 or x = 4 or x = 7"));
  EXPECT_EQ(keys("(x = 2) | (x = 5)"), keys("x = 2 or x = 5"));
  EXPECT_THAT(keys("2 | x | 12"), HasSubstr("two readings"));
  expect_alike("x // 2 + 1", {"sum(1 for i in 0..x if 2 | i)"});
}

TEST(Spellings, OfFields) {
  EXPECT_EQ(reading_of("a*x mod 5 where x in F_5, a in F_5^*"),
            reading_of("a*x mod 5 where x in [5], a in 1..4"));
  for (const std::string set : {"F_8", "F_{2^3}", "\\mathbb{F}_q", "𝔽₈", "GF(q)", "GF[2^3]"})
    EXPECT_EQ(reading_of("x + 1 where q = 8, x in " + set),
              reading_of("x xor 1 where x in [8], m = 8"));
}

TEST(Spellings, OfASubscriptInRoundBrackets) {
  EXPECT_EQ(reading_of("x mod 3 where x in Z_(12)^*"),
            reading_of("x mod 3 where x in {1, 5, 7, 11}"));
  EXPECT_EQ(reading_of("x_(d - 1) mod 3 where d = 2, x in Z_(d + 1)^d"),
            reading_of("x[1] mod 3 where x in [3]^2"));
}

TEST(PowersOfTwo, AreReducedOnceTheyGrowLong) {
  const Family family = parse_family("(3 * 2**x + 1) mod 101 where x in [100000]");
  EXPECT_EQ(family.value(70000, 0), 4);  // by Fermat, as 100 divides 70000
  EXPECT_EQ(family.value(5001, 0), 7);
  const Blocks blocks = family.source().blocks({0, 7});
  EXPECT_TRUE(blocks.is_compiled);
  const auto evaluator = blocks.evaluator();
  evaluator->select(0, 1);
  EXPECT_EQ(*evaluator->evaluate(99901), 7U);
}

TEST(Readings, OfACaretCanBeSettled) {
  EXPECT_EQ(reading_of("(x^a) % 2^w" + clauses, Caret::Power), reading_of("(x**a) % 8" + clauses));
  EXPECT_EQ(reading_of("(x^a) % 2^w" + clauses, Caret::Xor), reading_of("(x xor a) % 8" + clauses));
}

TEST(Spellings, KeepTheCaretInTheUsersOwnText) {
  EXPECT_THAT(reading_of("⌊a·x − q⌋ \\bmod p" + clauses),
              HasSubstr("\n    ⌊a·x − q⌋ \\bmod p where"));
  EXPECT_THAT(reading_of("⌊a·x − q⌋ \\bmod p" + clauses), HasSubstr("\n           ^\n"));
}

}  // namespace
}  // namespace hashproof::testing

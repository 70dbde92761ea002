#include <fmt/core.h>
#include <gtest/gtest.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/source.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

struct Comparison {
  bool is_compiled = false;
  /// Empty if blocks and plain evaluation agree on every value and every refusal.
  std::string difference;
};

/// Looks at the first and the last few keys and functions.
Comparison compare(const Family& family) {
  const Coding coding = {family.first_bucket(), bit_length(family.bucket_count())};
  const Blocks blocks = family.source().blocks(coding);
  const std::unique_ptr<BlockEvaluator> evaluator = blocks.evaluator();
  const std::uint64_t keys = wrap64(family.key_count());
  const std::uint64_t functions = wrap64(family.function_count());
  const std::size_t count = std::min<std::uint64_t>(functions, 37);
  for (const std::uint64_t first : std::set<std::uint64_t>{0, functions - count}) {
    evaluator->select(first, count);
    for (std::uint64_t key = 0; key < keys;
         key = key == 20 ? std::max(key + 1, keys - 20) : key + 1) {
      std::vector<Integer> fast(count);
      std::vector<Integer> plain(count);
      const std::string fast_refusal = refusal_of([&] {
        const std::uint32_t* codes = evaluator->evaluate(key);
        for (std::size_t at = 0; at < coding.limbs() * count; ++at) {
          fast[at % count] += Integer(codes[(at / count * block_size) + (at % count)])
                              << (at / count * 32);
        }
      });
      const std::string plain_refusal = refusal_of([&] {
        for (std::size_t i = 0; i < count; ++i)
          plain[i] = family.value(key, first + i) - coding.origin;
      });
      if (fast_refusal != plain_refusal || (plain_refusal == "no refusal" && fast != plain)) {
        return {blocks.is_compiled,
                fmt::format("{} at the key {}: {}, {}", family.text(), family.key(key).to_string(),
                            fast_refusal, plain_refusal)};
      }
    }
  }
  return {blocks.is_compiled, ""};
}

TEST(Compile, AgreesWithPlainEvaluationOnAnyFormula) {
  on_every_instruction_set([] {
    int cases = 0;
    int compiled = 0;
    EXPECT_TRUE(always(250, [&] {
      const Comparison result = compare(parse_family(any_formula()));
      RC_ASSERT(result.difference == std::string());
      ++cases;
      compiled += result.is_compiled ? 1 : 0;
    }));
    EXPECT_GT(4 * compiled, 3 * cases);
  });
}

TEST(Compile, CoversTheUsualFamilies) {
  on_every_instruction_set([] {
    for (const char* text :
         {"carter-wegman where p = 2^31 - 1, m = 1000",
          "multiply-shift where w = 62, l = 40",
          "nh where w = 20",
          "multiplicative where p = 2^61 - 1, m = 7",
          "multiply-add-shift where w = 20, l = 9",
          "toeplitz where w = 33, l = 5",
          "polynomial where p = 65521, d = 3",
          "random-polynomial where p = 251, k = 5",
          "binary-matrix where w = 9, l = 4",
          "small-universal where N = 64, m = 3",
          "tabulation where d = 2, w = 2, l = 5",
          "all-functions where N = 9, m = 5",
          "a**x mod 2147483647 where x in [2^30], a in 1..99",
          "sum(x[i]*a**i for i in [40]) mod 2^64 where x in [2]^40, a in 2^63..2^63+9",
          "boost-combine where N = 2^30",
          "a*x**11 + 1 where x, a in GF(2^20)",
          "a*x**3 - a where x, a in F_27",
          "Ax + b where A in Z_3^(2×3), x in Z_3^3, b in Z_3^2",
          "(a*x mod 7)**2 where x, a in [7], buckets in {0, 1, 4, 9, 16, 36}",
          "a*x mod 8 where x, a in [8], buckets in 0..6 step 2",
          "h(x, y) = (a*x + y) mod 5 where x in {2, 9}, y in -2..3, a in [5]",
          "fold(s = len(x); (s*a + v) mod 7 for v in x) where x in [3]^(0..3), a in [7], m = 7",
          "(t[0]*x + t[1]) mod 5 where x in [5], t in [5]^2 if t[0] != t[1]",
          "t[x] where x in [2], t in {[1, 0], [2, 2]}, m = 3",
          "(a + x) mod 4294967291 where x in [3], a in [2^32 - 2]",
          "(a + x) // 7 mod 3 where x in [3], a in 2^64 - 40..2^64 - 3"}) {
      const Comparison result = compare(parse_family(text));
      EXPECT_TRUE(result.is_compiled) << text;
      EXPECT_EQ(result.difference, "");
    }
  });
}

TEST(Compile, ReducesAffineSumsOnBothSidesOfTheLimitForOneStep) {
  on_every_instruction_set([] {
    EXPECT_TRUE(always(40, [] {
      // The sum ends at 2^31 - 1 or just past it, and the last keys and functions are compared.
      const std::string sum = fmt::format("(a*x + ({} + a % 2))", (1 << 16) - 2 + any_in(0, 1));
      const auto divisor = any_of<int>({3, 7, 509, 641, 65537, (1 << 30) + 1, INT32_MAX - 18});
      const std::string body = fmt::format(
          fmt::runtime(
              any_of<std::string>({"{0} % {1}", "{0} % {1} % 16", "{0} % {1} & -3",
                                   "{0} % {1} % 64 // 4", "{0} % {1} % 4 + {0} % {1}",
                                   "{0} % {1} + {0} % 2", "({0} % {1} % 8) * 2**29 % 11"})),
          sum, divisor);
      const Comparison result =
          compare(parse_family(body + " where x in [2^15], a in [2^16 + 1], buckets = 2^32"));
      RC_ASSERT(result.is_compiled);
      RC_ASSERT(result.difference == std::string());
    }));
  });
}

TEST(Compile, LeavesIrrationalNumbersToThePlainEvaluator) {
  const Comparison result = compare(parse_family("golden-ratio where N = 30, m = 1000"));
  EXPECT_FALSE(result.is_compiled);
  EXPECT_EQ(result.difference, "");
}

}  // namespace
}  // namespace hashproof::testing

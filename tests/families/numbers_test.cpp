#include <gtest/gtest.h>

#include "../../families/boost.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/logarithm.hpp"
#include "../../families/numbers/primes.hpp"
#include "../../families/numbers/real.hpp"
#include "../support/property.hpp"

namespace hashproof::testing {
namespace {

Integer edge_number() {
  const Integer size =
      power_of_two(any_of<std::size_t>({0, 3, 31, 32, 62, 63, 64, 127, 200})) * any_in(0, 3);
  return size * any_of<int>({1, -1}) + any_in(-2, 2);
}

TEST(Logarithm, StartsWithTheKnownDigits) {
  const auto digits = [](const Integer& scaled) {
    return (scaled * pow(10, 30) >> 200).to_string();
  };
  EXPECT_EQ(digits(ln_rounded_up(10, 200)), "2302585092994045684017991454684");
  EXPECT_EQ(digits(exp_rounded_up(1, 1, 200)), "2718281828459045235360287471352");
  EXPECT_EQ(ln_rounded_up(1, 200), 0);
  EXPECT_EQ(ln_rounded_up(8, 200), 3 * ln_rounded_up(2, 200));
}

TEST(Logarithm, ErrsUpwardsAndWithinItsBound) {
  EXPECT_TRUE(always(200, [] {
    const auto places = static_cast<std::size_t>(any_in(32, 300));
    const Integer n = abs(edge_number()) + 1;
    const Integer ln_excess = ln_rounded_up(n, places) - (ln_rounded_up(n, places + 99) >> 99);
    RC_ASSERT(ln_excess >= 0 && ln_excess < 2 * places * bit_length(n));
    const int sevenths = any_in(0, 700);
    const Integer power = exp_rounded_up(sevenths, 7, places + 300) >> 300;
    const Integer exp_excess = exp_rounded_up(sevenths, 7, places) - power;
    RC_ASSERT(exp_excess >= 0 &&
              (exp_excess << places) < 4 * (Integer(places) + (4 * sevenths / 7)) * power);
  }));
}

TEST(Integer, IsAbbreviatedByItsFirstDigits) {
  for (const std::uint64_t zeros : {40U, 41U, 999U, 30000U}) {
    EXPECT_EQ(abbreviate(pow(10, zeros)), "about 1.0e" + std::to_string(zeros));
    EXPECT_EQ(abbreviate(1 - pow(10, zeros + 1)), "about -9.9e" + std::to_string(zeros));
  }
}

TEST(Integer, AgreesWithBoostAcrossTheEdgeOfAWord) {
  EXPECT_TRUE(always(2000, [] {
    const Integer a = edge_number();
    const Integer b = edge_number();
    const boost::multiprecision::cpp_int x = to_boost(a);
    const boost::multiprecision::cpp_int y = to_boost(b);
    RC_ASSERT(to_boost(a + b) == boost::multiprecision::cpp_int(x + y));
    RC_ASSERT(to_boost(a - b) == boost::multiprecision::cpp_int(x - y));
    RC_ASSERT(to_boost(a * b) == boost::multiprecision::cpp_int(x * y));
    RC_ASSERT((a < b) == (x < y));
    RC_ASSERT(from_boost(x) == a);
  }));
}

TEST(Integer, DividesAndShiftsTowardsMinusInfinity) {
  EXPECT_TRUE(always(2000, [] {
    const Integer a = edge_number();
    const Integer b = edge_number();
    RC_PRE(b != 0);
    const Integer rest = floor_mod(a, b);
    RC_ASSERT(floor_div(a, b) * b + rest == a);
    RC_ASSERT(abs(rest) < abs(b) && rest.sign() * b.sign() >= 0);
    const auto count = static_cast<std::size_t>(any_in(0, 130));
    RC_ASSERT((a >> count) == floor_div(a, pow(2, count)));
    RC_ASSERT((a << count) == a * pow(2, count));
    RC_ASSERT(is_odd((a & b) >> count) == (is_odd(a >> count) && is_odd(b >> count)));
    RC_ASSERT(is_odd((a | b) >> count) == (is_odd(a >> count) || is_odd(b >> count)));
    RC_ASSERT(is_odd((a ^ b) >> count) == (is_odd(a >> count) != is_odd(b >> count)));
    const Integer root = floor_sqrt(abs(a));
    RC_ASSERT(root * root <= abs(a) && abs(a) < (root + 1) * (root + 1));
  }));
}

TEST(Integer, ReadsOnlyDecimalDigits) {
  EXPECT_EQ(Integer::parse("010"), Integer(10));
  EXPECT_EQ(Integer::parse("18446744073709551615"), Integer(UINT64_MAX));
  for (const char* text : {"", "-", "0x1", "1.0", " 1", "--1"})
    EXPECT_FALSE(Integer::parse(text)) << text;
}

TEST(Rational, StaysInLowestTerms) {
  EXPECT_EQ(Rational(6, -4).to_string(), "-3/2");
  EXPECT_EQ(Rational(1, 6) + Rational(1, 3), Rational(1, 2));
  EXPECT_LT(Rational(power_of_two(100), power_of_two(100) + 1), Rational(1));
  EXPECT_THROW(Rational(1, 0), std::domain_error);
}

TEST(Primes, AgreeWithTrialDivision) {
  for (int n = -2; n < 3000; ++n) {
    bool is_prime = n >= 2;
    for (int d = 2; d * d <= n; ++d) is_prime = is_prime && n % d != 0;
    EXPECT_EQ(primality(n), is_prime ? Primality::Prime : Primality::NotPrime) << n;
  }
  EXPECT_EQ(nth_prime(1000), 7919U);
}

TEST(Primes, AreProvenOrLeftUnknown) {
  EXPECT_EQ(primality(3825123056546413051), Primality::NotPrime);  // fools the first nine bases
  EXPECT_EQ(primality(power_of_two(64) - 59), Primality::Prime);
  EXPECT_EQ(primality(power_of_two(127) - 1), Primality::Prime);
  EXPECT_EQ(primality(power_of_two(101) - 1), Primality::NotPrime);
  EXPECT_EQ(primality(power_of_two(130) - 5), Primality::Unknown);
}

TEST(Real, DecidesSignsAndFloorsExactly) {
  const Real two = Real::sqrt(Integer(2));
  const Real three = Real::sqrt(Integer(3));
  EXPECT_EQ((two * three - Real::sqrt(Integer(6))).sign(), 0);
  EXPECT_EQ((Real::sqrt(Real(Integer(3)) + two * Integer(2)) - two).floor(), 1);  // exactly 1
  EXPECT_EQ((two * pow(10, 40)).floor(), floor_sqrt(pow(10, 80) * 2));
  EXPECT_EQ((-two).floor(), -2);
}

}  // namespace
}  // namespace hashproof::testing

#include "../../families/numbers/certificate.hpp"

#include <gmock/gmock.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/primes.hpp"

namespace hashproof {
namespace {

std::vector<PrimeCertificate> certificates_for(const Integer& n) {
  std::vector<PrimeCertificate> found;
  find_certificates(n, found);
  return found;
}

TEST(Certificates, AreFoundForThePrimesInUse) {
  for (const auto& [bits, less] :
       {std::pair(36U, 5), {61U, 1}, {64U, 59}, {89U, 1}, {128U, 159}, {130U, 5}}) {
    const Integer prime = power_of_two(bits) - less;
    EXPECT_TRUE(is_certified_prime(prime, certificates_for(prime))) << bits;
    EXPECT_EQ(is_certified_prime(prime, {}), less == 1) << bits;
  }
}

TEST(Certificates, AgreeWithTheTestOfSmallNumbers) {
  for (const Integer& start : {Integer(-2), power_of_two(32) - 100, power_of_two(50)}) {
    for (Integer n = start; n < start + 200; n += 1)
      EXPECT_EQ(is_certified_prime(n, certificates_for(n)), primality(n) == Primality::Prime);
  }
  const Integer mersenne = power_of_two(67) - 1;
  EXPECT_FALSE(is_certified_prime(mersenne, certificates_for(mersenne)));
}

TEST(Certificates, NeedEachConditionOfTheCriterion) {
  EXPECT_TRUE(is_certified_prime(97, {{97, {{2, 5}}}}));
  // 65 = 2^6 + 1, and 8^32 = 1 modulo 65, so 8^32 - 1 shares a factor with it.
  EXPECT_FALSE(is_certified_prime(65, {{65, {{2, 8}}}}));
  // 3^32 - 1 is coprime to 33, but 3^32 is not 1.
  EXPECT_FALSE(is_certified_prime(33, {{33, {{2, 3}}}}));
  // 14^7 = -1 modulo 15, but 2 is too small a part of 14.
  EXPECT_FALSE(is_certified_prime(15, {{15, {{2, 14}}}}));
  EXPECT_FALSE(is_certified_prime(15, {{15, {{2, 14}, {2, 14}}}}));
  // The factor 14 meets the rest, but is no prime.
  EXPECT_FALSE(is_certified_prime(15, {{15, {{14, 14}}}}));
  EXPECT_FALSE(is_certified_prime(15, {{15, {{1, 14}}}}));
  EXPECT_FALSE(is_certified_prime(15, {{15, {}}}));
}

TEST(Certificates, IrreducibilityAgreesWithTrialDivision) {
  for (int polynomial = 0; polynomial < 1024; ++polynomial) {
    bool has_divisor = polynomial < 2;
    for (int divisor = 2; bit_length(Integer(divisor)) < bit_length(Integer(polynomial)); ++divisor)
      has_divisor = has_divisor || carryless_remainder(polynomial, divisor) == 0;
    EXPECT_EQ(is_irreducible(polynomial), !has_divisor) << polynomial;
  }
  EXPECT_TRUE(is_irreducible(power_of_two(128) + 0x87));
  EXPECT_FALSE(is_irreducible(power_of_two(128) + 0x85));
  EXPECT_FALSE(is_irreducible(carryless_product(power_of_two(64) + 0x1b, power_of_two(64) + 0x1d)));
}

}  // namespace
}  // namespace hashproof

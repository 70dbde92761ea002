#include <fmt/core.h>
#include <gmock/gmock.h>

#include <functional>
#include <random>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/finite_field.hpp"
#include "../support/property.hpp"
#include "../support/reading.hpp"

namespace hashproof::testing {
namespace {

/// A small field by shifting and adding, which shares nothing with FiniteField.
struct SmallField {
  int prime;
  int order;
  /// X^degree, as an element.
  int wrap;

  int add(int a, int b) const {
    int sum = 0;
    for (int place = 1; place < order; place *= prime)
      sum += ((a / place) + (b / place)) % prime * place;
    return sum;
  }
  int repeated(int a, int times) const { return times == 0 ? 0 : add(a, repeated(a, times - 1)); }
  int times(int a, int b) const {
    if (b == 0) return 0;
    const int shifted = add(a * prime % order, repeated(wrap, a * prime / order));
    return add(repeated(a, b % prime), times(shifted, b / prime));
  }
  int power(int a, int n) const { return n == 0 ? 1 : times(a, power(a, n - 1)); }
};

struct FieldTerm {
  std::string text;
  std::function<int(int x, int a)> value;
};

FieldTerm any_field_term(const SmallField& f, std::mt19937& random, int depth) {
  const auto pick = [&](unsigned count) { return static_cast<int>(random() % count); };
  if (depth == 0) {
    if (pick(2) == 0) return {"x", [](int x, int) { return x; }};
    return {"a", [](int, int a) { return a; }};
  }
  const FieldTerm u = any_field_term(f, random, depth - 1);
  const FieldTerm v = any_field_term(f, random, pick(static_cast<unsigned>(depth)));
  const int n = pick(11);
  const auto of = [&](const char* form, auto operation) {
    return FieldTerm{fmt::format(fmt::runtime(form), u.text, v.text, n),
                     [=](int x, int a) { return operation(u.value(x, a), v.value(x, a)); }};
  };
  switch (pick(9)) {
    case 0: return of("({} + {})", [=](int s, int t) { return f.add(s, t); });
    case 1:
      return of("({} - {})", [=](int s, int t) { return f.add(s, f.repeated(t, f.prime - 1)); });
    case 2: return of("({} * {} + 1)", [=](int s, int t) { return f.add(f.times(s, t), 1); });
    case 3: return of("({0}**{2})", [=](int s, int) { return f.power(s, n); });
    case 4:
      return of("({0} / {1} if {1} != 0 else 0)", [=](int s, int t) {
        int quotient = 0;
        while (t != 0 && f.times(quotient, t) != s) ++quotient;
        return quotient;
      });
    case 5:
      return of("sum({0} * {1}**i for i in [2])",
                [=](int s, int t) { return f.add(s, f.times(s, t)); });
    case 6: return of("prod({0} for i in [{2}])", [=](int s, int) { return f.power(s, n); });
    case 7:
      return of("fold(s = 1; s * {0} + {1} for i in [2])",
                [=](int s, int t) { return f.add(f.times(f.add(s, t), s), t); });
    default:
      return of("(({0}, {1}) * ({1}, 1))", [=](int s, int t) { return f.add(f.times(s, t), t); });
  }
}

TEST(FieldArithmetic, AgreesWithShiftingAndAdding) {
  std::mt19937 random(1);
  for (const SmallField field :
       {SmallField{2, 2, 0}, {5, 5, 0}, {2, 4, 3}, {2, 8, 3}, {3, 9, 2}, {3, 27, 5}}) {
    for (int round = 0; round < scaled(field.order > 9 ? 5 : 40); ++round) {
      const FieldTerm term = any_field_term(field, random, 1 + (round % 3));
      const std::string text = fmt::format("{} where x, a in GF({})", term.text, field.order);
      const Family family = parse_family(parse_family(text).text());
      ASSERT_EQ(family.bucket_count(), field.order) << text;
      for (int at = 0; at < field.order * field.order; ++at) {
        const int x = at / field.order;
        ASSERT_EQ(family.value(x, at % field.order), term.value(x, at % field.order)) << text;
      }
    }
  }
}

TEST(FieldPolynomials, AreTheLeastIrreducibleOnes) {
  EXPECT_EQ(least_field({2, 8}).modulus, 0x11b);
  EXPECT_EQ(least_field({2, 64}).modulus_text(), "X^64 + X^4 + X^3 + X + 1");
  EXPECT_EQ(least_field({2, 128}).modulus, power_of_two(128) + 0x87);
  EXPECT_EQ(least_field({3, 2}).modulus_text(), "X^2 + 1");
  EXPECT_EQ(least_field({3, 3}).modulus_text(), "X^3 + 2X + 1");
  EXPECT_EQ(least_field({7, 3}).modulus_text(), "X^3 + 2");
}

TEST(FieldPolynomials, AreAsManyAsGaussCounted) {
  for (const auto& [prime, degree, count] :
       {std::tuple(2, 2U, 1), {2, 6U, 9}, {2, 9U, 56}, {3, 4U, 18}, {3, 6U, 116}, {5, 3U, 40}}) {
    int found = 0;
    const Integer order = pow(Integer(prime), degree);
    for (Integer modulus = order; modulus < order * 2; modulus += 1)
      found += FiniteField{prime, modulus}.is_field() ? 1 : 0;
    EXPECT_EQ(found, count) << prime << "^" << degree;
  }
}

TEST(PrimePowers, AreToldFromOtherNumbers) {
  for (int n = 0; n < 800; ++n) {
    int prime = 2;
    while (prime < n && n % prime != 0) ++prime;
    int rest = n;
    std::size_t degree = 0;
    for (; rest > 1 && rest % prime == 0; rest /= prime) ++degree;
    const PrimePower found = as_prime_power(n).value_or(PrimePower{0, 0});
    EXPECT_EQ(found.prime, n > 1 && rest == 1 ? prime : 0) << n;
    EXPECT_EQ(found.degree, rest == 1 ? degree : 0) << n;
  }
}

}  // namespace
}  // namespace hashproof::testing

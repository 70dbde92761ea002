#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/dice.hpp"
#include "../../../tables/bloom.hpp"
#include "../measures/cases.hpp"
#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view tiny_filters =
    "m in 1..4, n in 1..3, k in 1..3 if m^(k*(n + 1)) <= {20000|2000000}";

Rational share_with_collision(Case& c) {
  Number tables = 0;
  for_each_table(c, {}, [&](Filled& table, const Numbers&) {
    tables += static_cast<Number>(table.longest() > 1);
  });
  return {tables, pow(c["m"], c["n"])};
}

/// Key by key: the next one collides if it meets one of the slots that are taken.
double collision_chance(double m, Number n) {
  double chance = 0;
  for (Number taken = 0; taken < n; ++taken)
    chance += (1 - chance) * static_cast<double>(taken) / m;
  return chance;
}

void approximate_birthdays(Case& c) {
  const double m = c.real("m");
  const Number n = c["n"];
  const double chance = collision_chance(m, n);
  c.near("1 - p", 1 - chance, std::exp(-c.real("n") * c.real("n") / (2 * m)), 1 / std::sqrt(m));
  c.near("n", c.real("n"), std::sqrt(-2 * m * std::log(1 - chance)), 2);
}

/// Function i of key x is entry xk + i.
struct ListedBits {
  const Numbers* bits;
  Number k;

  Number nth(Number key, std::size_t i, std::size_t /*m*/) const { return (*bits)[(key * k) + i]; }
};

using Filter = tables::BloomFilter<Number, ListedBits>;

/// Holds the keys below n.
Filter filled_filter(const Case& c, const Numbers& bits, bool split) {
  Filter filter(c["m"], {&bits, c["k"]}, {c["k"], split});
  for (Number key = 0, n = c["n"]; key < n; ++key) filter.insert(key);
  return filter;
}

Rational false_positives(const Case& c, bool split) {
  const Number n = c["n"];
  const Number draws = c["k"] * (n + 1);
  Number errors = 0;
  for_each_tuple(c["m"], draws, [&](const Numbers& bits) {
    errors += static_cast<Number>(filled_filter(c, bits, split).contains(n));
  });
  return {errors, pow(c["m"], draws)};
}

double split_error(Number m, double n, Number k) {
  return std::pow(-std::expm1(n * std::log1p(-1 / static_cast<double>(m))), static_cast<double>(k));
}

/// Gives the instance the k and m of the smallest split filter for n keys and its error.
void let_smallest_filter(Case& c) {
  Number fewest = UINT64_MAX;
  for (Number k = 1; k <= 64; ++k) {
    Number too_few = 1;
    for (Number step = Number{1} << 55; step > 0; step /= 2) {
      if (split_error(too_few + step, c.real("n"), k) > c.real("error")) too_few += step;
    }
    if (k * (too_few + 1) >= fewest) continue;
    fewest = k * (too_few + 1);
    c.let("k", k);
    c.let("m", too_few + 1);
  }
}

void try_smallest_filter(Case& c) {
  let_smallest_filter(c);
  const Number m = c["m"];
  const Number n = c["n"];
  Dice dice(c.options().seed);
  Numbers bits(2 * n * c["k"]);
  const Estimate rate = estimate(c["tables"], [&] {
    for (Number& bit : bits) bit = dice.below(m);
    const Filter filter = filled_filter(c, bits, true);
    double errors = 0;
    for (Number key = n; key < 2 * n; ++key) errors += filter.contains(key) ? 1 : 0;
    return errors / static_cast<double>(n);
  });
  c.near("the rate of errors", rate, c.real("error"), 0.0001);
}

}  // namespace

Subject filters() {
  return {
      "birthdays-and-filters",
      "Birthdays and Bloom filters",
      "n keys go to m slots, and p is the chance that some two collide. A Bloom filter has k hash "
      "functions, and errs if it finds an absent key.",
      {{.id = "birthday",
        .statement = "Some two keys collide with the chance p = 1 - m!/((m - n)! m^n).",
        .hypotheses = {ideal_hashes},
        .checks =
            {{exact, "That share of the real tables has a collision.", "m in 1..{5|7}, n in 1..m",
              [](Case& c) { c.equal("p", share_with_collision(c), "1 - falling(m, n)/m^n"); }},
             {band, "It is 0.5073 for 23 in 365, and 0.9503 for 2450 in a million, to four places.",
              "",
              [](Case& c) {
                c.near("p for 23 in 365", collision_chance(365, 23), 0.5073, 0.00005);
                c.near("p for 2450 in a million", collision_chance(1e6, 2450), 0.9503, 0.00005);
              }}},
        .example = "m = 4, n = 3"},

       {.id = "birthday-approx",
        .statement = "1 - p is about e^(-n^2/(2m)), so n is about sqrt(-2m ln(1 - p)).",
        .hypotheses = {ideal_hashes},
        .checks =
            {{band, "The first is within 1/sqrt(m), and the second within 2.",
              "root in {10, 100, 1000{|, 100000}}, m = root^2, n in root/5..3*root step root/5",
              approximate_birthdays},
             {band, "For p = 0.95 in a million slots it gives 2448, within 2 of the truth.", "",
              [](Case& c) {
                Number n = 2400;
                while (collision_chance(1e6, n) < 0.95) ++n;
                c.near("the approximation", std::sqrt(-2e6 * std::log(0.05)), 2448, 0.5);
                c.near("the least n", static_cast<double>(n), 2448, 2);
              }}},
        .remark = "The left side is often printed as p - 1."},

       {.id = "birthday-half",
        .statement = "sqrt(m) keys collide with a chance of one half.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "Half of the real tables have a collision.", "n in 2..3, m = n^2",
                    [](Case& c) { c.equal("p", share_with_collision(c), "1/2"); }}},
        .repair = {{band,
                    "The chance tends to 39.35%, and one half takes 1.1774 sqrt(m) keys. Both are "
                    "met within 1/sqrt(m).",
                    "n in {10, 100, 1000, 10000}, m = n^2, more = ceil(1.1774*n)",
                    [](Case& c) {
                      const double m = c.real("m");
                      c.near("p", collision_chance(m, c["n"]), 1 - std::exp(-0.5), 1 / c.real("n"));
                      c.near("p with more keys", collision_chance(m, c["more"]), 0.5,
                             1 / c.real("n"));
                    }}}},

       {.id = "bloom-split",
        .statement = "With an array of m bits for each function, the filter errs with the chance "
                     "(1 - (1 - 1/m)^n)^k.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real filter errs under that share of all hashes.", tiny_filters,
                    [](Case& c) {
                      c.equal("the chance", false_positives(c, true), "(1 - (1 - 1/m)^n)^k");
                    }}},
        .example = "m = 4, n = 3, k = 1"},

       {.id = "bloom-shared",
        .statement = "With one array for all functions, the filter errs with exactly the chance "
                     "(1 - (1 - 1/m)^(kn))^k.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real filter errs under that share of all hashes.", tiny_filters,
                    [](Case& c) {
                      c.equal("the chance", false_positives(c, false), "(1 - (1 - 1/m)^(k*n))^k");
                    }}},
        .repair =
            {{exact,
              "The chance is the sum of S(kn, j) m!/(m - j)! j^k/m^(kn+k) over the number j of "
              "set bits, with Stirling numbers S of the second kind.",
              tiny_filters,
              [](Case& c) {
                c.equal("the chance", false_positives(c, false),
                        "sum(sum((-1)^i*C(j, i)*(j - i)^(k*n) for i in 0..j)/fact(j)*"
                        "falling(m, j)*j^k for j in 1..m)/m^(k*n + k)");
              }}},
        .example = "m = 2, n = 1, k = 2"},

       {.id = "bloom-design",
        .statement = "The smallest split filter for a million keys that errs at most once in 10^9 "
                     "has 30 arrays of 1,437,765 bits, 43,132,950 in all.",
        .hypotheses = {ideal_hashes},
        .checks = {{band, "A search over k up to 64 and all m, in floating point, finds that.",
                    "n = 10^6, error = 1/10^9",
                    [](Case& c) {
                      let_smallest_filter(c);
                      c.equal("k", c["k"], 30);
                      c.equal("m", c["m"], 1437765);
                      c.equal("the number of bits", c.value("k*m"), 43132950);
                    }},
                   {simulation,
                    "A real filter that is designed the same way meets its rate within 0.0001.",
                    "n = 2000, error = 0.01, tables = {60|5000}", try_smallest_filter}}}}};
}

}  // namespace hashproof::catalogue

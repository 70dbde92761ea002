#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"
#include "../../../properties/of_families/perfect/powers.hpp"
#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis c_is_below_m = {"c < m", "c-below-m"};
constexpr std::string_view small_shapes =
    "N in 2..{5|6}, m in 2..{3|4}, t in 1..4 if m^(N*t) <= {33000|600000}";
constexpr std::string_view small_reductions =
    "m in 2..{4|5}, r in 1..m, N in 2..3, t in 1..{2|3} if m^(N*t) <= {800|20000}";
constexpr std::string_view small_sizes = "N in {2, 4, 8, 16, 32{|, 64, 128, 256}}, m in 2..{4|5}";
constexpr std::string_view small_family = "small-universal where $N, $m";

Family reduced(Values values, Number buckets) {
  for (Numbers& h : values) {
    for (Number& value : h) value %= buckets;
  }
  return tabulated(values, buckets);
}

void reduce_strong_families(Case& c) {
  for_each_family(c, [&](const Values& values) {
    c.let("c", constant(c, tabulated(values, c["m"]), {Property::Strong}));
    const Family smaller = reduced(values, c["r"]);
    c.at_most("the constant modulo r", constant(c, smaller), "2*c");
    c.at_most("the strong constant modulo r", constant(c, smaller, {Property::Strong}), "4*c");
  });
}

void measure_bucket_loads(Case& c, std::string_view text) {
  const Family family = family_of(c, text);
  const Values values = values_of(family);
  const Number keys = values[0].size();
  c.let("c", constant(c, family));
  for_each_subset(keys, c["n"], [&](const Numbers& stored) {
    Numbers loads(keys);
    Number cost = 0;
    for (const Numbers& h : values) {
      Filled table({}, c["m"], keys);
      for (const Number key : stored) {
        table.set_hash(key, h[key]);
        const tables::Search search = table.search(key);
        cost += search.ended_empty ? 1 : 1 + search.tests;
        table.insert(key);
      }
      const Numbers lengths = table.lengths();
      for (Number x = 0; x < keys; ++x) loads[x] += lengths[h[x]];
    }
    for (Number x = 0; x < keys; ++x) {
      c.note("stored keys " + spaced(stored) + ", x =", {x});
      c.at_most("the mean load of x's bucket", Rational(loads[x], values.size()),
                std::ranges::count(stored, x) > 0 ? "c*n/m + 1" : "c*n/m");
    }
    c.note("keys", stored);
    c.at_most("the mean cost of the inserts", Rational(cost, values.size()), "n*(1 + c*n/(2*m))");
  });
}

/// Looks up each number's partner among the earlier ones, under every function.
void find_two_with_sum(Case& c, const Values& values, const Numbers& numbers, Number sum) {
  const Number p = values[0].size();
  bool exists = false;
  for (const Number x : numbers)
    exists = exists || (2 * x < sum && std::ranges::count(numbers, sum - x) > 0);
  Number tests = 0;
  Number right = 0;
  for (const Numbers& h : values) {
    Filled table({}, numbers.size(), p);
    for (Number key = 0; key < p; ++key) table.set_hash(key, h[key]);
    bool found = false;
    for (const Number x : numbers) {
      if (x <= sum && sum - x < p) {
        const tables::Search search = table.search(sum - x);
        tests += search.tests;
        found = found || search.found();
      }
      tests += table.search(x).tests;
      table.insert(x);
    }
    right += static_cast<Number>(found == exists);
  }
  c.note("numbers " + spaced(numbers) + ", sum", {sum});
  c.equal("the share of right answers", Rational(right, values.size()), 1);
  c.at_most("the mean number of tests", Rational(tests, values.size()), "4*n");
}

/// Gives the instance t and q, from their definition.
void let_small_primes(Case& c) {
  Number t = 1;
  while (pow(nth_prime(t), t) < pow(c["N"], c["m"])) ++t;
  c.let("t", t);
  c.let("q", nth_prime(2 * t));
}

void count_dividing_primes(Case& c) {
  let_small_primes(c);
  const Values residues =
      values_of(c, "x mod nth_prime(l) where $N, $t, $q, x in [N], l in t + 1..2*t, buckets = q");
  for (Number difference = c["N"] - 1; difference > 0; --difference) {
    c.note("y - x =", {difference});
    c.below("the number of primes that divide it", collisions(residues, 0, difference), "t/m");
  }
}

}  // namespace

Subject consequences() {
  return {
      "consequences",
      "What universality gives, and what it costs",
      "A family of t functions sends N keys to m buckets. A table holds n of the keys.",
      {{.id = "strong-implies-weak",
        .statement = "A strongly c-universal family is c-universal, and sends a key to a given "
                     "bucket with probability at most c/m.",
        .checks = {{exact, "This holds for every family of these shapes.", small_shapes,
                    [](Case& c) {
                      for_each_family(c, [&](const Values& values) {
                        const Family family = tabulated(values, c["m"]);
                        const Computed bound = constant(c, family, {Property::Strong});
                        c.at_most("the universal constant", constant(c, family), bound);
                        c.at_most("the uniform constant", constant(c, family, {Property::Uniform}),
                                  bound);
                      });
                    }}}},

       {.id = "reduce-weak",
        .statement = "A c-universal family stays 2c-universal if its values are taken modulo r.",
        .hypotheses = {{"c >= 1"}, {"r <= m"}},
        .checks = {{exact, "This holds for every family of these shapes.", small_reductions,
                    [](Case& c) {
                      for_each_family(c, [&](const Values& values) {
                        c.let("c", constant(c, tabulated(values, c["m"])));
                        c.at_most("the constant modulo r", constant(c, reduced(values, c["r"])),
                                  "2*max(c, 1)");
                      });
                    }}},
        .repair = {{exact, "The family must be strongly c-universal.", small_reductions,
                    reduce_strong_families},
                   {exact, "The identity on 4 keys never collides, yet has c = 3 modulo 3.", "",
                    [](Case& c) {
                      c.equal("c", universal(c, "division where N = 4, m = 4"), 0);
                      c.equal("c modulo 3", universal(c, "division where N = 4, m = 3"), 3);
                    }}}},

       {.id = "reduce-strong",
        .statement = "A strongly c-universal family, taken modulo r, is 2c-universal and strongly "
                     "4c-universal.",
        .hypotheses = {{"r <= m"}},
        .checks = {{exact, "This holds for every family of these shapes.", small_reductions,
                    reduce_strong_families},
                   {exact, "It holds for all functions on three keys, where c = 1.",
                    "m in 2..{9|20}, r in 1..m",
                    [](Case& c) {
                      const Family smaller =
                          reduced(values_of(c, "all-functions where N = 3, $m"), c["r"]);
                      c.at_most("the constant", constant(c, smaller), 2);
                      c.at_most("the strong constant", constant(c, smaller, {Property::Strong}), 4);
                    }}}},

       {.id = "bucket-load",
        .statement = "Under a c-universal family, the bucket of x holds at most cn/m of the stored "
                     "keys in the mean, and one more if x is stored. So n inserts into an empty "
                     "table cost at most n(1 + cn/(2m)).",
        .checks = {{exact, "This holds for every set in a chained table under Carter-Wegman.",
                    "p in {5, 7{|, 11}}, m in 2..4, n in 1..{3|5}",
                    [](Case& c) { measure_bucket_loads(c, "carter-wegman where $p, $m"); }},
                   {exact, "It holds under multiply-shift.",
                    "w in 3..4, l in 1..2, m = 2^l, n in 1..{2|5}",
                    [](Case& c) { measure_bucket_loads(c, "multiply-shift where $w, $l"); }}}},

       {.id = "sampling",
        .statement = "Keeping the keys with h(x) < s keeps each with probability at most cs/m if "
                     "the family is strongly c-universal. Universality is not enough: the dot "
                     "product always keeps the zero vector.",
        .checks = {{exact, "The bound holds for every key under the affine family.",
                    "p in {3, 5, 7, 11{|, 13, 17, 19, 23}}, m in 2..p, s in 1..m",
                    [](Case& c) {
                      c.let("c", strong(c, "affine where $p, $m"));
                      const Number threshold = c["s"];
                      const Values values = values_of(c, "affine where $p, $m");
                      for (Number x = 0; x < c["p"]; ++x) {
                        Number kept = 0;
                        for (const Numbers& h : values)
                          kept += static_cast<Number>(h[x] < threshold);
                        c.note("x =", {x});
                        c.at_most("the chance to be kept", Rational(kept, values.size()), "c*s/m");
                      }
                    }},
                   {exact, "The zero vector is kept even at s = 1.", "p in {2, 3, 5, 7}",
                    [](Case& c) {
                      c.equal("its chance", mean(c, "dot-product where $p, d = 2", "h([0, 0]) < 1"),
                              1);
                    }}}},

       {.id = "constant-floor",
        .statement = "No family has a constant below (N - m)/(N - 1), which is more than 1 - m/N.",
        .hypotheses = {{"N > m", "more-keys", "N", "N > m"}},
        .checks = {{exact, "This holds for every family of these shapes.", small_shapes,
                    [](Case& c) {
                      for_each_family(c, [&](const Values& values) {
                        const Computed least = constant(c, tabulated(values, c["m"]));
                        c.at_least("c", least, "(N - m)/(N - 1)");
                        c.above("c", least, "1 - m/N");
                      });
                    }}}},

       {.id = "size-floor",
        .statement = "A c-universal family has at least (m/c)(ceil(log_m N) - 1) functions.",
        .hypotheses = {c_is_below_m},
        .checks = {{exact, "This holds for every family of these shapes.", small_shapes,
                    [](Case& c) {
                      c.let("logarithm", perfect::ceil_log(c["N"], c["m"]));
                      for_each_family(c, [&](const Values& values) {
                        c.let("c", constant(c, tabulated(values, c["m"])));
                        if (c.is("c > 0 and c < m") || (!c.assumes(c_is_below_m) && c.is("c = m")))
                          c.at_least("the size", values.size(), "(m/c)*(logarithm - 1)");
                      });
                    }}},
        .remark =
            "The hypothesis is often left out, but a single constant function is m-universal."},

       {.id = "small-universal",
        .statement = "Let t be least with t ln p_t >= m ln N, for the t-th prime p_t, and let "
                     "q = p_2t. Reduce the key modulo one of the primes p_(t+1) to q, then apply "
                     "((ax + b) mod q) mod m. These tq^2 functions are 5-universal, and "
                     "3.25-universal if q >= 2m.",
        .checks = {{exact, "The size is tq^2, and the constant within its bound.", small_sizes,
                    [](Case& c) {
                      let_small_primes(c);
                      const Family family = family_of(c, small_family);
                      c.equal("the size", family.function_count(), "t*q^2");
                      c.at_most("c", constant(c, family), c.is("q >= 2*m") ? "13/4" : "5");
                    }},
                   {exact, "Here t = 6, there are 8214 functions, and c = 1827/1369.",
                    "N = 64, m = 3",
                    [](Case& c) {
                      let_small_primes(c);
                      c.equal("t", c["t"], 6);
                      c.equal("the size", family_of(c, small_family).function_count(), 8214);
                      c.equal("c", universal(c, small_family), "1827/1369");
                    }}},
        .steps = {{exact,
                   "A difference below N has fewer than t/m divisors among the t primes, so the "
                   "first reduction merges two keys with a chance below 1/m.",
                   "N in {16, 64, 1000{|, 100000}}, m in 2..4", count_dividing_primes},
                  {exact,
                   "Keys that stay apart collide under the line with a chance of at most "
                   "(1 + m/q)^2/m, which is at most 4/m.",
                   small_sizes,
                   [](Case& c) {
                     let_small_primes(c);
                     c.at_most("the line's constant", universal(c, "affine where $q, p = q, $m"),
                               "(1 + m/q)^2");
                     c.at_most("m", c["m"], "q");
                   }}},
        .example = "N = 16, m = 3"},

       {.id = "two-sum",
        .statement = "With a chained table of n slots under a universal family, finding two of n "
                     "numbers with a given sum takes linear time in the mean.",
        .checks = {{exact, "For every set and sum, the answer is right and takes at most 4n tests.",
                    "p in {5, 7{|, 11}}, n in 2..{3|4}, m = n",
                    [](Case& c) {
                      const Values values = values_of(c, "carter-wegman where $p, $m");
                      for_each_subset(c["p"], c["n"], [&](const Numbers& numbers) {
                        for (Number sum = 0; sum < 2 * c["p"]; ++sum)
                          find_two_with_sum(c, values, numbers, sum);
                      });
                    }},
                   {exact, "The bound holds for the first n numbers as n grows.",
                    "p = {37|131}, n in {4, 8, 16, 32{|, 64, 128}}, m = n", [](Case& c) {
                      find_two_with_sum(c, values_of(c, "carter-wegman where $p, $m"),
                                        first_numbers(c["n"]), c["n"]);
                    }}}}}};
}

}  // namespace hashproof::catalogue

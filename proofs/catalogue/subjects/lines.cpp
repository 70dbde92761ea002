#include <algorithm>

#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis a_is_not_zero = {"a is not zero", "a-not-zero"};
constexpr Hypothesis few_buckets = {"m <= p"};
constexpr std::string_view primes_and_buckets = "p in 2..{19|53}, m in 1..p";
constexpr std::string_view zero_allowed = "multiplicative where $p, $m, a in [p]";

std::string_view carter_wegman(const Case& c) {
  return c.assumes(a_is_not_zero) ? "carter-wegman where $p, $m" : "affine where $p, $m";
}

/// The pairs (h(x), h(y)), each as one number.
Numbers images(const Values& values, Number x, Number y) {
  Numbers pairs;
  for (const Numbers& h : values) pairs.push_back((h[x] * h.size()) + h[y]);
  return pairs;
}

void lines_meet_each_pair_once(Case& c) {
  c.let("m", "p");
  const Values values = values_of(c, carter_wegman(c));
  for_each_pair(c, c["p"], [&](Number x, Number y) {
    c.equal("the number of different (u, v)", distinct(images(values, x, y)), "p*(p - 1)");
    c.equal("the number of (a, b) with u = v", collisions(values, x, y), 0);
  });
}

void count_congruent_residues(Case& c) {
  const Number p = c["p"];
  const Numbers bucket = values_of(c, "x mod m where $p, $m, x in [p]")[0];
  Number all = 0;
  for (Number u = 0; u < p; ++u) {
    const Number partners = static_cast<Number>(std::ranges::count(bucket, bucket[u])) - 1;
    c.note("u =", {u});
    c.at_most("the number of other v in its bucket", partners, "(p - 1)/m");
    all += partners;
  }
  c.note("");
  c.equal("the number of such (u, v)", all, "(p // m)*(p - m + p % m)");
}

void slope_zero_is_the_diagonal(Case& c) {
  const Number p = c["p"];
  const Values values = values_of(c, "affine where $p, m = p");
  // The slope changes slowest, so the first p functions have a = 0.
  const Values flat(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(p));
  for_each_pair(c, p, [&](Number x, Number y) {
    c.equal("the number of different images", distinct(images(values, x, y)), "p^2");
    c.equal("the number of (a, b) with equal values", collisions(values, x, y), "p");
    c.equal("the number of those with a = 0", collisions(flat, x, y), "p");
  });
}

}  // namespace

Subject lines() {
  return {
      "lines",
      "Lines modulo a prime",
      "Keys are below p, and there are m buckets. A family is c-universal if two keys collide with "
      "probability at most c/m, and strongly so if they meet two given buckets with at most c/m^2.",
      {{.id = "carter-wegman",
        .statement = "((ax + b) mod p) mod m is 1-universal. With p = qm + r, every pair of keys "
                     "collides under q(p - m + r) of the p(p - 1) functions, a share below 1/m if "
                     "m > 1.",
        .hypotheses = {p_is_prime, a_is_not_zero, few_buckets},
        .checks = {{exact, "The constant is at most 1.", primes_and_buckets,
                    [](Case& c) { c.at_most("c", universal(c, carter_wegman(c)), 1); }},
                   {exact, "Every pair has the stated count, and c < 1 if m > 1.",
                    primes_and_buckets,
                    [](Case& c) {
                      c.let("q", "p // m");
                      c.let("r", "p % m");
                      const Values values = values_of(c, carter_wegman(c));
                      for_each_pair(c, c["p"], [&](Number x, Number y) {
                        c.equal("the number of collisions", collisions(values, x, y),
                                "q*(p - m + r)");
                      });
                      if (c["m"] > 1) c.below("c", universal(c, carter_wegman(c)), 1);
                    }},
                   {exact, "The constant is 12/17 here.", "p = 17, m = 6",
                    [](Case& c) { c.equal("c", universal(c, carter_wegman(c)), "12/17"); }}},
        .steps = {{exact,
                   "Fix two keys, and let u and v be their values modulo p. Each pair u != v comes "
                   "from exactly one (a, b).",
                   "p in 2..{19|53}", lines_meet_each_pair_once},
                  {exact,
                   "So the keys collide as often as different u and v agree modulo m. Each u has "
                   "at most (p - 1)/m such partners among the p - 1 others.",
                   primes_and_buckets, count_congruent_residues}},
        .general_bounds = {{Property::Universal, "carter-wegman", "1", "p prime, m in 1..p"}},
        .example = "p = 7, m = 3"},

       {.id = "affine-bijection",
        .statement = "For two different keys, (a, b) -> (ax + b, ay + b) permutes the pairs of "
                     "residues modulo p. The two values are equal exactly when a = 0.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "All p^2 images differ, and the p with equal values have a = 0.",
                    "p in 2..{19|53}", slope_zero_is_the_diagonal}},
        .general_bounds = {{Property::Strong, "affine where m = p", "1", "p prime"}}},

       {.id = "affine-universal",
        .statement = "If a may be 0, ((ax + b) mod p) mod m has c <= (ceil(p/m) m/p)^2 and c <= 2, "
                     "but is in general not 1-universal.",
        .hypotheses = {p_is_prime, few_buckets},
        .checks = {{exact, "Both bounds hold, and c > 1 for 1 < m < p.", primes_and_buckets,
                    [](Case& c) {
                      const Computed least = universal(c, "affine where $p, $m");
                      c.at_most("c", least, "(ceil(p/m)*m/p)^2");
                      c.at_most("c", least, 2);
                      if (c.is("m > 1 and m < p")) c.above("c", least, 1);
                    }},
                   {exact, "The constant is 294/289 here.", "p = 17, m = 6",
                    [](Case& c) { c.equal("c", universal(c, "affine where $p, $m"), "294/289"); }}},
        .general_bounds = {{Property::Universal, "affine", "(ceil(p/m)*m/p)^2",
                            "p prime, m in 1..p"},
                           {Property::Universal, "affine", "2", "p prime, m in 1..p"}}},

       {.id = "affine-strong",
        .statement =
            "If a may be 0, ((ax + b) mod p) mod m is strongly (ceil(p/m) m/p)^2-universal, and so "
            "strongly 4-universal.",
        .hypotheses = {p_is_prime, few_buckets},
        .checks = {{exact, "The strong constant is exactly that, and at most 4.",
                    primes_and_buckets,
                    [](Case& c) {
                      const Computed least = strong(c, "affine where $p, $m");
                      c.equal("c", least, "(ceil(p/m)*m/p)^2");
                      c.at_most("c", least, 4);
                    }},
                   {exact, "It is 324/289 here.", "p = 17, m = 6",
                    [](Case& c) { c.equal("c", strong(c, "affine where $p, $m"), "324/289"); }}},
        .general_bounds = {{Property::Strong, "affine", "(ceil(p/m)*m/p)^2", "p prime, m in 1..p"},
                           {Property::Strong, "affine", "4", "p prime, m in 1..p"}}},

       {.id = "affine-strong-tight",
        .statement = "The 4 of affine-strong cannot be lowered: with m = p - 1 the strong constant "
                     "comes as close "
                     "to 4 as one likes.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "The constant is 4(1 - 1/p)^2, which is within 8/p of 4.",
                    "p in 2..{31|79}, m = p - 1",
                    [](Case& c) {
                      const Computed least = strong(c, "affine where $p, $m");
                      c.equal("c", least, "4*(1 - 1/p)^2");
                      c.above("c", least, "4 - 8/p");
                    }},
                   {exact, "It is 3600/961 here.", "p = 31, m = 30",
                    [](Case& c) { c.equal("c", strong(c, "affine where $p, $m"), "3600/961"); }}}},

       {.id = "multiplicative",
        .statement = "Without b, a pair collides under at most 2 floor((p - 1)/m) multipliers. So "
                     "(ax mod p) mod m is 2-universal. It is not 1-universal.",
        .hypotheses = {p_is_prime, a_is_not_zero, few_buckets},
        .checks = {{exact, "The constant is at most 2, and the count within its bound.",
                    primes_and_buckets,
                    [](Case& c) {
                      const Family family =
                          family_of(c, c.assumes(a_is_not_zero) ? "multiplicative where $p, $m"
                                                                : zero_allowed);
                      const Computed least = constant(c, family);
                      c.at_most("c", least, 2);
                      c.at_most("c", least, "2*floor((p - 1)/m)*m/(p - 1)");
                    }},
                   {exact, "The constant is 3/2 here, at the keys 1 and 4.", "p = 17, m = 6",
                    [](Case& c) {
                      c.equal("c", universal(c, "multiplicative where $p, $m"), "3/2");
                      c.reads("the worst pair", worst_pair(c, "multiplicative where $p, $m"),
                              "1 4");
                    }}},
        .general_bounds = {{Property::Universal, "multiplicative", "2", "p prime, m in 1..p"}}},

       {.id = "multiplicative-zero",
        .statement = "(ax mod p) mod m stays 2-universal if a may be 0.",
        .hypotheses = {{"p is prime", "", "p", "prime(p)"}, few_buckets},
        .checks = {{exact, "The constant is at most 2.", primes_and_buckets,
                    [](Case& c) { c.at_most("c", universal(c, zero_allowed), 2); }}},
        .repair = {
            {exact, "Either dropping b or allowing a = 0 keeps c <= 2. Doing both gives c < 3.",
             primes_and_buckets,
             [](Case& c) {
               c.at_most("c without b", universal(c, "multiplicative where $p, $m"), 2);
               c.at_most("c with a = 0", universal(c, "affine where $p, $m"), 2);
               c.below("c with both", universal(c, zero_allowed), 3);
             }},
            {exact, "At p = 7 and m = 5 it is 15/7.", "p = 7, m = 5",
             [](Case& c) { c.equal("c", universal(c, zero_allowed), "15/7"); }}}}}};
}

}  // namespace hashproof::catalogue

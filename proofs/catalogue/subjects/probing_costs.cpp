#include <cmath>

#include "../../../families/numbers/dice.hpp"
#include "../../../tables/schemes/hash_choices.hpp"
#include "../measures/cases.hpp"
#include "../measures/choices.hpp"
#include "../measures/costs.hpp"
#include "../measures/families.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view uniform_sizes = "m in 2..{5|7}, n in 1..m - 1";
constexpr const char* linear_hit = "(1 + sum(falling(n - 1, k)/m^k for k in [n]))/2";
constexpr const char* linear_miss = "(1 + sum((k + 1)*falling(n, k)/m^k for k in [n + 1]))/2";

void cost_as_linear(Case& c, const Design& design) {
  const ExactCosts costs = enumerated(c, design);
  c.equal("S", costs.hit, linear_hit);
  if (c["n"] < c["m"]) c.equal("U", costs.miss, linear_miss);
}

void bound_linear(Case& c, const ExactCosts& costs) {
  c.at_most("S", costs.hit, "(1 + 1/(1 - n/m))/2");
  c.at_most("U", costs.miss, "(1 + 1/(1 - n/m)^2)/2");
  c.at_most("U", costs.miss, "1/(1 - n/m)^2");
}

void count_long_misses(Case& c) {
  const Number m = c["m"];
  const Design design = {Scheme::Uniform};
  const tables::HashChoices orders(design, m);
  const auto count = static_cast<Number>(orders.count());
  for_each_subset(m, c["n"], [&](const Numbers& taken) {
    Filled table(design, m, taken);
    Numbers longer(m + 1);
    for (Number order = 0; order < count; ++order) {
      const Number tests = table.miss(orders[order].first, orders[order].second).tests;
      for (Number i = 0; i < tests; ++i) ++longer[i];
    }
    for (Number i = 1; i <= taken.size() + 1; ++i) {
      c.let("i", i);
      c.note("slots " + spaced(taken) + " taken, i =", {i});
      c.equal("the chance", Rational(longer[i], count), "falling(n, i)/falling(m, i)");
      c.at_most("the chance", Rational(longer[i], count), "(n/m)^i");
    }
  });
}

/// The mean of the occupied slots before the first empty one, if each is occupied with chance α.
Rational sum_of_powers(const Case& c) {
  const Number m = c["m"];
  const Number n = c["n"];
  return every_run([&](Choices& choices) {
           while (choices.goes_on({}) && choices.below(m) < n) {
           }
           return Numbers();
         }).draws -
         1;
}

/// -ln(1 - α)/α, rounded towards the side on which the comparison is sure.
void let_log_bound(Case& c, bool from_below) {
  const Number m = c["m"];
  const Number free = m - c["n"];
  c.let("log", from_below ? ln_from_below(m) - ln_from_above(free)
                          : ln_from_above(m) - ln_from_below(free));
}

void hit_within_log(Case& c, const Computed& hit) {
  let_log_bound(c, true);
  c.at_most("S", hit, "log*m/n");
}

double logarithmic_hit(const Case& c) {
  const double m = c.real("m");
  const double n = c.real("n");
  return std::log((m + 1) / (m - n + 1)) * m / n;
}

/// Homes and steps come from two random lines modulo 2^61 - 1.
void probe_with_pairwise_hashes(Case& c) {
  constexpr Number p = (Number{1} << 61) - 1;
  const Number m = c["m"];
  const Number n = c["n"];
  Dice dice(c.options().seed);
  const Estimate miss = estimate(c["tables"], [&] {
    const Numbers line = {dice.below(p), dice.below(p), dice.below(p), dice.below(p)};
    Filled table({Scheme::Double}, m, 2 * n);
    double tests = 0;
    for (Number key = 0; key < 2 * n; ++key) {
      const Uint128 x = scrambled(key) % p;
      table.set_hash(key, static_cast<Number>(((line[0] * x) + line[1]) % p) % m,
                     1 + (static_cast<Number>(((line[2] * x) + line[3]) % p) % (m - 1)));
      if (key < n) table.insert(key);
      if (key >= n) tests += static_cast<double>(table.search(key).tests);
    }
    return tests / static_cast<double>(n);
  });
  c.near("U", miss, 1 / (1 - (c.real("n") / c.real("m"))), 0.01);
}

constexpr std::string_view halving_family =
    "((a*x + b) mod p) // t where $p, x in [p], a in 1..p-1, b in [p], t in 1..2, buckets = 2*p";

/// A table of 2^l slots, half full of consecutive keys.
Rational hit_under_multiply_shift(const Case& c, Number l) {
  return hit_under(c, Scheme::Linear, "multiply-shift where $w, l = " + std::to_string(l),
                   first_numbers(Number{1} << (l - 1)))
      .value;
}

}  // namespace

Subject probing_costs() {
  return {
      "probing-costs",
      "The cost of open addressing",
      "S and U are the mean slots read by a hit and a miss, with n keys in m slots at the load "
      "α = n/m. U needs n < m. Q_r(m, n) is the sum of C(r + k, k) n(n - 1)...(n - k + 1)/m^k over "
      "k >= 0, and H(n) = 1 + 1/2 + ... + 1/n.",
      {{.id = "linear-exact",
        .statement = "Linear probing has S = (1 + Q_0(m, n - 1))/2 and U = (1 + Q_1(m, n))/2. Any "
                     "other fixed step costs the same.",
        .hypotheses = {ideal_hashes, step_is_coprime},
        .checks = {{exact, "The real table has these costs.", "m in 1..{8|14}, n in 1..m",
                    [](Case& c) { cost_as_linear(c, {Scheme::Linear}); }},
                   {exact, "It has them with the step s.",
                    "m in 3..{6|10}, s in 2..m - 1, n in 1..m",
                    [](Case& c) {
                      const auto offset = [s = c["s"]](tables::KeyNumber, std::size_t i,
                                                       std::size_t m) { return i * s % m; };
                      cost_as_linear(c, {.scheme = Scheme::Linear, .offset = offset});
                    }}},
        .example = "m = 5, n = 3"},

       {.id = "linear-limit",
        .statement =
            "Linear probing has S <= (1 + 1/(1 - α))/2 and U <= (1 + 1/(1 - α)^2)/2, which "
            "is at most 1/(1 - α)^2. The first two bounds are also the limits.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real table keeps the bounds.", "m in 2..{8|14}, n in 1..m - 1",
                    [](Case& c) { bound_linear(c, enumerated(c, {Scheme::Linear})); }},
                   {exact, "So do the exact forms of larger tables.",
                    "m in {20, 50{|, 100, 200}}, n in 1..m - 1",
                    [](Case& c) { bound_linear(c, closed_form(c, Scheme::Linear)); }},
                   {simulation, "The limits, 2.17 and 6.06 at α = 0.7, are met within 0.02.",
                    "slots = 10000, tables = {100|2000}, load in {0.5, 0.7}",
                    [](Case& c) {
                      const double gap = 1 - c.real("load");
                      const EstimatedCosts costs = simulated(c, Scheme::Linear);
                      c.near("S", costs.hit, (1 + (1 / gap)) / 2, 0.02);
                      c.near("U", costs.miss, (1 + (1 / (gap * gap))) / 2, 0.02);
                    }}}},

       {.id = "uniform-tail",
        .statement =
            "Under uniform probing, the first i slots of a miss are all taken with the "
            "chance n(n - 1)...(n - i + 1)/(m(m - 1)...(m - i + 1)), which is at most α^i.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "This holds in every real table, over all orders of the slots.",
                    uniform_sizes, count_long_misses}},
        .example = "m = 4, n = 2",
        .remark = "The product is often printed for i - 1 slots."},

       {.id = "uniform-miss",
        .statement = "Uniform probing has S <= U = (m + 1)/(m - n + 1) <= 1/(1 - α).",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real table has these costs.", uniform_sizes,
                    [](Case& c) {
                      const ExactCosts costs = enumerated(c, {Scheme::Uniform});
                      c.equal("U", costs.miss, "(m + 1)/(m - n + 1)");
                      c.at_most("U", costs.miss, "1/(1 - n/m)");
                      c.at_most("S", costs.hit, costs.miss);
                    }}},
        .example = "m = 4, n = 2"},

       {.id = "uniform-miss-slip",
        .statement = "Uniform probing has U < 1 - α, by way of α + α^2 + ... = 1/(1 - α).",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "U is below 1 - α.", uniform_sizes,
                    [](Case& c) {
                      c.below("U", enumerated(c, {Scheme::Uniform}).miss, "1 - n/m");
                    }},
                   {exact, "The series sums to 1/(1 - α).", uniform_sizes,
                    [](Case& c) { c.equal("the sum", sum_of_powers(c), "1/(1 - n/m)"); }}},
        .repair = {{exact,
                    "The series sums to α/(1 - α) and bounds the taken slots. With the empty slot "
                    "at the end, 1 <= U <= 1/(1 - α).",
                    uniform_sizes,
                    [](Case& c) {
                      const Computed miss = enumerated(c, {Scheme::Uniform}).miss;
                      c.equal("the sum", sum_of_powers(c), "(n/m)/(1 - n/m)");
                      c.at_least("U", miss, 1);
                      c.at_most("U", miss, 1 + sum_of_powers(c));
                    }}}},

       {.id = "uniform-hit",
        .statement = "Uniform probing has S = (m + 1)(H(m + 1) - H(m - n + 1))/n.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real table has this cost.", "m in 1..{5|7}, n in 1..m",
                    [](Case& c) {
                      c.equal("S", enumerated(c, {Scheme::Uniform}).hit,
                              "(m + 1)*(H(m + 1) - H(m - n + 1))/n");
                    }}},
        .example = "m = 4, n = 3"},

       {.id = "uniform-hit-log",
        .statement = "Under uniform probing, S is about ln((m + 1)/(m - n + 1))/α. The "
                     "approximation is no bound, in "
                     "either direction.",
        .hypotheses = {ideal_hashes},
        .checks = {{band, "Up to α = 0.9, the exact form is within 3/m of it.",
                    "m in {10, 100, 500{|, 3000}}, n in m/10..9*m/10 step m/10",
                    [](Case& c) {
                      c.near("S", to_double(closed_form(c, Scheme::Uniform).hit.value),
                             logarithmic_hit(c), 3 / c.real("m"));
                    }},
                   {band, "It is below the real table's cost at m = n = 1, and above it at 4.",
                    "m in {1, 4}, n = m",
                    [](Case& c) {
                      const double hit = to_double(enumerated(c, {Scheme::Uniform}).hit.value);
                      c.answers("is it too high", logarithmic_hit(c) > hit, c["m"] == 4);
                    }}}},

       {.id = "uniform-hit-bound",
        .statement = "Uniform probing has S <= -ln(1 - α)/α, so the looser bound with 1/α added "
                     "holds too.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real table keeps the bound.", uniform_sizes,
                    [](Case& c) { hit_within_log(c, enumerated(c, {Scheme::Uniform}).hit); }},
                   {exact, "So does the exact form of larger tables.",
                    "m in 2..{59|200}, n in 1..m - 1",
                    [](Case& c) { hit_within_log(c, closed_form(c, Scheme::Uniform).hit); }}}},

       {.id = "bounds-any-probing",
        .statement = "U <= 1/(1 - α) and S <= -ln(1 - α)/α hold for every kind of probing.",
        .hypotheses = {ideal_hashes},
        .checks =
            {{exact, "The real linear table keeps the bound on U.", "m in 2..12, n in 1..m - 1",
              [](Case& c) { c.at_most("U", enumerated(c, {Scheme::Linear}).miss, "1/(1 - n/m)"); }},
             {exact, "The exact form for linear probing keeps the bound on S.",
              "m in 2..20, n in 1..m - 1",
              [](Case& c) {
                let_log_bound(c, false);
                c.at_most("S", closed_form(c, Scheme::Linear).hit, "log*m/n");
              }}},
        .repair =
            {{exact, "They hold for uniform probing.", uniform_sizes,
              [](Case& c) {
                const ExactCosts costs = enumerated(c, {Scheme::Uniform});
                c.at_most("U", costs.miss, "1/(1 - n/m)");
                hit_within_log(c, costs.hit);
              }},
             {exact, "Linear probing has U = 83123/41472 with 6 keys in 12 slots.", "m = 12, n = 6",
              [](Case& c) { c.equal("U", enumerated(c, {Scheme::Linear}).miss, "83123/41472"); }}}},

       {.id = "double-uniform",
        .statement = "In the limit, double hashing costs what uniform probing does.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The costs are equal in the smallest prime tables.",
                    "m in {2, 3, 5}, n in 1..m",
                    [](Case& c) {
                      const ExactCosts costs = enumerated(c, {Scheme::Double});
                      const ExactCosts uniform = enumerated(c, {Scheme::Uniform});
                      c.equal("S", costs.hit, uniform.hit);
                      c.equal("U", costs.miss, uniform.miss);
                    }},
                   {exact, "They are not equal in general: U is 706/441 here, not 8/5.",
                    "m = 7, n = 3",
                    [](Case& c) { c.equal("U", enumerated(c, {Scheme::Double}).miss, "706/441"); }},
                   {simulation, "The limits of uniform probing are met within 0.02.",
                    "slots = 10007, tables = {60|2000}, load in {0.5, {|0.7, }0.9}",
                    [](Case& c) {
                      const double a = c.real("load");
                      const EstimatedCosts costs = simulated(c, Scheme::Double);
                      c.near("S", costs.hit, -std::log(1 - a) / a, 0.02);
                      c.near("U", costs.miss, 1 / (1 - a), 0.02);
                    }}}},

       {.id = "linear-universal",
        .statement =
            "A universal family does not make linear probing fast. At α = 1/2, where an ideal hash "
            "has S < 3/2, "
            "S can grow like n. Under multiply-shift, it grows like log n on consecutive keys.",
        .checks =
            {{exact,
              "Take (ax + b) mod p, and halve it or not by the toss of a coin. That is universal "
              "into 2p slots, "
              "and the keys below p have S = 1 + (p^2 - 1)/(8p).",
              "p in 3..{31|101} if prime(p)",
              [](Case& c) {
                c.at_most("c", universal(c, halving_family), 1);
                c.equal("S", hit_under(c, Scheme::Linear, halving_family, first_numbers(c["p"])),
                        "1 + (p^2 - 1)/(8*p)");
              }},
             {exact,
              "Under multiply-shift, each doubling of the keys and slots adds at least 1/12 to S.",
              "l in 4..{8|10}, w = l + 4",
              [](Case& c) {
                c.at_least(
                    "the rise of S",
                    hit_under_multiply_shift(c, c["l"]) - hit_under_multiply_shift(c, c["l"] - 1),
                    "1/12");
              }}},
        .remark = "linear-five-independent takes the same keys."},

       {.id = "linear-five-independent",
        .statement = "Under a 5-independent family, linear probing has a bounded S at each load "
                     "below 1, whatever the keys.",
        .checks = {{exact, "Up to five keys cost what they do under an ideal hash.",
                    "m in {5, 7{|, 11}}, n in 2..5",
                    [](Case& c) {
                      c.let("p", c["m"]);
                      c.equal("S",
                              hit_under(c, Scheme::Linear, "random-polynomial where $p, k = 5",
                                        first_numbers(c["n"])),
                              closed_form(c, Scheme::Linear).hit);
                    }},
                   {simulation,
                    "Under polynomials of degree 4, consecutive keys at α = 1/2 stay within 0.03 "
                    "of the ideal S at each size.",
                    "p in {61, 251, 1021{|, 4093}}, m = p, n = (p - 1)/2, tables = {400|1500}",
                    [](Case& c) {
                      c.near("S",
                             simulated_hit_under(c, Scheme::Linear,
                                                 "random-polynomial where $p, k = 5",
                                                 first_numbers(c["n"])),
                             to_double(closed_form(c, Scheme::Linear).hit.value), 0.03);
                    }}},
        .remark = "The checks try one family, on the keys that are slow in linear-universal."},

       {.id = "double-pairwise",
        .statement = "For double hashing to cost what uniform probing does in the limit, it is "
                     "enough that the home and the step each come from a "
                     "strongly universal family.",
        .checks = {{simulation,
                    "One such pair of families, on one set of scattered keys, meets the limit of U "
                    "within 0.01.",
                    "m = 10007, n in {5000{|, 9000}}, tables = {40|1000}",
                    probe_with_pairwise_hashes}},
        .remark = "The statement is about all such families and all keys, so that settles nothing.",
        .is_open = true},

       {.id = "quadratic-cost",
        .statement = "Quadratic probing has roughly S = 1 - ln(1 - α) - α/2 and "
                     "U = 1/(1 - α) - α - ln(1 - α): 2.85 and 11.4 at α = 0.9.",
        .hypotheses = {ideal_hashes, {"the offsets are i(i + 1)/2, and m is a power of two"}},
        .checks = {{simulation, "The real table is within 1% of that S, and 6% of that U.",
                    "slots = 8192, tables = {60|2000}, load in {0.5, 0.7, 0.9}",
                    [](Case& c) {
                      const double a = c.real("load");
                      const double hit = 1 - std::log(1 - a) - (a / 2);
                      const double miss = (1 / (1 - a)) - a - std::log(1 - a);
                      const EstimatedCosts costs = simulated(c, Scheme::Quadratic);
                      c.near("S", costs.hit, hit, 0.01 * hit);
                      c.near("U", costs.miss, miss, 0.06 * miss);
                    }}},
        .remark = "These come from a model in which each home has its own random sequence."}}};
}

}  // namespace hashproof::catalogue

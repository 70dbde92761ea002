#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/dice.hpp"
#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view enumerable = "m in 1..6, n in 1..6 if m^n <= {4096|46656}";

/// The assignments of n keys to m slots that put at most k in each, slot by slot.
template <class Count>
Count assignments_within(Number m, Number n, Number k) {
  std::vector<std::vector<Count>> choose = {{1}};
  for (Number row = 1; row <= n; ++row) {
    std::vector<Count> next(row + 1, 1);
    for (Number i = 1; i < row; ++i) next[i] = choose.back()[i - 1] + choose.back()[i];
    choose.push_back(std::move(next));
  }
  std::vector<Count> ways(n + 1);
  ways[0] = 1;
  for (Number slot = 0; slot < m; ++slot) {
    for (Number keys = n; keys > 0; --keys) {
      for (Number here = 1; here <= std::min(k, keys); ++here)
        ways[keys] += choose[keys][here] * ways[keys - here];
    }
  }
  return ways[n];
}

Rational chance_of_longer(Number m, Number n, Number k) {
  return 1 - Rational(assignments_within<Integer>(m, n, k), pow(m, n));
}

Rational counted_longest(const Case& c) {
  Rational sum;
  for (Number k = 0; k < c["n"]; ++k) sum = sum + chance_of_longer(c["m"], c["n"], k);
  return sum;
}

/// How many of the real tables give each value of the measure.
Numbers tally_tables(Case& c, Number (*measure)(const Filled&)) {
  Numbers tables(c["n"] + 1);
  for_each_table(c, {}, [&](Filled& table, const Numbers&) { ++tables[measure(table)]; });
  return tables;
}

Number longest_chain(const Filled& table) { return table.longest(); }

Rational moment(const Numbers& tally, Number power) {
  Integer sum;
  Integer all;
  for (Number value = 0; value < tally.size(); ++value) {
    sum += pow(value, power) * tally[value];
    all += tally[value];
  }
  return {sum, all};
}

void lengths_are_binomial(Case& c) {
  const Numbers tables = tally_tables(c, [](const Filled& table) { return table.lengths()[0]; });
  for (Number l = 0; l < tables.size(); ++l) {
    c.let("l", l);
    c.note("l =", {l});
    c.equal("the chance", Rational(tables[l], pow(c["m"], c["n"])),
            "C(n, l)*(1 - 1/m)^(n - l)/m^l");
  }
  c.note("");
  const Rational average = moment(tables, 1);
  c.equal("the mean", average, "n/m");
  c.equal("the variance", moment(tables, 2) - average * average, "(n/m)*(1 - 1/m)");
}

void bound_the_tail(Case& c, Number j, const Rational& chance) {
  c.let("j", j);
  c.note("j =", {j});
  c.at_most("the chance of a chain of j", chance, "m*C(n, j)/m^j");
  c.at_most("the first bound", c.value("m*C(n, j)/m^j"), "n*(n/m)^(j - 1)/fact(j)");
}

void let_first_rare_length(Case& c) {
  c.let("j", 1);
  while (c.is("n*(n/m)^(j - 1)/fact(j) > 1")) c.let("j", "j + 1");
}

double longest_scale(double n) { return std::log(n) / std::log(std::log(n)); }

/// The longest chain is above k with a chance between 1 - (1 - q)^n and nq, where q is that of one
/// chain. The lower bound holds because the lengths are negatively associated.
void enclose_the_longest(Case& c) {
  constexpr std::size_t lengths = 60;
  const double n = c.real("n");
  std::vector<double> chances = {std::exp(n * std::log1p(-1 / n))};
  for (std::size_t l = 0; l < lengths; ++l) {
    const auto length = static_cast<double>(l);
    chances.push_back(chances.back() * (n - length) / ((length + 1) * (n - 1)));
  }
  double longer = 0;
  double low = 0;
  double high = 0;
  for (std::size_t l = lengths; l > 0; --l) {
    longer += chances[l];
    low -= std::expm1(n * std::log1p(-longer));
    high += std::min(1.0, n * longer);
  }
  c.between("the ratio of the lower bound", low / longest_scale(n), 1, 2);
  c.between("the ratio of the upper bound", high / longest_scale(n), 1, 2);
}

void simulate_the_longest(Case& c) {
  const Number n = c["n"];
  Dice dice(c.options().seed);
  const Estimate ratio = estimate(c["tables"], [&] {
    Numbers homes(n);
    for (Number& home : homes) home = dice.below(n);
    return static_cast<double>(Filled({}, n, homes).longest()) / longest_scale(c.real("n"));
  });
  c.near("the ratio", ratio, 1.5, 0.5);
}

}  // namespace

Subject chain_lengths() {
  return {
      "chain-lengths",
      "The lengths of chains",
      "n keys go to m chains, at the load α = n/m. t(j) stands for n α^(j-1)/j!.",
      {{.id = "chain-length",
        .statement =
            "A chain has l keys with the binomial chance C(n, l) m^-l (1 - 1/m)^(n-l). Its "
            "length has the mean α and the variance α(1 - 1/m).",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "All real tables together give that.", enumerable,
                    lengths_are_binomial}},
        .example = "m = 4, n = 4"},

       {.id = "max-tail",
        .statement = "Some chain has j keys or more with a chance of at most m C(n, j)/m^j, and "
                     "that is at most t(j).",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "This holds among all real tables.", enumerable,
                    [](Case& c) {
                      const Numbers tables = tally_tables(c, longest_chain);
                      Number reached = 0;
                      for (Number j = c["n"]; j > 0; --j)
                        bound_the_tail(c, j, Rational(reached += tables[j], pow(c["m"], c["n"])));
                    }},
                   {exact, "It holds where the assignments are counted slot by slot.",
                    "m in 1..{16|32}, n in 1..{16|32}",
                    [](Case& c) {
                      for (Number j = 1; j <= c["n"]; ++j)
                        bound_the_tail(c, j, chance_of_longer(c["m"], c["n"], j - 1));
                    }}},
        .example = "m = 4, n = 4"},

       {.id = "max-exact",
        .statement = "The longest chain has the mean Σ_k (1 - n!/m^n [x^n](Σ_(i<=k) x^i/i!)^m).",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "All real tables together give that.", enumerable,
                    [](Case& c) {
                      c.equal("the mean", moment(tally_tables(c, longest_chain), 1),
                              counted_longest(c));
                    }},
                   {exact, "It is 17/9 at m = n = 3, and 17/8 at m = n = 4.", "m in 3..4, n = m",
                    [](Case& c) {
                      c.equal("the mean", moment(tally_tables(c, longest_chain), 1), "17/(12 - m)");
                    }}},
        .example = "m = 4, n = 4"},

       {.id = "max-bound",
        .statement = "Let j be least with t(j) <= 1. The longest chain has a mean of at most "
                     "j + 1/j, and j is at most the least k with n <= k!.",
        .hypotheses = {ideal_hashes, {"α <= 1", "load-at-most-1", "n", "n <= m"}},
        .checks =
            {{exact, "Both bounds hold.", "m in 1..{16|32}, n in 1..{16|32}",
              [](Case& c) {
                let_first_rare_length(c);
                c.at_most("the mean", counted_longest(c), "j + 1/j");
                c.let("k", 1);
                while (c.is("n > fact(k)")) c.let("k", "k + 1");
                c.at_most("j", c["j"], "k");
              }},
             {exact,
              "A usual step of its proof, that n/i! sums to at most 1/j over i > j, fails here.",
              "m = 5, n = 3",
              [](Case& c) {
                let_first_rare_length(c);
                c.above("the first two terms", c.value("n/fact(j + 1) + n/fact(j + 2)"), "1/j");
              }}}},

       {.id = "max-growth",
        .statement = "With m = n, the longest chain grows like ln n/ln ln n in the mean.",
        .hypotheses = {ideal_hashes},
        .checks = {{simulation, "In real tables, the ratio of the two lies from 1 to 2.",
                    "n in {100, 1000, 10000{|, 100000}}, tables = {30|100}", simulate_the_longest},
                   {band, "So do the ratios of a lower and an upper bound on the mean.",
                    "digits in 2..12, n = 10^digits", enclose_the_longest},
                   {band, "The mean is 4.233 here, against 3.015, both to three places.", "n = 100",
                    [](Case& c) {
                      double sum = 0;
                      for (Number k = 0; k < 20; ++k)
                        sum += 1 - (assignments_within<double>(100, 100, k) / 1e200);
                      c.near("the mean", sum, 4.233, 0.0005);
                      c.near("ln n/ln ln n", longest_scale(c.real("n")), 3.015, 0.001);
                    }}},
        .remark = "The ratio tends to 1 so slowly that it has not begun to fall at n = 10^12."}}};
}

}  // namespace hashproof::catalogue

#include <cmath>
#include <utility>

#include "../measures/cases.hpp"
#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view coalesced_sizes = "m in 1..{5|7}, n in 1..m";
constexpr std::string_view coalesced_loads =
    "slots = 10000, tables = {100|2000}, load in {0.5, {|0.7, 0.9, }1}";
constexpr std::string_view coalesced_limit = "The limit is met within 0.001.";

void let_g(Case& c) { c.let("G", "(1 + 2/m)^n - 1 - 2*n/m"); }

double g_in_the_limit(double a) { return std::exp(2 * a) - 1 - (2 * a); }
double coalesced_miss_limit(double a) { return 1 + (g_in_the_limit(a) / 4); }
double lisch_hit_limit(double a) { return 1 + (g_in_the_limit(a) / (8 * a)) + (a / 4); }
double eisch_hit_limit(double a) { return (std::exp(a) - 1) / a; }

void count_pairs_on_chains(Case& c) {
  Number pairs = 0;
  for_each_table(c, {Scheme::Lisch}, [&](Filled& table, const Numbers&) {
    // Each key makes a pair with each later key of its chain.
    const std::vector<tables::Cell> cells = table.table().cells();
    for (const tables::Cell& cell : cells) {
      for (std::size_t at = cell.next; at != tables::nowhere; at = cells[at].next) ++pairs;
    }
  });
  let_g(c);
  c.equal("the number of pairs", pairs, "m^(n + 1)*G/4");
}

void scale_the_errors(Case& c, const ExactCosts& late, const ExactCosts& early) {
  const double m = c.real("m");
  const double a = c.real("n") / m;
  c.between("m times the error of U", m * (to_double(late.miss.value) - coalesced_miss_limit(a)),
            -4, 0);
  c.between("m times the error of LISCH's S", m * (to_double(late.hit.value) - lisch_hit_limit(a)),
            -4, 0);
  c.between("m times the error of EISCH's S", m * (to_double(early.hit.value) - eisch_hit_limit(a)),
            -4, 0);
}

/// The faulty rule, which no table of ours has. Returns the number of keys that a search finds.
Number found_when_linked_after_head(Number m, const Numbers& homes) {
  Numbers keys(m, tables::nowhere);
  Numbers next(m, tables::nowhere);
  Numbers head = first_numbers(m);
  Number free = m - 1;
  for (Number key = 0; key < homes.size(); ++key) {
    Number slot = homes[key];
    if (keys[slot] != tables::nowhere) {
      while (keys[free] != tables::nowhere) --free;
      head[free] = head[slot];
      next[free] = std::exchange(next[head[slot]], free);
      slot = free;
    }
    keys[slot] = key;
  }
  Number found = 0;
  for (Number key = 0; key < homes.size(); ++key) {
    for (Number at = homes[key]; at != tables::nowhere; at = next[at])
      found += static_cast<Number>(keys[at] == key);
  }
  return found;
}

}  // namespace

Subject coalesced_chains() {
  return {
      "coalesced",
      "Coalesced chains",
      "S and U are the mean slots read by a hit and a miss, with n keys in m slots at the load "
      "α = n/m. LISCH links a new key at the end of the chain, and EISCH right after its home. "
      "G = (1 + 2/m)^n - 1 - 2α.",
      {{.id = "coalesced-miss",
        .statement = "LISCH and EISCH have U = 1 + G/4, with the limit 1 + (e^2α - 1 - 2α)/4.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "Both real tables have this cost.", coalesced_sizes,
                    [](Case& c) {
                      let_g(c);
                      c.equal("U of LISCH", enumerated(c, {Scheme::Lisch}).miss, "1 + G/4");
                      c.equal("U of EISCH", enumerated(c, {Scheme::Eisch}).miss, "1 + G/4");
                    }},
                   {simulation, coalesced_limit, coalesced_loads,
                    [](Case& c) {
                      c.near("U", simulated(c, Scheme::Lisch).miss,
                             coalesced_miss_limit(c.real("load")), 0.001);
                    }}},
        .example = "m = 4, n = 4"},

       {.id = "lisch-pairs",
        .statement = "Over all m^n LISCH tables, the pairs of keys that share a chain number "
                     "m^(n+1) G/4.",
        .checks = {{exact, "The real tables have that many.", coalesced_sizes,
                    count_pairs_on_chains}},
        .example = "m = 4, n = 4"},

       {.id = "lisch-hit",
        .statement = "LISCH has S = 1 + G/(8α) + (n - 1)/(4m), with the limit "
                     "1 + (e^2α - 1 - 2α)/(8α) + α/4.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real table has this cost.", coalesced_sizes,
                    [](Case& c) {
                      let_g(c);
                      c.equal("S", enumerated(c, {Scheme::Lisch}).hit,
                              "1 + G*m/(8*n) + (n - 1)/(4*m)");
                    }},
                   {simulation, coalesced_limit, coalesced_loads,
                    [](Case& c) {
                      c.near("S", simulated(c, Scheme::Lisch).hit, lisch_hit_limit(c.real("load")),
                             0.001);
                    }}},
        .steps = {{exact,
                   "The key that found i others in the table costs the miss of its insert, and one "
                   "more test if its home was taken. S is the mean of these: their sum over n.",
                   coalesced_sizes,
                   [](Case& c) {
                     c.equal("S", enumerated(c, {Scheme::Lisch}).hit,
                             "sum(1 + ((1 + 2/m)^i - 1 - 2*i/m)/4 + i/m for i in [n])/n");
                   }}},
        .example = "m = 4, n = 4"},

       {.id = "eisch-hit",
        .statement =
            "EISCH has S = ((1 + 1/m)^n - 1)/α, with the limit (e^α - 1)/α. It beats LISCH "
            "exactly from four keys on.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "The real tables have this cost, and this order.", coalesced_sizes,
                    [](Case& c) {
                      const Computed hit = enumerated(c, {Scheme::Eisch}).hit;
                      c.equal("S", hit, "((1 + 1/m)^n - 1)*m/n");
                      c.answers("is it below LISCH's",
                                hit.value < enumerated(c, {Scheme::Lisch}).hit.value, c["n"] >= 4);
                    }},
                   {simulation, coalesced_limit, coalesced_loads,
                    [](Case& c) {
                      c.near("S", simulated(c, Scheme::Eisch).hit, eisch_hit_limit(c.real("load")),
                             0.001);
                    }}},
        .example = "m = 4, n = 4"},

       {.id = "coalesced-error",
        .statement = "The limits of U and S for LISCH and EISCH are off by O(1/m).",
        .hypotheses = {ideal_hashes},
        .checks = {{band, "The real tables lie below them by at most 4/m.", coalesced_sizes,
                    [](Case& c) {
                      scale_the_errors(c, enumerated(c, {Scheme::Lisch}),
                                       enumerated(c, {Scheme::Eisch}));
                    }},
                   {band, "So do the exact forms of larger tables.",
                    "m in {10, 100, 500{|, 3000}}, n in {m/2, m}",
                    [](Case& c) {
                      scale_the_errors(c, closed_form(c, Scheme::Lisch),
                                       closed_form(c, Scheme::Eisch));
                    }},
                   {band, "For U in a full table the error is -3.7/m, within 0.05/m.",
                    "m = 500, n = m",
                    [](Case& c) {
                      const double miss = to_double(closed_form(c, Scheme::Lisch).miss.value);
                      c.near("m times the error", c.real("m") * (miss - coalesced_miss_limit(1)),
                             -3.7, 0.05);
                    }}}},

       {.id = "early-position",
        .statement =
            "Early insertion may link the new key after the first key of the merged chain.",
        .checks = {{exact, "Every key is then found.", "m in 1..4, n in 1..m",
                    [](Case& c) {
                      for_each_tuple(c["m"], c["n"], [&](const Numbers& homes) {
                        c.note("homes", homes);
                        c.equal("the number of keys found",
                                found_when_linked_after_head(c["m"], homes), "n");
                      });
                    }}},
        .repair = {{exact, "Link it right after its own home slot.", "m in 1..{5|6}, n in 1..m",
                    [](Case& c) {
                      for_each_table(c, {Scheme::Eisch}, [&](Filled& table, const Numbers& homes) {
                        Number found = 0;
                        for (Number key = 0; key < homes.size(); ++key)
                          found += static_cast<Number>(table.search(key).found());
                        c.equal("the number of keys found", found, "n");
                      });
                    }}},
        .example = "m = 3, n = 3"}}};
}

}  // namespace hashproof::catalogue

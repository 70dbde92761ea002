#include <cmath>
#include <limits>

#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

using std::exp;

constexpr std::string_view any_load = "m in 1..{4|6}, n in 1..{5|6}";
constexpr std::string_view up_to_full = "m in 1..{5|7}, n in 1..m";
constexpr std::string_view large_tables =
    "slots = 10000, tables = {100|2000}, load in {0.5, {|0.7, 0.9, }1}";
constexpr std::string_view chained_limit = "The limit is met within 0.001.";
constexpr double chained_band = 0.001;

void cost_as_chaining(Case& c, Scheme scheme) {
  const ExactCosts costs = enumerated(c, {scheme});
  c.equal("S", costs.hit, "1 + (n - 1)/(2*m)");
  c.equal("U", costs.miss, "(1 - 1/m)^n + n/m");
}

void approach_chaining(Case& c, Scheme scheme) {
  const double a = c.real("load");
  const EstimatedCosts costs = simulated(c, scheme);
  c.near("S", costs.hit, 1 + (a / 2), chained_band);
  c.near("U", costs.miss, exp(-a) + a, chained_band);
}

double printed_two_pointer_miss(double a) { return (a * a / 2) + a + (exp(-a) * (2 + a)) - 1; }

struct Erasure {
  bool was_head;
  bool empties_chain;
  bool changes_begin;
};

void for_each_erasure(Case& c, const std::function<void(const Erasure&)>& visit) {
  const Design design = {Scheme::TwoPointer};
  for_each_table(c, design, [&](Filled& before, const Numbers& homes) {
    for (Number key = 0; key < homes.size(); ++key) {
      Filled after(design, c["m"], homes);
      after.erase(key);
      const std::size_t old_begin = before.table().cells()[homes[key]].begin;
      const std::size_t new_begin = after.table().cells()[homes[key]].begin;
      c.note("homes " + spaced(homes) + ", erasing key", {key});
      visit({before.search(key).position == old_begin, new_begin == tables::nowhere,
             new_begin != old_begin});
    }
  });
}

}  // namespace

Subject chain_costs() {
  return {
      "chain-costs",
      "The cost of separate chains",
      "S and U are the mean tests of a hit and of a miss, with n keys in m slots at the load "
      "α = n/m. An empty chain costs one test. Limits are for a fixed α.",
      {{.id = "chaining",
        .statement = "Chaining has S = 1 + (n - 1)/(2m) and U = (1 - 1/m)^n + α, with the limits "
                     "1 + α/2 and e^-α + α. Chains inside the table cost the same if strangers are "
                     "relocated.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "Chaining has these costs.", any_load,
                    [](Case& c) { cost_as_chaining(c, Scheme::Chaining); }},
                   {exact, "Relocation has them too.", up_to_full,
                    [](Case& c) { cost_as_chaining(c, Scheme::Relocation); }},
                   {simulation, "Both meet the limits within 0.001.", large_tables,
                    [](Case& c) {
                      approach_chaining(c, Scheme::Chaining);
                      approach_chaining(c, Scheme::Relocation);
                    }}},
        .example = "m = 4, n = 3"},

       {.id = "ordered",
        .statement = "Sorted chains leave S as it is, and give "
                     "U = (1 - 1/m)^n + 1 + α/2 - m(1 - (1 - 1/m)^(n+1))/(n + 1), with the limit "
                     "e^-α + 1 + α/2 - (1 - e^-α)/α.",
        .hypotheses = {ideal_hashes, {"the absent key is equally likely to have each rank"}},
        .checks = {{exact, "The real table has these costs.", any_load,
                    [](Case& c) {
                      const ExactCosts costs = enumerated(c, {Scheme::OrderedChaining});
                      c.equal("S", costs.hit, "1 + (n - 1)/(2*m)");
                      c.equal("U", costs.miss,
                              "(1 - 1/m)^n + 1 + n/(2*m) - m*(1 - (1 - 1/m)^(n + 1))/(n + 1)");
                    }},
                   {simulation, chained_limit, large_tables,
                    [](Case& c) {
                      const double a = c.real("load");
                      c.near("U", simulated(c, Scheme::OrderedChaining).miss,
                             exp(-a) + 1 + (a / 2) - ((1 - exp(-a)) / a), chained_band);
                    }}},
        .example = "m = 2, n = 2"},

       {.id = "two-pointer-hit",
        .statement = "With two pointers, S = 1 + (n - 1)/(2m) + (n - 1)(n - 2)/(6m^2), with the "
                     "limit 1 + α/2 + α^2/6.",
        .hypotheses = {ideal_hashes, {"a chain that starts outside its home costs one more test"}},
        .checks = {{exact, "The real table has this cost.", up_to_full,
                    [](Case& c) {
                      c.equal("S", enumerated(c, {Scheme::TwoPointer}).hit,
                              "1 + (n - 1)/(2*m) + (n - 1)*(n - 2)/(6*m^2)");
                    }},
                   {simulation, chained_limit, large_tables,
                    [](Case& c) {
                      const double a = c.real("load");
                      c.near("S", simulated(c, Scheme::TwoPointer).hit, 1 + (a / 2) + (a * a / 6),
                             chained_band);
                    }}},
        .example = "m = 3, n = 3"},

       {.id = "two-pointer-miss",
        .statement = "With two pointers, U tends to α^2/2 + α + e^-α (2 + α) - 1.",
        .hypotheses = {ideal_hashes, {"tests are counted as for two-pointer-hit"}},
        .checks = {{simulation, chained_limit, "slots = 10000, tables = 100, load in {0.1, 0.5, 1}",
                    [](Case& c) {
                      c.near("U", simulated(c, Scheme::TwoPointer).miss,
                             printed_two_pointer_miss(c.real("load")), chained_band);
                    }}},
        .repair = {{exact, "U = 1 + n(n - 1)/(2m^2), which tends to 1 + α^2/2.", up_to_full,
                    [](Case& c) {
                      c.equal("U", enumerated(c, {Scheme::TwoPointer}).miss,
                              "1 + n*(n - 1)/(2*m^2)");
                    }},
                   {band,
                    "The printed limit is too high at every load: 1.604 against 1.5 when full.",
                    "percent in 1..100",
                    [](Case& c) {
                      const double a = c.real("percent") / 100;
                      const double excess =
                          printed_two_pointer_miss(a) - limit_costs(Scheme::TwoPointer, a).miss;
                      c.between("its excess", excess, 1e-9,
                                std::numeric_limits<double>::infinity());
                      if (c["percent"] == 100) c.near("its excess", excess, 0.104, 0.0005);
                    }}},
        .example = "m = 2, n = 2"},

       {.id = "two-pointer-erase",
        .statement = "With two pointers, an erase changes BEGIN only if it empties the chain.",
        .checks = {{exact, "This holds for every table and key.", "m in 1..4, n in 1..m",
                    [](Case& c) {
                      for_each_erasure(c, [&](const Erasure& erasure) {
                        if (!erasure.empties_chain)
                          c.answers("does BEGIN change", erasure.changes_begin, false);
                      });
                    }}},
        .repair = {{exact, "BEGIN changes exactly when the head of the chain is erased.",
                    "m in 1..{4|6}, n in 1..m",
                    [](Case& c) {
                      for_each_erasure(c, [&](const Erasure& erasure) {
                        c.answers("does BEGIN change", erasure.changes_begin, erasure.was_head);
                      });
                    }}},
        .example = "m = 2, n = 2"}}};
}

}  // namespace hashproof::catalogue

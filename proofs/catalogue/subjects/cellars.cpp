#include <cmath>
#include <limits>

#include "../../../families/numbers/dice.hpp"
#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view filled_cellars =
    "slots = 10000, tables = {120|1000}, beta in {{|0.7, }0.86{|, 0.95}}, load in {0.8, {|0.9, }1}";
constexpr Hypothesis cellar_is_full = {"the cellar has filled: d >= 0"};
constexpr double cellar_band = 0.001;

/// The letters of the statements.
struct Cellar {
  Cellar(double load, double share) : beta(share), x(load / share) {
    // Newton's method, from the right of the root of a convex function.
    for (int step = 0; step < 50; ++step)
      lambda -= (std::exp(-lambda) + lambda - (1 / beta)) / (1 - std::exp(-lambda));
    d = x - lambda;
    k = 3 - (2 / beta) + (2 * lambda);
  }

  double beta;
  double x;
  double lambda = 2;
  double d = 0;
  double k = 0;
};

double lich_hit(const Cellar& t) {
  return 1 + (t.k * (std::exp(2 * t.d) - 1 - (2 * t.d)) / (8 * t.x)) + ((t.x + t.lambda) / 4) +
         (t.lambda * t.d / (4 * t.x));
}

double lich_miss(const Cellar& t) {
  return (1 / t.beta) + (t.k * (std::exp(2 * t.d) - 1) / 4) - (t.d / 2);
}

double eich_hit(const Cellar& t) {
  const double excess =
      ((std::exp(t.d) - 1) * (1 + t.lambda)) - (t.d * (1 + ((t.lambda + t.x) / 2)));
  return 1 + (t.x / 2) + (excess / t.x);
}

double eich_miss(const Cellar& t) {
  return (t.k * std::exp(2 * t.d) / 4) + (((1 / t.beta) - 1) * std::exp(t.d)) + 0.25 - (t.x / 2) +
         (1 / (2 * t.beta));
}

double vich_hit(const Cellar& t) {
  return eich_hit(t) - (((1 / t.beta) - 1) * (std::exp(t.d) - 1 - t.d) / t.x);
}

/// `when_full` is the stated value at a load of 1 and a beta of 0.86.
void meet_limit(Case& c, Scheme scheme, Estimate EstimatedCosts::* cost,
                double (*limit)(const Cellar&), double when_full) {
  const double stated = limit(Cellar(c.real("load"), c.real("beta")));
  c.near(cost == &EstimatedCosts::hit ? "S" : "U", simulated(c, scheme).*cost, stated, cellar_band);
  if (c.is("load = 1 and beta = 0.86")) c.near("the limit", stated, when_full, 0.0005);
}

void fill_the_cellar(Case& c) {
  const Number m = c["m"];
  const Number cellar = c["cellar"];
  Dice dice(c.options().seed);
  const Estimate load = estimate(c["tables"], [&] {
    Filled table({.scheme = Scheme::Lich, .cellar = cellar}, m, m + cellar);
    Number key = 0;
    // The cellar fills from the top, so slot m is its last.
    for (; table.table().entry_at(m) == nullptr; ++key) {
      table.set_hash(key, dice.below(m));
      table.insert(key);
    }
    return static_cast<double>(key) / static_cast<double>(m);
  });
  const double lambda = Cellar(1, c.real("m") / static_cast<double>(m + cellar)).lambda;
  c.near("λ", lambda, 0.6304, 0.00005);
  c.near("the number of keys over m when the cellar fills", load, lambda, cellar_band);
}

ExactCosts with_cellar(const Case& c, Scheme scheme) {
  return enumerated(c, {.scheme = scheme, .cellar = c["cellar"]});
}

void limits_ascend(Case& c, std::string_view what, double lower, double higher) {
  c.between(what, higher - lower, -1e-12, std::numeric_limits<double>::infinity());
}

void find_best_beta(Case& c, Scheme scheme, double LimitCosts::* cost, double stated) {
  double best = 1;
  for (int thousandths = 500; thousandths < 1000; ++thousandths) {
    const double beta = thousandths / 1000.0;
    if (limit_costs(scheme, 1, beta).*cost < limit_costs(scheme, 1, best).*cost) best = beta;
  }
  c.note(std::string(to_string(scheme)) + (cost == &LimitCosts::hit ? ", S" : ", U"));
  c.near("the best β", best, stated, 0.0015);
  c.between("the cost at 0.86 over the best",
            limit_costs(scheme, 1).*cost / limit_costs(scheme, 1, best).*cost, 1, 1.02);
}

}  // namespace

Subject cellars() {
  return {
      "cellars",
      "Coalesced chains with a cellar",
      "Of m' slots, the hash addresses m = βm', and the load is α = n/m'. λ >= 0 solves "
      "e^-λ + λ = 1/β. x = α/β, d = x - λ and K = 3 - 2/β + 2λ. LICH links late, EICH early, and "
      "VICH after the last cellar slot of the walk. S and U are limits.",
      {{.id = "beta-definition",
        .statement = "The equation for λ can be solved with β defined as m'/m.",
        .checks = {{exact, "1/β is at least 1, the least value that e^-λ + λ takes.",
                    "m in 1..4, cellar in 0..4",
                    [](Case& c) {
                      const Design design = {.scheme = Scheme::Lich, .cellar = c["cellar"]};
                      c.at_least("1/β", Rational(c["m"], design.total_slots(c["m"])), 1);
                    }}},
        .repair =
            {{simulation,
              "β is m/m'. Then β = 0.86 gives λ = 0.6304, and the cellar fills after λm keys, "
              "within 0.001m.",
              "m = 8600, cellar = 1400, tables = {60|2000}", fill_the_cellar}}},

       {.id = "cellar-unfilled",
        .statement = "Up to α = λβ the cellar has room, and the costs are those of chaining at the "
                     "load x: S = 1 + x/2 and U = e^-x + x. For n <= cellar + 1 that is exact.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "All three real tables then cost what a chained one does.",
                    "m in 1..{3|5}, cellar in 1..{3|5}, n in 1..cellar + 1",
                    [](Case& c) {
                      const ExactCosts chained = enumerated(c, {Scheme::Chaining});
                      for (const Scheme scheme : {Scheme::Lich, Scheme::Eich, Scheme::Vich}) {
                        c.note(std::string(to_string(scheme)));
                        const ExactCosts costs = with_cellar(c, scheme);
                        c.equal("S", costs.hit, chained.hit);
                        c.equal("U", costs.miss, chained.miss);
                      }
                    }},
                   {simulation,
                    "The limits, here 1.291 and 1.140 at α = 0.5, are met within 0.001.",
                    "slots = 10000, tables = {100|2000}, beta = 0.86, load in {{|0.2, }0.5}",
                    [](Case& c) {
                      const double x = c.real("load") / c.real("beta");
                      for (const Scheme scheme : {Scheme::Lich, Scheme::Eich, Scheme::Vich}) {
                        c.note(std::string(to_string(scheme)));
                        const EstimatedCosts costs = simulated(c, scheme);
                        c.near("S", costs.hit, 1 + (x / 2), cellar_band);
                        c.near("U", costs.miss, std::exp(-x) + x, cellar_band);
                      }
                    }}}},

       {.id = "lich-hit",
        .statement = "LICH has S = 1 + K(e^2d - 1 - 2d)/(8x) + (x + λ)/4 + λd/(4x).",
        .hypotheses = {ideal_hashes, cellar_is_full},
        .checks = {{simulation, "The limit, 1.694 when full at β = 0.86, is met within 0.001.",
                    filled_cellars,
                    [](Case& c) {
                      meet_limit(c, Scheme::Lich, &EstimatedCosts::hit, lich_hit, 1.694);
                    }}}},

       {.id = "lich-miss",
        .statement = "LICH and VICH have U = 1/β + K(e^2d - 1)/4 - d/2.",
        .hypotheses = {ideal_hashes, cellar_is_full},
        .checks = {{simulation, "The limit, 1.816 when full at β = 0.86, is met within 0.001.",
                    filled_cellars,
                    [](Case& c) {
                      for (const Scheme scheme : {Scheme::Lich, Scheme::Vich}) {
                        c.note(std::string(to_string(scheme)));
                        meet_limit(c, scheme, &EstimatedCosts::miss, lich_miss, 1.816);
                      }
                    }}}},

       {.id = "eich-hit",
        .statement = "EICH has S = 1 + x/2 + ((e^d - 1)(1 + λ) - d(1 + (λ + x)/2))/x.",
        .hypotheses = {ideal_hashes, cellar_is_full},
        .checks = {{simulation, "The limit, 1.699 when full at β = 0.86, is met within 0.001.",
                    filled_cellars,
                    [](Case& c) {
                      meet_limit(c, Scheme::Eich, &EstimatedCosts::hit, eich_hit, 1.699);
                    }}}},

       {.id = "eich-miss",
        .statement = "EICH has U = K e^2d/4 + (1/β - 1)e^d + 1/4 - x/2 + 1/(2β).",
        .hypotheses = {ideal_hashes, cellar_is_full},
        .checks = {{simulation, "The limit, 1.930 when full at β = 0.86, is met within 0.001.",
                    filled_cellars,
                    [](Case& c) {
                      meet_limit(c, Scheme::Eich, &EstimatedCosts::miss, eich_miss, 1.930);
                    }}}},

       {.id = "vich-hit",
        .statement = "VICH's S is that of EICH less (1/β - 1)(e^d - 1 - d)/x.",
        .hypotheses = {ideal_hashes, cellar_is_full},
        .checks = {{simulation, "The limit, 1.675 when full at β = 0.86, is met within 0.001.",
                    filled_cellars,
                    [](Case& c) {
                      meet_limit(c, Scheme::Vich, &EstimatedCosts::hit, vich_hit, 1.675);
                    }}}},

       {.id = "cellar-order",
        .statement = "At β = 0.86, hits rank VICH <= LICH <= EICH, and misses VICH = LICH <= EICH. "
                     "In a full table with β >= 0.89, EICH has cheaper hits than LICH.",
        .hypotheses = {ideal_hashes},
        .checks = {{exact, "In small real tables the misses rank so, and VICH has the best hits.",
                    "m in 1..{3|4}, cellar in 1..{2|3}, n in 1..m + cellar",
                    [](Case& c) {
                      const ExactCosts late = with_cellar(c, Scheme::Lich);
                      const ExactCosts early = with_cellar(c, Scheme::Eich);
                      const ExactCosts varied = with_cellar(c, Scheme::Vich);
                      c.equal("U of VICH", varied.miss, late.miss);
                      c.at_most("U of LICH", late.miss, early.miss);
                      c.at_most("S of VICH", varied.hit, late.hit);
                      c.at_most("S of VICH", varied.hit, early.hit);
                    }},
                   {band, "The limits rank so at each load, within 10^-12.", "percent in 1..100",
                    [](Case& c) {
                      const double load = c.real("percent") / 100;
                      const LimitCosts late = limit_costs(Scheme::Lich, load);
                      const LimitCosts early = limit_costs(Scheme::Eich, load);
                      const LimitCosts varied = limit_costs(Scheme::Vich, load);
                      limits_ascend(c, "S of LICH less VICH", varied.hit, late.hit);
                      limits_ascend(c, "S of EICH less LICH", late.hit, early.hit);
                      limits_ascend(c, "U of EICH less LICH", late.miss, early.miss);
                      c.near("U of VICH", varied.miss, late.miss, 1e-12);
                    }},
                   {band, "When full, the limits of EICH and LICH change places at β = 0.89.",
                    "percent in 80..99",
                    [](Case& c) {
                      const double beta = c.real("percent") / 100;
                      c.answers("has EICH the cheaper hits",
                                limit_costs(Scheme::Eich, 1, beta).hit <
                                    limit_costs(Scheme::Lich, 1, beta).hit,
                                c["percent"] >= 89);
                    }}}},

       {.id = "beta-086",
        .statement = "For a full table, β = 0.86 is close to the best choice. The best is 0.853 "
                     "for LICH's hits, 0.888 for VICH's, and 0.782 for misses.",
        .hypotheses = {ideal_hashes},
        .checks = {
            {band, "The limits have those optima within 0.0015, and 0.86 costs under 2% more.", "",
             [](Case& c) {
               find_best_beta(c, Scheme::Lich, &LimitCosts::hit, 0.853);
               find_best_beta(c, Scheme::Vich, &LimitCosts::hit, 0.888);
               find_best_beta(c, Scheme::Lich, &LimitCosts::miss, 0.782);
             }},
            {simulation, "Real LICH tables have dearer hits at a β well off on either side.",
             "slots = 10000, tables = {60|1000}, load = 1, beta in {0.6, 0.99}", [](Case& c) {
               const Estimate hit = simulated(c, Scheme::Lich).hit;
               c.between("the lower end of S", hit.mean - hit.radius, lich_hit(Cellar(1, 0.86)),
                         std::numeric_limits<double>::infinity());
             }}}}}};
}

}  // namespace hashproof::catalogue

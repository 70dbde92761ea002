#include <array>
#include <limits>
#include <span>

#include "../measures/costs.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::array by_miss = {Scheme::OrderedChaining,
                                Scheme::Chaining,
                                Scheme::TwoPointer,
                                Scheme::Vich,
                                Scheme::Lich,
                                Scheme::Eich,
                                Scheme::Lisch,
                                Scheme::Double,
                                Scheme::Linear};
constexpr std::array by_hit = {Scheme::Chaining, Scheme::TwoPointer, Scheme::Vich,
                               Scheme::Lich,     Scheme::Eich,       Scheme::Eisch,
                               Scheme::Lisch,    Scheme::Double,     Scheme::Linear};
constexpr Hypothesis equal_memory = {"all tables have equally many slots, and β = 0.86"};
constexpr std::string_view ranked_tables =
    "slots = 10007, tables = {40|1000}, beta = 0.86, load = 0.96";

/// The first neighbours that are out of order, or "none". Only the cellar schemes may tie.
std::string first_inversion(const Case& c, std::span<const Scheme> order,
                            double LimitCosts::* cost) {
  const double load = c.real("percent") / 100;
  for (std::size_t i = 1; i < order.size(); ++i) {
    const double gap = limit_costs(order[i], load).*cost - limit_costs(order[i - 1], load).*cost;
    const bool may_tie = has_cellar(order[i]) && has_cellar(order[i - 1]);
    if (gap > (may_tie ? -1e-12 : 1e-12)) continue;
    return std::string(to_string(order[i])) + " before " + std::string(to_string(order[i - 1]));
  }
  return "none";
}

void rank_real_tables(Case& c, std::span<const Scheme> order, Estimate EstimatedCosts::* cost) {
  Estimate last;
  for (const Scheme scheme : order) {
    const Estimate next = simulated(c, scheme).*cost;
    c.between("the upper end for " + std::string(to_string(scheme)), next.mean + next.radius,
              last.mean - last.radius, std::numeric_limits<double>::infinity());
    last = next;
  }
}

struct Measured {
  Scheme scheme;
  /// S and U at the loads 0.5, 0.7 and 0.9, then S and U when full.
  std::array<double, 8> costs;
};

constexpr auto measured = std::to_array<Measured>({
    {Scheme::Chaining, {1.250, 1.107, 1.350, 1.197, 1.450, 1.306, 1.500, 1.368}},
    {Scheme::OrderedChaining, {1.250, 1.070, 1.350, 1.127, 1.450, 1.197, 1.500, 1.236}},
    {Scheme::TwoPointer, {1.292, 1.125, 1.432, 1.245, 1.585, 1.405, 1.666, 1.500}},
    {Scheme::Lisch, {1.305, 1.180, 1.471, 1.414, 1.676, 1.812, 1.798, 2.096}},
    {Scheme::Eisch, {1.298, 1.180, 1.448, 1.414, 1.621, 1.812, 1.718, 2.096}},
    {Scheme::Lich, {1.290, 1.140, 1.419, 1.286, 1.589, 1.583, 1.694, 1.815}},
    {Scheme::Eich, {1.290, 1.140, 1.422, 1.319, 1.596, 1.667, 1.698, 1.930}},
    {Scheme::Vich, {1.290, 1.140, 1.419, 1.286, 1.580, 1.583, 1.674, 1.815}},
    {Scheme::Linear, {1.500, 2.497, 2.162, 6.040, 5.44, 49.4, 62.95, 10000}},
    {Scheme::Quadratic, {1.434, 2.161, 1.838, 3.807, 2.869, 12.022, 9.21, 8192}},
    {Scheme::Double, {1.387, 2.000, 1.720, 3.331, 2.558, 9.992, 8.79, 10007}},
});

void measure_again(Case& c) {
  c.let("column", "floor(5*load) - 2");
  const std::size_t column = 2 * c["column"];
  for (const auto& [scheme, costs] : measured) {
    c.let("slots", scheme == Scheme::Quadratic ? 8192 : scheme == Scheme::Double ? 10007 : 10000);
    c.note(std::string(to_string(scheme)));
    const EstimatedCosts found = simulated(c, scheme);
    const double share = is_open(scheme) ? 0.04 : 0.002;
    c.near("S", found.hit, costs[column], share * costs[column]);
    c.near("U", found.miss, costs[column + 1], share * costs[column + 1]);
  }
}

}  // namespace

Subject rankings() {
  return {
      "rankings",
      "The schemes side by side",
      "S and U are the limits of the mean tests of a hit and of a miss, at the load α.",
      {{.id = "rank-miss",
        .statement = "For α > 0.28, misses rank ordered chains < chaining < two pointers < VICH = "
                     "LICH <= EICH < LISCH < double hashing < linear probing. Below that, LISCH "
                     "beats the tables with a cellar.",
        .hypotheses = {ideal_hashes, equal_memory},
        .checks = {{band, "The limits rank so, where 10^-12 counts as a tie.", "percent in 1..99",
                    [](Case& c) {
                      c.reads("the first inversion", first_inversion(c, by_miss, &LimitCosts::miss),
                              c["percent"] > 28 ? "none" : "lisch before eich");
                    }},
                   {simulation, "No real table is significantly cheaper than the one before it.",
                    ranked_tables,
                    [](Case& c) { rank_real_tables(c, by_miss, &EstimatedCosts::miss); }}}},

       {.id = "rank-hit",
        .statement =
            "For α from 0.44 to 0.48 and above 0.94, hits rank chaining < two pointers < "
            "VICH <= LICH <= EICH < EISCH < LISCH < double hashing < linear probing. In "
            "between, VICH beats two pointers. Below, EISCH beats the tables with a cellar.",
        .hypotheses = {ideal_hashes, equal_memory},
        .checks = {{band, "The limits rank so, where 10^-12 counts as a tie.", "percent in 1..99",
                    [](Case& c) {
                      const Number percent = c["percent"];
                      c.reads("the first inversion", first_inversion(c, by_hit, &LimitCosts::hit),
                              percent < 44                    ? "eisch before eich"
                              : percent <= 48 || percent > 94 ? "none"
                                                              : "vich before two-pointer");
                    }},
                   {simulation, "No real table is significantly cheaper than the one before it.",
                    ranked_tables,
                    [](Case& c) { rank_real_tables(c, by_hit, &EstimatedCosts::hit); }}}},

       {.id = "measured-costs",
        .statement = "Tables of about 10,000 slots have the costs of the usual table of "
                     "measurements. At α = 0.9, S and U are 1.45 and 1.31 for chaining, 1.68 and "
                     "1.81 for LISCH, 2.56 and 10.0 for double hashing, and 5.4 and 49 for linear "
                     "probing.",
        .hypotheses = {ideal_hashes, equal_memory},
        .checks = {{simulation,
                    "Eleven schemes meet their figures, within 0.2% for chains and 4% for probing.",
                    "tables = {30|200}, beta = 0.86, load in {{|0.5, 0.7, }0.9{|, 1}}",
                    measure_again}}}}};
}

}  // namespace hashproof::catalogue

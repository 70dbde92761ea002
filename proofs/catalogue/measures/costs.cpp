#include "costs.hpp"

#include <cmath>

#include "../../../properties/of_tables/probes/closed_forms.hpp"
#include "../../../properties/of_tables/probes/enumerate.hpp"
#include "../../../properties/of_tables/probes/limits.hpp"
#include "../../../properties/of_tables/probes/simulate.hpp"
#include "../../../properties/of_tables/probes/under_family.hpp"
#include "families.hpp"

namespace hashproof::catalogue {
namespace {

std::size_t share_of(double slots, double share) {
  return static_cast<std::size_t>(std::llround(slots * share));
}

probes::Setting loaded_setting(Scheme scheme, double slots, double load, double beta) {
  const std::size_t m = share_of(slots, beta);
  return {{.scheme = scheme, .cellar = share_of(slots, 1) - m}, m, share_of(slots, load)};
}

ExactCosts as_exact(const probes::Costs& costs) {
  return {costs.successful.value().value, costs.unsuccessful.value().value};
}

/// A 99% interval would fail some true statement under most seeds. Twice its width does not.
Estimate widened(const probes::Figure& figure) {
  return {to_double(figure.value), 2 * figure.margin};
}

probes::Figure hit_figure(Scheme scheme, const Family& family, const Numbers& keys,
                          const probes::Request& request) {
  const probes::DrawnHash hash = {family, {keys.begin(), keys.end()}, false};
  return expected_costs({{scheme}, probes::slots_for(family), keys.size()}, hash, request)
      .successful.value();
}

}  // namespace

ExactCosts enumerated(const Case& c, const Design& design) {
  return as_exact(probes::enumerate({design, c["m"], c["n"]}));
}

ExactCosts closed_form(const Case& c, Scheme scheme) {
  const tables::Design design = {scheme};
  return as_exact(probes::closed_forms({design, c["m"], c["n"]}));
}

EstimatedCosts simulated(const Case& c, Scheme scheme) {
  const probes::Setting setting = loaded_setting(scheme, c.real("slots"), c.real("load"),
                                                 has_cellar(scheme) ? c.real("beta") : 1);
  const probes::Costs costs = probes::simulate(setting, c["tables"], c.options());
  return {widened(*costs.successful), widened(*costs.unsuccessful)};
}

Computed hit_under(const Case& c, Scheme scheme, std::string_view family, const Numbers& keys) {
  return hit_figure(scheme, family_of(c, family), keys,
                    {probes::Way::Exact, std::nullopt, c.options()})
      .value;
}

Estimate simulated_hit_under(const Case& c, Scheme scheme, std::string_view family,
                             const Numbers& keys) {
  return widened(hit_figure(scheme, family_of(c, family), keys,
                            {probes::Way::Simulate, c["tables"], c.options()}));
}

LimitCosts limit_costs(Scheme scheme, double load, double beta) {
  constexpr double slots = 1e6;
  const probes::Limits limits =
      probes::limits_of(loaded_setting(scheme, slots, load, has_cellar(scheme) ? beta : 1));
  return {limits.successful.value().value.value(), limits.unsuccessful.value().value.value()};
}

Estimate estimate(Number trials, const std::function<double()>& trial) {
  double sum = 0;
  double squares = 0;
  for (Number done = 0; done < trials; ++done) {
    const double value = trial();
    sum += value;
    squares += value * value;
  }
  const auto count = static_cast<double>(trials);
  const double variance = std::max(squares - (sum * sum / count), 0.0) / (count - 1);
  return {sum / count, 5.2 * std::sqrt(variance / count)};
}

}  // namespace hashproof::catalogue

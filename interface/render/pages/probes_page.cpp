#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/decimal.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/probes/curve.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

using probes::Costs;
using probes::Limits;

struct Quantity {
  std::string_view label;
  std::optional<probes::Figure> Costs::* figure;
  std::optional<probes::Limit> Limits::* limit;
};

void add_mark(const probes::Ranked& result, const Quantity& quantity, bool is_asked,
              Series& series) {
  const std::optional<probes::Figure>& figure = result.costs.*quantity.figure;
  if (!figure) return;
  const Point at = {to_double(load_of(result.setting)), to_double(figure->value)};
  series.marks.push_back(
      {at,
       fmt::format("{}, n = {}, m = {}: about {:.4g} ({})", series.name, result.setting.n,
                   result.setting.m, at.y, to_string(figure->source)),
       figure->margin, is_asked});
}

std::string probes_caption(bool is_one, const std::vector<std::string>& modelled) {
  return fmt::format(
      "Lines are the limits for large tables{}. {}. The other points are simulated with m at most "
      "2048, and have 99% confidence intervals.",
      modelled.empty() ? ""
                       : ", but for " + text::listed(modelled) + " only a model that fits well",
      is_one ? "A ringed point is the result that was asked for"
             : "Each scheme has a point at the load that was asked for");
}

}  // namespace

Page probes_page(const std::vector<probes::Ranked>& results, const Options& options) {
  std::vector<Quantity> quantities = {
      {"tests for a hit", &Costs::successful, &Limits::successful},
      {"tests for a miss", &Costs::unsuccessful, &Limits::unsuccessful}};
  if (results[0].costs.false_positive)
    quantities[0] = {"chance of a false yes", &Costs::false_positive, &Limits::false_positive};
  std::vector<Plot> plots;
  for (const Quantity& quantity : quantities)
    plots.push_back({"load", std::string(quantity.label)});
  const bool is_one = results.size() == 1;
  std::vector<std::string> modelled;
  for (const probes::Ranked& result : results) {
    const probes::Curve curve = curve_of(result.setting, options);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      Series series = {std::string(to_string(result.setting.design.scheme))};
      for (const auto& [load, limits] : curve.theory) {
        const std::optional<probes::Limit>& limit = limits.*quantities[i].limit;
        if (!limit || !limit->value) continue;
        series.line.push_back({load, *limit->value});
        if (limit->is_approximate && std::ranges::count(modelled, series.name) == 0)
          modelled.push_back(series.name);
      }
      for (const probes::Ranked& measured : curve.measured)
        add_mark(measured, quantities[i], false, series);
      add_mark(result, quantities[i], is_one, series);
      plots[i].series.push_back(std::move(series));
    }
  }
  return {chart("Cost against load", plots), probes_caption(is_one, modelled)};
}

}  // namespace hashproof::interface

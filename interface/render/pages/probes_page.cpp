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
  std::string_view short_label;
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
       fmt::format("{}, n = {}, m = {}, {}: about {:.4g} ({})",
                   to_string(result.setting.design.scheme), result.setting.n, result.setting.m,
                   quantity.label, at.y, to_string(figure->source)),
       figure->margin, is_asked});
}

/// Adds the scheme to `modelled` if its line is only a model.
Series series_of(const probes::Ranked& result, const probes::Curve& curve, const Quantity& quantity,
                 std::vector<std::string>& modelled) {
  const std::string scheme(to_string(result.setting.design.scheme));
  Series series = {std::string(quantity.label)};
  for (const auto& [load, limits] : curve.theory) {
    const std::optional<probes::Limit>& limit = limits.*quantity.limit;
    if (!limit || !limit->value) continue;
    series.line.push_back({load, *limit->value});
    if (limit->is_approximate && std::ranges::count(modelled, scheme) == 0)
      modelled.push_back(scheme);
  }
  for (const probes::Ranked& measured : curve.measured) add_mark(measured, quantity, false, series);
  add_mark(result, quantity, true, series);
  return series;
}

Plot load_plot(const probes::Ranked& result, std::string_view heading) {
  return {.x_label = "load",
          .y_label = std::string(heading),
          .singled_out = "the result at that load",
          .asked = to_double(load_of(result.setting))};
}

std::string probes_caption(bool is_one, const std::vector<std::string>& modelled) {
  return fmt::format(
      "{}Lines are the limits for large tables{}. A ringed point is the result that was asked for. "
      "The other points are simulated with m at most 2048, and have 99% confidence intervals.",
      is_one ? ""
             : "The schemes are in the order of the ranking. Those of like cost share a scale. ",
      modelled.empty() ? ""
                       : ", but for " + text::listed(modelled) + " only a model that fits well");
}

}  // namespace

Page probes_page(const std::vector<probes::Ranked>& results, const Options& options) {
  std::vector<Quantity> quantities = {
      {"tests for a hit", "hit", &Costs::successful, &Limits::successful},
      {"tests for a miss", "miss", &Costs::unsuccessful, &Limits::unsuccessful}};
  if (results[0].costs.false_positive) {
    quantities[0] = {"chance of a false yes", "false yes", &Costs::false_positive,
                     &Limits::false_positive};
  }
  // One scheme has a plot for each quantity, and several have a plot each.
  const bool is_one = results.size() == 1;
  std::vector<Plot> plots;
  std::vector<std::string> modelled;
  for (const probes::Ranked& result : results) {
    const probes::Curve curve = curve_of(result.setting, options);
    const std::string scheme(to_string(result.setting.design.scheme));
    if (!is_one) plots.push_back(load_plot(result, scheme));
    std::vector<std::string> asked;
    for (const Quantity& quantity : quantities) {
      if (is_one) plots.push_back(load_plot(result, quantity.label));
      Series& series =
          plots.back().series.emplace_back(series_of(result, curve, quantity, modelled));
      if (is_one) series.name = scheme;
      if (const auto& figure = result.costs.*quantity.figure)
        asked.push_back(
            fmt::format("{} {}", quantity.short_label, rounded(to_double(figure->value))));
    }
    if (!is_one) {
      plots.back().note = fmt::format("load {}: {}", rounded(to_double(load_of(result.setting))),
                                      text::joined(asked));
    }
  }
  return {chart("Cost against load", plots), probes_caption(is_one, modelled)};
}

}  // namespace hashproof::interface

#include <fmt/core.h>

#include "../../families/numbers/decimal.hpp"
#include "../../properties/probes/curve.hpp"
#include "chart.hpp"
#include "pages.hpp"

namespace hashproof::cli {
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
       fmt::format("{}, n = {}, m = {}: {:.4g} ({})", series.name, result.setting.n,
                   result.setting.m, at.y, to_string(figure->source)),
       figure->margin, is_asked});
}

}  // namespace

Page probes_page(const std::vector<probes::Ranked>& results, const Options& options) {
  std::vector<Quantity> quantities = {
      {"tests for a hit", &Costs::successful, &Limits::successful},
      {"tests for a miss", &Costs::unsuccessful, &Limits::unsuccessful}};
  if (results[0].costs.false_positive)
    quantities[0] = {"chance of a false yes", &Costs::false_positive, &Limits::false_positive};
  std::vector<Panel> panels;
  for (const Quantity& quantity : quantities)
    panels.push_back({"load", std::string(quantity.label)});
  const bool is_one = results.size() == 1;
  for (const probes::Ranked& result : results) {
    const probes::Curve curve = curve_of(result.setting, options);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      Series series = {std::string(to_string(result.setting.design.scheme))};
      for (const auto& [load, limits] : curve.theory) {
        const std::optional<probes::Limit>& limit = limits.*quantities[i].limit;
        if (limit && limit->value) series.line.push_back({load, *limit->value});
      }
      for (const probes::Ranked& measured : curve.measured)
        add_mark(measured, quantities[i], false, series);
      add_mark(result, quantities[i], is_one, series);
      panels[i].series.push_back(std::move(series));
    }
  }
  return {chart("Cost against load", panels),
          std::string("Lines are the theory for large tables. Points are simulated, with 99% "
                      "confidence intervals, on tables "
                      "of at most 2048 slots") +
              (is_one ? "; the ringed point is the result below."
                      : ", but for those of the ranking below.")};
}

}  // namespace hashproof::cli

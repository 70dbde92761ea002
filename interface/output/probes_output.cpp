#include "probes_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/decimal.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_tables/probes/limits.hpp"

namespace hashproof::cli {
namespace {

using probes::Figure;
using probes::Limit;
using probes::Source;

// A longer fraction is left to --json.
constexpr std::size_t most_shown_bits = 128;

/// Six digits hide the last bits, in which mathematical libraries differ.
Json rounded_json(double value) { return Json::real(std::stod(fmt::format("{:.6g}", value))); }

std::string figure_text(const Figure& figure) {
  const double value = to_double(figure.value);
  if (figure.source == Source::Simulation) {
    return fmt::format("{:.5g} +- {:.2g}", value, figure.margin);
  }
  if (bit_length(figure.value.denominator()) <= most_shown_bits) return with_decimal(figure.value);
  return fmt::format("{:.10g} (--json has the exact fraction)", value);
}

std::string limit_text(const Limit& limit) {
  return fmt::format("{} {}: {}", limit.is_approximate ? "model" : "limit", limit.formula,
                     limit.value ? fmt::format("{:.5g}", *limit.value) : "unbounded");
}

std::string source_text(const Figure& figure, const probes::Costs& costs, std::uint64_t seed) {
  if (figure.source == Source::ClosedForm) return "exact, from the closed form";
  if (figure.source == Source::Enumeration) {
    return "exact, from running the table under every assignment of hashes";
  }
  return fmt::format("simulated: 99% confidence from {} random tables, seed {}", costs.trials,
                     seed);
}

Source weakest(const probes::Costs& costs) {
  return std::max(costs.successful->source, costs.unsuccessful->source);
}

std::string setting_text(const probes::Setting& setting) {
  std::string text = fmt::format("{} in m = {}", text::counted(setting.n, "key"),
                                 text::counted(setting.m, "slot"));
  if (has_cellar(setting.design.scheme)) {
    text += fmt::format(" and a cellar of {}", setting.design.cellar);
  }
  return fmt::format("{}, load a = {:.4g}", text, to_double(load_of(setting)));
}

void add_figure(const std::string& name, const std::optional<Figure>& figure,
                const std::optional<Limit>& limit, Json::Object& fields) {
  if (!figure) return;
  const double value = to_double(figure->value);
  const bool is_simulated = figure->source == Source::Simulation;
  fields.emplace_back(name,
                      is_simulated ? Json(fmt::format("{:.7g}", value)) : Json(figure->value));
  fields.emplace_back(name + "_method", to_string(figure->source));
  if (is_simulated) {
    fields.emplace_back(name + "_interval",
                        Json::Array{rounded_json(std::max(0.0, value - figure->margin)),
                                    rounded_json(value + figure->margin)});
  }
  if (!limit) return;
  fields.emplace_back(name + "_limit",
                      Json::Object{{"formula", limit->formula},
                                   {"value", limit->value ? rounded_json(*limit->value) : Json()},
                                   {"approximate", limit->is_approximate}});
}

void add_ranking_cells(const Figure& figure, const std::optional<Limit>& limit,
                       std::vector<std::string>& row) {
  row.push_back(fmt::format("{:.4f}", to_double(figure.value)));
  if (figure.source == Source::Simulation) row.back() += fmt::format(" +- {:.4f}", figure.margin);
  if (!limit || !limit->value) {
    row.emplace_back(limit ? "unbounded" : "");
  } else {
    row.push_back(fmt::format("{}{:.4f}", limit->is_approximate ? "~" : "", *limit->value));
  }
}

}  // namespace

void print_costs(const probes::Ranked& result, const NamedRules& rules, std::uint64_t seed,
                 Console& console) {
  const probes::Costs& costs = result.costs;
  const probes::Limits limits = limits_of(result.setting);
  const tables::Scheme scheme = result.setting.design.scheme;
  console.print(
      fmt::format("{}: expected tests with {}\n", to_string(scheme), setting_text(result.setting)));
  const bool has_one_source = costs.successful->source == costs.unsuccessful->source;
  const auto print = [&](std::string_view label, const std::optional<Figure>& figure,
                         const std::optional<Limit>& limit) {
    if (!figure) return;
    console.field(label, figure_text(*figure) + (limit ? "\n" + limit_text(*limit) : "") +
                             (has_one_source ? "" : "\n" + source_text(*figure, costs, seed)));
  };
  print("hit", costs.successful, limits.successful);
  print("miss", costs.unsuccessful, limits.unsuccessful);
  print("false yes", costs.false_positive, limits.false_positive);
  if (costs.refused) console.field("full for", figure_text(*costs.refused) + " of the keys");
  if (has_cellar(scheme)) {
    console.field("where",
                  "b = m / all slots, x = a/b, e^-L + L = 1/b, d = x - L, K = 3 - 2/b + 2L");
  }
  if (has_one_source) console.field("method", source_text(*costs.successful, costs, seed));
  print_rules(rules, console);
}

void print_ranking(const std::vector<probes::Ranked>& ranking, std::size_t slots, std::size_t keys,
                   std::uint64_t seed, Console& console) {
  console.print(fmt::format("Expected tests with {} in {}, load {:.4g}, cheapest hit first\n",
                            text::counted(keys, "key"), text::counted(slots, "slot"),
                            to_double(Rational(keys, slots))));
  std::vector<std::vector<std::string>> rows = {
      {"scheme", "hit", "limit", "miss", "limit", "method"}};
  bool any_simulated = false;
  for (const auto& [setting, costs] : ranking) {
    const probes::Limits limits = limits_of(setting);
    std::vector<std::string>& row = rows.emplace_back();
    row.emplace_back(to_string(setting.design.scheme));
    add_ranking_cells(*costs.successful, limits.successful, row);
    add_ranking_cells(*costs.unsuccessful, limits.unsuccessful, row);
    row.emplace_back(to_string(weakest(costs)));
    if (setting.design.cellar > 0) row.back() += fmt::format(", cellar {}", setting.design.cellar);
    if (setting.total_slots() != slots) row.back() += fmt::format(", {} slots", setting.m);
    if (costs.refused) row.back() += ", refuses keys";
    any_simulated = any_simulated || weakest(costs) == Source::Simulation;
  }
  console.table(rows);
  if (!any_simulated) return;
  console.print(
      fmt::format("+- is a 99% confidence interval (seed {}); where two overlap, their "
                  "order is open. ~ marks a model.\n",
                  seed));
}

Json::Object costs_json(const probes::Ranked& result, std::uint64_t seed) {
  const auto& [setting, costs] = result;
  const probes::Limits limits = limits_of(setting);
  Json::Object fields = {{"scheme", to_string(setting.design.scheme)},
                         {"m", Integer(setting.m)},
                         {"n", Integer(setting.n)},
                         {"slots", Integer(setting.total_slots())},
                         {"load", load_of(setting)},
                         {"method", to_string(weakest(costs))}};
  add_figure("successful", costs.successful, limits.successful, fields);
  add_figure("unsuccessful", costs.unsuccessful, limits.unsuccessful, fields);
  add_figure("false_positive", costs.false_positive, limits.false_positive, fields);
  add_figure("refused", costs.refused, std::nullopt, fields);
  if (costs.trials == 0) return fields;
  fields.emplace_back("confidence", Rational(99, 100));
  fields.emplace_back("trials", Integer(costs.trials));
  fields.emplace_back("seed", Integer(seed));
  return fields;
}

}  // namespace hashproof::cli

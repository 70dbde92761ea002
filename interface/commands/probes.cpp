#include "../../properties/of_tables/probes/probes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/decimal.hpp"
#include "../../families/sources/key_list.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_tables/probes/limits.hpp"
#include "../../properties/of_tables/probes/simulate.hpp"
#include "../../properties/of_tables/probes/under_family.hpp"
#include "../../tables/schemes/read_design.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/table.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

using probes::Figure;
using probes::Limit;

constexpr tables::Use for_probes = tables::Use::Probes;
constexpr std::size_t slots_of_ranking = 1024;
// A longer fraction is left to --json.
constexpr std::size_t most_shown_bits = 128;

probes::Request read_request(const Call& call) {
  const std::size_t way =
      call.choice("method", {"auto", "exact", "enumerate", "formula", "simulate", "sample"});
  return {std::min(static_cast<probes::Way>(way), probes::Way::Simulate),
          call.number("trials", probes::least_trials, probes::most_trials), read_options(call)};
}

/// -n, or the whole number nearest to --load times the slots.
std::size_t read_keys(const Call& call, std::size_t slots) {
  if (call.has("n") == call.has("load")) {
    throw text::Refusal(call.has("n") ? text::option("n") + " and " + text::option("load") +
                                            " both give the number of keys"
                                      : "the number of keys is missing",
                        "Give one of them, as in " + text::option("n", "70") + " or " +
                            text::option("load", "0.7") + ".");
  }
  if (const auto n = call.number("n", 1, probes::most_size)) return *n;
  const Rational keys =
      tables::read_fraction(call.text("load")).value_or(0) * slots + Rational(1, 2);
  if (keys >= 1 && keys < probes::most_size + 1) {
    return wrap64(floor_div(keys.numerator(), keys.denominator()));
  }
  throw call.bad_value(
      "load",
      fmt::format("Give a number such as 0.7 that makes from 1 to {} keys.", probes::most_size));
}

/// Six digits hide the last bits, in which mathematical libraries differ.
Json rounded_json(double value) { return Json::real(std::stod(fmt::format("{:.6g}", value))); }

text::Phrase figure_text(const Figure& figure) {
  const double value = to_double(figure.value);
  if (figure.source == probes::Source::Simulation) {
    return fmt::format("{:.5g} +- {:.2g}", value, figure.margin);
  }
  if (bit_length(figure.value.denominator()) <= most_shown_bits) return with_decimal(figure.value);
  return fmt::format("{:.10g} (", value) + text::option("json") + " has the exact fraction)";
}

std::string limit_text(const Limit& limit) {
  return fmt::format("{} {}: {}", limit.is_approximate ? "model" : "limit", limit.formula,
                     limit.value ? fmt::format("{:.5g}", *limit.value) : "unbounded");
}

std::string source_text(const Figure& figure, const probes::Costs& costs, std::uint64_t seed,
                        bool has_family) {
  if (figure.source == probes::Source::ClosedForm) return "exact, from the closed form";
  if (figure.source == probes::Source::Enumeration) {
    return fmt::format("exact, from running the table under every {}",
                       has_family ? "draw from the family" : "assignment of hashes");
  }
  return fmt::format("simulated: 99% confidence from {} random tables, seed {}", costs.trials,
                     seed);
}

probes::Source weakest(const probes::Costs& costs) {
  return std::max(costs.successful->source, costs.unsuccessful.value_or(Figure()).source);
}

std::string setting_text(const probes::Setting& setting) {
  std::string text = fmt::format("{} in m = {}", text::counted(setting.n, "key"),
                                 text::counted(setting.m, "slot"));
  if (has_cellar(setting.design.scheme)) {
    text += fmt::format(" and a cellar of {}", setting.design.cellar);
  }
  return fmt::format("{}, load a = {:.4g}", text, to_double(load_of(setting)));
}

void add_figure(const std::string& name, const Figure& figure, const std::optional<Limit>& limit,
                Json& json) {
  const double value = to_double(figure.value);
  const bool is_simulated = figure.source == probes::Source::Simulation;
  json.add(name, is_simulated ? Json(fmt::format("{:.7g}", value)) : Json(figure.value));
  json.add(name + "_method", to_string(figure.source));
  if (is_simulated) {
    json.add(name + "_interval", Json::Array{rounded_json(std::max(0.0, value - figure.margin)),
                                             rounded_json(value + figure.margin)});
  }
  if (!limit) return;
  json.add(name + "_limit",
           Json::Object{{"formula", limit->formula},
                        {"value", limit->value ? rounded_json(*limit->value) : Json()},
                        {"approximate", limit->is_approximate}});
}

Document costs_document(const probes::Ranked& result, std::uint64_t seed, bool has_family = false) {
  const probes::Setting& setting = result.setting;
  const probes::Costs& costs = result.costs;
  const probes::Limits limits = limits_of(setting);
  const std::string_view scheme = to_string(setting.design.scheme);
  Document out;
  out.paragraph(fmt::format("{}: expected tests with {}\n", scheme, setting_text(setting)));
  out.add("scheme", scheme).add("m", Integer(setting.m)).add("n", Integer(setting.n));
  out.add("slots", Integer(setting.total_slots())).add("load", load_of(setting));
  out.add("method", to_string(weakest(costs)));
  const bool has_one_source =
      !costs.unsuccessful || costs.successful->source == costs.unsuccessful->source;
  const std::string whose = has_family ? "\nan ideal hash has the " : "\n";
  const auto add = [&](const char* name, std::string_view label,
                       const std::optional<Figure>& figure, const std::optional<Limit>& limit) {
    if (!figure) return;
    add_figure(name, *figure, limit, out.data);
    out.field(label,
              figure_text(*figure) + (limit ? whose + limit_text(*limit) : "") +
                  (has_one_source ? "" : "\n" + source_text(*figure, costs, seed, has_family)));
  };
  add("successful", "hit", costs.successful, limits.successful);
  add("unsuccessful", "miss", costs.unsuccessful, limits.unsuccessful);
  add("false_positive", "false yes", costs.false_positive, limits.false_positive);
  if (costs.refused) {
    add_figure("refused", *costs.refused, std::nullopt, out.data);
    out.field("full for", figure_text(*costs.refused) + " of the keys");
  }
  if (has_cellar(setting.design.scheme))
    out.field("where", "b = m / all slots, x = a/b, e^-L + L = 1/b, d = x - L, K = 3 - 2/b + 2L");
  if (has_one_source) out.field("method", source_text(*costs.successful, costs, seed, has_family));
  if (costs.trials > 0)
    out.add("confidence", Rational(99, 100))
        .add("trials", Integer(costs.trials))
        .add("seed", Integer(seed));
  return out;
}

void add_ranking_cells(const Figure& figure, const std::optional<Limit>& limit,
                       std::vector<std::string>& row) {
  row.push_back(fmt::format("{:.4f}", to_double(figure.value)));
  if (figure.source == probes::Source::Simulation)
    row.back() += fmt::format(" +- {:.4f}", figure.margin);
  if (!limit || !limit->value) {
    row.emplace_back(limit ? "unbounded" : "");
  } else {
    row.push_back(fmt::format("{}{:.4f}", limit->is_approximate ? "~" : "", *limit->value));
  }
}

Document ranking_document(const std::vector<probes::Ranked>& ranking, std::size_t slots,
                          std::size_t keys, std::uint64_t seed) {
  Document out;
  out.paragraph(fmt::format("Expected tests with {} in {}, load {:.4g}, cheapest hit first\n",
                            text::counted(keys, "key"), text::counted(slots, "slot"),
                            to_double(Rational(keys, slots))));
  Rows rows = {{"scheme", "hit", "limit", "miss", "limit", "method"}};
  Json::Array listed;
  bool any_simulated = false;
  for (const auto& [setting, costs] : ranking) {
    listed.push_back(costs_document({setting, costs}, seed).data);
    const probes::Limits limits = limits_of(setting);
    std::vector<std::string>& row = rows.emplace_back();
    row.emplace_back(to_string(setting.design.scheme));
    add_ranking_cells(*costs.successful, limits.successful, row);
    add_ranking_cells(*costs.unsuccessful, limits.unsuccessful, row);
    row.emplace_back(to_string(weakest(costs)));
    if (setting.design.cellar > 0) row.back() += fmt::format(", cellar {}", setting.design.cellar);
    if (setting.total_slots() != slots) row.back() += fmt::format(", {} slots", setting.m);
    if (costs.refused) row.back() += ", refuses keys";
    any_simulated = any_simulated || weakest(costs) == probes::Source::Simulation;
  }
  out.table(rows);
  out.add("load", Rational(keys, slots)).add("rows", listed);
  if (!any_simulated) return out;
  out.paragraph(
      fmt::format("+- is a 99% confidence interval (seed {}); where two overlap, their "
                  "order is open. ~ marks a model.\n",
                  seed));
  return out;
}

Document rank_all(Call& call, const probes::Request& request) {
  const tables::Settings settings = read_settings(call, for_probes);
  if (!settings.empty()) {
    throw text::Refusal(
        fmt::format("'all' takes no convention such as {}", settings.begin()->first),
        "Leave it out, or name one scheme.");
  }
  const bool has_size = call.has("m") || call.has("n");
  const std::size_t slots = has_size ? require_m(call, probes::most_size) : slots_of_ranking;
  const std::size_t keys = read_keys(call, slots);
  const std::vector<probes::Ranked> ranking = rank_schemes(slots, keys, request);
  Document out = ranking_document(ranking, slots, keys, request.options.seed);
  out.page = call.page([&] { return probes_page(ranking, request.options); });
  return out;
}

/// Those that say how to read a family. The conventions have --caret already.
Parameters family_reading_parameters() {
  Parameters parameters = family_parameters();
  std::erase_if(parameters, [](const Parameter& each) {
    return each.is_positional() || each.name() == "caret";
  });
  return parameters;
}

void require_family_with_keys(const Call& call, bool is_all) {
  if (!call.has("family")) {
    for (const Parameter& each : joined({{{"--insert", "", ""}}, family_reading_parameters()})) {
      if (!call.has(each.name())) continue;
      throw text::Refusal(text::option(each.name()) + " is only for " + text::option("family"),
                          "Name a family, or leave it out.");
    }
    return;
  }
  if (is_all)
    throw text::Refusal("'all' ranks the schemes under an ideal hash",
                        "Name one scheme for a family.");
  if (!call.has("insert") || call.has("n") || call.has("load")) {
    throw text::Refusal("under a family, the cost depends on which keys there are",
                        "List them, as in " + text::option("insert", "'0..5 17'") +
                            ", in place of " + text::option("n") + " or " + text::option("load") +
                            ".");
  }
}

probes::DrawnHash read_drawn_hash(Call& call, text::Warnings& warnings) {
  const Family family = read_family(call);
  return {family, read_key_list(family.source(), {text::option("insert"), call.text("insert")},
                                read_caret(call), warnings)};
}

void add_drawn_hash(const probes::DrawnHash& hash, const probes::Ranked& result, Document& out) {
  const tables::Design& design = result.setting.design;
  if (!result.costs.unsuccessful && hash.family.key_count() > result.setting.n) {
    out.field("note", "the other keys of the family are too many to give the cost of a miss");
  }
  if (has_second_hash(design.scheme)) {
    out.field("hashes",
              info_of(design.scheme).hash == tables::HashUse::HomeAndStep
                  ? "home and step are independent draws; a step is raised until it is coprime to m"
                  : "each is an independent draw");
  }
  out.data.add_all(add_family(hash.family, out));
}

Document cost_one(Call& call, const probes::Request& request) {
  const tables::Conventions conventions(tables::parse_scheme(call.text("SCHEME")), for_probes,
                                        read_settings(call, for_probes));
  text::Warnings warnings;
  probes::Setting setting = {read_design(conventions, warnings)};
  std::optional<probes::DrawnHash> hash;
  if (call.has("family")) hash = read_drawn_hash(call, warnings);
  setting.m =
      hash && !call.has("m") ? probes::slots_for(hash->family) : require_m(call, probes::most_size);
  const bool is_filter = tables::is_filter(conventions.scheme());
  setting.n =
      hash ? hash->inserted.size() : read_keys(call, is_filter ? setting.m : setting.total_slots());
  setting.empty_chain_is_free = conventions.is("empty-chain-cost", "0");
  call.warn(warnings.all());

  const probes::Ranked result = {
      setting, hash ? expected_costs(setting, *hash, request) : expected_costs(setting, request)};
  Document out = costs_document(result, request.options.seed, hash.has_value());
  out.add("conventions", add_rules(conventions.in_force(), out));
  if (hash) add_drawn_hash(*hash, result, out);
  out.page = call.page([&] { return probes_page({result}, request.options); });
  return out;
}

Document run_probes(Call& call) {
  const bool is_all = text::lower_case(call.text("SCHEME")) == "all";
  require_family_with_keys(call, is_all);
  return (is_all ? rank_all : cost_one)(call, read_request(call));
}

}  // namespace

Command probes_command() {
  return {
      "probes", "Give the expected cost of a hit and a miss in a table",
      joined({{{"SCHEME", "", "One of the schemes below, or 'all' to rank them"},
               {"-m", "M", "The number of slots that the hash addresses (1024 for 'all')"},
               {"-n", "N", "The number of keys"},
               {"--load", "LOAD", "In place of -n: keys for each slot, such as 0.9"},
               {"--family", "FAMILY", "Draw the hash from this family, whose buckets are then m"},
               {"--insert", "KEYS", "With --family, in place of -n: the keys, such as '0..5 17'"},
               {"--method", "auto|exact|enumerate|formula|simulate", "How to compute (auto)"},
               {"--trials", "N", "The tables that a simulation fills"}},
              convention_parameters(for_probes),
              family_reading_parameters(),
              work_parameters(),
              output_parameters()}),
      schemes_footer() +
          "Examples:\n"
          "  hashproof probes linear -m 5 -n 3\n"
          "  hashproof probes linear --family 'carter-wegman where p = 31, m = 8' --insert 0..5\n"
          "  hashproof probes vich -m 860 --cellar 140 --load 1 --trials 100\n"
          "  hashproof probes all --load 0.9 --trials 30",
      run_probes};
}

}  // namespace hashproof::interface
